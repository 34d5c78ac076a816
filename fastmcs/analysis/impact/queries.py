"""What happens if given elements fail, and which failures cost the most."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.analysis.impact.capacity import point_out_small_sources
from fastmcs.analysis.impact.weights import Weight, demands
from fastmcs.analysis.importance.ties import ranks
from fastmcs.engines.choice import EngineName, get_engine
from fastmcs.engines.protocol import Failures, Limits
from fastmcs.errors import InputError, suggest
from fastmcs.sets.encoding import Fail, Network, check_graph
from fastmcs.sets.ends import check_source, nodes_of, reached_from
from fastmcs.sets.failures import failures
from fastmcs.sets.groups import Group, members_by_group
from fastmcs.sets.limits import CallLimits, thread_count, whole_number
from fastmcs.sets.link import members_named, view_without
from fastmcs.topology.garbage import without_garbage_collection
from fastmcs.topology.groups import Groups, read_groups
from fastmcs.topology.wiring import both_ways

if TYPE_CHECKING:
    import pandas as pd

ROWS_PER_CHECK = 1000


def cut_off(
    G: nx.Graph, source: Hashable, down: Iterable[Any], *, groups: Groups = None
) -> list[Hashable]:
    """The nodes that lose `source` when some elements are down.

    Parameters
    ----------
    G : any networkx graph
    source : a node of `G`, or `AnyOf` some
    down : iterable
        Nodes, groups, and links as `Link`, (u, v) or (u, v, key). A source is down only if it is
        listed itself, and not through a group.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}.

    Returns
    -------
    list
        In the graph's order, the nodes that are not down, and that the source reached before but no
        longer does.

    Examples
    --------
    >>> cut_off(nx.cycle_graph(6), 0, down=[1, (4, 5)])
    [2, 3, 4]
    """
    check_graph(G)
    check_source(source)
    sources = members_named(G, nodes_of(source))
    failed = _failed(G, down, members_by_group(G, read_groups(G, groups)), spared=sources)

    def reached(down: set[Hashable]) -> set[Hashable]:
        rest = view_without(G, down)
        return reached_from(rest, (node for node in sources if node in rest))

    lost = reached(set()) - reached(failed) - failed
    return [node for node in G if node in lost]


def _failed(
    graph: nx.Graph, down: Any, members: dict[Group, list[Hashable]], spared: list[Hashable]
) -> set[Hashable]:
    """The nodes and links that are down themselves, or through a group unless `spared`."""
    if isinstance(down, str | bytes) or not isinstance(down, Iterable):
        raise InputError(f"down must be a list of nodes, links and groups, such as [{down!r}].")
    listed = list(down)
    failed = set(members_named(graph, [e for e in listed if not isinstance(e, Group)]))
    for group in (element for element in listed if isinstance(element, Group)):
        if group not in members:
            names = [known.name for known in members]
            hint = (
                suggest(group.name, names)
                if names
                else f"Set {spelled(groups='duct')} or the like."
            )
            raise InputError(f"There is no group {group.name!r}. {hint}")
        failed |= set(members[group]).difference(spared)
    return failed


def impact(
    G: nx.Graph,
    source: Hashable = None,
    *,
    fail: Fail = "nodes",
    groups: Groups = None,
    max_order: int = 1,
    weight: Weight = None,
    list_nodes: bool = False,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """The N-1 or N-2 table: each failure that disconnects anything, and what it costs.

    Parameters
    ----------
    G : any networkx graph
    source : a node of `G`, or `AnyOf` some, optional
        Count the nodes that lose it, in place of the pairs that lose each other.
    fail : "nodes", "links", "both" or "groups"
        What can fail.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    max_order : int
        The most elements that fail at once.
    weight : the name of an attribute of the nodes, or a mapping, optional
        Such as their loads. It adds `weight_lost`, and sorts by that. It needs a source.
        One below 0 counts as 0, as an inflow makes up for no lost customer.
    list_nodes : bool
        Whether to add `cut_off`, the nodes that are lost, in the graph's order. It needs a source.
    threads : int, optional
        By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    pandas.DataFrame
        A row for each distinct minimal cut set, worst first, with `order`, `elements`, and
        `pairs_lost` or `nodes_lost`. Failed nodes themselves are not counted.

    Examples
    --------
    >>> impact(nx.path_graph(5)).to_numpy().tolist()
    [[1, (2,), 4], [1, (1,), 3], [1, (3,), 3]]
    """
    if source is None and (weight is not None or list_nodes):
        option = "list_nodes" if weight is None else "weight"
        raise InputError(f"{option} is about the nodes that lose a source. Give the source too.")
    with CallLimits(timeout) as limits, without_garbage_collection():
        graph = both_ways(G) if source is None else G
        network = Network(graph, fail, get_engine(engine), read_groups(G, groups), limits)
        order, threads = whole_number(max_order, "max_order", 0), thread_count(threads)
        weights = None if weight is None else demands(G, weight, set(nodes_of(source)))
        found = failures(network, source, order, threads, limits, weights, list_nodes)
        if isinstance(weight, str):
            point_out_small_sources(G, set(nodes_of(source)))
        return impact_table(
            network, found, source is not None, weight is not None, list_nodes, limits
        )


def impact_table(
    network: Network,
    found: Failures,
    has_source: bool,
    has_weights: bool,
    list_nodes: bool,
    limits: Limits,
) -> "pd.DataFrame":
    import pandas as pd

    rows = _worst_first(found, limits)
    cuts = [found.cuts[row] for row in rows]
    element = network.elements_by_number(set(chain(*cuts)), limits)
    columns = {
        "order": pd.Series(list(map(len, cuts)), dtype="int64"),
        "elements": pd.Series(_named(cuts, element, limits), dtype=object),
    }
    count = "nodes_lost" if has_source else "pairs_lost"
    columns[count] = pd.Series([found.lost[row] for row in rows], dtype="int64")
    if has_weights:
        columns["weight_lost"] = pd.Series([found.weight_lost[row] for row in rows], dtype=float)
    if list_nodes:
        lists = _named([found.cut_off[row] for row in rows], network.nodes, limits)
        columns["cut_off"] = pd.Series(lists, dtype=object)
    return pd.DataFrame(columns)


def _worst_first(found: Failures, limits: Limits) -> list[int]:
    """Ties go by the number lost, then by order, then as the graph has the elements."""
    rows = list(range(len(found.cuts)))
    orders, fewer_lost = list(map(len, found.cuts)), [-lost for lost in found.lost]
    for key in (found.cuts, orders, fewer_lost, ranks(found.weight_lost)):  # the weakest first
        limits.check()
        rows.sort(key=key.__getitem__)
    return rows


def _named(
    rows: list[list[int]], by_number: Sequence[Hashable] | Mapping[int, Hashable], limits: Limits
) -> list[tuple[Hashable, ...]]:
    named: list[tuple[Hashable, ...]] = []
    for start in range(0, len(rows), ROWS_PER_CHECK):
        limits.check()
        batch = rows[start : start + ROWS_PER_CHECK]
        named += [tuple(map(by_number.__getitem__, row)) for row in batch]
    return named
