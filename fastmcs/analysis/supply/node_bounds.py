"""How well each node is served: guaranteed bounds for all of them, narrowed in rounds.

The native engine takes all nodes together (supply/supply.hpp). For the nodes behind one-way links
that gives only the lower bound. Those that are then still open are taken one by one.
"""

import math
import operator
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import NamedTuple

import networkx as nx

from fastmcs.analysis.availability import pairs
from fastmcs.analysis.bounds.interval import Interval
from fastmcs.analysis.importance.measures import Conditionals
from fastmcs.engines.protocol import Array, Supply, TooWideError
from fastmcs.errors import TimeLimitError, TooLargeError
from fastmcs.sets.encoding import Network
from fastmcs.sets.family import numbered_rows
from fastmcs.sets.limits import CallLimits
from fastmcs.sets.problem import LARGE_ROUND, Problem

ROUNDS = 6
# What the first round gets. Each later one has three times the states, in balls of twice the size.
FIRST_STATES = 8e5  # of the blocks' diagrams
FIRST_BALL = 32  # junctions
MOST_STATES = 3e7
MANY_NODES = 100
CORRIDOR_STEPS, CORRIDOR_STATES = 1e6, 3e4  # for each of many nodes
NEGLIGIBLE = 1e-3  # of the mean node's unavailability
QUICK_ONE_BY_ONE = 2e5  # open nodes times elements


class Supplied(NamedTuple):
    """A network with its sources. The arrays are by element."""

    graph: nx.Graph
    network: Network
    source: Hashable
    terminals_fail: bool
    up: Array
    down: Array
    frequencies: Array


class Effort(NamedTuple):
    tolerance: float
    # Whether to stop once the indices are within the tolerance and the rest would take long.
    stops_when_useful: bool
    threads: int
    limits: CallLimits


class NodeRows(NamedTuple):
    """By node. `rate` is the outage rate that goes with the least unavailability, or NaN."""

    least: Array
    most: Array
    rate: Array
    is_open: Array


