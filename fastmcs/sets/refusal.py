"""Refuses to list more cut sets than fit, as soon as that can be told, and says what would do."""

import random
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate, zip_longest

from fastmcs.errors import TimeLimitError, TooLargeError
from fastmcs.sets.encoding import Network, count_pairs
from fastmcs.sets.limits import CallLimits, memory_allowed
from fastmcs.sets.problem import Counts, Problem
from fastmcs.topology.options import spelled

PATIENCE_SECONDS = 0.5  # of listing, before the sets are counted
HANDY = 1_000_000  # sets, for the order that is suggested
MOST_ROWS = 5e9  # of a listing, which is some 500 GB of text


class ListingLimits(CallLimits):
    """`problem` gives the connection whose sets are listed. Of `all_pairs`, it is a large one."""

    _has_counted = False

    def __init__(
        self,
        timeout: float | None,
        problem: Callable[[], Problem],
        order: int | None,
        all_pairs: bool = False,
    ) -> None:
        CallLimits.__init__(self, timeout)  # super() would add a tenth to the shortest calls
        self._problem, self._order, self._all_pairs = problem, order, all_pairs

    def check(self, upcoming: float = 0) -> None:
        try:
            super().check(upcoming)
        except TooLargeError:
            self._count(is_too_large=True)
            raise
        if self.elapsed() > PATIENCE_SECONDS:
            self._count(is_too_large=False)

    def _count(self, is_too_large: bool) -> None:
        if self._has_counted:
            return
        self._has_counted = True
        problem, counts, is_whole = self._problem(), [0], False
        size = problem.network.size
        each = 8 * 2 ** ((size > 64) + (size > 128)) if size <= 256 else 100
        if self._all_pairs:  # whose sets are also in a hash table, with two bits for each node
            each = 3 * each + len(problem.network.nodes) // 4
        most, limits = memory_allowed() / each, self.part(4)
        with suppress(TimeLimitError, TooLargeError, OverflowError):
            for turns in (1, 2):
                if not is_whole and sum(counts) <= most:
                    counts, is_whole = problem.count(self._order, limits, True, turns)
                if not is_whole and self._order is None and turns == 1:
                    counts = max(counts, [problem.least_count(most, self.part(2))], key=sum)
        total = sum(counts)
        if total <= most and not (is_too_large and is_whole):
            return
        which = "at least " * (not is_whole or self._all_pairs)
        if not is_whole:
            counts = self._small_counts(problem)
        fitting = [(k, n) for k, n in enumerate(accumulate(counts)) if 0 < n <= min(HANDY, most)]
        advice = "max_order to keep only the small ones"
        if fitting:
            order, number = fitting[-1 if not self._all_pairs else min(1, len(fitting) - 1)]
            advice = spelled(max_order=order) + f", which leaves {number:,}" * (not self._all_pairs)
        raise TooLargeError(
            f"There are {which}{total:,} cut sets, more than fit in memory. Use iter_cut_sets to "
            f"go through them one by one, count_cut_sets or --count to count them, or {advice}."
        )

    def _small_counts(self, problem: Problem) -> list[int]:
        counts, limits = [0], self.part(1)
        with suppress(TimeLimitError, TooLargeError):
            while sum(counts) < HANDY and len(counts) < problem.network.size:
                found = problem.count(len(counts), limits, by_order=True).by_order
                counts = found + [0] * (len(counts) + 1 - len(found))
        return counts


def sampled_counts(network: Network, order: int | None, timeout: float | None) -> Counts:
    """An estimate of the cut sets of all pairs, where a set counts once for each of its pairs."""
    rng, limits, samples = random.Random(0), CallLimits(timeout).part(3), []
    with suppress(TimeLimitError, TooLargeError, OverflowError):
        for _ in range(12 if len(network.nodes) > 1 else 0):
            source, target = rng.sample(network.nodes, 2)
            problem = Problem(network, source, target)
            samples.append(problem.count(order, limits, by_order=True, turns=1))
    pairs = count_pairs(len(network.nodes), network.directed)
    by_order = zip_longest(*(sample.by_order for sample in samples), fillvalue=0)
    return Counts(
        [pairs * sum(counts) // len(samples) for counts in by_order],
        all(sample.is_whole for sample in samples),
    )


def check_rows_of_all_pairs(estimate: Counts, pairs: int) -> None:
    """A row for each pair and set may be hopeless though the distinct sets fit."""
    rows = list(accumulate(estimate.by_order))
    if rows and rows[-1] > MOST_ROWS:
        fitting = max(1, sum(count <= 10 * HANDY for count in rows) - 1)
        advice = spelled(max_order=fitting if estimate.is_whole else 2)
        raise TooLargeError(
            f"By a sample, the {pairs:,} pairs have {'some' if estimate.is_whole else 'over'} "
            f"{Decimal(rows[-1]):.0e} cut sets, too many to list. Give a pair, --count to "
            f"count them, or {advice}."
        )
