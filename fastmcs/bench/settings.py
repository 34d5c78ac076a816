"""Reads YAML without guessing types, and converts each value where its meaning is known.

YAML itself would turn a node called NO into False, and 01 into 1.
"""

import re
import reprlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import yaml

from fastmcs.errors import InputError, one_of, within
from fastmcs.topology.document import TOO_DEEP, Document
from fastmcs.topology.draft import clean

T = TypeVar("T")
Convert = Callable[[Any], Any]


class _TextLoader(yaml.SafeLoader):
    yaml_implicit_resolvers = {"<": yaml.SafeLoader.yaml_implicit_resolvers["<"]}  # noqa: RUF012

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for i, (key, _) in enumerate(node.value):
            if key.value in keys[:i]:
                problem = f"the key {key.value!r} stands twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> Any:
    document = Document.open(path)
    text = document.text.replace("\xa0", " ")
    if text.lstrip().startswith("{"):  # JSON, which unlike YAML may be indented with tabs
        text = re.sub(r'("(?:[^"\\]|\\.)*")|\t', lambda found: found[1] or " ", text)
    try:
        found = yaml.load(text, _TextLoader)
    except yaml.MarkedYAMLError as error:
        hint = "Indent with spaces, and put quotes around text that holds any of : , [ ] { } # *"
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise document.error(f"{error.problem}. {hint}", line) from None
    except yaml.YAMLError as error:
        raise document.error(str(error)) from None
    except RecursionError:
        raise document.error(TOO_DEEP) from None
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


def positive(value: Any) -> float:
    try:
        if 0 < float(text(value)) < float("inf"):
            return float(text(value))
    except ValueError:
        pass
    raise expected("a number above 0, without a unit, such as 10 or 0.5", value)
