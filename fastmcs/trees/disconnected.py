"""The loss of a connection in a network, as an event of a fault tree."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Engine
from fastmcs.sets.encoding import Fail, Network, check_graph
from fastmcs.sets.link import links_of
from fastmcs.sets.problem import Problem
from fastmcs.topology.groups import Groups, read_groups
from fastmcs.topology.wiring import one_way_edges, parts_of_elements
from fastmcs.trees.gates import Gate


class Disconnected(Gate):
    """The event that a connection is lost. Later changes to the graph do not reach it.

    Its basic events are the connection's nodes, links and groups, but for its own two ends. One
    that is also in another connection, or is named elsewhere in the tree, is one event.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    fail : "nodes", "links", "both" or "groups"
        What can fail.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    name : str, optional
        For pictures and files.
    """

    __slots__ = ("events", "fail", "graph", "groups", "source", "target", "wiring")
    graph: nx.Graph
    source: Hashable
    target: Hashable
    fail: Fail
    groups: Any
    events: list[Hashable]
    wiring: Hashable  # the same for graphs that are alike

    def __init__(
        self,
        G: nx.Graph,
        source: Hashable,
        target: Hashable,
        *,
        fail: Fail = "nodes",
        groups: Groups = None,
        name: str | None = None,
    ) -> None:
        check_graph(G)
        graph = nx.freeze(G.copy())
        network = Network(graph, fail, get_engine("python"), read_groups(graph, groups))
        left_out = {*Problem(network, source, target).perfect_ends}
        wiring = frozenset(graph), frozenset(links_of(graph))
        marks = frozenset(one_way_edges(graph)), frozenset(map(frozenset, parts_of_elements(graph)))
        shared = frozenset((group, frozenset(own)) for group, own in network.groups.items())
        super().__init__((), name, wiring, marks, source, target, fail, shared)
        self._set(graph=graph, source=source, target=target, fail=fail, wiring=wiring)
        self._set(groups=network.groups if network.has_groups_given else None)
        self._set(events=[element for element in network.elements if element not in left_out])

    def _in_words(self) -> str:
        return f"{self.source} to {self.target} lost"

    def _problem(self, engine: Engine) -> Problem:
        network = Network(self.graph, self.fail, engine, self.groups)
        return Problem(network, self.source, self.target)

    def _arguments(self) -> tuple[Any, ...]:
        return self.graph, self.source, self.target

    def _options(self) -> dict[str, Any]:
        return {"fail": self.fail, "groups": self.groups, "name": self.name}

    def _text(self, depth: int) -> str:
        return f"Disconnected({self.graph.name or 'G'}, {self.source!r}, {self.target!r})"
