"""What an engine offers.

Engines see numbers only (sets/encoding.py). They return families in any order, so that a benchmark
can time an algorithm apart from the sorting that users get.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Protocol

AnyGraph = Any  # an engine's own form of a network
AnySystem = Any  # that with its groups and ends: a connection in full generality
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

    def count(self, max_order: int | None, by_order: bool, limits: Limits, /) -> list[int]:
        """Numbers that add up to that of the sets: with `by_order`, one for each order from 0."""

    def stream(self, max_order: int | None, /) -> Stream: ...

    def smallest_orders(self, limits: Limits, /) -> list[float]:
        """By element; infinite for one that is in no set."""

    def heaviest(self, weights: Array, count: int, limits: Limits, /) -> list[list[int]]: ...


class Sweep(Protocol):
    """One connection with its probabilities, evaluated in two layers of memory."""

    steps: int
    width: int

    def run(
        self, most_kept: int, most_visited: float, limits: Limits, /
    ) -> tuple[float, float, float]:
        """The probabilities of being disconnected, of being connected, and of the states that were
        dropped from layers of over `most_kept`. Raises OverflowError past `most_visited` states.
        """


class SharedDiagram(Protocol):
    """One diagram for all pairs of an undirected network."""

    size: float
    is_exact: bool

    def table(self, worth: tuple[float, float, float], threads: int, limits: Limits, /) -> bytes:
        """By pair, as doubles: the mean `worth` of being joined, separated or dropped."""

    def sums(self, limits: Limits, /) -> tuple[float, list[float], list[float], list[float]]:
        """Over all pairs: the unavailability, and what `Bdd.conditionals` gives."""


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

    # From networkx's adjacency, the nodes' numbers, and whether it is directed. With links, also
    # from the first element and whether it is a multigraph; the links come back as in `G.edges`.
    graph_of_nodes: Callable[[Any, dict[Any, int], bool], AnyGraph]
    graph_of_links: Callable[[Any, dict[Any, int], int, bool, bool], tuple[AnyGraph, list[Any]]]
    # The first source, and the first target, take over the arcs of the others.
    merged: Callable[[AnyGraph, list[int], list[int]], AnyGraph]
    pack: Callable[[list[int], list[int], int], Packed]  # sizes, members in a row, universe
    path_sets: Callable[[AnyGraph, int, int, Limits], Packed]
    from_paths: Callable[[str, Packed, int | None, Limits], Packed]  # by the method of that name
    cut_sets: Callable[[AnyGraph, int, int, int | None, Limits], Packed]
    stream_cut_sets: Callable[[AnyGraph, int, int, int | None], Stream]
    # Within so many steps: the counts by order, and whether those are all.
    count_cut_sets: Callable[
        [AnyGraph, int, int, int | None, float, Limits], tuple[list[int], bool]
    ]
    all_pairs: Callable[[AnyGraph, int | None, int, Limits], Separations]

    # From a graph; the range of the vertices that fail alone; each group's vertices; the sources;
    # the targets; whether all targets are needed; and whether the ends can fail.
    System: Callable[
        [AnyGraph, int, int, list[list[int]], list[int], list[int], bool, bool], AnySystem
    ]
    # The cut sets, and a small part of the system that has the same; None after so many steps.
    small_cut_sets: Callable[
        [AnySystem, int | None, float, Limits], tuple[Packed, AnySystem] | None
    ]
    # By set: the pairs of working nodes that it disconnects, or 0 if it is minimal for none.
    losses: Callable[[AnySystem, Packed, Limits], list[int]]

    # These raise OverflowError for too wide a network. Their numbers are limits on its states.
    bdd: Callable[[AnySystem, int, Limits], Bdd]
    sweep: Callable[[AnySystem, Array, Array, Limits], Sweep]
    shared_diagram: Callable[[AnySystem, Array, Array, int, float, Limits], SharedDiagram] | None
