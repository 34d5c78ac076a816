"""One connection in a network, and the choice of algorithm for each question about its cut sets.

A search takes time for each set, and a diagram for each state. Neither number is known beforehand,
so the two take turns with growing budgets.
"""

import math
from collections.abc import Hashable
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from fastmcs.engines.protocol import AnyGraph, AnySystem, Bdd, Limits, Packed, Stream, Zdd
from fastmcs.errors import InputError, TimeLimitError
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import AllOf, check_source
from fastmcs.sets.family import numbered_rows, pack_numbers

MOST_NODES = 30_000_000  # of a diagram
TURNS = [(3e4, 500_000), (3e6, 4_000_000), (3e7, MOST_NODES), (math.inf, 0)]  # steps, then nodes
BRANCHING_STEPS = 100  # that take as long as one of the others
ALL = 2**62


class Counts(NamedTuple):
    by_order: list[int]
    is_whole: bool = True


UNKNOWN = Counts([], is_whole=False)


class Problem:
    def __init__(
        self, network: Network, source: Hashable, target: Hashable, terminals_fail: bool = False
    ) -> None:
        check_source(source)
        self.network, self.engine, self.terminals_fail = network, network.engine, terminals_fail
        self.sources, self.targets = network.numbers(source), network.numbers(target)
        for shared in self.sources:
            if shared in self.targets:
                node = network.nodes[shared]
                raise InputError(f"Source and target are both {node!r}. Give two different nodes.")
        self.all_targets = isinstance(target, AllOf) and len(self.targets) > 1
        self.is_plain = network.is_plain and not self.all_targets and not terminals_fail

    @property
    def perfect_ends(self) -> list[Hashable]:
        ends = [] if self.terminals_fail else self.sources + self.targets
        return [self.network.nodes[end] for end in ends]

    @cached_property
    def system(self) -> AnySystem:
        return self.network.system(
            self.sources, self.targets, self.all_targets, self.terminals_fail
        )

    def as_pair(self) -> tuple[AnyGraph, int, int]:
        """For the searches between two vertices, if the problem `is_plain`."""
        graph, sources, targets = self.network.graph, self.sources, self.targets
        if len(sources) + len(targets) > 2:
            graph = self.engine.merged(graph, sources, targets)
        return graph, sources[0], targets[0]

    def bdd(self, limits: Limits, most_nodes: int = MOST_NODES) -> Bdd:
        return self.engine.bdd(self.system, most_nodes, limits)

    def cut_sets(self, order: int | None, limits: Limits) -> Packed:
        if self.is_plain:
            return self.engine.cut_sets(*self.as_pair(), order, limits)
        if self.network.is_plain and len(self.sources + self.targets) == 2 and order:
            return self._with_failing_ends(order, limits)
        found = self._branching_or_diagram(order, limits)
        return found.stream(order).take(ALL, limits) if hasattr(found, "stream") else found

    def stream(self, order: int | None, limits: Limits) -> Stream:
        if self.is_plain:
            return self.engine.stream_cut_sets(*self.as_pair(), order)
        found = self._branching_or_diagram(order, limits)
        return found.stream(order) if hasattr(found, "stream") else _Listed(found)

    def count(
        self, order: int | None, limits: Limits, by_order: bool = False, turns: int = len(TURNS)
    ) -> Counts:
        """With fewer `turns`, it may have to give up."""
        found = UNKNOWN
        for steps, nodes in TURNS[order is not None : turns]:
            if (found := self._searched(order, steps, limits) or found).is_whole:
                break
            with suppress(OverflowError):
                return Counts(self.bdd(limits, nodes).cuts(limits).count(order, by_order, limits))
        return found

    def least_count(self, enough: float, limits: Limits) -> int:
        """From ever wider corridors: each cut set of a part lies in another one of the whole."""
        least = 0
        with suppress(OverflowError, TimeLimitError):
            for order in range(self.network.size):
                found = self.engine.small_cut_sets(self.system, order, 3e7, limits)
                if not found or least > enough:
                    break
                cuts = self.engine.bdd(found[1], TURNS[0][1], limits).cuts(limits)
                least = max(least, sum(cuts.count(None, False, limits)))
        return least

    def _with_failing_ends(self, order: int, limits: Limits) -> Packed:
        """Each of two ends is a cut set by itself, and the others are as ever."""
        cuts = list(numbered_rows(self.engine.cut_sets(*self.as_pair(), order, limits)))
        if cuts != [[]] and self.network.fail != "links":
            cuts += [self.sources, self.targets]
        return pack_numbers(self.engine, cuts, self.network.size)

    def _searched(self, order: int | None, steps: float, limits: Limits) -> Counts | None:
        if self.is_plain:
            return Counts(*self.engine.count_cut_sets(*self.as_pair(), order, steps, limits))
        if not (found := self._branched(order, steps, limits)):
            return None
        sizes = memoryview(found[0].flat(0, ALL)[0]).cast("I").tolist()
        return Counts([sizes.count(size) for size in range(max(sizes, default=-1) + 1)])

    def _branched(
        self, order: int | None, steps: float, limits: Limits
    ) -> tuple[Packed, AnySystem] | None:
        if order is None and steps == math.inf:  # which is hopeless where the diagram was too wide
            raise OverflowError("too wide")
        work = steps * (1 if order is None else BRANCHING_STEPS)
        return self.engine.small_cut_sets(self.system, order, work, limits)

    def _branching_or_diagram(self, order: int | None, limits: Limits) -> Packed | Zdd:
        for steps, nodes in TURNS:
            if found := self._branched(order, steps, limits):
                return found[0]
            with suppress(OverflowError):
                return self.bdd(limits, nodes).cuts(limits)
        raise AssertionError("the last turn has no limit")


class _Listed:
    """A `Stream` of sets that are all known."""

    def __init__(self, sets: Packed) -> None:
        self._sets, self._next = sets, 0

    def take(self, limit: int, limits: Limits) -> Packed:
        start, self._next = self._next, min(len(self._sets), self._next + limit)
        return self._sets.take(list(range(start, self._next)))
