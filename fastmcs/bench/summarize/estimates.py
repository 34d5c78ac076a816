"""A method's time for all pairs, and its ratio to Fast-MCS's, each with a 95% interval.

docs/results.md explains these figures to their readers.
"""

import math
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fastmcs.bench import intervals
from fastmcs.bench.intervals import UNKNOWN, Estimate
from fastmcs.bench.store.tables import ALL_PAIRS, PASSED_OVER, SAMPLED_PAIRS, SAMPLED_STEPS

# Errors that no sample shows, on a log scale. docs/reproduction.md has what they rest on.
RUN_TO_RUN_ERROR = 0.14  # of a ratio: the load, and where things lie in memory, differ by run
STEP_ERROR = 0.1  # of a total: a step that is timed alone meets other caches than in a whole run
FEWEST_PAIRS = 3  # that make a sample


class Figure(NamedTuple):
    estimate: Estimate
    basis: str  # how it was made
    pairs: int  # that it rests on
    draws: int = 0  # of sampled steps


NO_RATIO = Figure(UNKNOWN, "", 0)


class Measured:
    """What is known of one method on one topology, in one repeat."""

    def __init__(
        self, timings: pd.DataFrame, pairs: int, step_samples: list[dict[str, Any] | None]
    ) -> None:
        """`step_samples` has one for each shard that has pairs."""
        self.pairs = pairs
        # A pair that was passed over for being long counts as one that was stopped at once.
        was_met = (timings.status != "skipped") | (timings.message == PASSED_OVER)
        tried = timings.loc[
            timings.pair.isin(timings.pair[was_met]), ["pair", "status", "cpu_seconds"]
        ]
        # The time that it took to fail says nothing of the time for an answer.
        self.seconds = tried.cpu_seconds.where(tried.status != "error").groupby(tried.pair).sum()
        self.has_unfinished = bool((tried.status != "ok").any())
        self.is_complete = len(self.seconds) == self.pairs and not self.has_unfinished
        self.steps = [sample for sample in step_samples if sample] if all(step_samples) else []


def total(measured: Measured) -> Figure:
    if measured.is_complete:
        return Figure(intervals.exactly(measured.seconds.sum()), ALL_PAIRS, measured.pairs)
    if measured.steps:
        return _total_of_steps(measured.steps)
    return Figure(_total_of_pairs(measured), SAMPLED_PAIRS, len(measured.seconds))


def total_and_ratio(own: Measured, fast_mcs: Measured) -> tuple[Figure, Figure]:
    """The ratio is the quotient of the two totals, unless comparing pair by pair is sharper."""
    own_total, fast_total = total(own), total(fast_mcs)
    ratio = _quotient_of_totals(own_total, fast_total)
    paired = _ratio_on_same_pairs(own, fast_mcs)
    if paired and paired.estimate.span < ratio.estimate.span:
        ratio = paired
        if fast_mcs.is_complete:  # so that the bars agree with the ratio
            scaled = Estimate(*(fast_total.estimate.value * part for part in paired.estimate))
            own_total = paired._replace(estimate=scaled)
    return own_total, ratio._replace(estimate=intervals.widened(ratio.estimate, RUN_TO_RUN_ERROR))


def over_repeats(figures: list[Figure]) -> Figure:
    """The median, within the widest of the intervals."""
    known = [figure for figure in figures if not math.isnan(figure.estimate.value)]
    if not known:
        return figures[0]
    values, lows, highs = zip(*(figure.estimate for figure in known), strict=True)
    weakest = min(known, key=lambda figure: (figure.basis == ALL_PAIRS, figure.pairs))
    return weakest._replace(estimate=Estimate(median(values), min(lows), max(highs)))


def _total_of_steps(shards: list[dict[str, Any]]) -> Figure:
    seconds = sum(shard["seconds"] for shard in shards)
    sampling_error = math.hypot(*(shard["error"] for shard in shards)) / seconds
    return Figure(
        intervals.within(seconds, math.hypot(sampling_error, STEP_ERROR)),
        SAMPLED_STEPS,
        pairs=sum(shard["pairs"] for shard in shards),
        draws=sum(shard["draws"] for shard in shards),
    )


def _total_of_pairs(measured: Measured) -> Estimate:
    """The mean of the pairs that were tried, times the number of pairs."""
    seconds = measured.seconds.to_numpy()
    if len(seconds) < FEWEST_PAIRS or not seconds.any():
        return intervals.at_least(seconds.sum())
    share_of_each = np.full(len(seconds), 1 / measured.pairs)
    estimate = _quotient_of_sums(seconds, share_of_each, measured.pairs)
    if measured.has_unfinished:  # such a pair might have taken any time
        return intervals.at_least(max(estimate.low, seconds.sum()))
    return estimate


def _quotient_of_totals(own: Figure, fast_mcs: Figure) -> Figure:
    estimate = intervals.quotient(own.estimate, fast_mcs.estimate)
    sampled = [figure for figure in (own, fast_mcs) if figure.basis != ALL_PAIRS]
    weakest = min(sampled or [own], key=lambda figure: figure.pairs)
    return weakest._replace(estimate=estimate)


def _ratio_on_same_pairs(own: Measured, fast_mcs: Measured) -> Figure | None:
    """A pair that is hard for one tends to be hard for the other, which then cancels out."""
    if own.has_unfinished or fast_mcs.has_unfinished:
        return None
    both = own.seconds.index.intersection(fast_mcs.seconds.index)
    if not FEWEST_PAIRS <= len(both) < own.pairs:
        return None
    above, below = own.seconds[both].to_numpy(), fast_mcs.seconds[both].to_numpy()
    return Figure(_quotient_of_sums(above, below, own.pairs), SAMPLED_PAIRS, len(both))


def _quotient_of_sums(above: np.ndarray, below: np.ndarray, population: int) -> Estimate:
    """Over a random sample. Its error is by the jackknife, which leaves out each pair."""
    size = len(above)
    tiny = 1e-12  # for a sum that one pair makes up alone
    without_each = np.log((above.sum() - above + tiny) / (below.sum() - below + tiny))
    unseen_share = 1 - size / population
    standard_error = math.sqrt(unseen_share * (size - 1) * without_each.var())
    return intervals.within(above.sum() / below.sum(), intervals.student_t(size) * standard_error)
