"""Names as people type them, and removing what they name."""

from collections.abc import Iterable, Mapping
from typing import Any

import networkx as nx

from fastmcs.errors import InputError, suggest
from fastmcs.topology.draft import clean


def drop(graph: nx.Graph, nodes: Any, links: Any) -> None:
    """A link is (u, v), which is all links between the two, or (u, v, key)."""
    for link in links:
        if isinstance(link, str) or len(link) not in (2, 3):
            raise InputError(f"drop_links takes links such as [Ulm, Stuttgart], not {link!r}.")
        graph.remove_edges_from(find_links(graph, link))
    names = [nodes] if isinstance(nodes, str) else nodes
    graph.remove_nodes_from([find_node(graph, name) for name in names])


def find_links(graph: nx.Graph, link: Any) -> list[tuple[Any, ...]]:
    """The links of a loaded graph that a person means by two names, and maybe a key."""
    u, v = (find_node(graph, end) for end in link[:2])
    if not graph.has_edge(u, v):
        raise InputError(f"There is no link from {u!r} to {v!r}. {suggest(v, graph[u])}")
    keys = list(graph[u][v]) if graph.is_multigraph() else [0]
    chosen = [key for key in keys if len(link) == 2 or str(key) == str(link[2])]
    if not chosen:
        raise InputError(f"The links from {u!r} to {v!r} have the keys {keys}, not {link[2]}.")
    return [(u, v, key) for key in chosen] if graph.is_multigraph() else [(u, v)]


def find_node(graph: nx.Graph, name: object) -> str:
    """The node of a loaded graph that a person means by `name`."""
    if clean(name) not in graph:
        raise InputError(f"There is no node {clean(name)!r}. {suggest(name, graph)}")
    return clean(name)


def attribute_named(
    name: str, attributes: Iterable[Mapping[Any, Any]], whose: str, more: str = ""
) -> Any:
    """The key that a person means by `name`: in any letter case, if only one fits."""
    known = sorted({key for data in attributes for key in data}, key=str)
    fitting = (
        [name]
        if name in known
        else [key for key in known if str(key).casefold() == name.casefold()]
    )
    if len(fitting) != 1:
        raise InputError(f"The {whose} have no attribute {name!r}. {suggest(name, known)}{more}")
    return fitting[0]
