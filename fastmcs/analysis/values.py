"""Probabilities and times as people write them."""

import math
from decimal import Decimal, InvalidOperation
from numbers import Real
from typing import Any

from fastmcs.errors import InputError


def decimal(text: str) -> Decimal | None:
    """Reads 0.999, 0,999 and 99.9 %."""
    text = text.strip().replace(",", ".")
    try:
        number = Decimal(text.removesuffix("%").strip())
    except InvalidOperation:
        return None
    return None if number.is_nan() else number / 100 if text.endswith("%") else number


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
    listed = [values] if isinstance(values, float) else values.tolist()
    return next((value for value in listed if not 0 <= value <= highest), None)


def probability(value: Any, what: str) -> tuple[Any, Any]:
    up = _numbers(value, what)
    if (wrong := _outside(up, 1)) is not None:
        hint = f" For a percentage, write '{wrong:g}%'." if 1 < wrong <= 100 else ""
        raise InputError(f"The availability of {what} is {wrong:g}, and must be from 0 to 1.{hint}")
    return up, float(1 - (decimal(value) or 0)) if isinstance(value, str) else 1 - up


def duration(value: Any, what: str, noun: str = "time") -> tuple[Any]:
    if (
        isinstance(value, str)
        and value.strip()[-4:-3] == ","
        and not value.strip().startswith("0,")
    ):
        raise InputError(f"The {noun} {value!r} for {what} is ambiguous. Write it without a comma.")
    time = _numbers(value, what)
    if (wrong := _outside(time, math.inf)) is not None:
        raise InputError(f"The {noun} for {what} is {wrong:g}, and must be 0 or more.")
    return (time,)


def amount(value: Any, what: str) -> tuple[Any]:
    return duration(value, what, "value of per")
