"""One connection in a network, and the choice of algorithm for each question about its cut sets.

A search takes time for each set, and a diagram for each state. Neither number is known beforehand,
so both are tried, in rounds with growing budgets.
"""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import NamedTuple

from fastmcs.engines.protocol import (
    Bdd,
    Beyond,
    Failures,
    Graph,
    Limits,
    Need,
    Packed,
    Stream,
    System,
    TooWideError,
)
from fastmcs.errors import InputError, TimeLimitError
from fastmcs.sets import one_order
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import AllOf, SomeOf, check_source
from fastmcs.sets.family import as_rows, numbered_rows, pack_numbers, sizes_of
from fastmcs.sets.formula import Formula


class Round(NamedTuple):
    search_steps: float
    diagram_nodes: int


MOST_DIAGRAM_NODES = 30_000_000
TINY_ROUND = Round(search_steps=2e3, diagram_nodes=100_000)
SMALL_ROUND = Round(search_steps=3e4, diagram_nodes=500_000)
LARGE_ROUND = Round(search_steps=3e6, diagram_nodes=4_000_000)
LARGEST_ROUND = Round(search_steps=3e7, diagram_nodes=MOST_DIAGRAM_NODES)
ROUNDS = (TINY_ROUND, SMALL_ROUND, LARGE_ROUND, LARGEST_ROUND)
# With a `max_order`, the search by branching is so likely to win that it gets this many more steps.
BRANCHING_FAVOUR = 100
ALL = 2**62


class Counts(NamedTuple):
    by_order: list[int]
    is_whole: bool = True


UNKNOWN = Counts([], is_whole=False)


