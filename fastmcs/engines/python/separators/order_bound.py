"""Tells a search of bounded order where its next small cut sets are, or that none is left."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.graph import Graph
from fastmcs.engines.python.separators.flow import smallest_cut


def nearest_members(
    graph: Graph, border: set[int], fixed: set[int], target: int, budget: int, limits: Limits
) -> set[int] | None:
    """The members of all important cuts of at most `budget` members that need each of `fixed`.

    Important cuts (Marx 2006) have the largest target side for their size. Every small minimal
    cut set beyond `border` lies at or behind one. None means that there is no such cut.
    """
    sources = border - fixed
    region = graph.side(target, border)[0] | sources
    found: list[set[int]] = []
    choices: list[tuple[set[int], set[int]]] = [(set(), {target})]
    while choices:
        limits.check()
        removed, sinks = choices.pop()
        cut = smallest_cut(graph, region - removed, sources - removed, sinks, budget - len(removed))
        if cut is None:
            continue
        if fixed <= graph.side(target, fixed | removed | set(cut))[1]:
            found.append(removed | set(cut))
        if len(removed) + len(cut) < budget:
            # A larger important cut has some member of this one on its target side.
            choices += [
                (removed.union(cut[:i]), sinks | {vertex})
                for i, vertex in enumerate(cut)
                if vertex not in sources
            ]
    return set().union(*found) if found else None
