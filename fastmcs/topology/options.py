"""How a file is to be read. docs/topologies.md explains each option."""

import codecs
import json
import re
import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from fastmcs.errors import InputError, one_of

CHOICES = {
    "opposite_links": ("auto", "merge", "keep"),
    "parallel_links": ("keep", "merge"),
}
NAMED_DELIMITERS: dict[Any, str] = {"tab": "\t", "space": " "}  # which are hard to type


@dataclass(frozen=True)
class ReadOptions:
    directed: bool = False
    opposite_links: str = "auto"
    parallel_links: str = "keep"
    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    columns: Sequence[str] | None = None
    delimiter: str | None = None
    sheet: str | None = None
    no_link: float | None = None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            one_of(getattr(self, name), choices, f"value of {name}:")
        if self.columns is not None and (isinstance(self.columns, str) or len(self.columns) != 2):
            raise InputError(f"columns must name the two columns of link ends: {self.columns!r}.")
        if self.delimiter in NAMED_DELIMITERS:
            object.__setattr__(self, "delimiter", NAMED_DELIMITERS[self.delimiter])
        if self.delimiter is not None and len(self.delimiter) != 1:
            raise InputError(
                f"delimiter must be one character, tab or space, not {self.delimiter!r}."
            )
        if not isinstance(self.no_link, int | float | None):
            raise InputError(f"no_link must be a number, not {self.no_link!r}.")
        try:
            codecs.lookup(self.encoding or "utf-8")
        except LookupError:
            raise InputError(f"Unknown encoding {self.encoding!r}. Try utf-8 or cp1252.") from None


_place: ContextVar[str] = ContextVar("place", default="python")


@contextmanager
def advising(place: str) -> Iterator[None]:
    """Has advice spelled for the "command line" or for a "config", and not for Python."""
    token = _place.set(place)
    try:
        yield
    finally:
        _place.reset(token)


def spelled(**options: Any) -> str:
    """Options as they must be typed where the message appears."""
    names = {character: name for name, character in NAMED_DELIMITERS.items()}
    if "delimiter" in options:
        options["delimiter"] = names.get(options["delimiter"], options["delimiter"])
    if _place.get() == "command line":
        return " ".join(_flag(*option) for option in options.items())
    if _place.get() == "config":
        return ", ".join(f"{key}: {_yaml(value)}" for key, value in options.items())
    return ", ".join(f"{key}={value!r}" for key, value in options.items())


def _flag(key: str, value: Any) -> str:
    flag = "input-format" if key == "format" else key.replace("_", "-")
    if isinstance(value, bool):
        return f"--{flag}" if value else f"--no-{flag}"
    return f"--{flag} {shlex.join(map(str, value if isinstance(value, list) else [value]))}"


def _yaml(value: Any) -> str:
    is_word = isinstance(value, str) and re.fullmatch(r"[A-Za-z][\w-]*", value)
    return value if is_word else json.dumps(value, ensure_ascii=False)
