"""Advice in messages, spelled as the user must type it: in Python, in a shell, or in a config."""

import json
import re
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

NAMED_DELIMITERS: dict[Any, str] = {"tab": "\t", "space": " "}  # which are hard to type
OTHER_FLAGS = {
    "format": "input-format",
    "source": "from",
    "drop_nodes": "drop-node",
    "drop_links": "drop-link",
    "layers": "layer",
    "mirrors": "mirror",
    "top": "top-gate",
}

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


def flag_for(key: str) -> str:
    return OTHER_FLAGS.get(key, key.replace("_", "-"))


def _flag(key: str, value: Any) -> str:
    flag = flag_for(key)
    if isinstance(value, bool):
        return f"--{flag}" if value else f"--no-{flag}"
    return f"--{flag} {shlex.join(map(str, value if isinstance(value, list | tuple) else [value]))}"


def _yaml(value: Any) -> str:
    is_word = isinstance(value, str) and re.fullmatch(r"[A-Za-z][\w-]*", value)
    return value if is_word else json.dumps(value, ensure_ascii=False)
