"""A reduced binary decision diagram: built once, then evaluated for any probabilities.

Each node decides one element. No two ways down overlap, so their probabilities add up.
"""

from array import array
from typing import Any

from fastmcs.engines.protocol import Array, Limits
from fastmcs.engines.python.diagram.zdd import Zdd

DISCONNECTED, CONNECTED, UNDECIDED = range(3)


class Bdd:
    """This engine's `protocol.Bdd`.

    A node is its level, and its children if that level's element works and if it fails. The first
    two are the outcomes, and a child has a smaller number than its parent.
    """

    def __init__(self, elements: list[int], universe: int, is_monotone: bool = True) -> None:
        self.elements, self.universe, self.is_monotone = elements, universe, is_monotone
        self.nodes = [(len(elements), end, end) for end in (DISCONNECTED, CONNECTED)]
        self.root = CONNECTED
        self._numbers: dict[tuple[int, int, int], int] = {}

    def node(self, level: int, up: int, down: int) -> int:
        if up == down:
            return up
        if (key := (level, up, down)) not in self._numbers:
            self._numbers[key] = len(self.nodes)
            self.nodes.append(key)
        return self._numbers[key]

    def part_from(self, root: int) -> "Bdd":
        """Without the nodes that `root` does not lead to."""
        wanted = {root}
        for at in range(root, CONNECTED, -1):
            if at in wanted:
                wanted.update(self.nodes[at][1:])
        part = Bdd(self.elements, self.universe, self.is_monotone)
        number = {end: end for end in (DISCONNECTED, CONNECTED)}
        for at in sorted(wanted - number.keys()):
            level, up, down = self.nodes[at]
            number[at] = part.node(level, number[up], number[down])
        part.root = number[root]
        return part

    def probability(self, connected: bool, up: Array, down: Array, limits: Limits) -> list[float]:
        values: list[Any] = [float(not connected), float(connected)]
        for level, if_up, if_down in self.nodes[UNDECIDED:]:
            limits.check()
            element = self.elements[level]
            values.append(up[element] * values[if_up] + down[element] * values[if_down])
        return list(values[self.root] + up[:0].sum(axis=0))  # adding zeros gives one per column

    def conditionals(self, up: Array, down: Array, limits: Limits) -> list[list[float]]:
        import numpy as np

        limits.check(8.0 * len(up) * (len(self.nodes) + 3 * len(up)))
        own = np.eye(len(up), dtype=bool)  # column e is the case in which element e is forced
        failed, perfect = (
            self.probability(
                False,
                np.where(own, works, up[:, None]),
                np.where(own, 1 - works, down[:, None]),
                limits,
            )
            for works in (0, 1)
        )
        least = 0 if self.is_monotone else -1
        return [failed, perfect, [max(least, a - b) for a, b in zip(failed, perfect, strict=True)]]

    def cuts(self, limits: Limits) -> Zdd:
        return Zdd(self.nodes, self.root, self.elements, self.universe, limits)

    def decisions(self) -> tuple[bytes, int]:
        numbers = array("I")
        for level, up, down in self.nodes[UNDECIDED:]:
            numbers.extend((self.elements[level], up, down))
        return numbers.tobytes(), self.root
