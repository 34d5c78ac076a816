"""All that `fastmcs critical` reports. It is exact where it can be, and says where it is not."""

import math
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from fastmcs.analysis.availability import pairs
from fastmcs.analysis.availability.connection import diagram_limits
from fastmcs.analysis.bounds.interval import Interval, checked_tolerance
from fastmcs.analysis.importance.measures import Conditionals, CutSetSums, importance_table
from fastmcs.analysis.importance.ties import heaviest_with_ties, likeliest
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.engines.protocol import Array, Failures, SharedDiagram, TooWideError
from fastmcs.errors import TooLargeError
from fastmcs.progress import tell
from fastmcs.sets.encoding import count_pairs
from fastmcs.sets.failures import failures
from fastmcs.sets.family import numbered_rows
from fastmcs.sets.limits import CallLimits, order_limit, thread_count, whole_number
from fastmcs.sets.problem import MOST_DIAGRAM_NODES, Problem
from fastmcs.topology.wiring import both_ways

if TYPE_CHECKING:
    import pandas as pd

Cut = tuple[Hashable, ...]
Pairs = Sequence[Sequence[Hashable]] | None  # None for all
AFFORDABLE = 6e7  # pairs times the size of the shared diagram, for a diagram of each pair
KEPT_IN_ALL = 4e6  # states of a shared diagram that cannot keep them all


