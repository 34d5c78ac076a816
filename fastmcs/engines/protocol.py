"""What an engine offers.

Engines see numbers only (sets/encoding.py). They return families in any order, so that a benchmark
can time an algorithm apart from the sorting that users get.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Protocol

AnyGraph = Any  # an engine's own form of a network
Array = Any  # NumPy's, which is imported only where it is needed


class Limits(Protocol):
    """On time and memory."""

    def check(self, upcoming: float = 0, /) -> None:
        """An engine calls this often; it raises to stop. `upcoming` is bytes about to be needed."""


class Packed(Protocol):
    """A family of sets of element numbers."""

    def __len__(self) -> int: ...

    def sort(self, limits: Limits, /) -> None:
        """Put the smallest first, then go by dictionary order."""

    def take(self, rows: Sequence[int], /) -> "Packed": ...

    def frozensets(self, start: int, stop: int, labels: list[Any], /) -> list[frozenset[Hashable]]:
        """Some rows, each number replaced by its label."""

    def flat(self, start: int, stop: int, /) -> tuple[bytes, bytes]:
        """The sizes of some rows, and their members in rising order, as 32-bit integers."""


class Stream(Protocol):
    def take(self, limit: int, limits: Limits, /) -> Packed:
        """The next sets: none, after the last."""


class Zdd(Protocol):
    """The minimal cut sets of a pair. `weights` are by element; a set's is their product."""

    def weigh(self, weights: Array, limits: Limits, /) -> tuple[float, list[float]]:
        """The summed weight of all sets, and that of the sets that hold each element."""

    def smallest_orders(self, limits: Limits, /) -> list[float]:
        """By element; infinite for one that is in no set."""

    def heaviest(self, weights: Array, count: int, limits: Limits, /) -> list[list[int]]: ...


class Bdd(Protocol):
    """A pair's binary decision diagram. `up` and `down` are probabilities, a row per element."""

    def probability(
        self, connected: bool, up: Array, down: Array, limits: Limits, /
    ) -> list[float]:
        """Of being connected, or of not being, for each column."""

    def conditionals(self, up: Array, down: Array, limits: Limits, /) -> list[list[float]]:
        """By element: the unavailability if it has failed, if it is perfect, and the difference."""

    def cuts(self, limits: Limits, /) -> Zdd: ...


# The distinct sets; the set of each separation; and for each node a bitmap of the separations that
# have it as a source, and one as a target. The set is minimal from each source to each target.
Separations = tuple[Packed, bytes, list[bytes], list[bytes]]


class Engine(Protocol):
    """`int | None` is the largest order wanted; two `int`s after a graph are source and target.

    The native `path_sets`, `from_paths` and `cut_sets` also take a number of calls, for timing.
    """

    Graph: Callable[[list[int], list[int], int, int, bool], AnyGraph]
    pack: Callable[[list[int], list[int], int], Packed]  # sizes, members in a row, universe
    path_sets: Callable[[AnyGraph, int, int, Limits], Packed]
    from_paths: Callable[[str, Packed, int | None, Limits], Packed]  # by the method of that name
    cut_sets: Callable[[AnyGraph, int, int, int | None, Limits], Packed]
    stream_cut_sets: Callable[[AnyGraph, int, int, int | None], Stream]
    count_cut_sets: Callable[[AnyGraph, int, int, int | None, Limits], int]
    all_pairs: Callable[[AnyGraph, int | None, int, Limits], Separations]
    # The flag lets source and target fail. Raises OverflowError for too wide a network.
    bdd: Callable[[AnyGraph, int, int, bool, Limits], Bdd]
