"""What fastmcs raises and warns of."""

import difflib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any


class Error(Exception):
    """The base of every error that fastmcs raises."""


class InputError(Error, ValueError):
    """An argument, a file or a setting is wrong. The message names the cause and the fix."""


class FetchError(Error):
    """A topology could not be downloaded."""


class TimeLimitError(Error, TimeoutError):
    """A computation ran out of time."""


class TooLargeError(Error, MemoryError):
    """The answer, or the work towards it, does not fit in memory."""


class Notice(UserWarning):
    """fastmcs made a choice that the user should know of."""


def suggest(wrong: object, valid: Iterable[Any]) -> str:
    """A sentence that offers the valid names nearest to a wrong one."""
    names: dict[str, list[str]] = {}
    for name in dict.fromkeys(valid):
        names.setdefault(str(name).casefold(), []).append(repr(name))
    typed = str(wrong).casefold()
    near = [key for key in names if key.startswith(f"{typed} (") or key.endswith(f"/{typed}")]
    near = near or difflib.get_close_matches(typed, names, n=3)
    if near:
        return f"Did you mean {' or '.join(name for key in near[:5] for name in names[key])}?"
    shown = [name for group in names.values() for name in group]
    if not shown:
        return "There is none to choose from."
    more = f" and {len(shown) - 15} more" if len(shown) > 15 else ""
    return f"Choose from {', '.join(shown[:15])}{more}."


def one_of(value: object, valid: Collection[str], what: str) -> str:
    """`value`, if it is valid."""
    if isinstance(value, str) and value in valid:
        return value
    raise InputError(f"Unknown {what} {value!r}. {suggest(value, valid)}")


@contextmanager
def within(place: object) -> Iterator[None]:
    """Puts a place in front of any complaint."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
