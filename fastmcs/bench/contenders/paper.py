"""What the contenders on the paper's footing share: plain Python, as the paper describes it.

None of this is to be tuned. The engines have the same methods with care taken.
"""

from collections import Counter
from typing import Any

from fastmcs.bench.contenders.base import Contender, Pair, Work
from fastmcs.engines.protocol import Limits, Packed
from fastmcs.engines.python.base.graph import Graph

Set = frozenset[int]


def path_sets(graph: Graph, source: int, target: int, limits: Limits) -> list[Set]:
    """Algorithm 1."""
    paths: list[Set] = []
    path: list[int] = []

    def search(current: int) -> None:
        limits.check()
        path.append(current)
        if current == target:
            paths.append(graph.elements(path[1:-1]))
        else:
            for neighbour in graph.ahead[current]:
                if neighbour not in path and not any(
                    neighbour in graph.ahead[earlier] for earlier in path[:-1]
                ):
                    search(neighbour)
        path.pop()

    search(source)
    return paths


class AbsorbList:
    """Sets of which none contains another."""

    def __init__(self) -> None:
        self.sets: list[Set] = []

    def add(self, new: Set) -> None:
        if not any(kept <= new for kept in self.sets):
            self.sets = [kept for kept in self.sets if not new <= kept]
            self.sets.append(new)


def most_frequent(paths: list[Set]) -> tuple[int, int]:
    """An element, and the number of paths that hold it."""
    counts = Counter(element for path in paths for element in path)
    return counts.most_common(1)[0] if counts else (-1, 0)


def product(paths: list[Set], limits: Limits) -> list[Set]:
    """De Morgan's product, by the paper's function Multiply."""
    cuts: list[Set] = [frozenset()]
    for path in paths:
        grown = AbsorbList()
        for cut in cuts:
            if cut.isdisjoint(path):
                limits.check()
                for element in path:
                    grown.add(cut | {element})
            else:
                grown.add(cut)
        cuts = grown.sets
    return cuts


class PaperContender(Contender):
    @property
    def graph(self) -> Graph:
        return self.network.graph

    def cut_sets(self, pair: tuple[int, int], paths: list[Set], limits: Limits) -> list[Set]:
        raise NotImplementedError

    def work(self, stage: str, pair: Pair, paths: Any, limits: Limits) -> Work:
        ends = self.network.pair(*pair)
        if stage == "mps":
            return self.looped(path_sets, self.graph, *ends, limits)
        return self.looped(self.cut_sets, ends, paths, limits)

    def packed(self, stage: str, result: Any) -> Packed:
        elements = self.network.elements
        return super().packed(stage, [[elements[e] for e in members] for members in result])
