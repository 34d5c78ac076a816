"""Minimal path sets: the paper's Algorithm 1."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Packed
from fastmcs.engines.python.base.graph import Graph
from fastmcs.engines.python.base.recursion import Call, recurse


def path_sets(graph: Graph, source: int, target: int, limits: Limits) -> Packed:
    """A depth-first search that never steps to a vertex which an earlier one reaches directly."""
    paths: Family = []
    path: set[int] = set()  # the vertices before the current one
    useful, _ = graph.side(target, blocked={source})

    def search(current: int) -> Call[None]:
        limits.check()
        if target in graph.ahead[current]:
            paths.append(graph.elements((path | {current}) - {source}))
            return
        steps = [
            vertex
            for vertex in graph.ahead[current]
            if vertex in useful and vertex not in path and path.isdisjoint(graph.behind[vertex])
        ]
        path.add(current)
        for vertex in steps:
            yield search(vertex)
        path.remove(current)

    recurse(search(source))
    return Packed(paths)
