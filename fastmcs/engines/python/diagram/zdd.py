"""All minimal cut sets of a connection as a zero-suppressed decision diagram (Rauzy 1993).

A node stands for a family: the sets of its child `without`, and those of `having` with its element
added. Equal families are one node, and a child has a smaller number than its parent. A BDD node's
cut sets are those with its element up, and the element added to those that only cut with it down.
"""

import heapq
import math
import operator
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from fastmcs.engines.protocol import Array, Limits
from fastmcs.engines.python.base.family import Set, Stream
from fastmcs.engines.python.base.recursion import Call, recurse

NOTHING, EMPTY_SET = range(2)  # the family of no set, and that of the empty set


class Zdd:
    """This engine's `protocol.Zdd`."""

    def __init__(
        self, layers: list[tuple[Any, list[tuple[int, int]]]], elements: int, limits: Limits
    ) -> None:
        self._element, self._universe, self._limits = [e for e, _ in layers], elements, limits
        self._nodes = [
            (len(layers), end, end) for end in (NOTHING, EMPTY_SET)
        ]  # level, without, having
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._differences: dict[tuple[int, int], int] = {}
        below = ends = [EMPTY_SET, NOTHING]  # for disconnected and connected
        for level in reversed(range(len(layers))):
            below = ends + [
                self._node(level, below[up], recurse(self._difference(below[down], below[up])))
                for up, down in layers[level][1]
            ]
        self._root = below[len(ends)]

    def weigh(self, weights: Array, limits: Limits) -> tuple[float, list[float]]:
        return self._sum_of_products(0.0, 1.0, operator.add, operator.mul, weights)

    def smallest_orders(self, limits: Limits) -> list[float]:
        return self._sum_of_products(math.inf, 0, min, operator.add, [1] * self._universe)[1]

    def count(self, max_order: int | None, limits: Limits) -> list[int]:
        orders: list[Counter[int]] = [Counter(), Counter([0])]
        for _, without, having in self._nodes[2:]:
            limits.check()
            larger = {order + 1: n for order, n in orders[having].items() if order != max_order}
            orders.append(orders[without] + Counter(larger))
        found = orders[self._root]
        return [found[order] for order in range(max(found, default=-1) + 1)]

    def heaviest(self, weights: Array, count: int, limits: Limits) -> list[list[int]]:
        best: list[list[tuple[float, tuple[int, ...]]]] = [[], [(1.0, ())]]
        for level, without, having in self._nodes[2:]:
            limits.check()
            e = self._element[level]
            larger = [(weight * weights[e], (e, *members)) for weight, members in best[having]]
            best.append(heapq.nlargest(count, best[without] + larger))
        return [list(members) for _, members in best[self._root]]

    def stream(self, max_order: int | None) -> Stream:
        def walk() -> Iterator[Set]:
            pending: list[tuple[int, Set]] = [(self._root, frozenset())]
            while pending:
                stream.check()
                at, members = pending.pop()
                level, without, having = self._nodes[at]
                if at == EMPTY_SET:
                    yield members
                elif at != NOTHING:
                    pending.append((without, members))
                    if len(members) != max_order:
                        pending.append((having, members | {self._element[level]}))

        stream = Stream()
        stream.sets = walk()
        return stream

    def _node(self, level: int, without: int, having: int) -> int:
        self._limits.check()
        if having == NOTHING:
            return without
        if (key := (level, without, having)) not in self._numbers:
            self._numbers[key] = len(self._nodes)
            self._nodes.append(key)
        return self._numbers[key]

    def _difference(self, a: int, b: int) -> Call[int]:
        """The sets of `a` that `b` lacks."""
        while self._nodes[b][0] < self._nodes[a][0]:
            b = self._nodes[b][1]
        if a in (NOTHING, b) or b == NOTHING:
            return NOTHING if a == b else a
        if (a, b) not in self._differences:
            level, without, having = self._nodes[a]
            others = self._nodes[b][1:] if self._nodes[b][0] == level else (b, NOTHING)
            without = yield self._difference(without, others[0])
            having = yield self._difference(having, others[1])
            self._differences[a, b] = self._node(level, without, having)
        return self._differences[a, b]

    def _sum_of_products(
        self,
        zero: float,
        one: float,
        add: Callable[..., float],
        times: Callable[..., float],
        weights: Any,
    ) -> tuple[float, list[float]]:
        """Over all sets, and over those that hold each element: one pass up, and one down."""
        below = [zero, one]
        for level, without, having in self._nodes[2:]:
            below.append(add(below[without], times(weights[self._element[level]], below[having])))
        above, holding = [zero] * len(below), [zero] * self._universe
        above[self._root] = one
        for at in range(self._root, EMPTY_SET, -1):
            level, without, having = self._nodes[at]
            e = self._element[level]
            taken = times(above[at], weights[e])
            above[without] = add(above[without], above[at])
            above[having] = add(above[having], taken)
            holding[e] = add(holding[e], times(taken, below[having]))
        return below[self._root], holding
