"""A link as an element that can fail, and the ways to name one."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from fastmcs.errors import InputError, suggest


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Link:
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
        # A frozenset remembers its hash, which every set of links asks for again.
        object.__setattr__(self, "_identity", frozenset([(ends, self.key)]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Link) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __repr__(self) -> str:
        key = "" if self.key is None else f", {self.key!r}"
        return f"Link({self.u!r}, {self.v!r}{key}{', directed=True' if self.directed else ''})"

    def __str__(self) -> str:
        key = "" if self.key in (None, 0) else f" #{self.key}"
        return f"{self.u} {'->' if self.directed else '--'} {self.v}{key}"


def links_of(graph: nx.Graph) -> Iterator[tuple[Link, dict[Any, Any]]]:
    """With their attributes."""
    keys = {"keys": True} if graph.is_multigraph() else {}
    for *ends, attributes in graph.edges(data=True, **keys):
        yield Link(*ends, directed=graph.is_directed()), attributes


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
    keys = graph[ends[0]][ends[1]] if len(ends) < sizes[-1] else [*ends[2:], None][:1]
    return [Link(ends[0], ends[1], key, directed=graph.is_directed()) for key in keys]


def members_named(graph: nx.Graph, names: Any) -> list[Hashable]:
    """Nodes and `Link`s. A tuple that is a node means that node."""
    if isinstance(names, str | bytes) or not isinstance(names, Iterable):
        raise InputError(f"Expected a list of nodes and links, as in [{names!r}].")
    found: list[Hashable] = []
    for name in names:
        if name in graph:
            found.append(name)
        elif isinstance(name, Link | tuple | list):
            found += links_named(graph, name)
        else:
            raise InputError(f"There is no node {name!r}. {suggest(name, graph)}")
    return list(dict.fromkeys(found))


def view_without(graph: nx.Graph, down: Collection[Hashable]) -> nx.Graph:
    """`down` has nodes and links."""
    links = [(e.u, e.v, e.key)[: 2 + graph.is_multigraph()] for e in down if isinstance(e, Link)]
    return nx.restricted_view(graph, down, links)
