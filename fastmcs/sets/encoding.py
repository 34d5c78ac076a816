"""A networkx graph as numbers.

Engines know one kind of problem: vertices that fail, joined by arcs that do not. Nodes are vertices
0 to n - 1, in the graph's order. Where links can fail, link i is vertex n + i, between its two
nodes. The elements are a range of the vertices, numbered from 0, and then the groups. Links that
are one element share the vertex of the first, which then has more than two nodes.
"""

import copy
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations, permutations
from typing import Any, Literal, get_args

import networkx as nx

from fastmcs.engines.protocol import Engine, Limits, Need, Neighbours, System
from fastmcs.errors import InputError, one_of, suggest
from fastmcs.sets.ends import Several
from fastmcs.sets.groups import Group, members_by_group
from fastmcs.sets.link import Link, as_edge, as_links, view_without
from fastmcs.sets.one_way import binding_edges
from fastmcs.topology.groups import GroupMembers
from fastmcs.topology.tables.group_table import NO_FIGURES, GroupFigures
from fastmcs.topology.wiring import ONE_ELEMENT, ONE_WAY, Edge, carries, parts_of_elements

Fail = Literal["nodes", "links", "both", "groups"]
FAIL_MODES: tuple[Fail, ...] = get_args(Fail)
LINKS_PER_CHECK = 5000


