"""Refuses to list more cut sets than fit, as soon as that can be told, and says what would do."""

import random
import warnings
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate, zip_longest

from fastmcs.advice import spelled
from fastmcs.errors import Notice, TimeLimitError, TooLargeError
from fastmcs.sets.encoding import Network, count_pairs
from fastmcs.sets.limits import CallLimits, memory_allowed
from fastmcs.sets.problem import LARGE_ROUND, SMALL_ROUND, UNKNOWN, Counts, Problem

SECONDS_BEFORE_COUNTING = 0.5  # of listing
HANDY = 1_000_000  # sets, for the order that is suggested
MOST_ROWS = 5e9  # of a listing, which is some 500 GB of text
SAMPLED_PAIRS = 12


class ListingLimits(CallLimits):
    """`problem` gives the connection whose sets are listed. Of `all_pairs`, it is a large one."""

    _has_counted = False

    def __init__(
        self,
        timeout: float | None,
        problem: Callable[[], Problem],
        order: int | None,
        all_pairs: bool = False,
        threads: int | None = 1,
    ) -> None:
        # super() would add a tenth to the shortest calls.
        CallLimits.__init__(self, timeout, threads=threads)
        self._problem, self._order, self._all_pairs = problem, order, all_pairs

    def check(self, upcoming: float = 0) -> None:
        try:
            super().check(upcoming)
        except TooLargeError:
            self._refuse_if_too_many(is_out_of_memory=True)
            raise
        if self.elapsed() > SECONDS_BEFORE_COUNTING:
            self._refuse_if_too_many(is_out_of_memory=False)

    def _refuse_if_too_many(self, is_out_of_memory: bool) -> None:
        if self._has_counted:
            return
        self._has_counted = True
        problem = self._problem()
        room = memory_allowed() / self._bytes_per_set(problem.network)
        counts = self._count(problem, room)
        total = sum(counts.by_order)
        if total <= room and not (is_out_of_memory and counts.is_whole):
            return
        how_many = (
            f"{total:,}" if counts.is_whole and not self._all_pairs else f"at least {total:,}"
        )
        by_order = counts.by_order if counts.is_whole else self._small_counts(problem)
        raise TooLargeError(
            f"There are {how_many} cut sets, more than fit in memory. Use iter_cut_sets to go "
            "through them one by one, count_cut_sets or --count to count them, or "
            f"{self._order_that_fits(by_order, room)}."
        )

    def _bytes_per_set(self, network: Network) -> int:
        words = next((words for words in (1, 2, 4) if network.size <= 64 * words), None)
        own = 8 * words if words else 100
        if not self._all_pairs:
            return own
        return 3 * own + len(network.nodes) // 4  # in a hash table, with two bits for each node

    def _count(self, problem: Problem, room: float) -> Counts:
        """For a few seconds, and only until it is clear whether they fit."""
        counts, limits = UNKNOWN, self.part(4)
        with suppress(TimeLimitError, TooLargeError):
            if self._order is None:
                counts = problem.count_within([SMALL_ROUND], None, limits)
                if not counts.is_whole:
                    least = max(sum(counts.by_order), problem.least_count(room, self.part(2)))
                    counts = Counts([least], is_whole=False)
            if not counts.is_whole and sum(counts.by_order) <= room:
                counts = problem.count_within([LARGE_ROUND], self._order, limits)
        return counts

    def _small_counts(self, problem: Problem) -> list[int]:
        counts, limits = [0], self.part(1)
        with suppress(TimeLimitError, TooLargeError):
            while sum(counts) < HANDY and len(counts) < problem.network.size:
                order = len(counts)
                found = problem.count(order, limits, by_order=True).by_order
                counts = found + [0] * (order + 1 - len(found))
        return counts

    def _order_that_fits(self, by_order: list[int], room: float) -> str:
        up_to = list(accumulate(by_order))
        fitting = [order for order, count in enumerate(up_to) if 0 < count <= min(HANDY, room)]
        if not fitting:
            return "max_order to keep only the small ones"
        if self._all_pairs:  # which have more sets than the one pair that was counted
            return spelled(max_order=fitting[:2][-1])
        return f"{spelled(max_order=fitting[-1])}, which leaves {up_to[fitting[-1]]:,}"


def sampled_counts(network: Network, order: int | None, timeout: float | None) -> list[Counts]:
    """Those of a few pairs. None with an order, where counting costs as much as listing."""
    rng, limits, samples = random.Random(0), CallLimits(timeout).part(3), []
    with suppress(TimeLimitError, TooLargeError):
        for _ in range(SAMPLED_PAIRS if len(network.nodes) > 1 and order is None else 0):
            source, target = rng.sample(network.nodes, 2)
            samples.append(
                Problem(network, source, target).count_within([SMALL_ROUND], None, limits)
            )
    return samples


def over_all_pairs(network: Network, samples: list[Counts]) -> Counts:
    """An estimate, in which a set counts once for each of its pairs."""
    pairs = count_pairs(len(network.nodes), network.directed)
    by_order = zip_longest(*(sample.by_order for sample in samples), fillvalue=0)
    return Counts(
        [pairs * sum(counts) // len(samples) for counts in by_order],
        all(sample.is_whole for sample in samples),
    )


def point_out_what_is_ahead(samples: list[Counts]) -> None:
    """Before the distinct sets of all pairs are listed."""
    largest = max((sum(sample.by_order) for sample in samples), default=0)
    if largest > HANDY / 10:
        message = (
            f"One pair alone has {largest:,} cut sets or more, so all pairs have several times "
            f"that, and may take long. {spelled(max_order=3)} keeps to the small ones."
        )
        warnings.warn(message, Notice, stacklevel=2)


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
