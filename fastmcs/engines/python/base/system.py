"""A connection in full generality: several ends, and groups that take their members down."""

from collections.abc import Collection, Iterable

from fastmcs.engines.protocol import Need
from fastmcs.engines.python.base.graph import Graph


class System:
    """It works when the targets that it needs are reached from some source."""

    def __init__(
        self,
        graph: Graph,
        first: int,
        stop: int,
        members: list[list[int]],
        sources: list[int],
        targets: list[int],
        need: Need,
        terminals_fail: bool,
        quorum: int,
        spared: list[int],
    ) -> None:
        self.graph, self.sources, self.targets = graph, sources, targets
        self.need = need
        self.quorum = quorum or (len(targets) if need is Need.EVERY_TARGET else 1)
        self.elements = stop - first + len(members)
        self.present = set(range(len(graph.ahead)))
        failing = self.present - (set() if terminals_fail else {*sources, *targets, *spared})
        self.element = {v: v - first for v in range(first, stop) if v in failing}
        self.groups: list[set[int]] = [set() for _ in graph.ahead]  # by vertex
        for group, vertices in enumerate(members, stop - first):
            for v in failing.intersection(vertices):
                self.groups[v].add(group)
        # By vertex: the elements that take it down.
        self.breakers = [
            groups | {self.element[v]} if v in self.element else groups
            for v, groups in enumerate(self.groups)
        ]

    def reached(self, starts: Iterable[int], failed: Collection[int]) -> dict[int, int | None]:
        """Each vertex that is reached, with the one before it on a shortest path."""
        queue = [v for v in starts if self.breakers[v].isdisjoint(failed)]
        before: dict[int, int | None] = dict.fromkeys(queue)
        for v in queue:
            for u in self.graph.ahead[v]:
                if u not in before and u in self.present and self.breakers[u].isdisjoint(failed):
                    before[u] = v
                    queue.append(u)
        return before

    def path(self, failed: Collection[int]) -> set[int] | None:
        """The vertices of a shortest way in which it still works, if there is any."""
        before = self.reached(self.sources, failed)
        ends = [v for v in before if v in self.targets]
        if len(ends) < self.quorum:
            return None
        path = set()
        at: int | None
        for at in ends[: self.quorum]:
            while at is not None:
                path.add(at)
                at = before[at]
        return path
