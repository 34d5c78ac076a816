"""A figure with its 95% interval, and the arithmetic of those."""

import math
from typing import NamedTuple


class Estimate(NamedTuple):
    """A lower bound has an infinite `high`, and an upper bound a `low` of 0."""

    value: float
    low: float
    high: float

    @property
    def span(self) -> float:
        return self.high / self.low if self.low else math.inf


UNKNOWN = Estimate(math.nan, math.nan, math.nan)


def exactly(value: float) -> Estimate:
    return Estimate(value, value, value)


def at_least(value: float) -> Estimate:
    return Estimate(value, value, math.inf)


def within(value: float, error: float) -> Estimate:
    """`error` is on a log scale: 0.1 is about 10% either way."""
    factor = math.exp(min(error, 50))
    return Estimate(value, value / factor, value * factor)


def quotient(above: Estimate, below: Estimate) -> Estimate:
    """Of two figures whose errors are independent, and so add as squares."""
    if not above.low or not below.low or math.inf == above.high == below.high:
        return UNKNOWN
    value = above.value / below.value
    downwards = math.hypot(math.log(above.value / above.low), math.log(below.high / below.value))
    upwards = math.hypot(math.log(above.high / above.value), math.log(below.value / below.low))
    return Estimate(value, value / math.exp(downwards), value * math.exp(upwards))


def widened(estimate: Estimate, error: float) -> Estimate:
    """By a further, independent error."""
    if estimate.low == 0:  # an upper bound
        return estimate._replace(high=estimate.high * math.exp(error))
    return quotient(estimate, within(1, error))


def stretched(estimate: Estimate, down: float, up: float) -> Estimate:
    """With its two ends multiplied by these factors."""
    return estimate._replace(low=estimate.low * down, high=estimate.high * up)


def student_t(sample_size: int) -> float:
    """The standard errors in half a 95% interval. This series is within 1% from a sample of 3."""
    degrees = sample_size - 1
    return 1.96 + 2.4 / degrees + 3 / degrees**2 + 3 / degrees**3
