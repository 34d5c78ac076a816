"""The plan of a sweep: the order of its decisions, and what each leaves open."""

from collections.abc import Sequence
from typing import NamedTuple

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.system import System


class Step(NamedTuple):
    vertex: int | None  # None for a group, which comes just before its first member
    element: int | None
    frontier: set[int]  # the vertices taken that still have a neighbour to come
    groups: set[int]  # those that have a member to come
    sources_to_come: bool
    targets_to_come: bool


def sweep_order(system: System, limits: Limits) -> list[int]:
    """Breadth first."""
    found: dict[int, int | None] = {}
    for start in sorted(system.present):
        limits.check()
        if start not in found:
            found |= system.reached([start], ())
    return list(found)


def plan(system: System, limits: Limits, order: Sequence[int] = ()) -> list[Step]:
    """Without an `order`, the next vertex is the one that widens the frontier least."""
    graph, coming = system.graph, set(system.reached(system.sources, ()))
    near = {v: {*graph.ahead[v], *graph.behind[v]} & coming for v in coming}
    frontier: set[int] = set()
    groups: set[int] = set()
    steps = []

    def widening(v: int) -> tuple[int, int, int]:
        leaving = sum(near[u] == {v} for u in frontier)
        return bool(near[v]) - leaving, len(near[v]), v

    def step(vertex: int | None, element: int | None) -> Step:
        to_come = [not coming.isdisjoint(ends) for ends in (system.sources, system.targets)]
        return Step(vertex, element, frontier, groups, *to_come)

    while coming:
        limits.check()
        candidates = set().union(*(near[u] for u in frontier)) or coming.intersection(
            system.sources
        )
        vertex = next(v for v in order if v in coming) if order else min(candidates, key=widening)
        for group in sorted(system.groups[vertex] - groups):
            groups = groups | {group}
            steps.append(step(None, group))
        coming.remove(vertex)
        for neighbour in (*graph.ahead[vertex], *graph.behind[vertex]):
            near.get(neighbour, set()).discard(vertex)
        frontier = {u for u in frontier | {vertex} if near[u]}
        groups = {group for group in groups if any(group in system.groups[v] for v in coming)}
        steps.append(step(vertex, system.element.get(vertex)))
    return steps or [step(None, None)]
