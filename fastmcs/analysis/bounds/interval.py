"""The bounds on one connection's unavailability.

Two things narrow them, alternately and with growing effort. A sweep that keeps only its likeliest
states leaves the dropped probability as the gap: that suits long, flat networks. The small cut sets
give a lower bound, and the corridor that holds them an upper one: that suits networks with hubs.
"""

from contextlib import suppress
from numbers import Real

import networkx as nx

from fastmcs.analysis.bounds.from_cut_sets import any_of, least_by_cuts, most_by_paths
from fastmcs.engines.protocol import Array, Sweep, System, TooWideError
from fastmcs.errors import InputError, TimeLimitError, TooLargeError
from fastmcs.sets.family import numbered_rows
from fastmcs.sets.limits import CallLimits, order_limit
from fastmcs.sets.problem import Problem

TOLERANCE = 0.01
FIRST_EFFORT, MOST_EFFORT = 1e5, 1.3e8  # in states of a sweep; the last takes some 20 s
LEAST_SHARE = 1e6  # of that effort, for one of many pairs
STEPS_PER_STATE = 4  # of the search for small cut sets


def checked_tolerance(tolerance: object) -> float:
    if tolerance is None:
        return TOLERANCE
    if isinstance(tolerance, bool) or not isinstance(tolerance, Real) or not float(tolerance) >= 0:
        raise InputError(f"tolerance must be a share such as 0.01, not {tolerance!r}.")
    return float(tolerance)


class Interval:
    """The unavailability is from `least` to `most`."""

    def __init__(
        self, graph: nx.Graph, problem: Problem, up: Array, down: Array, limits: CallLimits
    ) -> None:
        self._graph, self._problem, self._limits = graph, problem, limits
        self._up, self._down = up, down
        self.least, self.most = 0.0, 1.0

    def use_cut_sets(self, order: int) -> None:
        problem, network = self._problem, self._problem.network
        pair = problem.sources[0], problem.targets[0]
        is_as_drawn = not network.barred and not network.first_part
        if not (network.is_plain and problem.has_single_ends and is_as_drawn):
            self._use_table_of_failures(min(order, 1))
            self.use_corridor(order, steps=float("inf"), effort=MOST_EFFORT / 30)
            return
        down, ends = self._down.copy(), [] if network.fail == "links" else list(pair)
        ends_down = any_of(down[ends]) * problem.terminals_fail
        down[ends] = 0
        found = network.engine.cut_sets(
            network.graph, *pair, order_limit(order, network.size), self._limits
        )
        cuts = list(numbered_rows(found))
        least = least_by_cuts(cuts, down, self._limits)
        most = most_by_paths(self._graph, network, pair, cuts, order, down)
        self._tighten(any_of([ends_down, least]), any_of([ends_down, most]))

    def narrow(self, tolerance: float, pairs: int = 1) -> bool:
        """Whether it got within the tolerance, with its share of the effort for so many `pairs`."""

        def is_close() -> bool:
            return self.most <= (1 + tolerance) * self.least

        most_effort = max(LEAST_SHARE, MOST_EFFORT / pairs)
        if pairs == 1 and self._limits.left() < float("inf"):  # the timeout says when to stop
            most_effort *= 1000
        order, effort = 0, FIRST_EFFORT
        try:
            # Ordering a wide network takes seconds, and a timeout should find some bounds ready.
            self._use_table_of_failures(2)
            self.use_corridor(0, effort, effort / 30)
            sweep = self._sweep(self._problem.system)
            while not is_close() and effort <= most_effort:
                if sweep:
                    self._tighten(*self._run(sweep, effort))
                steps = min(effort, MOST_EFFORT) * STEPS_PER_STATE
                while (
                    not is_close()
                    and order <= self._problem.network.size
                    and self.use_corridor(order, steps, effort / 30)
                ):
                    order += 1
                effort *= 6
        except (TimeLimitError, TooLargeError, TooWideError):
            if (self.least, self.most) == (0, 1):
                raise
        return is_close()

    def _use_table_of_failures(self, order: int) -> None:
        """With many targets, the search for a corridor may not even get past the bridges."""
        cuts = self._problem.small_cuts_of_all_targets(order, self._limits)
        if cuts is None and order > 1:  # as in a directed network
            cuts = self._problem.small_cuts_of_all_targets(1, self._limits)
        if cuts:
            self._use_cuts(cuts)

    def _use_cuts(self, cuts: list[list[int]]) -> None:
        self._tighten(least_by_cuts(cuts, self._down, self._limits), 1)

    def use_corridor(self, order: int, steps: float, effort: float) -> bool:
        problem = self._problem
        if not (found := problem.engine.small_cut_sets(problem.system, order, steps, self._limits)):
            return False
        cuts, corridor = found
        self._use_cuts(list(numbered_rows(cuts)))
        if sweep := self._sweep(corridor):
            self._tighten(0, self._run(sweep, effort)[1])
        return True

    def _sweep(self, system: System) -> Sweep | None:
        if self._problem.quorum:
            return None
        with suppress(TooWideError):
            return self._problem.engine.sweep(system, self._up, self._down, self._limits)
        return None

    def _run(self, sweep: Sweep, effort: float) -> tuple[float, float]:
        """A wider state costs more."""
        kept = max(8, int(effort / (1 + sweep.steps) / (1 + sweep.width // 33)))
        with suppress(TooWideError):
            disconnected, _, dropped = sweep.run(kept, float("inf"), self._limits)
            return disconnected, disconnected + dropped
        return 0, 1

    def _tighten(self, least: float, most: float) -> None:
        self.least = min(1, max(self.least, least))
        self.most = max(self.least, min(self.most, most))
