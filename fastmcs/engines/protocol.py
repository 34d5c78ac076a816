"""The contract between the library and its two engines.

Engines see numbers only: sets/encoding.py says how a graph is numbered. They return families in any
order, so that a benchmark can time an algorithm apart from the sorting that users get.
"""

from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from enum import IntEnum
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

# NumPy is imported only where it is needed, so that `import fastmcs` stays quick.
Array: TypeAlias = "NDArray[Any]"
# networkx's own dictionaries: from a node to its neighbours, and from each to the link's data.
Neighbours = Mapping[Hashable, Mapping[Hashable, Any]]


class TooWideError(Exception):
    """A diagram or a sweep would need more states than it may have. Users never see this: the
    library tries another way, or raises `TooLargeError` with advice.
    """


class Need(IntEnum):
    """Which targets must be reached from some source for a connection to work."""

    ANY_TARGET = 0
    EVERY_TARGET = 1


class Beyond(IntEnum):
    """How a truncated diagram may err, with more failures than it is right for."""

    NEVER = 0  # it may miss that the top occurs
    ALWAYS = 1  # it may claim it
    AS_AT_REST = 2  # either, as it may pass over further failures


class Limits(Protocol):
    """On time, memory and threads."""

    def check(self, upcoming_bytes: float = 0, /) -> None:
        """An engine calls this often. It raises to stop the engine."""

    def threads(self) -> int:
        """How many a search or a sort may use. An engine asks once the work proves long."""


class Graph(Protocol):
    """A network in an engine's own form. Only that engine looks inside."""


class System(Protocol):
    """A `Graph` with its groups, sources and targets. Only its engine looks inside."""


class Packed(Protocol):
    """A family of sets of element numbers, a set to a row."""

    def __len__(self) -> int: ...

    def sort(self, limits: Limits, /) -> None:
        """Puts the smallest first, and then goes by dictionary order."""

    def take(self, rows: bytes, /) -> "Packed":
        """`rows` are 32-bit integers."""

    def frozensets(self, start: int, stop: int, labels: list[Any], /) -> Iterator[frozenset[Any]]:
        """Some rows, each number replaced by its label."""

    def flat(self, start: int, stop: int, /) -> tuple[bytes, bytes]:
        """The sizes of some rows, and their members in rising order, as 32-bit integers."""


class Stream(Protocol):
    """A search that can be paused."""

    def take(self, most_sets: int, limits: Limits, /) -> Packed:
        """The next sets: none, after the last."""


class Zdd(Protocol):
    """Minimal cut sets, unlisted. A set's weight is the product of its elements'."""

    def weigh(self, weights: Array, limits: Limits, /) -> tuple[float, list[float]]:
        """The summed weight of all sets, and by element, that of the sets that hold it."""

    def stream(
        self,
        least_order: int,
        max_order: int | None,
        weights: list[float],
        cutoff: float,
        limits: Limits,
        /,
    ) -> Stream:
        """Unless `weights` is empty, only the sets that weigh at least `cutoff`."""

    def count(self, max_order: int | None, by_order: bool, limits: Limits, /) -> list[int]:
        """They add up to the number of sets: with `by_order`, one for each order from 0."""

    def smallest_orders(self, limits: Limits, /) -> list[float]:
        """By element, the order of its smallest set. Infinite for one that is in no set."""

    def heaviest(self, weights: Array, count: int, limits: Limits, /) -> list[list[int]]: ...


class Bdd(Protocol):
    """The binary decision diagram of a system or a formula. For a formula, to be disconnected is
    that its top occurs.

    `up` and `down` have a row for each element: the probabilities that it works and that it fails.
    """

    def probability(
        self, connected: bool, up: Array, down: Array, limits: Limits, /
    ) -> list[float]:
        """Of being connected, or of not being, for each column of `up` and `down`."""

    def conditionals(self, up: Array, down: Array, limits: Limits, /) -> list[list[float]]:
        """By element: the unavailability if it has failed, if it is perfect, and the difference."""

    def cuts(self, limits: Limits, /) -> Zdd: ...

    def decisions(self) -> tuple[bytes, int]:
        """Of a system's: its nodes, and its root. Each node is three 32-bit integers: its element,
        and its children if that works and if it fails. Those are 0 for disconnected, 1 for
        connected, and from 2 on the earlier nodes.
        """


class Formula(Protocol):
    """Gates over events. sets/formula.py says how they are numbered."""

    events: int
    needed: "array[int]"
    sizes: "array[int]"
    inputs: "array[int]"
    top: int
    places: "array[int]"
    is_coherent: bool


