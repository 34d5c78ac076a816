"""What a loaded graph says beyond its ends: links that carry one way, and links that are one thing.

Both are attributes of the links. `G.graph` says that there are some, so that other graphs need no
look at their links.
"""

import warnings
from collections import defaultdict
from collections.abc import Hashable
from typing import Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import InputError, Notice

ONE_WAY = "one_way"  # the key of `G.graph` that is true if ONE_WAY_FROM is to be obeyed
ONE_WAY_FROM = "one_way_from"  # of a link: the end from which it carries
ONE_ELEMENT = "one_element"  # the key of `G.graph` with the attribute that such links share

Edge = tuple[Any, ...]  # (u, v), or in a multigraph (u, v, key)


def one_way_edges(graph: nx.Graph) -> list[Edge]:
    """Each starts at the end from which it carries."""
    if not graph.graph.get(ONE_WAY) or graph.is_directed():
        return []
    found = []
    for u, v, *key, tail in _edges_with(graph, ONE_WAY_FROM):
        if tail not in (u, v):
            raise InputError(
                f"{ONE_WAY_FROM} is {tail!r} for the link of {u!r} and {v!r}. "
                "Make it one of the two."
            )
        if u != v:
            found.append((u, v, *key) if tail == u else (v, u, *key))
    return found


def carries(graph: nx.Graph, tail: Hashable, head: Hashable) -> bool:
    """Whether some link between these two neighbours leads that way."""
    between = graph[tail][head]
    links = between.values() if graph.is_multigraph() else [between]
    return any(link.get(ONE_WAY_FROM) in (None, tail) for link in links)


def as_it_carries(graph: nx.Graph) -> nx.Graph:
    """A view to walk in: a node's neighbours are those that it can feed."""
    barred = {(v, u) for u, v, *_ in one_way_edges(graph) if not carries(graph, v, u)}
    if not barred:
        return graph
    arcs = graph.to_directed(as_view=True)
    return nx.subgraph_view(arcs, filter_edge=lambda u, v, *_: (u, v) not in barred)


def both_ways(graph: nx.Graph) -> nx.Graph:
    """For a question without a source, in which nothing flows from anywhere."""
    if not isinstance(graph, nx.Graph) or not (count := len(one_way_edges(graph))):
        return graph
    message = (
        f"Without a source, one-way links ({count:,} here) are taken to carry both ways. "
        f"Give a source, or load the file with {spelled(one_way=False)} to confirm."
    )
    warnings.warn(message, Notice, stacklevel=3)
    view = graph.copy(as_view=True)
    view.graph = graph.graph | {ONE_WAY: False}
    return view


def parts_of_elements(graph: nx.Graph) -> list[list[Edge]]:
    """The links that together are one element, such as the three sides of a transformer."""
    if (attribute := graph.graph.get(ONE_ELEMENT)) is None:
        return []
    parts = defaultdict(list)
    for *edge, element in _edges_with(graph, attribute):
        if edge[0] != edge[1]:
            parts[element].append(tuple(edge))
    return [edges for edges in parts.values() if len(edges) > 1]


def _edges_with(graph: nx.Graph, attribute: str) -> list[Edge]:
    """Each ends in its value."""
    keys = {"keys": True} if graph.is_multigraph() else {}
    return [edge for edge in graph.edges(data=attribute, **keys) if edge[-1] is not None]
