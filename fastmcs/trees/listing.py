"""The sets of a diagram as a family.

A tree may have a hundred million. Most users read the small ones, so a large family lists the sets
of each order only when one of them is first read.
"""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, chain, groupby
from typing import Any

from fastmcs.engines.protocol import Engine, Limits, Packed, Zdd
from fastmcs.errors import TooLargeError
from fastmcs.sets.family import numbered_rows, pack_numbers
from fastmcs.sets.limits import CallLimits, memory_allowed
from fastmcs.sets.problem import ALL

LISTED_AT_ONCE = 100_000  # sets
BYTES_OF_A_SET = 16  # at the least


def listed(
    cuts: Zdd, engine: Engine, events: int, order: int | None, what: str, limits: Limits
) -> Packed:
    """`what` is "cut" or "path"."""
    count = sum(cuts.count(order, False, limits))
    if count <= LISTED_AT_ONCE:
        return sorted_sets(cuts, 0, order, limits)
    if BYTES_OF_A_SET * count > memory_allowed():
        raise TooLargeError(
            f"The tree has {count:,} minimal {what} sets, which do not fit in memory. "
            "Count them, or ask for the small ones with a max_order."
        )
    return ByOrder(cuts, engine, events, cuts.count(order, True, limits))


def sorted_sets(
    cuts: Zdd,
    least_order: int,
    order: int | None,
    limits: Limits,
    weights: list[float] | None = None,
    cutoff: float = 0,
) -> Packed:
    found = cuts.stream(least_order, order, weights or [], cutoff, limits).take(ALL, limits)
    found.sort(limits)
    return found


class ByOrder:
    """A `Packed` family that is sorted already. `counts` are by order."""

    def __init__(self, cuts: Zdd, engine: Engine, events: int, counts: list[int]) -> None:
        self._cuts, self._engine, self._events = cuts, engine, events
        self._starts = [0, *accumulate(counts)]
        self._listed: dict[int, Packed] = {}

    def __len__(self) -> int:
        return self._starts[-1]

    def sort(self, limits: Limits) -> None:
        """It is."""

    def take(self, rows: bytes) -> Packed:
        wanted = memoryview(rows).cast("I")
        parts = []
        for order, own in groupby(wanted, self._order_of):
            within = array("I", (row - self._starts[order] for row in own))
            parts.append(numbered_rows(self._of_order(order).take(within.tobytes())))
        return pack_numbers(self._engine, list(chain(*parts)), self._events)

    def frozensets(self, start: int, stop: int, labels: list[Any]) -> Iterator[frozenset[Any]]:
        parts = (part.frozensets(*rows, labels) for part, rows in self._parts(start, stop))
        return chain.from_iterable(parts)

    def flat(self, start: int, stop: int) -> tuple[bytes, bytes]:
        parts = [part.flat(*rows) for part, rows in self._parts(start, stop)]
        return b"".join(sizes for sizes, _ in parts), b"".join(members for _, members in parts)

    def _parts(self, start: int, stop: int) -> Iterator[tuple[Packed, tuple[int, int]]]:
        while start < min(stop, len(self)):
            order = self._order_of(start)
            first, end = self._starts[order], min(stop, self._starts[order + 1])
            yield self._of_order(order), (start - first, end - first)
            start = end

    def _order_of(self, row: int) -> int:
        return bisect_right(self._starts, row) - 1

    def _of_order(self, order: int) -> Packed:
        if order not in self._listed:
            with CallLimits() as limits:
                self._listed[order] = sorted_sets(self._cuts, order, order, limits)
        return self._listed[order]
