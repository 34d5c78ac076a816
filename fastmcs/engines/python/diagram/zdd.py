"""Questions about all cut sets of a pair. The native engine has a diagram for them; this lists."""

import heapq
import math

from fastmcs.engines.protocol import Array, Limits
from fastmcs.engines.python.base.family import Family


class CutList:
    """This engine's `protocol.Zdd`: simply the sets."""

    def __init__(self, cuts: Family, elements: int) -> None:
        self._cuts = cuts
        self._holding = [[cut for cut in cuts if e in cut] for e in range(elements)]

    def weigh(self, weights: Array, limits: Limits) -> tuple[float, list[float]]:
        weight = {cut: math.prod(weights[e] for e in cut) for cut in self._cuts}
        return sum(weight.values()), [sum(weight[cut] for cut in cuts) for cuts in self._holding]

    def smallest_orders(self, limits: Limits) -> list[float]:
        return [min(map(len, cuts), default=math.inf) for cuts in self._holding]

    def heaviest(self, weights: Array, count: int, limits: Limits) -> list[list[int]]:
        found = heapq.nlargest(count, self._cuts, lambda cut: math.prod(weights[e] for e in cut))
        return list(map(sorted, found))
