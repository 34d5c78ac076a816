"""MMCS (Murakami and Uno 2014): grows a set depth-first until it meets every path.

A path is critical for a member if no other member meets it. The set stays minimal as long as every
member has one, so a branch ends where one has none left. The search takes the missed path with the
fewest candidates, and branches on those. Each branch bars the candidates of the later ones, so a
node finds exactly the minimal cut sets between its members and those with all its candidates.
"""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Packed, Set
from fastmcs.engines.python.base.recursion import Call, recurse


def mmcs(paths: Packed, max_order: int | None, limits: Limits) -> Packed:
    cuts: Family = []

    def grow(critical: dict[int, Family], missed: Family, candidates: set[int]) -> Call[None]:
        """`critical` has each member's critical paths. `candidates` is as it was on return."""
        if not missed:
            cuts.append(frozenset(critical))
        if not missed or len(critical) == max_order:
            return
        branches: Set = min((path & candidates for path in missed), key=len)
        candidates -= branches
        for element in branches:
            limits.check()
            kept = {member: avoiding(own, element) for member, own in critical.items()}
            if all(kept.values()):
                kept[element] = [path for path in missed if element in path]
                yield grow(kept, avoiding(missed, element), candidates)
            candidates.add(element)

    recurse(grow({}, paths.sets, set().union(*paths.sets)))
    return Packed(cuts)


def avoiding(paths: Family, element: int) -> Family:
    return [path for path in paths if element not in path]
