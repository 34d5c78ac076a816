"""Points out sources that are far too small for what connectivity credits them with."""

import math
import warnings
from collections.abc import Collection, Hashable, Iterator
from numbers import Real
from typing import NamedTuple

import networkx as nx

from fastmcs.errors import Notice

CAPACITY = "capacity_mw"  # of a source, where its file gives one
FAR_TOO_SMALL = 5  # times its capacity


class Island(NamedTuple):
    """Some nodes that are left to their own sources."""

    load: float = 0
    capacity: float = 0  # of those sources that have a known one
    unlimited: int = 0  # how many have none

    def plus(self, other: "Island", sign: int = 1) -> "Island":
        return Island(
            self.load + sign * other.load,
            self.capacity + sign * other.capacity,
            self.unlimited + sign * other.unlimited,
        )

    @property
    def is_overloaded(self) -> bool:
        has_source = not math.isclose(self.capacity, 0, abs_tol=1e-9)
        return has_source and not self.unlimited and self.load > FAR_TOO_SMALL * self.capacity


def point_out_small_sources(graph: nx.Graph, sources: Collection[Hashable]) -> None:
    if not any(CAPACITY in graph.nodes[source] for source in sources):
        return
    found = [(node, island) for node, island in _islands(graph, sources) if island.is_overloaded]
    if found:
        node, worst = max(found, key=lambda pair: pair[1].load - pair[1].capacity)
        message = (
            f"Sources of {worst.capacity:g} MW are taken to carry {worst.load:g} MW on their own, "
            f"at or beyond {node!r}. Capacity is not checked, so name only the sources that can."
        )
        warnings.warn(message, Notice, stacklevel=3)


def _islands(graph: nx.Graph, sources: Collection[Hashable]) -> Iterator[tuple[Hashable, Island]]:
    """Each node alone, each component, and both sides of each bridge, with a node in it."""
    own = {node: _alone(data, node in sources) for node, data in graph.nodes(data=True)}
    yield from own.items()
    undirected = graph.to_undirected(as_view=True) if graph.is_directed() else graph
    bridges = set(map(frozenset, nx.bridges(undirected)))
    for component in nx.connected_components(undirected):
        root = next(iter(component))
        tree = list(nx.bfs_edges(undirected, root))
        below = {node: own[node] for node in component}
        for parent, child in reversed(tree):
            below[parent] = below[parent].plus(below[child])
        yield root, below[root]
        for parent, child in tree:
            if frozenset((parent, child)) in bridges:
                yield child, below[child]
                yield parent, below[root].plus(below[child], -1)


def _alone(attributes: dict[str, object], is_source: bool) -> Island:
    given, capacity = attributes.get("load"), attributes.get(CAPACITY)
    load = max(float(given), 0) if isinstance(given, Real) else 0
    if not is_source:
        return Island(load)
    return Island(load, float(capacity)) if isinstance(capacity, Real) else Island(load, 0, 1)
