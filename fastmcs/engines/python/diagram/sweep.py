"""The probability of one connection, without a diagram: only two layers of states are ever held.

At all times the states, the two outcomes and what was dropped have probabilities that add up to 1.
"""

import heapq
from collections import defaultdict

from fastmcs.engines.protocol import Array, Limits, TooWideError
from fastmcs.engines.python.base.system import System
from fastmcs.engines.python.diagram.plan import plan
from fastmcs.engines.python.diagram.reach import Reach

SLOWER = 100  # than the native engine, for which the limits on states are meant


class Sweep:
    """This engine's `protocol.Sweep`."""

    def __init__(self, system: System, up: Array, down: Array, limits: Limits) -> None:
        self._system, self._plan = system, plan(system, limits)
        self._chances = list(zip(up.tolist(), down.tolist(), strict=True))
        self.steps = SLOWER * len(self._plan)
        self.width = max(len(step.frontier) for step in self._plan)

    def run(
        self, most_kept: int, most_visited: float, limits: Limits
    ) -> tuple[float, float, float]:
        weights, outcomes, dropped = {Reach(): 1.0}, [0.0, 0.0], 0.0
        for step in self._plan:
            kept = set(heapq.nlargest(most_kept, weights, key=weights.__getitem__))
            dropped += sum(weight for state, weight in weights.items() if state not in kept)
            chances = (1.0, 0.0) if step.element is None else self._chances[step.element]
            following: dict[Reach, float] = defaultdict(float)
            for state in filter(kept.__contains__, weights):
                limits.check()
                for works, chance in zip((True, False), chances, strict=True):
                    after = state.advance(self._system, step, works) if chance else False
                    if isinstance(after, bool):
                        outcomes[after] += weights[state] * chance
                    else:
                        following[after] += weights[state] * chance
            weights = following
            if (most_visited := most_visited - SLOWER * len(weights)) < 0:
                raise TooWideError
        return outcomes[False], outcomes[True], dropped
