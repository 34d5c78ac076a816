"""All that the vertices taken so far still mean for a connection: how they join the frontier."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.graph import Graph

# The pairs (a, b) of frontier vertices, source and target included, where a reaches b through
# working vertices. A working vertex reaches itself.
Reach = frozenset[tuple[int, int]]


def sweep(graph: Graph, source: int, target: int, limits: Limits) -> list[tuple[int, set[int]]]:
    """Each vertex with the frontier after it: those taken that still have a neighbour to come.

    The next vertex is always the one that widens the frontier least.
    """
    coming = graph.side(target, blocked={source})[0] - {target}
    near = {v: {*graph.ahead[v], *graph.behind[v]} & coming for v in (source, target, *coming)}
    frontier, steps = {source, target}, []

    def widening(v: int) -> tuple[int, int, int]:
        leaving = sum(near[u] == {v} for u in frontier)
        return bool(near[v]) - leaving, len(near[v]), v

    while candidates := set().union(*(near[u] for u in frontier)):
        limits.check()
        vertex = min(candidates, key=widening)
        for neighbour in (*graph.ahead[vertex], *graph.behind[vertex]):
            near.get(neighbour, set()).discard(vertex)
        frontier = {u for u in frontier | {vertex} if near[u]}
        steps.append((vertex, frontier))
    return steps


def joined(state: Reach, vertex: int, graph: Graph) -> Reach:
    """The state once `vertex` is taken and works."""
    before = {vertex} | {a for a, b in state if b in graph.behind[vertex]}
    after = {vertex} | {b for a, b in state if a in graph.ahead[vertex]}
    return state | {(a, b) for a in before for b in after}


def settled(state: Reach, frontier: set[int], source: int, target: int) -> Reach | bool:
    """Whether the pair is connected, if that is decided; or else the state, less what is past."""
    if (source, target) in state:
        return True
    reached = {b for a, b in state if a == source} & frontier
    reaching = {a for a, b in state if b == target} & frontier
    if not reached or not reaching:
        return False
    others = frontier - reached - reaching
    pairs = [(a, b) for a, b in state if a in others and b in others]
    return frozenset([*pairs, *((source, b) for b in reached), *((a, target) for a in reaching)])
