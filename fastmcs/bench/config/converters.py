"""Converts each value of a config where its meaning is known."""

import reprlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from fastmcs.errors import InputError, one_of, within
from fastmcs.topology.document import Document
from fastmcs.topology.draft import clean
from fastmcs.topology.syntax import yaml_tree

T = TypeVar("T")
Config = dict[str, Any]
Convert = Callable[[Any], Any]


def read_yaml(path: Path) -> Any:
    document = Document.open(path)
    found = yaml_tree.parse(document)
    document.warn()
    return {} if found is None else found


def expected(what: str, value: Any) -> InputError:
    return InputError(f"Expected {what}, not {reprlib.repr(value)}.")


def section(value: Any, keys: Mapping[str, Convert]) -> dict[str, Any]:
    """The converted values of the keys that are set."""
    if not isinstance(value, Mapping):
        raise expected(f"keys with values, such as '{next(iter(keys))}: ...'", value)
    found = {}
    for key, given in value.items():
        convert = keys[one_of(key, keys, "key")]
        with within(key):
            if given is not None and given != "":
                found[key] = convert(given)
    return found


def list_of(convert: Callable[[Any], T], sizes: tuple[int, ...] = ()) -> Callable[[Any], list[T]]:
    def converted(value: Any) -> list[T]:
        if not isinstance(value, list | tuple) or (sizes and len(value) not in sizes):
            raise expected(
                f"a list of {sizes[0]}, as in [A, B]" if sizes else "a list, as in [A, B]", value
            )
        return [convert(item) for item in value]

    return converted


def optional(convert: Convert) -> Convert:
    return lambda value: None if str(value).lower() in ("null", "none", "~") else convert(value)


def text(value: Any) -> str:
    if not isinstance(value, str | int | float) or not clean(value):
        raise expected("a name", value)
    return clean(value)


def path(value: Any) -> str:
    """As typed: a file system may tell composed accents from others."""
    return text(value) and str(value).strip()


def choice(valid: tuple[str, ...], what: str) -> Callable[[Any], str]:
    return lambda value: one_of(text(value), valid, what)


def flag(value: Any) -> bool:
    word = text(value).lower()
    if word not in ("true", "yes", "on", "false", "no", "off"):
        raise expected("true or false", value)
    return word in ("true", "yes", "on")


def whole(least: int) -> Callable[[Any], int]:
    def converted(value: Any) -> int:
        if not text(value).isdecimal() or int(text(value)) < least:
            raise expected(f"a whole number of at least {least}", value)
        return int(text(value))

    return converted


def number(value: Any) -> float:
    try:
        return float(text(value))
    except ValueError:
        raise expected("a number", value) from None


def positive(value: Any) -> float:
    try:
        if 0 < float(text(value)) < float("inf"):
            return float(text(value))
    except ValueError:
        pass
    raise expected("a number above 0, without a unit, such as 10 or 0.5", value)
