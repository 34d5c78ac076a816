"""A networkx graph as numbers.

Engines know one kind of problem: vertices that fail, joined by arcs that do not. Nodes are vertices
0 to n - 1, in the graph's order. Where links can fail, link i is vertex n + i, between its two
nodes. The elements are the vertices from `first_element` on, numbered from 0.
"""

import operator
from collections.abc import Hashable, Iterator
from functools import cached_property
from itertools import chain, combinations, permutations
from typing import Any

import networkx as nx

from fastmcs.engines.protocol import Engine
from fastmcs.errors import InputError, one_of, suggest
from fastmcs.sets.link import Link

FAIL_MODES = ("nodes", "links", "both")


class Network:
    """A snapshot of a graph for one engine: later changes to the graph do not reach it."""

    def __init__(self, graph: nx.Graph, fail: str, engine: Engine) -> None:
        if not isinstance(graph, nx.Graph):
            raise InputError(
                f"Expected a networkx graph, not {type(graph).__name__}. "
                "fastmcs.load() makes one from a name or a file."
            )
        self.fail = one_of(fail, FAIL_MODES, "value of fail:")
        self.engine = engine
        self.directed: bool = graph.is_directed()
        self.nodes: list[Hashable] = list(graph)
        self.index = dict(zip(self.nodes, range(len(self.nodes)), strict=True))
        self.first_element = len(self.nodes) if fail == "links" else 0
        self._links: list[tuple[Any, ...]] = []
        degrees, heads = self._node_arcs(graph) if fail == "nodes" else self._link_arcs(graph)
        self.link_count = len(self._links)
        self.size = len(degrees) - self.first_element  # the number of elements
        self.graph = engine.Graph(
            degrees, heads, len(self.nodes), self.first_element, self.directed
        )

    def _node_arcs(self, graph: nx.Graph) -> tuple[list[int], list[int]]:
        # networkx's public views of `_adj` would cost more than many a search.
        neighbours = list(map(graph._adj.__getitem__, self.nodes))
        if any(map(operator.contains, neighbours, self.nodes)):  # self-loops
            neighbours = [
                [v for v in near if self.index[v] != i] for i, near in enumerate(neighbours)
            ]
        heads = map(self.index.__getitem__, chain.from_iterable(neighbours))
        return list(map(len, neighbours)), list(heads)

    def _link_arcs(self, graph: nx.Graph) -> tuple[list[int], list[int]]:
        ahead: list[list[int]] = [[] for _ in self.nodes]
        for link in graph.edges:  # with its key, in a multigraph
            u, v = self.index[link[0]], self.index[link[1]]
            if u == v:
                continue
            self._links.append(link)
            ahead[u].append(len(ahead))
            if not self.directed:
                ahead[v].append(len(ahead))
            ahead.append([v] if self.directed else [u, v])
        return list(map(len, ahead)), list(chain.from_iterable(ahead))

    @cached_property
    def links(self) -> list[Link]:
        """The links that can fail."""
        return [Link(*link, directed=self.directed) for link in self._links]

    @cached_property
    def elements(self) -> list[Hashable]:
        return [*self.nodes[self.first_element :], *self.links]

    def pair(self, source: Hashable, target: Hashable) -> tuple[int, int]:
        """The numbers of two different nodes."""
        pair = self.number(source), self.number(target)
        if pair[0] == pair[1]:
            raise InputError(f"Source and target are both {source!r}. Give two different nodes.")
        return pair

    def number(self, node: Hashable) -> int:
        try:
            return self.index[node]
        except (KeyError, TypeError):
            raise InputError(f"There is no node {node!r}. {suggest(node, self.nodes)}") from None


def all_pairs(nodes: list[Any], directed: bool) -> Iterator[tuple[Any, Any]]:
    return permutations(nodes, 2) if directed else combinations(nodes, 2)


def count_pairs(nodes: int, directed: bool) -> int:
    return nodes * (nodes - 1) // (1 if directed else 2)
