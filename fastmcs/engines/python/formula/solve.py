"""The BDD of a formula, gate by gate, with its events in the order of a depth-first walk.

Each literal gets its own function: a negated gate is that all but `needed` of its inputs do not
occur, and one more.
"""

import math
from itertools import accumulate

from fastmcs.engines.protocol import Beyond, Formula, Limits, TooWideError
from fastmcs.engines.python.base.recursion import Call, recurse
from fastmcs.engines.python.diagram.bdd import CONNECTED, DISCONNECTED, Bdd

ALWAYS, NEVER = DISCONNECTED, CONNECTED


def bdd_of_formula(
    formula: Formula, failures: int | None, beyond: Beyond, most_nodes: int, limits: Limits
) -> Bdd:
    """To miss the top will also do for AS_AT_REST."""
    taken_as = ALWAYS if beyond is Beyond.ALWAYS else NEVER
    most_failures = math.inf if failures is None else failures
    return _Building(formula, most_failures, taken_as, most_nodes, limits).diagram()


class _Building:
    """Past so many `failures` on one way down, a result may be taken as `beyond`."""

    def __init__(
        self, formula: Formula, failures: float, beyond: int, most_nodes: int, limits: Limits
    ) -> None:
        self._formula, self._failures, self._beyond = formula, failures, beyond
        self._most_steps, self._limits = most_nodes // 10, limits
        self._starts = [0, *accumulate(formula.sizes)]
        self._level = {event: level for level, event in enumerate(self._order())}
        is_monotone = formula.is_coherent and failures == math.inf
        self._all = Bdd(list(self._level), formula.events, is_monotone)
        self._functions: dict[int, int] = {}  # by literal
        self._known: dict[tuple[int, int, int, float], int] = {}

    def diagram(self) -> Bdd:
        return self._all.part_from(recurse(self._function(self._formula.top)))

    def _inputs(self, node: int) -> list[int]:
        gate = node - self._formula.events
        return self._formula.inputs[self._starts[gate] : self._starts[gate + 1]].tolist()

    def _order(self) -> list[int]:
        formula = self._formula
        if formula.places:
            return sorted(range(formula.events), key=formula.places.__getitem__)
        seen: dict[int, None] = {}
        pending = [formula.top // 2]
        while pending:
            if (node := pending.pop()) not in seen:
                seen[node] = None
                inputs = self._inputs(node) if node >= formula.events else []
                pending += sorted((literal // 2 for literal in inputs), reverse=True)
        return [node for node in seen if node < formula.events]

    def _function(self, literal: int) -> Call[int]:
        node, is_negated = divmod(literal, 2)
        if node < self._formula.events:
            up, down = (ALWAYS, NEVER) if is_negated else (NEVER, ALWAYS)
            return self._all.node(self._level[node], up, down)
        if literal not in self._functions:
            functions = []
            for own in self._inputs(node):
                functions.append((yield self._function(own ^ is_negated)))
            needed = self._formula.needed[node - self._formula.events]
            needed = len(functions) - needed + 1 if is_negated else needed
            self._functions[literal] = self._at_least(needed, functions)
        return self._functions[literal]

    def _at_least(self, needed: int, functions: list[int]) -> int:
        """`counts[k]` is that at least k of those so far hold. The lowest go first."""
        counts = [ALWAYS] + [NEVER] * needed
        for done, function in enumerate(
            sorted(functions, key=self._all.nodes.__getitem__, reverse=True)
        ):
            least = max(1, needed - (len(functions) - done - 1))
            for k in range(min(needed, done + 1), least - 1, -1):
                with_it = recurse(self._joined(NEVER, function, counts[k - 1], self._failures))
                counts[k] = recurse(self._joined(ALWAYS, with_it, counts[k], self._failures))
        return counts[needed]

    def _joined(self, decisive: int, f: int, g: int, failures: float) -> Call[int]:
        """AND if `decisive` is NEVER, and OR if it is ALWAYS."""
        f, g = sorted((f, g))
        if decisive in (f, g):
            return decisive
        if f in (ALWAYS, NEVER, g):
            return g
        if failures < 0:
            return self._beyond
        if (question := (decisive, f, g, failures)) not in self._known:
            self._limits.check()
            if len(self._known) > self._most_steps:
                raise TooWideError
            nodes = self._all.nodes
            level = min(nodes[f][0], nodes[g][0])
            ups, downs = zip(
                *(nodes[h][1:] if nodes[h][0] == level else (h, h) for h in (f, g)), strict=True
            )
            up = yield self._joined(decisive, ups[0], ups[1], failures)
            down = yield self._joined(decisive, downs[0], downs[1], failures - 1)
            self._known[question] = self._all.node(level, up, down)
        return self._known[question]
