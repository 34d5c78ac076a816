"""The minimal cut sets of a BDD as a zero-suppressed decision diagram (Rauzy 1993).

A node stands for a family: the sets of its child `without`, and those of `having` with its element
added. Equal families are one node, and a child has a smaller number than its parent. A BDD node's
cut sets are those with its element up, and the element added to those with it down that hold
none of the first.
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
        self,
        decisions: list[tuple[int, int, int]],
        root: int,
        elements: list[int],
        universe: int,
        limits: Limits,
    ) -> None:
        """From the nodes of a BDD, and its elements by level."""
        self._element, self._universe, self._limits = elements, universe, limits
        # Each is its level, `without` and `having`.
        self._nodes = [(len(elements), end, end) for end in (NOTHING, EMPTY_SET)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._known: dict[tuple[int, int], int] = {}
        sets = [EMPTY_SET, NOTHING]  # for disconnected and connected
        for level, up, down in decisions[2:]:
            sets.append(self._node(level, sets[up], recurse(self._lacking(sets[down], sets[up]))))
        self._root = sets[root]

    def weigh(self, weights: Array, limits: Limits) -> tuple[float, list[float]]:
        return self._sum_of_products(0.0, 1.0, operator.add, operator.mul, weights)

    def smallest_orders(self, limits: Limits) -> list[float]:
        return self._sum_of_products(math.inf, 0, min, operator.add, [1] * self._universe)[1]

    def count(self, max_order: int | None, by_order: bool, limits: Limits) -> list[int]:
        """Always by order."""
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

    def stream(
        self,
        least_order: int,
        max_order: int | None,
        weights: list[float],
        cutoff: float,
        limits: Limits,
    ) -> Stream:
        def walk() -> Iterator[Set]:
            pending: list[tuple[int, Set]] = [(self._root, frozenset())]
            while pending:
                stream.check()
                at, members = pending.pop()
                level, without, having = self._nodes[at]
                if weights and math.prod(weights[e] for e in members) < cutoff:
                    continue
                if at == EMPTY_SET and len(members) >= least_order:
                    yield members
                elif at > EMPTY_SET:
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

    def _lacking(self, a: int, b: int) -> Call[int]:
        """The sets of `a` that hold no set of `b`."""
        while self._nodes[b][0] < self._nodes[a][0]:
            b = self._nodes[b][1]
        if NOTHING in (a, b):
            return a
        if b in (a, EMPTY_SET):
            return NOTHING
        if (a, b) not in self._known:
            level, without, having = self._nodes[a]
            others = self._nodes[b][1:] if self._nodes[b][0] == level else (b, NOTHING)
            without = yield self._lacking(without, others[0])
            for other in others:
                having = yield self._lacking(having, other)
            self._known[a, b] = self._node(level, without, having)
        return self._known[a, b]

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
