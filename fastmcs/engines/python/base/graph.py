"""A network as adjacency lists. sets/encoding.py describes the numbering."""

from collections.abc import Container, Iterable
from typing import Any


class Graph:
    def __init__(
        self, ahead: list[list[int]], nodes: int, first_element: int, directed: bool
    ) -> None:
        self.ahead = ahead
        self.behind: list[list[int]] = [[] for _ in ahead]
        for tail, heads in enumerate(ahead):
            for head in heads:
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
    return Graph(ahead, len(index), 0, directed)


def graph_of_links(
    neighbours: Any, index: dict[Any, int], first_element: int, directed: bool, has_keys: bool
) -> tuple[Graph, list[tuple[Any, ...]]]:
    links: list[tuple[Any, ...]] = []
    for u, near in neighbours.items():
        for v, keys in near.items():
            if index[u] < index[v] or (directed and index[u] > index[v]):
                links += [(u, v, key) for key in keys] if has_keys else [(u, v)]
    ahead: list[list[int]] = [[] for _ in index]
    for link in links:
        u, v = index[link[0]], index[link[1]]
        ahead[u].append(len(ahead))
        if not directed:
            ahead[v].append(len(ahead))
        ahead.append([v] if directed else [u, v])
    return Graph(ahead, len(index), first_element, directed), links


def merged(graph: Graph, sources: list[int], targets: list[int]) -> Graph:
    stand_in = {vertex: end[0] for end in (sources, targets) for vertex in end}
    ahead: list[dict[int, None]] = [{} for _ in graph.ahead]
    for tail, heads in enumerate(graph.ahead):
        tail = stand_in.get(tail, tail)
        ahead[tail] |= dict.fromkeys(stand_in.get(head, head) for head in heads)
        ahead[tail].pop(tail, None)
    return Graph(list(map(list, ahead)), graph.nodes, graph.first_element, graph.directed)


def rewired(
    graph: Graph, removed: list[tuple[int, int]], added: list[tuple[int, int]], directed: bool
) -> Graph:
    ahead = list(map(dict.fromkeys, graph.ahead))
    for tail, head in removed:
        ahead[tail].pop(head, None)
    for tail, head in added:
        ahead[tail][head] = None
    return Graph(list(map(list, ahead)), graph.nodes, graph.first_element, directed)
