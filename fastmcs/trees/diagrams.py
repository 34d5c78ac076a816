"""The diagrams of one fault tree, each built when it is first needed.

A tree that is too hard for its exact diagram still has truncated ones, which are right for up to
some number of failures at once. Those give its small cut sets, and bounds on its probability.
"""

from contextlib import suppress
from typing import NamedTuple

from fastmcs.analysis.bounds.from_cut_sets import MOST_COMPARED, least_by_cuts
from fastmcs.analysis.probabilities.model import Probabilities
from fastmcs.engines.protocol import Array, Bdd, Beyond, Engine, Formula, TooWideError, Zdd
from fastmcs.errors import TimeLimitError, TooLargeError
from fastmcs.sets.limits import CallLimits

QUICK_NODES, MOST_NODES = 2_000_000, 40_000_000
MOST_TRUNCATED_NODES = 10_000_000  # where the order is ours to choose
ENOUGH_SETS = 10_000  # for a ranking
TOO_HARD = (
    "This tree is too hard for an exact answer within memory. Its cut sets up to a max_order can "
    "still be had, and guaranteed bounds from probability_bounds or from critical."
)


TOO_MUCH = (TooWideError, TimeLimitError, TooLargeError, MemoryError)


class SmallCuts(NamedTuple):
    order: int
    cuts: Zdd  # which are right up to that order


class Diagrams:
    def __init__(self, formula: Formula, engine: Engine) -> None:
        self._formula, self.engine = formula, engine
        self._exact: Bdd | None = None
        self._cuts: Zdd | None = None
        self._refused_at = 0  # nodes

    def exact(self, limits: CallLimits, most_nodes: int = MOST_NODES) -> Bdd:
        if self._exact is None:
            if most_nodes <= self._refused_at:
                raise TooWideError
            try:
                self._exact = self._bdd(None, Beyond.AS_AT_REST, most_nodes, limits)
            except TooWideError:
                self._refused_at = most_nodes
                raise
        return self._exact

    def cuts(self, limits: CallLimits, most_nodes: int = MOST_NODES) -> Zdd:
        if self._cuts is None:
            try:
                self._cuts = self.exact(limits, most_nodes).cuts(limits)
            except TooWideError:
                if most_nodes < MOST_NODES:
                    self._exact = None  # which has that limit in it
                raise
        return self._cuts

    def cuts_up_to(self, order: int | None, limits: CallLimits) -> tuple[Zdd, bool]:
        """And whether the diagram has the larger ones too."""
        if order is None:
            return self.cuts(limits), True
        with suppress(TooWideError):
            return self.cuts(limits, QUICK_NODES), True
        with suppress(TooWideError):
            return self.small_cuts(order, limits, MOST_NODES).cuts, False
        return self.cuts(limits), True

    def small_cuts(self, order: int, limits: CallLimits, most_nodes: int) -> SmallCuts:
        return SmallCuts(
            order, self._bdd(order, Beyond.AS_AT_REST, most_nodes, limits).cuts(limits)
        )

    def most_small_cuts(self, limits: CallLimits) -> SmallCuts:
        """The order rises for as long as the limits allow."""
        found = self.small_cuts(0, CallLimits(), MOST_NODES)
        with suppress(*TOO_MUCH):
            for order in range(1, self._formula.events + 1):
                found = self.small_cuts(order, limits, MOST_TRUNCATED_NODES)
                if sum(found.cuts.count(order, False, limits)) > ENOUGH_SETS:
                    break
        return found

    def bounds(
        self, small: SmallCuts, given: Probabilities, limits: CallLimits
    ) -> tuple[Array, Array]:
        """By time. They narrow with each order up to that of `small`, while the limits allow."""
        import numpy as np

        least, most = np.zeros(given.up.shape[1]), np.ones(given.up.shape[1])
        for time, down in enumerate(given.down.T.copy() if self._formula.is_coherent else ()):
            likeliest = small.cuts.heaviest(down, MOST_COMPARED, CallLimits())
            sure = [cut for cut in likeliest if len(cut) <= small.order]
            least[time] = least_by_cuts(sure, down, CallLimits())

        def probability(order: int, beyond: Beyond) -> list[float]:
            diagram = self._bdd(order, beyond, MOST_TRUNCATED_NODES, limits)
            return diagram.probability(False, given.up, given.down, limits)

        with suppress(*TOO_MUCH):
            for order in range(small.order + 1):
                most = np.minimum(most, probability(order, Beyond.ALWAYS))
                least = np.maximum(least, probability(order, Beyond.NEVER))
        least = np.minimum(least, 1)
        return least, np.maximum(most, least)

    def _bdd(
        self, failures: int | None, beyond: Beyond, most_nodes: int, limits: CallLimits
    ) -> Bdd:
        return self.engine.bdd_of_formula(self._formula, failures, beyond, most_nodes, limits)
