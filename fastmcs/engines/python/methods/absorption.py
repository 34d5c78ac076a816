"""Absorption: a set is dropped when a subset of it is present. All path-based methods share it."""

import math
from collections.abc import Iterable

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Set


class Task:
    """What every path-based method carries along."""

    def __init__(self, max_order: int | None, limits: Limits) -> None:
        self.max_order = math.inf if max_order is None else max_order
        self.limits = limits

    def absorbed(self, members: Set, by: Family) -> bool:
        self.limits.check()
        return any(map(members.issuperset, by))

    def new(self, cuts: Iterable[Set], known: Family) -> Family:
        """The cuts that are small enough, and that no known one absorbs."""
        return [cut for cut in cuts if not self.absorbed(cut, known) and len(cut) <= self.max_order]

    def minimal(self, sets: Family) -> Family:
        kept: Family = []
        for members in sorted(set(sets), key=len):
            if not self.absorbed(members, kept):
                kept.append(members)
        return kept