class Problem:
    """It `is_plain` if it is between two vertices that cannot fail, without any group."""

    def __init__(
        self, network: Network, source: Hashable, target: Hashable, terminals_fail: bool = False
    ) -> None:
        check_source(source)
        self.engine, self.terminals_fail = network.engine, terminals_fail
        self.sources, self.targets = network.numbers(source), network.numbers(target)
        self.network = network.seen_from(self.sources)
        if shared := set(self.sources).intersection(self.targets):
            node = network.nodes[min(shared)]
            raise InputError(f"Source and target are both {node!r}. Give two different nodes.")
        needs_several = isinstance(target, AllOf) and len(self.targets) > 1
        self.need = Need.EVERY_TARGET if needs_several else Need.ANY_TARGET
        self.quorum = target.count if isinstance(target, SomeOf) else 0  # which no sweep can take
        self.is_plain = network.is_plain and not (needs_several or self.quorum or terminals_fail)

    @property
    def perfect_ends(self) -> list[Hashable]:
        ends = [] if self.terminals_fail else self.sources + self.targets
        return [self.network.nodes[end] for end in ends]

    @property
    def has_single_ends(self) -> bool:
        return len(self.sources) == len(self.targets) == 1

    @property
    def system(self) -> System:
        """Made anew each time, which costs little beside any work on it."""
        return self.network.system(
            self.sources, self.targets, self.need, self.terminals_fail, self.quorum
        )

    def as_pair(self) -> tuple[Graph, int, int]:
        """For the searches between two vertices."""
        graph = self.network.graph
        if not self.has_single_ends:
            graph = self.engine.merged(graph, self.sources, self.targets)
        return graph, self.sources[0], self.targets[0]

    def bdd(self, limits: Limits, most_nodes: int = MOST_DIAGRAM_NODES) -> Bdd:
        if self.quorum:
            return self._bdd_of_quorum(limits, most_nodes)
        return self.engine.bdd(self.system, most_nodes, [], limits)

    def _bdd_of_quorum(self, limits: Limits, most_nodes: int) -> Bdd:
        """That of a gate over the connections to each target."""
        network, order = self.network, one_order.order_of(self.network, limits)
        vertices = one_order.as_vertices(network, order)
        formula, lost = Formula(network.size), []
        for target in self.targets:
            system = network.system(
                self.sources, [target], terminals_fail=self.terminals_fail, spared=self.targets
            )
            diagram = self.engine.bdd(system, most_nodes // len(self.targets), vertices, limits)
            lost.append(formula.add_connection(diagram, range(network.size)))
        formula.top = formula.add_gate(len(lost) - self.quorum + 1, lost)
        number = {element: i for i, element in enumerate(network.elements)}
        formula.take_order(
            [number[e] for e in one_order.with_groups(order, [network]) if e in number]
        )
        return self.engine.bdd_of_formula(formula, None, Beyond.AS_AT_REST, most_nodes, limits)

    def cut_sets(self, order: int | None, limits: Limits) -> Packed:
        if self.is_plain:
            return self.engine.cut_sets(*self.as_pair(), order, limits)
        if self.network.is_plain and self.has_single_ends and order:
            return self._with_failing_terminals(order, limits)
        ends_are_simple = len(self.sources) == 1 or not self.terminals_fail
        if ends_are_simple and (cuts := self.small_cuts_of_all_targets(order, limits)) is not None:
            return pack_numbers(self.engine, cuts, self.network.size)
        return self.stream(order, limits).take(ALL, limits)

    def small_cuts_of_all_targets(
        self, order: int | None, limits: Limits
    ) -> list[list[int]] | None:
        """From the N-1 or N-2 table, in which each target weighs 1. None where that is no help.

        It lacks the sets that take down some of several sources.
        """
        if self.need is Need.ANY_TARGET or not order:
            return None
        weights = [0.0] * len(self.network.nodes)
        for target in self.targets:
            weights[target] = 1
        system = self.network.system(self.sources, self.targets, self.need)
        if not (table := self.engine.small_failures(system, order, weights, False, limits)):
            return None
        if len(self._branch_to_the_end(0, limits)):  # some target is cut off already
            return [[]]
        found = Failures(*table)
        cuts = [cut for cut, targets in zip(found.cuts, found.weight_lost, strict=True) if targets]
        alone = {cut[0] for cut in cuts if len(cut) == 1}
        if self.terminals_fail:
            needed = self.targets + (self.sources if len(self.sources) == 1 else [])
            alone |= self.network.taking_down(needed)
        return [[element] for element in alone] + [cut for cut in cuts if alone.isdisjoint(cut)]

    def stream(self, order: int | None, limits: Limits) -> Stream:
        if self.is_plain:
            return self.engine.stream_cut_sets(*self.as_pair(), order)
        for budget in ROUNDS:
            if (cuts := self._branch(order, budget.search_steps, limits)) is not None:
                return _Listed(cuts)
            with suppress(TooWideError):
                return (
                    self.bdd(limits, budget.diagram_nodes)
                    .cuts(limits)
                    .stream(0, order, [], 0, limits)
                )
        return _Listed(self._branch_to_the_end(order, limits))

    def count(self, order: int | None, limits: Limits, by_order: bool = False) -> Counts:
        # With a `max_order` the sets are few, and searching longer is cheaper than any diagram.
        rounds = ROUNDS if order is None else (LARGE_ROUND, LARGEST_ROUND)
        counts = self.count_within(rounds, order, limits, by_order)
        if counts.is_whole:
            return counts
        if self.is_plain:
            return self._count_by_search(order, math.inf, limits)
        return _counted(self._branch_to_the_end(order, limits))

    def count_within(
        self, rounds: Sequence[Round], order: int | None, limits: Limits, by_order: bool = True
    ) -> Counts:
        """If these rounds are not enough, the counts are those found so far."""
        counts = UNKNOWN
        for budget in rounds:
            counts = self._count_by_search(order, budget.search_steps, limits)
            if counts.is_whole:
                break
            with suppress(TooWideError):
                most_nodes = budget.diagram_nodes
                if self.quorum:
                    return Counts(
                        self.bdd(limits, most_nodes).cuts(limits).count(order, by_order, limits)
                    )
                return Counts(
                    self.engine.count_in_diagram(self.system, order, by_order, most_nodes, limits)
                )
        return counts

    def least_count(self, enough: float, limits: Limits) -> int:
        """From ever wider corridors: each cut set of a part lies in another one of the whole."""
        least = 0
        with suppress(TooWideError, TimeLimitError):
            for order in range(0 if self.quorum else self.network.size):
                found = self.engine.small_cut_sets(
                    self.system, order, LARGEST_ROUND.search_steps, limits
                )
                if not found or least > enough:
                    break
                _, corridor = found
                most_nodes = SMALL_ROUND.diagram_nodes
                counts = self.engine.count_in_diagram(corridor, None, False, most_nodes, limits)
                least = max(least, sum(counts))
        return least

    def _with_failing_terminals(self, order: int, limits: Limits) -> Packed:
        """Source and target are each a cut set alone, and the other sets are as ever."""
        cuts = list(numbered_rows(self.engine.cut_sets(*self.as_pair(), order, limits)))
        is_connected = cuts != [[]]
        if is_connected and self.network.fail != "links":
            cuts += [self.sources, self.targets]
        return pack_numbers(self.engine, cuts, self.network.size)

    def _count_by_search(self, order: int | None, steps: float, limits: Limits) -> Counts:
        if self.is_plain:
            return Counts(*self.engine.count_cut_sets(*self.as_pair(), order, steps, limits))
        cuts = self._branch(order, steps, limits)
        return UNKNOWN if cuts is None else _counted(cuts)

    def _branch(self, order: int | None, steps: float, limits: Limits) -> Packed | None:
        """The search that takes any system. None if it needs more steps."""
        if order is not None:
            steps *= BRANCHING_FAVOUR
        found = self.engine.small_cut_sets(self.system, order, steps, limits)
        return None if found is None else found[0]

    def _branch_to_the_end(self, order: int | None, limits: Limits) -> Packed:
        """The last resort. Without a `max_order` it is hopeless where the diagram was too wide."""
        cuts = None if order is None else self._branch(order, math.inf, limits)
        if cuts is None:
            raise TooWideError
        return cuts


def _counted(cuts: Packed) -> Counts:
    orders = Counter(sizes_of(cuts))
    return Counts([orders[order] for order in range(max(orders, default=-1) + 1)])


class _Listed:
    """A `Stream` of sets that are all known."""

    def __init__(self, sets: Packed) -> None:
        self._sets, self._next = sets, 0

    def take(self, most_sets: int, limits: Limits) -> Packed:
        start, self._next = self._next, min(len(self._sets), self._next + most_sets)
        if self._next - start == len(self._sets):
            return self._sets
        return self._sets.take(as_rows(range(start, self._next)))
