"""The result of a query: a read-only sequence of frozensets, kept packed until touched."""

import operator
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, overload

from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Engine, Packed
from fastmcs.sets.limits import CallLimits

if TYPE_CHECKING:
    import pandas as pd

ElementSet = frozenset[Hashable]
BATCH = 1024


class SetFamily(Sequence[ElementSet]):
    """Path sets or cut sets: smallest first, then by the graph's order of nodes and links.

    It equals any list or tuple of the same sets in the same order, and can be pickled.
    """

    def __init__(self, packed: Packed, elements: Callable[[], list[Hashable]]) -> None:
        self._packed = packed
        self._elements = elements  # called late, as making the links costs more than most searches

    def __len__(self) -> int:
        return len(self._packed)

    @overload
    def __getitem__(self, index: int) -> ElementSet: ...
    @overload
    def __getitem__(self, index: slice) -> "SetFamily": ...
    def __getitem__(self, index: int | slice) -> "ElementSet | SetFamily":
        if isinstance(index, slice):
            return take(self, list(range(len(self))[index]))
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"There is no set {index} among {len(self)}.")
        row = operator.index(index) % len(self)
        return self._packed.frozensets(row, row + 1, self._elements())[0]

    def __iter__(self) -> Iterator[ElementSet]:
        for start in range(0, len(self), BATCH):
            yield from self._packed.frozensets(start, start + BATCH, self._elements())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SetFamily | list | tuple):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __repr__(self) -> str:
        shown = ["{" + ", ".join(map(repr, members)) + "}" for members in rows(self[:6])]
        more = f", ... {len(self):,} in all" if len(self) > 6 else ""
        return f"SetFamily([{', '.join(shown)}{more}])"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (list(numbered_rows(self._packed)), self._elements())

    def to_pandas(self) -> "pd.DataFrame":
        """One row per set: its `order`, and its `elements` as a tuple."""
        import pandas as pd

        CallLimits().check(200 * len(self))
        members = pd.Series(list(rows(self)), dtype=object)
        return pd.DataFrame({"order": members.map(len).astype("int64"), "elements": members})


def take(family: SetFamily, positions: Sequence[int]) -> SetFamily:
    return SetFamily(family._packed.take(positions), family._elements)


def numbered_rows(packed: Packed) -> Iterator[list[int]]:
    """Each set as a rising list of element numbers."""
    for start in range(0, len(packed), BATCH):
        sizes, members = (memoryview(data).cast("I") for data in packed.flat(start, start + BATCH))
        at = 0
        for size in sizes:
            yield members[at : at + size].tolist()
            at += size


def rows(family: SetFamily) -> Iterator[tuple[Hashable, ...]]:
    """Each set as a tuple, in the graph's order."""
    label = family._elements().__getitem__
    return (tuple(map(label, row)) for row in numbered_rows(family._packed))


def pack(engine: Engine, sets: Sequence[Collection[Any]], numbers: Mapping[Any, int]) -> Packed:
    members = list(map(numbers.__getitem__, chain.from_iterable(sets)))
    return engine.pack(list(map(len, sets)), members, len(numbers))


def _unpickle(numbered: list[list[int]], elements: list[Hashable]) -> SetFamily:
    same = {number: number for number in range(len(elements))}
    return SetFamily(pack(get_engine("python"), numbered, same), lambda: elements)