class Sweep(Protocol):
    """A system with its probabilities, evaluated with only two layers of states in memory."""

    @property
    def steps(self) -> int: ...

    @property
    def width(self) -> int: ...

    def run(
        self, most_kept: int, most_visited: float, limits: Limits, /
    ) -> tuple[float, float, float]:
        """The probabilities of being disconnected, of being connected, and of the states that were
        dropped from layers of over `most_kept`. Raises TooWideError past `most_visited` states.
        """


class PairValues(NamedTuple):
    """What a pair counts for, by how it ends up."""

    joined: float
    separated: float
    dropped: float  # with a state that the diagram did not keep


class SharedDiagram(Protocol):
    """One diagram for all pairs of an undirected network."""

    @property
    def size(self) -> float: ...

    @property
    def is_exact(self) -> bool: ...

    def table(self, pair_values: PairValues, threads: int, limits: Limits, /) -> bytes:
        """Each pair's mean value, as doubles."""

    def sums(self, limits: Limits, /) -> tuple[float, list[float], list[float], list[float]]:
        """Over all pairs: the unavailability, and what `Bdd.conditionals` gives."""


class Supply(Protocol):
    """Bounds on the unavailability of every node from the sources, which each sweep tightens.

    A sweep works for the open `nodes`. Their bounds are to come within `tolerance` of the least, or
    within `gap`. A ball has `size` junctions.
    """

    def rows(self) -> bytes:
        """Three doubles for each node: the least, the most, and the outage rate of the least."""

    def sweep_blocks(
        self, nodes: list[int], tolerance: float, gap: float, most_states: float, limits: Limits, /
    ) -> None: ...

    def sweep_balls(
        self,
        nodes: list[int],
        tolerance: float,
        gap: float,
        size: int,
        threads: int,
        limits: Limits,
        /,
    ) -> None: ...

    def sweep_from_stand_ins(
        self, nodes: list[int], tolerance: float, gap: float, size: int, limits: Limits, /
    ) -> None: ...

    def sweep_unfactored(self, most_states: float, limits: Limits, /) -> None:
        """The whole network at once, if groups tie its blocks together."""


class Runs(NamedTuple):
    """What single failures cut off. An element loses the `nodes` from `firsts` up to `ends`, for
    each of its places in `elements`. A node may be listed several times.
    """

    nodes: Array
    elements: Array
    firsts: Array
    ends: Array


class Failures(NamedTuple):
    """Cut sets, and what each costs. With sources only their pairs count, so `lost` is nodes."""

    cuts: list[list[int]]  # each in rising order
    lost: list[int]  # pairs of working nodes
    weight_lost: list[float]
    cut_off: list[list[int]]  # in rising order; empty unless the nodes are to be listed

    def extend_by(self, more: "Failures") -> None:
        self.cuts.extend(more.cuts)
        self.lost.extend(more.lost)
        self.weight_lost.extend(more.weight_lost)
        self.cut_off.extend(more.cut_off)


class Separations(NamedTuple):
    """The cut sets of all pairs.

    A separation is one set with some sources and some targets: the set is minimal from each of
    those sources to each of those targets.
    """

    distinct: Packed
    set_of_separation: bytes  # its row in `distinct`, as 32-bit integers
    as_source: list[bytes]  # by node, a bit for each separation
    as_target: list[bytes]


