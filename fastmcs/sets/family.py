"""The result of a query: a read-only sequence of frozensets, kept packed until touched."""

import operator
import os
from array import array
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Engine, Packed
from fastmcs.files import write_parquet
from fastmcs.sets.limits import CallLimits

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa

ElementSet = frozenset[Hashable]
BATCH = 1024
ARROW_BATCH = 1 << 16


class SetFamily(Sequence[ElementSet]):
    """Path sets or cut sets: smallest first, then by the graph's order of nodes and links.

    It equals any list or tuple of the same sets in the same order, and can be pickled.
    `left_out` says what a fault tree's family lacks for a `max_order` or `cutoff`, or is empty.
    """

    left_out = ""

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
            return take(self, as_rows(range(len(self))[index]))
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"There is no set {index} among {len(self)}.")
        row = operator.index(index) % len(self)
        return next(self._packed.frozensets(row, row + 1, self._elements()))

    def __iter__(self) -> Iterator[ElementSet]:
        return self._packed.frozensets(0, len(self), self._elements())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SetFamily | list | tuple):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __repr__(self) -> str:
        shown = ["{" + ", ".join(map(repr, members)) + "}" for members in rows(self[:6])]
        more = f", ... {len(self):,} in all" if len(self) > 6 else ""
        return f"SetFamily([{', '.join(shown)}{more}])" + (
            f"  # {self.left_out}" if self.left_out else ""
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (list(numbered_rows(self._packed)), self._elements())

    def to_pandas(self) -> "pd.DataFrame":
        """One row per set: its `order`, and its `elements` as a tuple."""
        import pandas as pd

        CallLimits().check(200 * len(self))
        members = pd.Series(list(rows(self)), dtype=object)
        return pd.DataFrame({"order": members.map(len).astype("int64"), "elements": members})

    def to_arrow(self) -> "pa.Table":
        """The same columns as `to_pandas`, without a Python object for any set.

        Returns
        -------
        pyarrow.Table
            `elements` is a list of the elements' names, which are a dictionary of text.
        """
        import pyarrow as pa

        return pa.concat_tables(arrow_tables(self))

    def to_parquet(self, path: "str | os.PathLike[str]") -> None:
        """Write the table of `to_arrow`, piece by piece.

        Parameters
        ----------
        path : str or path
        """
        write_parquet(arrow_tables(self), Path(path))


def arrow_tables(family: SetFamily, nullable: bool = False) -> Iterator["pa.Table"]:
    """At least one, so that even no set has its columns. Those that are not `nullable` reach a
    parquet file a quarter sooner.
    """
    import numpy as np
    import pyarrow as pa

    names = pa.array(map(str, family._elements()), pa.string())
    member = pa.field("element", pa.dictionary(pa.int32(), pa.string()), nullable)
    schema = pa.schema([("order", pa.int64(), nullable), ("elements", pa.list_(member), nullable)])
    for start in range(0, len(family) or 1, ARROW_BATCH):
        sizes, members = (
            np.frombuffer(data, np.int32)
            for data in family._packed.flat(start, start + ARROW_BATCH)
        )
        ends = np.concatenate([np.zeros(1, np.int32), np.cumsum(sizes, dtype=np.int32)])
        elements = pa.ListArray.from_arrays(
            ends, pa.DictionaryArray.from_arrays(members, names, safe=False), pa.list_(member)
        )
        yield pa.table([sizes.astype(np.int64), elements], schema=schema)


def take(family: SetFamily, rows: bytes) -> SetFamily:
    return SetFamily(family._packed.take(rows), family._elements)


def as_rows(positions: range) -> bytes:
    """As `Packed.take` wants them."""
    return array("I", positions).tobytes()


def numbered_rows(packed: Packed) -> Iterator[list[int]]:
    """Each set as a rising list of element numbers."""
    for start in range(0, len(packed), BATCH):
        sizes, members = (memoryview(data).cast("I") for data in packed.flat(start, start + BATCH))
        at = 0
        for size in sizes:
            yield members[at : at + size].tolist()
            at += size


def sizes_of(packed: Packed) -> list[int]:
    sizes, _ = packed.flat(0, len(packed))
    return memoryview(sizes).cast("I").tolist()


def rows(family: SetFamily) -> Iterator[tuple[Hashable, ...]]:
    """Each set as a tuple, in the graph's order."""
    label = family._elements().__getitem__
    return (tuple(map(label, row)) for row in numbered_rows(family._packed))


def pack(engine: Engine, sets: Sequence[Collection[Any]], numbers: Mapping[Any, int]) -> Packed:
    members = list(map(numbers.__getitem__, chain.from_iterable(sets)))
    return engine.pack(list(map(len, sets)), members, len(numbers))


def pack_numbers(engine: Engine, sets: Sequence[Collection[int]], elements: int) -> Packed:
    return engine.pack(list(map(len, sets)), list(chain.from_iterable(sets)), elements)


def _unpickle(numbered: list[list[int]], elements: list[Hashable]) -> SetFamily:
    return SetFamily(pack_numbers(get_engine("python"), numbered, len(elements)), lambda: elements)
