"""Probabilities, times and lengths as people write them."""

import math
import re
import warnings
from decimal import Decimal, InvalidOperation
from numbers import Real
from typing import Any

from fastmcs.errors import InputError, Notice

HOURS_IN_A_YEAR = 8760  # as reliability data counts them
NO_UNIT = math.nan
# The size of each unit, by its spellings. A lone m could be minutes or months, and is not taken.
HOURS = {
    "s|secs?|seconds?": 1 / 3600,
    "mins?|minutes?": 1 / 60,
    "h|hrs?|hours?|std|stunden?": 1,
    "d|days?|tage?": 24,
    "w|wks?|weeks?": 7 * 24,
    "mo|months?": HOURS_IN_A_YEAR / 12,
    "a|y|yrs?|years?|jahre?": HOURS_IN_A_YEAR,
}
KILOMETRES = {
    "m|met(re|er)s?": 0.001,
    "km|kilomet(re|er)s?": 1,
    "ft|feet": 0.0003048,
    "mi|miles?": 1.609344,
}
WITH_UNIT = re.compile(r"(.*[\d.])\s*([^\W\d_]+)\.?")
CLOCK = re.compile(r"(?:(\d+) days?, )?(\d+):([0-5]\d)(?::([0-5]\d))?(?: ?h)?")  # as in 4:30
GROUPED = re.compile(r"([1-9]\d{0,2}([ '\u2019\xa0\u2009\u202f,.])\d{3}(?:\2\d{3})*)([.,]\d+)?")
ONE_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")  # a decimal mark, or one for thousands


def decimal(text: str) -> Decimal | None:
    """Reads 0.999, 0,999, 99.9 %, 52 000 and 3,942,000."""
    digits = text.strip().removesuffix("%").strip()
    if (grouped := GROUPED.fullmatch(digits)) and not ONE_MARK.fullmatch(digits):
        whole, separator, fraction = grouped.groups("")
        if not fraction.startswith(separator):
            digits = whole.replace(separator, "") + fraction
    try:
        number = Decimal(digits.replace(",", "."))
    except InvalidOperation:
        return None
    if number.is_nan():
        return None
    return number / 100 if text.strip().endswith("%") else number


def is_a_value(text: str) -> bool:
    """Whether it is a number, with a unit or without, and so not the name of an attribute."""
    if CLOCK.fullmatch(text.strip()):
        return True
    with_unit = WITH_UNIT.fullmatch(text.strip())
    return decimal(text) is not None or bool(with_unit and decimal(with_unit[1]) is not None)


def probability(value: Any, what: str, noun: str = "availability") -> tuple[Any, Any]:
    """It, and 1 minus it."""
    up = _numbers(value, what)
    if (wrong := _outside(up, 1)) is not None:
        hint = f" For a percentage, write '{wrong:g}%'." if 1 < wrong <= 100 else ""
        raise InputError(f"The {noun} of {what} is {wrong:g}, and must be from 0 to 1.{hint}")
    return up, float(1 - (decimal(value) or 0)) if isinstance(value, str) else 1 - up


def percentage(value: Any, what: str) -> tuple[Any, Any]:
    """As `probability`, under a heading that says percent."""
    return probability(f"{str(value).strip().removesuffix('%')}%", what)


def duration(value: Any, what: str) -> tuple[Any, float]:
    """The number, and the hours in its unit."""
    if isinstance(value, str) and (clock := CLOCK.fullmatch(value.strip())):
        days, hours, minutes, seconds = map(int, clock.groups("0"))
        return 24 * days + hours + minutes / 60 + seconds / 3600, 1
    return _quantity(value, what, "time", HOURS, "s, min, h, d, w, mo or y")


def amount(value: Any, what: str) -> tuple[Any, float]:
    """The number, and the kilometres in its unit."""
    return _quantity(value, what, "value of per", KILOMETRES, "m, km, ft or mi")


def plain_number(value: Any, subject: str) -> Any:
    """Text that is a number, as a float. Anything else comes back as it is."""
    if isinstance(value, str) and (number := decimal(value)) is not None:
        _check_the_mark(value.strip(), subject)
        return float(number)
    return float(value) if isinstance(value, Decimal) else value


def _quantity(
    value: Any, what: str, noun: str, units: dict[str, float], choices: str
) -> tuple[Any, float]:
    unit = NO_UNIT
    if isinstance(value, str):
        text = value.strip()
        if decimal(text) is None and is_a_value(text) and (parts := WITH_UNIT.fullmatch(text)):
            text, unit = parts[1], size_of(parts[2], units)
            if math.isnan(unit):
                raise InputError(
                    f"The {noun} {value!r} for {what} has no known unit. Use {choices}."
                )
        value = text
    return at_least_0(value, what, noun), unit


def at_least_0(value: Any, what: str, noun: str) -> Any:
    if isinstance(value, str):
        _check_the_mark(value, f"The {noun} {value!r} for {what}")
    number = _numbers(value, what)
    if (wrong := _outside(number, math.inf)) is not None:
        raise InputError(f"The {noun} for {what} is {wrong:g}, and must be 0 or more.")
    return number


def _check_the_mark(text: str, subject: str) -> None:
    if not (found := ONE_MARK.fullmatch(text)):
        return
    if found[1] == ",":
        raise InputError(f"{subject} is ambiguous. Write it without a comma.")
    if text.endswith("00"):
        message = f"{subject} is read as {float(text):g}. If the point marks thousands, drop it."
        warnings.warn(message, Notice, stacklevel=2)


def size_of(unit: str, units: dict[str, float]) -> float:
    sizes = (size for spellings, size in units.items() if re.fullmatch(spellings, unit.lower()))
    return next(sizes, NO_UNIT)


def _numbers(value: Any, what: str) -> Any:
    """A float, or an array of them over time."""
    import numpy as np

    if isinstance(value, float | Real | Decimal):
        return float(value)
    if isinstance(value, str) and (number := decimal(value)) is not None:
        return float(number)
    try:
        array = np.asarray(value, dtype=float)
        if array.ndim == 1 and len(array):
            return array
    except (TypeError, ValueError):
        pass
    raise InputError(f"The value for {what} is {value!r}, not a number or a list of numbers.")


def _outside(values: Any, highest: float) -> float | None:
    if isinstance(values, float):
        return None if 0 <= values <= highest else values
    return next(iter(values[~((values >= 0) & (values <= highest))].tolist()), None)