class Engine(Protocol):
    """A module with these functions. `max_order` is the largest size of set wanted, or None.

    For timing, the native `path_sets`, `from_paths` and `cut_sets` also take a number of calls.
    """

    # Making its own forms of things.

    def graph_of_nodes(
        self, neighbours: Neighbours, numbers: dict[Hashable, int], directed: bool, /
    ) -> Graph:
        """Its vertices are the nodes."""

    def graph_of_links(
        self,
        neighbours: Neighbours,
        numbers: dict[Hashable, int],
        first_element: int,
        directed: bool,
        is_multigraph: bool,
        /,
    ) -> tuple[Graph, list[tuple[Any, ...]]]:
        """Each link is a vertex too. The links also come back, as (u, v) or (u, v, key)."""

    def merged(self, graph: Graph, sources: list[int], targets: list[int], /) -> Graph:
        """The first source, and the first target, take over the arcs of the others."""

    def rewired(
        self,
        graph: Graph,
        removed: list[tuple[int, int]],
        added: list[tuple[int, int]],
        directed: bool,
        /,
    ) -> Graph:
        """With other arcs, each from a vertex to a vertex."""

    def system(
        self,
        graph: Graph,
        first_failing: int,
        end_of_failing: int,
        groups: list[list[int]],
        sources: list[int],
        targets: list[int],
        need: Need,
        terminals_fail: bool,
        quorum: int,
        spared: list[int],
        /,
    ) -> System:
        """The vertices from `first_failing` up to `end_of_failing` can fail alone. Each of `groups`
        is the vertices that fail together. The `spared` vertices fail only if terminals do. A
        `quorum` other than 0 is how many targets are needed, which only `small_cut_sets` heeds.
        """

    def pack(self, sizes: list[int], members: list[int], universe: int, /) -> Packed:
        """`members` has the sets one after the other. All are below `universe`."""

    def pack_labelled(
        self, sets: list[Any], arrange: Callable[[Iterable[Any]], list[Any]], /
    ) -> tuple[Packed, list[Any]]:
        """Collections of any labels, and the distinct labels, which `arrange` puts in order."""

    # Searching between two vertices.

    def path_sets(self, graph: Graph, source: int, target: int, limits: Limits, /) -> Packed: ...

    def from_paths(
        self, method: str, paths: Packed, max_order: int | None, limits: Limits, /
    ) -> Packed:
        """The minimal sets that meet every path, by the method of that name."""

    def cut_sets(
        self, graph: Graph, source: int, target: int, max_order: int | None, limits: Limits, /
    ) -> Packed: ...

    def stream_cut_sets(
        self, graph: Graph, source: int, target: int, max_order: int | None, /
    ) -> Stream: ...

    def count_cut_sets(
        self,
        graph: Graph,
        source: int,
        target: int,
        max_order: int | None,
        most_steps: float,
        limits: Limits,
        /,
    ) -> tuple[list[int], bool]:
        """The counts by order, and whether the search ended within `most_steps`."""

    def all_pairs(
        self, graph: Graph, max_order: int | None, threads: int, limits: Limits, /
    ) -> tuple[Packed, bytes, list[bytes], list[bytes]]:
        """The fields of `Separations`."""

    def rows_of(self, separations: bytes, set_of_separation: bytes, /) -> bytes:
        """The rows of the separations whose bits are set, rising, as 32-bit integers."""

    # Searching a system.

    def small_cut_sets(
        self, system: System, max_order: int | None, most_steps: float, limits: Limits, /
    ) -> tuple[Packed, System] | None:
        """The cut sets, and their corridor: a small part of the system that has the same ones up to
        that order. None if the search did not end within `most_steps`.
        """

    # What failures cost. `weights` is by node, or empty. Both give the fields of `Failures`.

    def losses(
        self,
        system: System,
        cuts: list[list[int]],
        weights: list[float],
        list_nodes: bool,
        limits: Limits,
        /,
    ) -> tuple[Any, ...]:
        """Of those among `cuts` that are minimal for some pair of working nodes."""

    def small_failures(
        self,
        system: System,
        max_order: int,
        weights: list[float],
        list_nodes: bool,
        limits: Limits,
        /,
    ) -> tuple[Any, ...] | None:
        """Of all such sets. None if the engine has no quick way for this network and order."""

    def single_failures(self, system: System, limits: Limits, /) -> tuple[bytes, ...]:
        """The fields of `Runs`, as 32-bit integers. The sources must be unable to fail."""

    # Diagrams. Each raises TooWideError where it would pass its limit.

    def bdd(self, system: System, most_nodes: int, order: list[int], limits: Limits, /) -> Bdd:
        """It takes the vertices in that `order`, or if that is empty, in one of its choice."""

    def sweep_order(self, system: System, limits: Limits, /) -> list[int]:
        """All vertices, in an order that suits any pair."""

    def bdd_of_formula(
        self,
        formula: Formula,
        failures: int | None,
        beyond: Beyond,
        most_nodes: int,
        limits: Limits,
        /,
    ) -> Bdd:
        """It is right for up to so many `failures` at once, or for any number."""

    def count_in_diagram(
        self,
        system: System,
        max_order: int | None,
        by_order: bool,
        most_nodes: int,
        limits: Limits,
        /,
    ) -> list[int]:
        """They add up to the number of cut sets: with `by_order`, one for each order from 0."""

    def sweep(self, system: System, up: Array, down: Array, limits: Limits, /) -> Sweep: ...

    def shared_diagram(
        self,
        system: System,
        up: Array,
        down: Array,
        most_kept: int,
        most_size: float,
        limits: Limits,
        /,
    ) -> SharedDiagram | None:
        """It keeps the `most_kept` likeliest states of a layer. None if the engine has none."""

    def pair_counts(
        self, system: System, most_states: float, limits: Limits, /
    ) -> list[int] | None:
        """How many cut sets each pair has, in an undirected network without groups or ends. None if
        the engine counts only pair by pair.
        """

    def supply(
        self, system: System, up: Array, down: Array, frequencies: Array, limits: Limits, /
    ) -> Supply | None:
        """Of a system without targets. None if the engine has none."""
