"""A network as adjacency lists. sets/encoding.py describes the numbering."""

from collections.abc import Container, Iterable
from itertools import chain, islice
from typing import Any


class Graph:
    def __init__(
        self, degrees: list[int], heads: list[int], nodes: int, first_element: int, directed: bool
    ) -> None:
        unread = iter(heads)
        self.ahead = [list(islice(unread, degree)) for degree in degrees]
        self.behind: list[list[int]] = [[] for _ in degrees]
        for tail, ahead in enumerate(self.ahead):
            for head in ahead:
                self.behind[head].append(tail)
        self.nodes = nodes
        self.first_element = first_element
        self.directed = directed

    def can_fail(self, vertex: int) -> bool:
        return vertex >= self.first_element

    def elements(self, vertices: Iterable[int]) -> frozenset[int]:
        return frozenset(v - self.first_element for v in vertices if v >= self.first_element)

    def side(self, target: int, blocked: Container[int]) -> tuple[set[int], set[int]]:
        """The vertices that reach `target` past no blocked one, and the blocked ones met."""
        inside, border, pending = {target}, set(), [target]
        while pending:
            for vertex in self.behind[pending.pop()]:
                if vertex in blocked:
                    border.add(vertex)
                elif vertex not in inside:
                    inside.add(vertex)
                    pending.append(vertex)
        return inside, border


def graph_of_nodes(neighbours: Any, index: dict[Any, int], directed: bool) -> Graph:
    ahead = [[index[v] for v in neighbours[u] if index[v] != i] for u, i in index.items()]
    return Graph(list(map(len, ahead)), list(chain(*ahead)), len(index), 0, directed)
