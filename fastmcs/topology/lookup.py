"""Finds the node, the link or the attribute that a person means by a name."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import chain
from typing import Any

import networkx as nx

from fastmcs.errors import InputError, suggest
from fastmcs.topology.draft import clean

LINK_NAMES = "link_names"  # the key of `G.graph` with the attribute that names the links
NAMING = re.compile(r"((link|line|cable|pipe|circuit|edge|branch)[ _-]?)?(name|label|f?id|no|nr)?")
UNIT = re.compile(r"\s*[\[(].*[\])]\s*$")


def attributes_of_nodes(graph: nx.Graph) -> Collection[dict[Any, Any]]:
    """networkx's own views take ten times as long."""
    return graph._node.values()


def attributes_of_links(graph: nx.Graph) -> list[dict[Any, Any]]:
    """In any order, and maybe twice."""
    found = chain.from_iterable(near.values() for near in graph._adj.values())
    if graph.is_multigraph():
        found = chain.from_iterable(keyed.values() for keyed in found)
    return list(found)


def find_links(graph: nx.Graph, link: Any) -> list[tuple[Any, ...]]:
    """The links that a person means by two names, and maybe a key: A, B, 1 or A, B#1."""
    if len(link) == 2 and clean(link[1]) not in graph and "#" in str(link[1]):
        link = [link[0], *str(link[1]).rsplit("#", 1)]
    u, v = (find_node(graph, end) for end in link[:2])
    if not graph.has_edge(u, v):
        raise InputError(f"There is no link from {u!r} to {v!r}. {suggest(v, graph[u])}")
    keys = list(graph[u][v]) if graph.is_multigraph() else [0]
    chosen = [key for key in keys if len(link) == 2 or str(key) == str(link[2])]
    if not chosen:
        raise InputError(f"The links from {u!r} to {v!r} have the keys {keys}, not {link[2]}.")
    return [(u, v, key) for key in chosen] if graph.is_multigraph() else [(u, v)]


def find_link_called(graph: nx.Graph, name: str) -> list[tuple[Any, ...]]:
    """The link that results print as `name`, or that has it as its own name or id. Maybe none."""
    links = list(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)
    attributes = [graph.edges[link] for link in links]
    wanted = clean(name).casefold()
    for key in [graph.graph.get(LINK_NAMES), *naming_attributes(attributes)]:
        found = [
            link
            for link, data in zip(links, attributes, strict=True)
            if key in data and wanted in (str(data[key]).casefold(), f"link {data[key]}")
        ]
        if found:
            return found
    if by_ends := re.fullmatch(r"(.+) (?:--|->) (.+?)(?: #(\S+))?", clean(name)):
        u, v, key = by_ends.groups()
        return find_links(graph, [u, v, key or 0])
    return []


def naming_attributes(links: Iterable[Mapping[Any, Any]]) -> list[Any]:
    """Those that may hold the names of links, with ids last."""
    keys = dict.fromkeys(chain.from_iterable(links))
    naming = [key for key in keys if key and NAMING.fullmatch(str(key).casefold())]
    return sorted(naming, key=lambda key: str(key).casefold().endswith("id"))


def find_node(graph: nx.Graph, name: object) -> str:
    """The node of a loaded graph that a person means by `name`."""
    if clean(name) not in graph:
        raise InputError(f"There is no node {clean(name)!r}. {suggest(name, graph)}")
    return clean(name)


@lru_cache(maxsize=1024, typed=True)
def folded(name: object) -> str:
    """Is Source and is_source are one name."""
    return re.sub("[ -]", "_", str(name).casefold())


@lru_cache(maxsize=1024, typed=True)
def means(name: str, key: object) -> bool:
    """A heading may be named without its unit."""
    return folded(name) in (folded(key), folded(UNIT.sub("", str(key))))


def attribute_named(
    name: str, attributes: Iterable[Mapping[Any, Any]], whose: str, more: str = ""
) -> Any:
    """The key that a person means by `name`: in any letter case, or without its unit."""
    known = sorted(set().union(*attributes), key=str)
    fitting = [name] if name in known else [key for key in known if folded(key) == folded(name)]
    fitting = fitting or [key for key in known if means(name, key)]
    if len(fitting) != 1:
        raise InputError(f"The {whose} have no attribute {name!r}. {suggest(name, known)}{more}")
    return fitting[0]
