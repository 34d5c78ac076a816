"""A binary decision diagram of one connection: built once, then evaluated for any probabilities.

The vertices are decided one by one. Two histories that join the frontier in the same way have the
same future, and so share a node. No two ways down overlap, so their probabilities add up.
"""

from typing import Any

from fastmcs.engines.protocol import Array, Limits
from fastmcs.engines.python.base.graph import Graph
from fastmcs.engines.python.diagram.frontier import Reach, joined, settled, sweep
from fastmcs.engines.python.diagram.zdd import CutList
from fastmcs.engines.python.separators.search import search

DISCONNECTED, CONNECTED, UNDECIDED = range(3)
MOST_PER_LAYER = 100_000


class Bdd:
    """This engine's `protocol.Bdd`.

    A layer decides one vertex, and has a node for each state that the earlier decisions can leave.
    A node is its children if the vertex works and if it fails: an outcome, or from `UNDECIDED` on,
    a node of the next layer.
    """

    def __init__(
        self, graph: Graph, source: int, target: int, terminals_fail: bool, limits: Limits
    ) -> None:
        self._graph, self._pair = graph, (source, target)
        self._terminals = [source, target] if terminals_fail and graph.can_fail(source) else []
        self._layers = [(vertex, [(UNDECIDED, DISCONNECTED)]) for vertex in self._terminals]
        self._adjacent = target in graph.ahead[source]
        states: list[Reach] = [frozenset({(source, source), (target, target)})]
        for vertex, frontier in [] if self._adjacent else sweep(graph, source, target, limits):
            numbers: dict[Reach | bool, int] = {False: DISCONNECTED, True: CONNECTED}
            nodes = []
            for state in states:
                limits.check()
                works = joined(state, vertex, graph)
                up, down = (
                    numbers.setdefault(settled(after, frontier, source, target), len(numbers))
                    for after in (works, state if graph.can_fail(vertex) else works)
                )
                nodes.append((up, down))
            self._layers.append((vertex, nodes))
            states = [state for state in numbers if not isinstance(state, bool)]
            if len(states) > MOST_PER_LAYER:
                raise OverflowError("too wide")

    def probability(self, connected: bool, up: Array, down: Array, limits: Limits) -> list[float]:
        ends = [float(not connected), float(connected)]
        values: list[Any] = [*ends, ends[self._adjacent]]
        for vertex, nodes in reversed(self._layers):
            limits.check()
            element = vertex - self._graph.first_element
            works, fails = (up[element], down[element]) if element >= 0 else (1.0, 0.0)
            values = ends + [works * values[a] + fails * values[b] for a, b in nodes]
        return list(values[UNDECIDED] + up[:0].sum(axis=0))  # adding zeros gives a value per column

    def conditionals(self, up: Array, down: Array, limits: Limits) -> list[list[float]]:
        import numpy as np

        own = np.eye(len(up), dtype=bool)  # column e is the case in which element e is forced
        failed, perfect = (
            self.probability(
                False,
                np.where(own, works, up[:, None]),
                np.where(own, 1 - works, down[:, None]),
                limits,
            )
            for works in (0, 1)
        )
        return [failed, perfect, [max(0, a - b) for a, b in zip(failed, perfect, strict=True)]]

    def cuts(self, limits: Limits) -> CutList:
        cuts = list(search(self._graph, *self._pair, None, limits))
        if all(cuts):  # or the empty set absorbs the terminals
            cuts += [frozenset({terminal}) for terminal in self._terminals]
        return CutList(cuts, len(self._graph.ahead) - self._graph.first_element)