class SupplyBounds:
    """`is_asked` is by node, and so is each of `amounts`, by which an index weighs the nodes."""

    def __init__(
        self, supplied: Supplied, is_asked: Array, effort: Effort, amounts: Sequence[Array] = ()
    ) -> None:
        import numpy as np

        self._supplied, self._effort = supplied, effort
        self._graph, self._tolerance = supplied.graph, effort.tolerance
        self._chances, self._frequencies = (supplied.up, supplied.down), supplied.frequencies
        self._is_asked = is_asked
        self._shares = [each / each.sum() for each in (1.0 * is_asked, *amounts) if each.any()]
        self._sources = supplied.network.numbers(supplied.source)
        self._network = supplied.network.seen_from(self._sources)
        count = len(is_asked)
        self.least, self.most, self.rate = np.zeros(count), np.ones(count), np.zeros(count)
        system = self._network.system(self._sources, terminals_fail=supplied.terminals_fail)
        # This takes linear time, and gives bounds that even a timeout of 0 should get.
        self._supply = self._network.engine.supply(
            system, *self._chances, self._frequencies, CallLimits()
        )
        if self._supply:
            self._take_from(self._supply)

    def narrowed(self) -> NodeRows:
        """Where time or memory runs out, the bounds so far remain."""
        _, _, threads, limits = self._effort
        with suppress(TimeLimitError, TooLargeError, MemoryError):
            self._together(threads, limits)
        # An outage that takes no time escapes any bound.
        if self._network.directed and self._frequencies[self._supplied.down == 0].any():
            self.most[self.most == 0] = 1
        is_slow = len(self.open_nodes()) * self._network.size > QUICK_ONE_BY_ONE
        with suppress(TimeLimitError, TooLargeError, MemoryError):
            if not (is_slow and self._is_useful()):
                self._directed_by_bounds(threads, limits)
                self._one_by_one(threads, limits)
        return NodeRows(self.least, self.most, self.rate, self._is_open(self._gap()))

    def open_nodes(self) -> list[int]:
        """Those whose bounds are not yet close enough."""
        return list(self._is_open(self._gap()).nonzero()[0].tolist())

    def _is_open(self, gap: float) -> Array:
        is_wide = self.most > (1 + self._tolerance) * self.least
        return self._is_asked & is_wide & (self.most > self.least + gap)

    def _gap(self) -> float:
        """Between bounds that are close enough, whatever their ratio."""
        if not self._effort.stops_when_useful:
            return 0
        gap = NEGLIGIBLE * min((float(share @ self.least) for share in self._shares), default=0)
        return gap if self._is_useful() or self._is_open(gap).any() else 0

    def _is_useful(self) -> bool:
        return self._effort.stops_when_useful and all(
            share @ self.most <= (1 + self._tolerance) * (share @ self.least)
            for share in self._shares
        )

    def _together(self, threads: int, limits: CallLimits) -> None:
        if (supply := self._supply) is None:
            return
        try:
            for number in range(ROUNDS):
                before = len(self.open_nodes())
                self._round(supply, number, threads, limits)
                is_stalled = 2 * len(self.open_nodes()) > before
                if not before or (is_stalled and self._is_useful()):
                    break
        finally:
            self._take_from(supply)

    def _round(self, supply: Supply, number: int, threads: int, limits: CallLimits) -> None:
        def sweep(method: Callable[..., None], *effort: float) -> None:
            limits.check()
            if nodes := self.open_nodes():
                method(nodes, self._tolerance, self._gap(), *effort, limits)
                self._take_from(supply)

        limits.check()
        states, size = FIRST_STATES * 3**number, FIRST_BALL * 2**number
        if number == 0:  # whatever is cheap to have exactly
            supply.sweep_blocks(self._is_asked.nonzero()[0].tolist(), 0, 0, states, limits)
            supply.sweep_unfactored(states, limits)
            self._take_from(supply)
        elif states <= MOST_STATES and (number == 1 or not self._is_useful()):
            sweep(supply.sweep_blocks, states)
            sweep(lambda *_: supply.sweep_unfactored(states, limits))
        if number > 0:  # the first balls must show how close the stand-ins need to be
            sweep(supply.sweep_from_stand_ins, size)
        sweep(supply.sweep_balls, size, threads)
        if number == 0:
            sweep(supply.sweep_from_stand_ins, size)

    def _take_from(self, supply: Supply) -> None:
        import numpy as np

        least, most, self.rate = np.frombuffer(supply.rows()).reshape(-1, 3).T.copy()
        self.least = np.minimum(least, 1)  # which rounding may pass
        self.most = np.maximum(most, self.least)

    def _directed_by_bounds(self, threads: int, limits: CallLimits) -> None:
        """For many nodes behind one-way links, bounds are 20 times faster than a diagram each."""
        nodes = self.open_nodes()
        if not self._network.directed or not self._tolerance or len(nodes) < MANY_NODES:
            return

        def narrow(node: int) -> None:
            problem = self._problem(node)
            interval = Interval(self._graph, problem, *self._chances, limits)
            interval.use_corridor(2, CORRIDOR_STEPS, CORRIDOR_STATES)
            if interval.most > (1 + self._tolerance) * max(interval.least, self.least[node]):
                interval.narrow(self._tolerance, len(nodes))
            if interval.least > self.least[node]:
                self.rate[node] = interval.least * self._repair_rate(problem, limits, 2)
                self.least[node] = interval.least
            self.most[node] = max(self.least[node], min(self.most[node], interval.most))

        for _ in pairs.on_threads(narrow, nodes, threads, limits):
            pass

    def _problem(self, node: int) -> Problem:
        target = self._network.nodes[node]
        return Problem(self._network, self._supplied.source, target, self._supplied.terminals_fail)

    def _one_by_one(self, threads: int, limits: CallLimits) -> None:
        nodes = self.open_nodes()

        def settle(node: int) -> None:
            problem = self._problem(node)
            try:
                self._settle_exactly(node, problem, limits)
            except TooWideError:
                self._settle_by_bounds(node, problem, len(nodes), limits)

        for _ in pairs.on_threads(settle, nodes, threads, limits):
            pass

    def _settle_exactly(self, node: int, problem: Problem, limits: CallLimits) -> None:
        diagram = problem.bdd(limits, LARGE_ROUND.diagram_nodes)
        found = Conditionals.of(diagram, *self._chances, limits)
        self.least[node] = self.most[node] = min(found.unavailability, 1)
        self.rate[node] = found.birnbaum @ self._frequencies

    def _settle_by_bounds(
        self, node: int, problem: Problem, others: int, limits: CallLimits
    ) -> None:
        interval = Interval(self._graph, problem, *self._chances, limits)
        with suppress(TooWideError):
            interval.narrow(self._tolerance, max(2, others))
        self.most[node] = max(self.least[node], min(self.most[node], interval.most))
        if interval.least > self.least[node]:
            self.least[node] = interval.least
            self.rate[node] = math.nan  # should time run out
            self.rate[node] = interval.least * self._repair_rate(problem, limits)

    def _repair_rate(self, problem: Problem, limits: CallLimits, first_order: int = 3) -> float:
        """About how fast an outage ends: as the first element of a small cut set is repaired."""
        _, down = self._chances
        for order in range(first_order, 8):
            cuts = [
                cut for cut in numbered_rows(problem.cut_sets(order, limits)) if down[cut].all()
            ]
            chances = [down[cut].prod() for cut in cuts]
            rates = [(self._frequencies[cut] / down[cut]).sum() for cut in cuts]
            if cuts:
                return float(sum(map(operator.mul, chances, rates)) / sum(chances))
        return math.nan
