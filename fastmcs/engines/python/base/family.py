"""Families as lists of frozensets."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import islice
from typing import Any

from fastmcs.engines.protocol import Limits

Set = frozenset[int]
Family = list[Set]


def canonical(members: Set) -> tuple[int, list[int]]:
    return len(members), sorted(members)


class Packed:
    """This engine's `protocol.Packed`."""

    def __init__(self, sets: Iterable[Set]) -> None:
        self.sets = list(sets)

    def __len__(self) -> int:
        return len(self.sets)

    def sort(self, limits: Limits) -> None:
        self.sets.sort(key=canonical)

    def take(self, rows: bytes) -> "Packed":
        return Packed(self.sets[row] for row in array("I", rows))

    def frozensets(self, start: int, stop: int, labels: list[Any]) -> Iterator[frozenset[Hashable]]:
        return (frozenset(labels[e] for e in members) for members in self.sets[start:stop])

    def flat(self, start: int, stop: int) -> tuple[bytes, bytes]:
        sets = self.sets[start:stop]
        members = (e for members in sets for e in sorted(members))
        return array("I", map(len, sets)).tobytes(), array("I", members).tobytes()


def pack(sizes: list[int], members: list[int], universe: int) -> Packed:
    unread = iter(members)
    return Packed(frozenset(islice(unread, size)) for size in sizes)


def pack_labelled(
    sets: list[Any], arrange: Callable[[Iterable[Any]], list[Any]]
) -> tuple[Packed, list[Any]]:
    labels = arrange(frozenset().union(*sets))
    number = {label: i for i, label in enumerate(labels)}
    return Packed(frozenset(number[label] for label in own) for own in sets), labels


class Stream:
    """This engine's `protocol.Stream`. Its search checks the limits of the latest take."""

    sets: Iterator[Set]
    limits: Limits

    def check(self, upcoming: float = 0) -> None:
        self.limits.check(upcoming)

    def threads(self) -> int:
        return 1

    def take(self, limit: int, limits: Limits) -> Packed:
        self.limits = limits
        return Packed(islice(self.sets, limit))
