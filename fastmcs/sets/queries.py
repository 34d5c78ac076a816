"""The questions that can be asked about one pair."""

from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from numbers import Real
from typing import Any

import networkx as nx

from fastmcs.engines.choice import EngineName, get_engine
from fastmcs.engines.methods import METHODS, PATH_METHODS, MethodName, PathMethod
from fastmcs.engines.protocol import Engine, Packed
from fastmcs.errors import InputError, TimeLimitError, one_of
from fastmcs.sets.encoding import Fail, Network
from fastmcs.sets.family import BATCH, ElementSet, SetFamily, numbered_rows, pack_numbers
from fastmcs.sets.limits import CallLimits, order_limit
from fastmcs.sets.problem import Problem
from fastmcs.sets.refusal import ListingLimits
from fastmcs.topology.groups import Groups, read_groups

TOO_MANY_PATHS = (
    "There are more path sets than fit in memory. Cut sets do not need them: use "
    "minimal_cut_sets with its default method, iter_cut_sets or count_cut_sets, with max_order."
)
TOO_WIDE_TO_COUNT = "This network is too wide to count all its cut sets. Give a max_order."


def minimal_path_sets(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    fail: Fail = "nodes",
    groups: Groups = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> SetFamily:
    """The minimal sets of elements whose working connects `source` to `target`.

    A disconnected pair has none. An adjacent pair with `fail="nodes"` has one, the empty set.
    This is Algorithm 1 of the Fast-MCS paper.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    fail : "nodes", "links", "both" or "groups"
        What can fail.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    SetFamily

    Examples
    --------
    >>> minimal_path_sets(nx.cycle_graph(5), 0, 2)
    SetFamily([{1}, {3, 4}])
    """
    with CallLimits(timeout, TOO_MANY_PATHS) as limits:
        network = Network(G, fail, get_engine(engine), read_groups(G, groups))
        problem = Problem(network, source, target)
        limits.check()
        if problem.is_plain:
            paths = network.engine.path_sets(*problem.as_pair(), limits)
        else:  # the path sets are the minimal sets that meet every cut set
            paths = network.engine.from_paths("auto", problem.cut_sets(None, limits), None, limits)
        paths.sort(limits)
    return SetFamily(paths, lambda: network.elements)


def minimal_cut_sets(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    fail: Fail = "nodes",
    groups: Groups = None,
    method: MethodName = "auto",
    max_order: int | None = None,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> SetFamily:
    """The minimal sets of elements whose failure disconnects `source` from `target`.

    A disconnected pair has one, the empty set. An adjacent pair with `fail="nodes"` has none.

    Parameters
    ----------
    G : any networkx graph
        Parallel links are separate elements, and a directed graph is followed in its direction.
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
        They never fail.
    fail : "nodes", "links", "both" or "groups"
        What can fail. A link appears in a set as a `Link`.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    method : str
        "separators", "fast_mcs", "mmcs", "diagram", "shannon", "combinatorial" or "multiplication",
        which all give the same answer. "auto" is "separators", the fastest.
    max_order : int, optional
        Find only the sets of at most this many elements.
    threads : int, optional
        The most that a long search uses: by default one for each core. The answer is the same.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    SetFamily

    Raises
    ------
    InputError
        If a node is not in `G`, or an option is wrong.
    TooLargeError
        If the sets do not fit in memory.

    Examples
    --------
    >>> minimal_cut_sets(nx.cycle_graph(5), 0, 2)
    SetFamily([{1, 3}, {1, 4}])
    """
    if method != "auto":
        one_of(method, ("auto", *METHODS), "method")
    network = Network(G, fail, get_engine(engine), read_groups(G, groups))
    problem, order = Problem(network, source, target), order_limit(max_order, network.size)
    if method in PATH_METHODS and not problem.is_plain:
        raise InputError(
            f"The method {method!r} takes neither groups nor AllOf, nor a need of several targets. "
            "Leave it at 'auto'."
        )
    with ListingLimits(timeout, lambda: problem, order, threads=threads) as limits:
        if timeout is not None:
            limits.check()
        if method in PATH_METHODS:
            paths = network.engine.path_sets(*problem.as_pair(), limits)
            cuts = network.engine.from_paths(method, paths, order, limits)
        else:
            cuts = problem.cut_sets(order, limits)
        cuts.sort(limits)
    return SetFamily(cuts, lambda: network.elements)


def cut_sets_from_paths(
    paths: Iterable[Iterable[Hashable]],
    *,
    method: PathMethod = "auto",
    max_order: int | None = None,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> SetFamily:
    """The minimal sets that meet every one of `paths`.

    Parameters
    ----------
    paths : iterable of collections of elements
        They need not be minimal, nor come from a network.
    method : str
        As for `minimal_cut_sets`, but for "separators", which needs a graph. "auto" chooses
        by a short trial.
    max_order : int, optional
        Only the sets of at most this many elements.
    threads : int, optional
        The most that a long search uses: by default one for each core. The answer is the same.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    SetFamily

    Examples
    --------
    >>> cut_sets_from_paths([{"A", "B"}, {"C"}])
    SetFamily([{'A', 'C'}, {'B', 'C'}])
    """
    if str(method) == "separators":
        raise InputError("The method 'separators' needs a graph. Use minimal_cut_sets for it.")
    one_of(method, ("auto", *PATH_METHODS), "method")
    with CallLimits(timeout, threads=threads) as limits:
        chosen = get_engine(engine)
        packed, elements = _packed_paths(paths, chosen)
        limits.check()
        cuts = chosen.from_paths(method, packed, order_limit(max_order, len(elements)), limits)
        cuts.sort(limits)
    return SetFamily(cuts, lambda: elements)


def iter_cut_sets(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    fail: Fail = "nodes",
    groups: Groups = None,
    max_order: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> Iterator[ElementSet]:
    """The sets of `minimal_cut_sets`, as the search finds them, in memory that does not grow.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    fail : "nodes", "links", "both" or "groups"
        What can fail.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    max_order : int, optional
        Only the sets of at most this many elements.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds from this call, after which `TimeLimitError` is raised.

    Returns
    -------
    iterator of frozensets
        In no particular order.

    Examples
    --------
    >>> sorted(map(sorted, iter_cut_sets(nx.cycle_graph(5), 0, 2)))
    [[1, 3], [1, 4]]
    """
    with CallLimits(timeout) as limits:
        network = Network(G, fail, get_engine(engine), read_groups(G, groups))
        stream = Problem(network, source, target).stream(
            order_limit(max_order, network.size), limits
        )

    def batches() -> Iterator[ElementSet]:
        size = 1  # small at first, so that the first sets of a slow search come at once
        while batch := stream.take(size, limits.anew()):
            yield from batch.frozensets(0, size, network.elements)
            size = min(2 * size, BATCH)

    return batches()


def count_cut_sets(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    fail: Fail = "nodes",
    groups: Groups = None,
    max_order: int | None = None,
    by_order: bool = False,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> int | dict[int, int]:
    """The number of sets that `minimal_cut_sets` would give, exact at any size.

    Where there are many, they are counted in a decision diagram, and not one by one.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    fail : "nodes", "links", "both" or "groups"
        What can fail.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    max_order : int, optional
        Only the sets of at most this many elements.
    by_order : bool
        Whether to count the sets of each order apart.
    threads : int, optional
        The most that a long search uses: by default one for each core. The answer is the same.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    int, or with `by_order` a dict from each order that has sets to their number

    Examples
    --------
    >>> count_cut_sets(nx.cycle_graph(10), 0, 5, fail="links")
    25
    >>> count_cut_sets(nx.cycle_graph(6), 0, 3, by_order=True)
    {2: 4}
    """
    with CallLimits(timeout, TOO_WIDE_TO_COUNT, threads) as limits:
        network = Network(G, fail, get_engine(engine), read_groups(G, groups))
        problem, order = Problem(network, source, target), order_limit(max_order, network.size)
        limits.check()
        counts = problem.count(order, limits, by_order).by_order
    return (
        {order: count for order, count in enumerate(counts) if count} if by_order else sum(counts)
    )


def first_cut_sets(
    graph: nx.Graph,
    source: Hashable,
    target: Hashable,
    count: int,
    *,
    timeout: float | None,
    **options: Any,
) -> SetFamily:
    """The first of `minimal_cut_sets`. The order rises only as needed, as all may be too many."""
    limits = CallLimits(timeout)
    for order in range(1, 2 * (len(graph) + graph.number_of_edges())):
        try:
            cuts = minimal_cut_sets(
                graph, source, target, max_order=order, timeout=limits.left(), **options
            )
        except TimeLimitError:
            limits.check()  # names the whole timeout, not what was left of it
            raise
        if len(cuts) >= count:
            break
    return cuts[:count]


def _packed_paths(paths: Any, engine: Engine) -> tuple[Packed, list[Hashable]]:
    if isinstance(paths, SetFamily):
        packed, elements = paths._packed, paths._elements()
        if not isinstance(packed, type(engine.pack([], [], 0))):
            packed = pack_numbers(engine, list(numbered_rows(packed)), len(elements))
        return packed, elements
    example = "as in [{'A', 'B'}, {'C'}]"
    try:
        sets = list(paths)
        kinds = set(map(type, sets))
        if any(issubclass(kind, str | bytes) for kind in kinds):
            raise InputError(f"A path must be a collection of elements, not text, {example}.")
        if not kinds <= {frozenset, set, list, tuple}:
            sets = list(map(tuple, sets))
        return engine.pack_labelled(sets, partial(sorted, key=_stable_order))
    except TypeError:
        raise InputError(f"paths must be collections of hashable elements, {example}.") from None


def _stable_order(element: Any) -> tuple[str, Any]:
    """A sort key for elements of any type that does not depend on the run's hash seed."""
    if type(element) is int or isinstance(element, Real):  # the second test is slow
        return "", element
    if isinstance(element, tuple):
        return "tuple", [_stable_order(part) for part in element]
    if isinstance(element, frozenset):
        return "frozenset", sorted(_stable_order(part) for part in element)
    return type(element).__name__, str(element)
