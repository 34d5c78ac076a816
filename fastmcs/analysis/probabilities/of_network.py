"""The values of a network's nodes, links and groups."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any

import networkx as nx

from fastmcs.analysis.probabilities.by_element import Kind
from fastmcs.errors import InputError, suggest
from fastmcs.sets.encoding import Network
from fastmcs.sets.groups import Group
from fastmcs.sets.link import Link, as_edge, links_named
from fastmcs.topology.draft import UNITS
from fastmcs.topology.lookup import (
    attributes_of_links,
    attributes_of_nodes,
    means,
)


class NetworkKind(Kind):
    """`name` is "nodes", "links" or "groups"."""

    def __init__(self, graph: nx.Graph, network: Network, name: str, exempt: set[Hashable]) -> None:
        self.graph, self.network = graph, network
        counts = {"nodes": len(network.nodes), "links": network.link_count}
        units = graph.graph.get(UNITS, {}).get("nodes" if name == "nodes" else "links", {})
        if name == "groups":
            units = units | network.group_figures.units
        super().__init__(name, counts.get(name, len(network.groups)), exempt, units)

    @property
    def _elements(self) -> Any:
        return getattr(self.network, self.name)

    def attributes(self, name: str) -> Sequence[Mapping[Any, Any]]:
        """By element. Those of a group are checked only for the one called `name`."""
        if self.name != "groups":
            return self._own_attributes
        for heading, problem in self.network.group_figures.problems.items():
            if means(name, heading):
                raise InputError(problem)
        return [self._of_group(group, name) for group in self.network.groups]

    @cached_property
    def _keys(self) -> set[Any]:
        if self.name != "groups":
            return set().union(*self._own_attributes)
        figures = self.network.group_figures.by_group.values()
        return set().union(
            *figures, *attributes_of_nodes(self.graph), *attributes_of_links(self.graph)
        )

    @cached_property
    def _own_attributes(self) -> list[Mapping[Any, Any]]:
        if self.name == "nodes":
            return [self.graph.nodes[node] for node in self.network.nodes]
        return [self.graph.get_edge_data(*edge) or {} for edge in self.network.edges]

    def _of_group(self, group: Group, name: str) -> Mapping[Any, Any]:
        """Its own figures; and without such a column, what its members agree on."""
        figures = self.network.group_figures.by_group
        own = figures.get(str(group.name), {})
        if any(means(name, heading) for heading in self._headings_of_groups):
            return own
        found: dict[Any, Any] = {}
        for member in self.network.groups[group]:
            for key, value in self._of_member(member).items():
                first = found.setdefault(key, value)
                if first is not value and means(name, key) and repr(first) != repr(value):
                    raise InputError(
                        f"The members of {group} differ in {key!r}. "
                        "Give them one value, or give the group its own in a table or a mapping."
                    )
        return own | found

    def _of_member(self, member: Hashable) -> Any:
        if isinstance(member, Link):
            return self.graph.get_edge_data(*as_edge(member)) or {}
        return self.graph.nodes[member]

    @cached_property
    def _headings_of_groups(self) -> set[str]:
        return set().union(*self.network.group_figures.by_group.values())

    def _named(self, key: Any) -> Sequence[Hashable]:
        if self.name == "nodes":
            return [self.network.nodes[self.network.number(key)]]
        if self.name == "links":
            return links_named(self.graph, key)
        group = key if isinstance(key, Group) else Group(key)
        if group not in self.network.groups:
            names = [known.name for known in self.network.groups]
            raise InputError(f"There is no group {group.name!r}. {suggest(group.name, names)}")
        return [group]