@dataclass
class Assessment:
    """Over time, all but `timeline` is for the last point."""

    pair_count: int
    elements: "pd.DataFrame"  # most critical first
    frequencies: dict[Hashable, float] | None  # with which the elements fail, where that is known
    mean_unavailability: tuple[float, float]  # the least and the most unavailability
    worst: tuple[Sequence[Hashable], float]  # a pair, and its most unavailability
    likely: list[tuple[float, Cut]]
    single_points: list[Hashable]
    groups: dict[Any, list[Hashable]]
    # At each time, the mean unavailability and the likeliest cut set.
    timeline: list[tuple[float, Cut | None]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # on what is not exact, or is left out


class PairSums(NamedTuple):
    """What some pairs add to the whole."""

    least: Array  # summed unavailability, by time
    most: Array
    worst: tuple[float, Sequence[Hashable]]
    conditionals: Conditionals | None
    cut_sums: CutSetSums | None
    cuts: set[tuple[int, ...]]  # among which are the likeliest at each time
    order: float = math.inf  # up to which its cut sets are known

    def plus(self, other: "PairSums") -> "PairSums":
        self.cuts.update(other.cuts)
        return PairSums(
            self.least + other.least,
            self.most + other.most,
            max(self.worst, other.worst, key=lambda worst: worst[0]),
            self.conditionals and other.conditionals and self.conditionals.plus(other.conditionals),
            self.cut_sums and other.cut_sums and self.cut_sums.plus(other.cut_sums),
            self.cuts,
            min(self.order, other.order),
        )


class Assessor:
    """Either of `max_order` and `tolerance` asks for bounds. `cut_set_measures` is for all pairs,
    and None gives them where they are affordable. `top` is the number of cut sets wanted.
    """

    def __init__(
        self,
        model: FailureModel,
        listed: Pairs,
        max_order: int | None = None,
        tolerance: float | None = None,
        cut_set_measures: bool | None = None,
        top: int = 1,
        threads: int | None = None,
        engine: str = "auto",
        timeout: float | None = None,
    ) -> None:
        if listed is None:
            model = model._replace(graph=both_ways(model.graph))
        self._model, self._pairs, self._graph = model, listed, model.graph
        self._max_order, self._cut_set_measures, self._top = max_order, cut_set_measures, top
        self._limits, self._threads = diagram_limits(timeout), thread_count(threads)
        self._network = network = model.network(engine)
        every = count_pairs(len(network.nodes), network.directed)
        self._count = every if listed is None else len(listed)
        self._exempt = self._problem(listed[0]).perfect_ends if listed and not listed[1:] else []
        self._given = model.probabilities(network, self._exempt)
        self._times = list(zip(self._given.up.T.copy(), self._given.down.T.copy(), strict=True))
        self._tolerance = checked_tolerance(tolerance)
        self._narrows = max_order is None or tolerance is not None
        self._tries_exact = max_order is None and tolerance is None

    def assessment(self) -> Assessment:
        network, count = self._network, self._count
        with self._limits:
            is_shared = (
                self._pairs is None and self._max_order is None and not self._cut_set_measures
            )
            whole = (self._at_once() if is_shared else None) or self._pair_by_pair()
        down = self._times[-1][1]
        table = importance_table(
            network.elements, down, whole.conditionals, whole.cut_sums, self._exempt
        )
        cuts = list(map(list, whole.cuts))
        alone = {network.elements[cut[0]] for cut in cuts if len(cut) == 1}
        if whole.cut_sums:
            alone = set(table.index[table.smallest_order.eq(1).fillna(False)])
        rates = None if self._given.over_time else self._given.frequencies
        found = Assessment(
            count,
            table,
            None if rates is None else dict(zip(network.elements, rates.tolist(), strict=True)),
            (whole.least[-1] / count, whole.most[-1] / count),
            whole.worst[::-1],
            self._likeliest(cuts, down, self._top),
            [element for element in table.index if element in alone],
            network.groups,
            notes=list(self._notes(whole)),
        )
        if self._given.over_time:
            for unavailability, (_, down) in zip(whole.most / count, self._times, strict=True):
                first = [cut for chance, cut in self._likeliest(cuts, down, 1) if chance]
                found.timeline.append((unavailability, first[0] if first else None))
        return found

    def _likeliest(self, cuts: list[list[int]], down: Array, top: int) -> list[tuple[float, Cut]]:
        network = self._network

        def pairs_lost(tied: list[tuple[int, ...]]) -> list[int]:
            system, cuts = network.system(), list(map(list, tied))
            found = Failures(*network.engine.losses(system, cuts, [], False, CallLimits()))
            lost = dict(zip(map(tuple, found.cuts), found.lost, strict=True))
            return [lost.get(cut, 0) for cut in tied]

        costs = pairs_lost if self._pairs is None else None
        found = likeliest(network.elements, cuts, down, top, costs)
        return [(chance, cut) for chance, _, cut in found]

    def _notes(self, whole: PairSums) -> Iterator[str]:
        least, most = whole.least[-1], whole.most[-1]
        if least < most:
            gap = f", {most / least - 1:.2%} apart" if most < 2 * least else ""
            yield f"The availability is not exact, but within guaranteed bounds{gap}."
            if whole.conditionals:
                yield "The ranking is approximate: it leaves out the least likely states."
        elif whole.order < math.inf:
            yield "The availability is exact" + (
                ", as is the ranking." if whole.conditionals else "."
            )
        if whole.order < math.inf:
            what = "The likeliest cut sets"
            if not whole.conditionals:
                what += " and the ranking"
            yield f"{what} are from the cut sets up to order {whole.order}."
        if not whole.cut_sums:
            yield "The measures that need each pair's cut sets are left out."

    def _problem(self, pair: Sequence[Hashable]) -> Problem:
        return Problem(self._network, pair[0], pair[1], self._model.terminals_fail)

    def _at_once(self) -> PairSums | None:
        """None where pair by pair is affordable, or the only way."""
        import numpy as np

        network, limits, count = self._network, self._limits, self._count
        tell("Building one diagram for all pairs")
        if not (diagram := self._shared(*self._times[-1])):
            return None
        if (
            diagram.is_exact
            and self._cut_set_measures is None
            and count * diagram.size <= AFFORDABLE
        ):
            return None
        tell("Finding the availability of every pair")
        conditionals = pairs.summed(network, diagram, limits)
        unavailabilities = pairs.by_pair(diagram, pairs.NOT_SURELY_JOINED, self._threads, limits)
        position = int(unavailabilities.argmax())
        worst = next(pair for i, pair in enumerate(pairs.every_pair(network)) if i == position)
        most = unavailabilities.sum()
        last = most if diagram.is_exact else conditionals.unavailability, most
        del diagram  # which may take gigabytes
        totals = [self._summed_unavailability(*chances) for chances in self._times[:-1]]
        if None in totals:
            return None
        tell("Finding the small cut sets")
        for order in (2, 3):
            costly = failures(network, None, order, self._threads, limits).cuts
            if cuts := set(map(tuple, costly)) | self._cuts_around_members(order):
                break
        if self._model.terminals_fail:
            cuts |= {(e,) for e in range(len(network.nodes) - network.first_element)}
        if not nx.is_connected(self._graph):
            cuts.add(())
        least, most = np.transpose([*filter(None, totals), last])
        return PairSums(
            least, most, (unavailabilities[position], worst), conditionals, None, cuts, order
        )

    def _cuts_around_members(self, order: int) -> set[tuple[int, ...]]:
        """A group spares the ends of a pair, so it may cut off nothing but one of its own nodes.

        Such a set parts that node from a neighbour, or from all nodes that are outside the group.
        """
        graph = self._graph
        cuts: set[tuple[int, ...]] = set()
        for members in map(set, self._network.groups.values()):
            for source in filter(graph.has_node, members):
                by_distance = (node for _, node in nx.bfs_edges(graph, source))
                outside = list(islice((n for n in by_distance if n not in members), order + 1))
                others = outside or filter(graph.has_node, members)
                for target in {*others, *graph[source]} - {source}:
                    found = self._problem((source, target)).cut_sets(order, self._limits)
                    cuts.update(tuple(sorted(cut)) for cut in numbered_rows(found))
        return cuts

    def _summed_unavailability(self, up: Array, down: Array) -> tuple[float, float] | None:
        """The least and the most, over all pairs."""
        if not (diagram := self._shared(up, down)):
            return None
        most = pairs.by_pair(diagram, pairs.NOT_SURELY_JOINED, self._threads, self._limits).sum()
        return most if diagram.is_exact else diagram.sums(self._limits)[0], most

    def _shared(self, up: Array, down: Array) -> SharedDiagram | None:
        given = self._network, up, down, self._model.terminals_fail, self._limits
        kept = int(KEPT_IN_ALL / (len(self._network.nodes) + self._network.link_count))
        return pairs.shared_diagram(*given) or pairs.shared_diagram(*given, most_kept=kept)

    def _pair_by_pair(self) -> PairSums:
        listed = self._pairs or pairs.every_pair(self._network)
        each = pairs.on_threads(self._of_pair, listed, self._threads, self._limits)

        def counted() -> Iterator[PairSums]:
            for done, sums in enumerate(each, 1):
                tell("Weighing the elements", done, self._count)
                yield sums

        return reduce(PairSums.plus, counted())

    def _of_pair(self, pair: Sequence[Hashable]) -> PairSums:
        if self._tries_exact:
            with suppress(TooWideError, TooLargeError):
                return self._exact(pair)
            self._tries_exact = False  # the other pairs would take as long to be refused
        return self._bounded(pair)

    def _exact(self, pair: Sequence[Hashable]) -> PairSums:
        import numpy as np

        limits, (up, down) = self._limits, self._times[-1]
        diagram = self._problem(pair).bdd(limits, MOST_DIAGRAM_NODES // 3)
        zdd = diagram.cuts(limits)
        unavailabilities = np.minimum(
            diagram.probability(False, self._given.up, self._given.down, limits), 1
        )
        cuts = {
            tuple(sorted(cut))
            for _, at in self._times
            for cut in heaviest_with_ties(zdd, at, self._top, limits)
        }
        sums = Conditionals.of(diagram, up, down, limits), CutSetSums.of(zdd, down, limits)
        return PairSums(
            unavailabilities, unavailabilities, (unavailabilities[-1], pair), *sums, cuts
        )

    def _bounded(self, pair: Sequence[Hashable]) -> PairSums:
        import numpy as np

        problem = self._problem(pair)
        if self._count == 1:
            tell("Narrowing the bounds")
        order, cuts = self._small_cut_sets(problem)
        bounds = []
        for up, down in self._times:
            interval = Interval(self._graph, problem, up, down, self._limits)
            if self._max_order is not None:
                interval.use_cut_sets(order)
            if self._narrows:
                interval.narrow(self._tolerance, self._count)
            bounds.append((interval.least, interval.most))
        least, most = np.transpose(bounds)
        sums = CutSetSums.of_listed(cuts, self._times[-1][1])
        return PairSums(least, most, (most[-1], pair), None, sums, set(map(tuple, cuts)), order)

    def _small_cut_sets(self, problem: Problem) -> tuple[int, list[list[int]]]:
        """Up to the order asked for, or to one beyond the smallest."""

        def up_to(order: int) -> list[list[int]]:
            found = problem.cut_sets(order_limit(order, self._network.size), self._limits)
            return list(numbered_rows(found))

        if (asked := self._max_order) is not None:
            return asked, up_to(whole_number(asked, "max_order", 0))
        smallest = next((order for order in range(min(12, self._network.size)) if up_to(order)), 0)
        return smallest + 1, up_to(smallest + 1)
