"""A networkx graph as numbers.

Engines know one kind of problem: vertices that fail, joined by arcs that do not. Nodes are vertices
0 to n - 1, in the graph's order. Where links can fail, link i is vertex n + i, between its two
nodes. The elements are a range of the vertices, numbered from 0, and then the groups.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations, permutations
from typing import Any

import networkx as nx

from fastmcs.engines.protocol import AnyGraph, AnySystem, Engine
from fastmcs.errors import InputError, one_of, suggest
from fastmcs.sets.ends import AllOf, AnyOf
from fastmcs.sets.groups import Groups, members_by_group
from fastmcs.sets.link import Link

FAIL_MODES = ("nodes", "links", "both", "groups")


class Network:
    """A snapshot of a graph for one engine: later changes to the graph do not reach it."""

    def __init__(self, graph: nx.Graph, fail: str, engine: Engine, groups: Groups = None) -> None:
        check_graph(graph)
        self.fail = one_of(fail, FAIL_MODES, "value of fail:")
        if fail == "groups" and groups is None:
            raise InputError("Only groups are to fail, and none is given. Give the groups too.")
        self.engine = engine
        self.directed: bool = graph.is_directed()
        self.nodes: list[Hashable] = list(graph)
        count = len(self.nodes)
        self.index = {node: i for i, node in enumerate(self.nodes)}
        self.groups = {} if groups is None else members_by_group(graph, groups)
        self.has_groups_given = groups is not None  # though maybe none
        self._links: list[tuple[Any, ...]] = []
        self._source_graph = graph
        self.is_plain = not self.groups and fail != "groups"  # as the fast searches need
        self.first_element = count if fail in ("links", "groups") else 0
        if fail in ("links", "both") or (
            self.groups and Link in map(type, chain(*self.groups.values()))
        ):
            self._links = [
                link for link in graph.edges if self.index[link[0]] != self.index[link[1]]
            ]
            self.graph = self._encoded(self._arcs())
        else:  # networkx's public view of `_adj` would cost more than many a search
            self.graph = engine.graph_of_nodes(graph._adj, self.index, self.directed)
        self.link_count = len(self._links) if fail in ("links", "both") else 0  # that fail alone
        self.size = count - self.first_element + self.link_count + len(self.groups)

    @cached_property
    def links(self) -> list[Link]:
        """Those that are vertices."""
        return [Link(*link, directed=self.directed) for link in self._links]

    @cached_property
    def elements(self) -> list[Hashable]:
        return [*self.nodes[self.first_element :], *self.links[: self.link_count], *self.groups]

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
            if isinstance(node, AnyOf | AllOf):
                raise InputError(f"This takes single nodes, not {node!r}.") from None
            raise InputError(f"There is no node {node!r}. {suggest(node, self.nodes)}") from None

    def numbers(self, end: Hashable) -> list[int]:
        if isinstance(end, (AnyOf, AllOf)):
            return list(map(self.number, end.nodes))
        return [self.number(end)]

    def system(
        self,
        sources: Sequence[int] = (),
        targets: Sequence[int] = (),
        all_targets: bool = False,
        ends_fail: bool = False,
    ) -> AnySystem:
        failing = self.first_element, len(self.nodes) + self.link_count
        return self.engine.System(
            self.graph,
            *failing,
            self._members if self.groups else [],
            list(sources),
            list(targets),
            all_targets,
            ends_fail,
        )

    def without_groups(self) -> "Network":
        """Its other elements keep their numbers."""
        return Network(self._source_graph, self.fail, self.engine) if self.groups else self

    def merged(self, *ends: Sequence[int]) -> AnyGraph:
        """The graph in which the first vertex of each end has taken over the arcs of the others."""
        stand_in = {vertex: end[0] for end in ends for vertex in end}
        arcs = self._arcs()
        ahead: list[dict[int, None]] = [{} for _ in arcs]
        for tail, heads in enumerate(arcs):
            tail = stand_in.get(tail, tail)
            ahead[tail] |= dict.fromkeys(stand_in.get(head, head) for head in heads)
            ahead[tail].pop(tail, None)
        return self._encoded(list(map(list, ahead)))

    @cached_property
    def _members(self) -> list[list[int]]:
        """By group, as vertices. A link from a node to itself is none."""
        vertex = {member: i for i, member in enumerate([*self.nodes, *self.links])}
        return [[vertex[m] for m in members if m in vertex] for members in self.groups.values()]

    def _arcs(self) -> list[list[int]]:
        if not self._links:
            near = self._source_graph.adj
            return [
                [self.index[v] for v in near[u] if self.index[v] != i]
                for u, i in self.index.items()
            ]
        ahead: list[list[int]] = [[] for _ in self.nodes]
        for link in self._links:  # with its key, in a multigraph
            u, v = self.index[link[0]], self.index[link[1]]
            ahead[u].append(len(ahead))
            if not self.directed:
                ahead[v].append(len(ahead))
            ahead.append([v] if self.directed else [u, v])
        return ahead

    def _encoded(self, ahead: list[list[int]]) -> AnyGraph:
        heads = list(chain.from_iterable(ahead))
        return self.engine.Graph(
            list(map(len, ahead)), heads, len(self.nodes), self.first_element, self.directed
        )


def check_graph(graph: object) -> None:
    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"Expected a networkx graph, not {type(graph).__name__}. "
            "fastmcs.load() makes one from a name or a file."
        )


def all_pairs(nodes: list[Any], directed: bool) -> Iterator[tuple[Any, Any]]:
    return permutations(nodes, 2) if directed else combinations(nodes, 2)


def count_pairs(nodes: int, directed: bool) -> int:
    return nodes * (nodes - 1) // (1 if directed else 2)