class Network:
    """A snapshot of a graph for one engine: later changes to the graph do not reach it."""

    def __init__(
        self,
        graph: nx.Graph,
        fail: str,
        engine: Engine,
        groups: GroupMembers | None = None,
        limits: Limits | None = None,
    ) -> None:
        check_graph(graph)
        self.fail = one_of(fail, FAIL_MODES, "value of fail:")
        if fail == "groups" and groups is None:
            raise InputError("Only groups are to fail, and none is given. Give the groups too.")
        self.engine = engine
        self.directed: bool = graph.is_directed()
        self.nodes: list[Hashable] = list(graph)
        count = len(self.nodes)
        self.index = {node: i for i, node in enumerate(self.nodes)}
        self.groups = {} if groups is None else members_by_group(graph, groups, limits)
        self.group_figures: GroupFigures = getattr(groups, "figures", NO_FIGURES)
        self.has_groups_given = groups is not None  # though maybe none
        self.edges: list[Edge] = []  # those that are vertices
        self._source_graph = graph
        self.is_plain = not self.groups and fail != "groups"  # as the fast searches need
        self.first_element = count if fail in ("links", "groups") else 0
        self.has_one_way_links = bool(graph.graph.get(ONE_WAY))  # that `seen_from` has yet to bar
        self.barred: list[Edge] = []  # the one-way links that `graph` obeys
        self.first_part: dict[Link, Link] = {}  # for the other links of one element
        adjacency = graph._adj  # networkx's public view of it would cost more than many a search
        if fail not in ("links", "both") and not (self.groups and self._groups_hold_links()):
            self.graph = engine.graph_of_nodes(adjacency, self.index, self.directed)
        elif ONE_ELEMENT in graph.graph:
            self._number_elements_of_several_links()
        else:
            self._number_links(adjacency)
        self.link_count = len(self.edges) if fail in ("links", "both") else 0  # that fail alone
        self.size = count - self.first_element + self.link_count + len(self.groups)

    def _number_links(self, adjacency: Neighbours) -> None:
        is_multigraph = self._source_graph.is_multigraph()
        self.graph, self.edges = self.engine.graph_of_links(
            adjacency, self.index, self.first_element, self.directed, is_multigraph
        )

    def _number_elements_of_several_links(self) -> None:
        graph, others = self._source_graph, []
        for edges in parts_of_elements(graph):
            first, *rest = as_links(graph, edges)
            self.first_part |= dict.fromkeys(rest, first)
            others += edges[1:]
        self._number_links(nx.restricted_view(graph, [], others)._adj)
        arcs = []
        for link in as_links(graph, others):
            u, middle, v = self.index[link.u], self.vertex_of(as_edge(link)), self.index[link.v]
            arcs += [(u, middle), (middle, v)]
            if not self.directed:
                arcs += [(v, middle), (middle, u)]
        self.graph = self.engine.rewired(self.graph, [], arcs, self.directed)

    def seen_from(self, sources: Sequence[int]) -> "Network":
        """The same elements, with the one-way links obeyed."""
        if not self.has_one_way_links:
            return self
        seen = copy.copy(self)
        seen.has_one_way_links = False
        seen.barred = binding_edges(self._source_graph, {self.nodes[i] for i in sources})
        if seen.barred:
            seen.graph = self.engine.rewired(self.graph, self._arcs_against(seen.barred), [], True)
            seen.directed = True
        return seen

    def _arcs_against(self, edges: list[Edge]) -> list[tuple[int, int]]:
        arcs = []
        for link in as_links(self._source_graph, edges):
            tail, head = self.index[link.u], self.index[link.v]
            if self.edges:
                arcs += [
                    (head, self.vertex_of(as_edge(link))),
                    (self.vertex_of(as_edge(link)), tail),
                ]
            elif not carries(self._source_graph, link.v, link.u):
                arcs.append((head, tail))
        return arcs

    def _groups_hold_links(self) -> bool:
        return any(isinstance(member, Link) for member in chain(*self.groups.values()))

    @cached_property
    def links(self) -> list[Link]:
        """Those that are vertices."""
        return as_links(self._source_graph, self.edges)

    @cached_property
    def elements(self) -> list[Hashable]:
        return [*self.nodes[self.first_element :], *self.links[: self.link_count], *self.groups]

    def elements_by_number(self, numbers: Collection[int], limits: Limits) -> dict[int, Hashable]:
        """Some of `elements`, without the cost of making a `Link` for all links."""
        first_link = len(self.nodes) - self.first_element
        first_group = first_link + self.link_count
        links = [e for e in numbers if first_link <= e < first_group]
        found: dict[int, Hashable] = {}
        for start in range(0, len(links), LINKS_PER_CHECK):
            limits.check()
            batch = links[start : start + LINKS_PER_CHECK]
            made = as_links(self._source_graph, (self.edges[e - first_link] for e in batch))
            found.update(zip(batch, made, strict=True))
        found.update(enumerate(self.nodes[self.first_element :]))
        found.update(enumerate(self.groups, first_group))
        return found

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
            if isinstance(node, Several):
                raise InputError(f"This takes single nodes, not {node!r}.") from None
            raise InputError(f"There is no node {node!r}. {suggest(node, self.nodes)}") from None

    def numbers(self, end: Hashable) -> list[int]:
        if isinstance(end, Several):
            return list(map(self.number, end.nodes))
        return [self.number(end)]

    def system(
        self,
        sources: Sequence[int] = (),
        targets: Sequence[int] = (),
        need: Need = Need.ANY_TARGET,
        terminals_fail: bool = False,
        quorum: int = 0,
        spared: Sequence[int] = (),
    ) -> System:
        failing = self.first_element, len(self.nodes) + self.link_count
        return self.engine.system(
            self.graph,
            *failing,
            self.group_vertices if self.groups else [],
            list(sources),
            list(targets),
            need,
            terminals_fail,
            quorum,
            list(spared),
        )

    def taking_down(self, nodes: Collection[int]) -> set[int]:
        """The elements with which one of these nodes fails."""
        wanted, first_group = set(nodes), self.size - len(self.groups)
        groups = enumerate(self.group_vertices, first_group)
        own = set() if self.first_element else wanted
        return own | {group for group, members in groups if not wanted.isdisjoint(members)}

    def without(self, groups: Iterable[Group]) -> "Network":
        """What is left once these groups have failed. It has no groups."""
        if not self.groups:
            return self
        down = {member for group in groups for member in self.groups[group]}
        return Network(view_without(self._source_graph, down), self.fail, self.engine)

    @cached_property
    def group_vertices(self) -> list[list[int]]:
        """By group. A link from a node to itself is no vertex."""

        def vertices(members: list[Hashable]) -> Iterator[int]:
            for member in members:
                if not isinstance(member, Link):
                    yield self.index[member]
                elif member.u != member.v:
                    yield self.vertex_of(as_edge(member))

        return [list(dict.fromkeys(vertices(members))) for members in self.groups.values()]

    @cached_property
    def vertex_of_edge(self) -> dict[Edge, int]:
        """Each link is there once, with its ends in one order."""
        vertex = {edge: i for i, edge in enumerate(self.edges, len(self.nodes))}
        for link, first in self.first_part.items():
            edge = as_edge(first)
            vertex[as_edge(link)] = vertex[edge] if edge in vertex else vertex[_reversed(edge)]
        return vertex

    def vertex_of(self, edge: Edge) -> int:
        found = self.vertex_of_edge.get(edge)
        return self.vertex_of_edge[_reversed(edge)] if found is None else found


def _reversed(edge: Edge) -> Edge:
    return edge[1], edge[0], *edge[2:]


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
