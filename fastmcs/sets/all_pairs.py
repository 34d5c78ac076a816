"""The cut sets of every pair, each distinct set stored once."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.engines.choice import EngineName, get_engine
from fastmcs.engines.protocol import Limits, Separations, TooWideError
from fastmcs.errors import InputError, TooLargeError
from fastmcs.sets.encoding import Fail, Network, all_pairs, count_pairs
from fastmcs.sets.family import SetFamily, numbered_rows, rows, take
from fastmcs.sets.limits import CallLimits, order_limit, thread_count
from fastmcs.sets.problem import Counts, Problem
from fastmcs.sets.queries import count_cut_sets
from fastmcs.sets.refusal import (
    ListingLimits,
    check_rows_of_all_pairs,
    over_all_pairs,
    point_out_what_is_ahead,
    sampled_counts,
)
from fastmcs.topology.groups import Groups, read_groups
from fastmcs.topology.wiring import both_ways

if TYPE_CHECKING:
    import pandas as pd

Pair = tuple[Hashable, Hashable]
MOST_NODES_FOR_ALL_PAIRS = 20_000  # each distinct set takes two bits per node, to tell whose it is
# Listing so many sets of an average pair takes as long as counting those of one pair in a diagram.
SETS_PER_COUNT = 200
STATES_PER_PAIR, MOST_STATES = 2000, 3e7  # beyond which counting pair by pair is the safer way


class _UnknownPair(InputError, KeyError):
    """Also a KeyError, as `in` and `get` expect of a mapping."""

    __str__ = InputError.__str__


class AllPairs(Mapping[Pair, SetFamily]):
    """A read-only mapping from each pair to its cut sets: `result[source, target]`.

    `distinct` holds every set that is minimal for some pair, once.
    """

    def __init__(self, network: Network, separations: Separations) -> None:
        distinct, set_of_separation, sources, targets = separations
        self.distinct = SetFamily(distinct, lambda: network.elements)
        self._network = network
        self._set_of_separation = set_of_separation
        self._sources = [int.from_bytes(bitmap, "little") for bitmap in sources]
        self._targets = [int.from_bytes(bitmap, "little") for bitmap in targets]

    def __len__(self) -> int:
        return count_pairs(len(self._network.nodes), self._network.directed)

    def __iter__(self) -> Iterator[Pair]:
        return all_pairs(self._network.nodes, self._network.directed)

    def __getitem__(self, pair: Pair) -> SetFamily:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise _UnknownPair(f"Expected a pair, as in result[source, target], not {pair!r}.")
        return take(self.distinct, self._rows(*pair))

    def __repr__(self) -> str:
        return f"<AllPairs: {len(self):,} pairs, {len(self.distinct):,} distinct cut sets>"

    def count(self, source: Hashable, target: Hashable) -> int:
        """How many cut sets one pair has.

        Parameters
        ----------
        source, target : nodes of the graph
        """
        return self._separations(source, target).bit_count()

    def counts(self) -> "pd.DataFrame":
        """One row per pair: `source`, `target` and `n_sets`."""
        import pandas as pd

        counted = [(*pair, self.count(*pair)) for pair in self]
        return pd.DataFrame(counted, columns=["source", "target", "n_sets"])

    def to_pandas(self) -> "pd.DataFrame":
        """One row per pair and cut set, ready for `to_parquet`.

        `source`, `target` and `elements` hold names as text. `set` is the position in `distinct`,
        which has the elements themselves.
        """
        import numpy as np
        import pandas as pd

        counts = [self.count(*pair) for pair in self]
        CallLimits().check(100 * sum(counts))
        names = pd.Series([tuple(map(str, row)) for row in rows(self.distinct)], dtype=object)
        rows_of_all_pairs = b"".join(self._rows(*pair) for pair in self)
        sets = np.frombuffer(rows_of_all_pairs, np.uint32).astype("int64")
        table = {
            column: pd.Categorical([str(pair[end]) for pair in self]).repeat(counts)
            for end, column in enumerate(["source", "target"])
        }
        orders = names.map(len).to_numpy("int64")
        table |= {"set": sets, "order": orders[sets], "elements": names.to_numpy()[sets]}
        return pd.DataFrame(table)

    def _separations(self, source: Hashable, target: Hashable) -> int:
        try:
            s, t = self._network.pair(source, target)
        except InputError as error:
            raise _UnknownPair(str(error)) from None
        forward = self._sources[s] & self._targets[t]
        return forward if self._network.directed else forward | self._sources[t] & self._targets[s]

    def _rows(self, source: Hashable, target: Hashable) -> bytes:
        """Where the cut sets of a pair stand in `distinct`."""
        separations = self._separations(source, target)
        bitmap = separations.to_bytes(separations.bit_length() // 8 + 1, "little")
        return self._network.engine.rows_of(bitmap, self._set_of_separation)


def all_pairs_cut_sets(
    G: nx.Graph,
    *,
    fail: Fail = "nodes",
    groups: Groups = None,
    max_order: int | None = None,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> AllPairs:
    """The minimal cut sets of all pairs: unordered ones, or ordered ones in a directed graph.

    Parameters
    ----------
    G : any networkx graph
    fail : "nodes", "links", "both" or "groups"
        What can fail.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    max_order : int, optional
        Only the sets of at most this many elements.
    threads : int, optional
        For the native engine, where the work is per pair. By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    AllPairs

    Examples
    --------
    >>> result = all_pairs_cut_sets(nx.path_graph(4))
    >>> result[0, 3], result.count(0, 2), len(result.distinct)
    (SetFamily([{1}, {2}]), 1, 2)
    """
    network = Network(both_ways(G), fail, get_engine(engine), read_groups(G, groups))
    order = order_limit(max_order, network.size)
    with ListingLimits(timeout, lambda: _far_pair(G, network), order, all_pairs=True) as limits:
        limits.check()
        return AllPairs(network, separations(network, order, thread_count(threads), limits))


def separations(network: Network, order: int | None, threads: int, limits: Limits) -> Separations:
    if len(network.nodes) > MOST_NODES_FOR_ALL_PAIRS:
        raise TooLargeError(
            f"All pairs are limited to {MOST_NODES_FOR_ALL_PAIRS:,} nodes, and this graph has "
            f"{len(network.nodes):,}. Ask for the pairs that matter, one by one."
        )
    if network.is_plain:
        return Separations(*network.engine.all_pairs(network.graph, order, threads, limits))
    from fastmcs.engines.python.separators.all_pairs import gathered

    def cuts_of(source: int, target: int) -> Iterator[frozenset[int]]:
        problem = Problem(network, network.nodes[source], network.nodes[target])
        return map(frozenset, numbered_rows(problem.cut_sets(order, limits)))

    return gathered(len(network.nodes), network.directed, cuts_of)


def listing_of_all_pairs(
    graph: nx.Graph, distinct: bool, limits: CallLimits, threads: int | None, **question: Any
) -> AllPairs:
    """`all_pairs_cut_sets`, after a look at how many its rows, or its `distinct` sets, are."""
    graph = both_ways(graph)
    network, samples = _sampled(graph, limits, **question)
    if distinct:
        point_out_what_is_ahead(samples)
    else:
        pairs = count_pairs(len(graph), network.directed)
        check_rows_of_all_pairs(over_all_pairs(network, samples), pairs)
    return all_pairs_cut_sets(graph, threads=threads, timeout=limits.left(), **question)


def counter_for_all_pairs(
    graph: nx.Graph, limits: CallLimits, threads: int | None, **question: Any
) -> Callable[[Hashable, Hashable], Any]:
    """Gives each pair's count: by listing where the sets are few, and else in diagrams."""
    graph = both_ways(graph)
    network, samples = _sampled(graph, limits, **question)
    pairs = count_pairs(len(graph), network.directed)
    if sum(over_all_pairs(network, samples).by_order) <= SETS_PER_COUNT * pairs**2:
        return all_pairs_cut_sets(graph, threads=threads, timeout=limits.left(), **question).count
    with limits:
        counts = counts_of_all_pairs(network, limits) if question["max_order"] is None else None
    if counts:
        return lambda *pair: counts[pair]
    return lambda *pair: count_cut_sets(
        graph, *pair, threads=threads, timeout=limits.left(), **question
    )


def _sampled(
    graph: nx.Graph,
    limits: CallLimits,
    fail: str,
    groups: Groups,
    max_order: int | None,
    engine: str,
) -> tuple[Network, list[Counts]]:
    network = Network(graph, fail, get_engine(engine), read_groups(graph, groups))
    return network, sampled_counts(network, order_limit(max_order, network.size), limits.left())


def counts_of_all_pairs(network: Network, limits: Limits) -> dict[Pair, int] | None:
    """Without listing any set. None where one diagram cannot serve all pairs."""
    if network.directed or not network.is_plain:
        return None
    limits.check()
    pairs = count_pairs(len(network.nodes), directed=False)
    with suppress(TooWideError):
        most_states = min(STATES_PER_PAIR * pairs, MOST_STATES)
        if counts := network.engine.pair_counts(network.system(), most_states, limits):
            return dict(zip(all_pairs(network.nodes, directed=False), counts, strict=True))
    return None


def _far_pair(graph: nx.Graph, network: Network) -> Problem:
    source = target = max(graph, key=graph.degree)
    for _ in range(2):
        source, target = target, list(nx.single_source_shortest_path_length(graph, target))[-1]
    return Problem(network, *((source, target) if source != target else network.nodes[:2]))
