"""What a method's timings say of its total, and of its ratio to Fast-MCS, with intervals.

docs/results.md explains these figures to their readers.
"""

import math
from statistics import median
from typing import NamedTuple

import numpy as np
import pandas as pd

from fastmcs.bench.store import JOB_SPENT

# What one run cannot see: how caches, the layout of the code and the load differ in the next.
MARGIN = 1.05
DISTURBED_MARGIN = 0.3  # more, for a job that never had its core to itself
SMALLEST_SAMPLE = 3


class Estimate(NamedTuple):
    """Unbounded on a side where a limit cut pairs short. `pairs` is how many it rests on."""

    value: float = math.nan
    low: float = math.nan
    high: float = math.nan
    pairs: int = 0

    def times(self, other: "Estimate") -> "Estimate":
        return Estimate(
            self.value * other.value, self.low * other.low, self.high * other.high, self.pairs
        )


def by_pair(timings: pd.DataFrame) -> pd.DataFrame:
    """The pairs that one method tried in one repeat. A pair that failed says nothing of its time,
    and nor does the one that happened to be running when the job's time was spent.
    """
    useless = (timings.status == "error") | (timings.message == JOB_SPENT)
    rows = timings[~timings.pair.isin(timings.pair[useless])]
    pairs = (
        pd.DataFrame(
            {
                "seconds": rows.cpu_seconds,
                "slower": rows.cpu_seconds_median.fillna(rows.cpu_seconds),
                "started": rows.status != "skipped",
                "cut_short": rows.status != "ok",
                "cut_sets": rows.n_sets.where(rows.stage == "mcs"),
            }
        )
        .groupby(rows.pair)
        .sum()
    )
    return pairs[pairs.started > 0].astype({"cut_short": bool})


def total(own: pd.DataFrame, pairs: int) -> Estimate:
    """Over all `pairs`, from the tried ones alone."""
    if len(own) < min(SMALLEST_SAMPLE, pairs):
        return Estimate(own.seconds.sum(), own.seconds.sum(), math.inf, len(own))
    mean = _quotient(own.seconds.to_numpy(), np.ones(len(own)), pairs)
    high = math.inf if own.cut_short.any() else pairs * mean.high
    return Estimate(pairs * mean.value, pairs * mean.low, high, len(own))


def ratio(own: pd.DataFrame, reference: pd.DataFrame, pairs: int, disturbed: float = 0) -> Estimate:
    """Of the two totals, from the pairs that the method tried and the reference finished.

    If that leaves out pairs that were too hard for the reference, the gap between the two is taken
    to be no narrower there, and the ratio is a bound.
    """
    tried = own.join(reference.add_suffix("_reference"), how="inner")
    both = tried[~tried.cut_short_reference]
    only_easy = len(both) < len(tried)
    if len(both) < min(SMALLEST_SAMPLE, pairs) or not both.seconds_reference.sum():
        return Estimate(pairs=len(both))
    seconds = both.seconds.to_numpy()
    found = _quotient(seconds, both.seconds_reference.to_numpy(), pairs)
    has_sets = (both.cut_sets_reference > 0).to_numpy(float)
    total_is_known = len(reference) == pairs and not reference.cut_short.any()
    if total_is_known and len(both) < pairs and has_sets.sum() >= SMALLEST_SAMPLE:
        # Some methods take as long on any pair that has cut sets, whatever the reference takes.
        # Their totals are better scaled up by the number of such pairs.
        each = _quotient(seconds, has_sets, pairs)
        if each.high / each.low < found.high / found.low or both.cut_short.mean() > 0.5:
            scale = (reference.cut_sets > 0).sum() / reference.seconds.sum()
            found = each.times(Estimate(scale, scale, scale))
    # The same by each pair's median turn, in place of its fastest, shows the noise of the clock.
    noise = (
        both.slower.sum()
        / both.slower_reference.sum()
        * both.seconds_reference.sum()
        / seconds.sum()
    )
    margin = MARGIN + DISTURBED_MARGIN * disturbed
    may_be_higher = both.cut_short.any() or (only_easy and found.value >= 1)
    return Estimate(
        found.value,
        0 if only_easy and found.value < 1 else found.low * min(1, noise) / margin,
        math.inf if may_be_higher else found.high * max(1, noise) * margin,
        len(both),
    )


def over_repeats(estimates: list[Estimate]) -> Estimate:
    """The median, within the widest of the intervals."""
    known = [estimate for estimate in estimates if not math.isnan(estimate.value)]
    if not known:
        return estimates[0]
    values, lows, highs, pairs = zip(*known, strict=True)
    return Estimate(median(values), min(lows), max(highs), min(pairs))


def _quotient(above: np.ndarray, below: np.ndarray, population: int) -> Estimate:
    """Of two sums over a random sample, with a 95% interval by the jackknife on a log scale."""
    size, value = len(above), float(above.sum() / below.sum())
    if size == population:
        return Estimate(value, value, value, size)
    tiny = 1e-12  # for a sum that one pair makes up alone
    left_out = np.log((above.sum() - above + tiny) / (below.sum() - below + tiny))
    error = math.sqrt((1 - size / population) * (size - 1) * left_out.var())
    degrees = size - 1
    student = 1.96 + 2.4 / degrees + 3 / degrees**2 + 3 / degrees**3  # within 1% from 2 degrees on
    factor = math.exp(min(student * error, 50))
    return Estimate(value, value / factor, value * factor, size)
