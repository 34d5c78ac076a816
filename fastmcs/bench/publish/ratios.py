"""A method's time over that of Fast-MCS, as it is written out."""

import math
from typing import Any, NamedTuple

from fastmcs.bench.store.tables import SAMPLED_PAIRS, SAMPLED_STEPS


class Ratio(NamedTuple):
    value: float = math.nan
    low: float = 0
    high: float = math.inf
    sample: str = ""  # in words, where it is not from all pairs

    @property
    def is_known(self) -> bool:
        return bool(self.low) or self.high < math.inf

    def __str__(self) -> str:
        if self.low and self.high < math.inf:
            figure = f"{number(self.value)} ({number(self.low)} to {number(self.high)})"
        elif self.is_known:
            figure = f"≥ {number(self.low)}" if self.low else f"≤ {number(self.high)}"
        else:
            figure = "unknown"
        return figure + self.sample


def ratio_of(row: Any) -> Ratio:
    """Of a row of the summary."""
    sample = ""
    if row.relative_time_basis == SAMPLED_STEPS:
        sample = ", estimated from steps"
    elif row.relative_time_basis == SAMPLED_PAIRS:
        sample = f", estimated from {row.relative_time_pairs:,} of {row.pairs:,} pairs"
    if math.isnan(row.relative_time_low):
        return Ratio(sample=sample)
    return Ratio(row.relative_time, row.relative_time_low, row.relative_time_high, sample)


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
