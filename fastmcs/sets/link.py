"""A link as an element that can fail, and the ways to name one."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from fastmcs.engines.keeps_hash import KeepsHash
from fastmcs.errors import InputError, suggest
from fastmcs.topology.lookup import LINK_NAMES
from fastmcs.topology.wiring import parts_of_elements


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Link(KeepsHash):
    """A link as an element that can fail. It never equals a node.

    Parameters
    ----------
    u, v : nodes
        Its ends.
    key : hashable, optional
        Tells parallel links of a multigraph apart, and is None in a simple graph.
    directed : bool
        Whether it leads from `u` to `v` only. If not, the ends may be given in either order.

    Examples
    --------
    >>> Link("Ulm", "Stuttgart") == Link("Stuttgart", "Ulm")
    True
    """

    u: Hashable
    v: Hashable
    key: Hashable = None
    directed: bool = field(default=False, kw_only=True)
    _identity: frozenset[Hashable] = field(init=False)

    def __post_init__(self) -> None:
        ends = (self.u, self.v) if self.directed else frozenset((self.u, self.v))
        # A frozenset remembers its hash, also where `KeepsHash` is not native.
        object.__setattr__(self, "_identity", frozenset([(ends, self.key)]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Link) and self._identity == other._identity

    __hash__ = KeepsHash.__hash__

    def __repr__(self) -> str:
        key = "" if self.key is None else f", {self.key!r}"
        return f"Link({self.u!r}, {self.v!r}{key}{', directed=True' if self.directed else ''})"

    def __str__(self) -> str:
        key = "" if self.key in (None, 0) else f" #{self.key}"
        return f"{self.u} {'->' if self.directed else '--'} {self.v}{key}"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class NamedLink(Link):
    """One that is printed by the name that its file gives it."""

    name: str = field(default="", kw_only=True)

    def __str__(self) -> str:
        return self.name


def as_links(graph: nx.Graph, edges: Iterable[Sequence[Hashable]]) -> list[Link]:
    """An edge is (u, v), or in a multigraph (u, v, key)."""
    directed, attribute = graph.is_directed(), graph.graph.get(LINK_NAMES)
    if attribute is None:
        return [Link(*edge, directed=directed) for edge in edges]
    links = []
    for edge in edges:
        name = (graph.get_edge_data(*edge) or {}).get(attribute)
        if name is None:
            links.append(Link(*edge, directed=directed))
        else:
            name = f"link {name}" if str(name).isdecimal() else str(name)
            links.append(NamedLink(*edge, directed=directed, name=name))
    return links


def links_of(graph: nx.Graph) -> list[Link]:
    return as_links(graph, graph.edges(keys=True) if graph.is_multigraph() else graph.edges)


def links_named(graph: nx.Graph, name: Any) -> list[Link]:
    """Those that a `Link`, (u, v, key) or (u, v) means. Without a key: all parallel ones."""
    ends = (name.u, name.v, name.key) if isinstance(name, Link) else name
    if isinstance(name, Link) and name.key is None:
        ends = ends[:2]
    sizes = (2, 3) if graph.is_multigraph() else (2,)
    is_link = (
        isinstance(ends, tuple | list)
        and len(ends) in sizes
        and all(isinstance(part, Hashable) for part in ends)
    )
    if not is_link or not graph.has_edge(*ends):
        raise InputError(f"There is no link {name!r}. {suggest(name, graph.edges)}")
    if len(ends) == max(sizes):
        return as_links(graph, [ends])
    return as_links(graph, [(*ends, key) for key in graph[ends[0]][ends[1]]])


def members_named(graph: nx.Graph, names: Any) -> list[Hashable]:
    """Nodes and `Link`s. A tuple that is a node means that node."""
    if isinstance(names, str | bytes) or not isinstance(names, Iterable):
        raise InputError(f"Expected a list of nodes and links, as in [{names!r}].")
    found: list[Hashable] = []
    whole_edge = 3 if graph.is_multigraph() else 2
    for name in names:
        if type(name) is list and len(name) == whole_edge and _is_edge(graph, name):
            found += as_links(graph, [name])  # the usual case, which must be quick
        elif name in graph:
            found.append(name)
        elif isinstance(name, Link | tuple | list):
            found += links_named(graph, name)
        else:
            raise InputError(f"There is no node {name!r}. {suggest(name, graph)}")
    return list(dict.fromkeys(found))


def _is_edge(graph: nx.Graph, ends: list[Any]) -> bool:
    try:
        return bool(graph.has_edge(*ends))
    except TypeError:
        return False


def view_without(graph: nx.Graph, down: Collection[Hashable]) -> nx.Graph:
    """`down` has nodes and links."""
    edges = [as_edge(element) for element in down if isinstance(element, Link)]
    for parts in parts_of_elements(graph):
        if any(link in down for link in as_links(graph, parts)):
            edges += parts
    return nx.restricted_view(graph, down, edges)


def as_edge(link: Link) -> tuple[Hashable, ...]:
    """As networkx names it."""
    return (link.u, link.v) if link.key is None else (link.u, link.v, link.key)
