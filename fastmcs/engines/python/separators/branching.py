"""The cut sets of any system, groups and several ends included.

Take a shortest path that still works. Any cut set holds an element that breaks it, so branch on
those, and bar each from the branches after it. Every minimal cut set is then met exactly once,
among others that a last test weeds out. The paths that were met make a corridor: a small part of
the network with the same cut sets up to that order.
"""

from copy import copy

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Packed, Set
from fastmcs.engines.python.base.system import System

STEPS_PER_VERTEX = 20  # as the native engine is that much faster


def small_cut_sets(
    system: System, max_order: int | None, most_steps: float, limits: Limits
) -> tuple[Packed, System] | None:
    cuts: Family = []
    corridor = copy(system)
    corridor.present = {*system.sources, *system.targets}
    branches: list[tuple[Set, Set]] = [(frozenset(), frozenset())]
    while branches:
        limits.check()
        if (most_steps := most_steps - STEPS_PER_VERTEX * len(system.present)) < 0:
            return None
        chosen, barred = branches.pop()
        if (path := system.path(chosen)) is None:
            if all(system.path(chosen - {element}) for element in chosen):
                cuts.append(chosen)
            continue
        corridor.present |= path
        if len(chosen) != max_order:
            free = sorted(set().union(*(system.breakers[v] for v in path)) - barred)
            branches += [(chosen | {e}, barred.union(free[:i])) for i, e in enumerate(free)]
    return Packed(cuts), corridor
