"""What the failure of a set costs: the pairs of working nodes that it disconnects."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Packed, Set
from fastmcs.engines.python.base.system import System


def losses(system: System, cuts: Packed, limits: Limits) -> list[int]:
    nodes = range(system.graph.nodes)
    starts = [system.sources] if system.sources else [[node] for node in nodes]

    def connected(failed: Set) -> set[tuple[int, int]]:
        limits.check()
        return {
            (start[0], v) for start in starts for v in system.reached(start, failed) if v in nodes
        }

    intact, found = connected(frozenset()), []
    for cut in cuts.sets:
        lost = {
            pair
            for pair in intact - connected(cut)
            if all(system.breakers[v].isdisjoint(cut) for v in pair)
        }
        is_minimal = lost and lost.intersection(*(connected(cut - {element}) for element in cut))
        each_twice = not system.graph.directed and not system.sources
        found.append(len(lost) // (1 + each_twice) if is_minimal else 0)
    return found
