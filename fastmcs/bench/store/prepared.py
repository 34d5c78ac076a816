"""A topology as the jobs get it: read once, with its changes made and its pairs chosen."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.files import write_text
from fastmcs.sets.encoding import count_pairs
from fastmcs.topology.draft import UNITS
from fastmcs.topology.lookup import LINK_NAMES
from fastmcs.topology.wiring import ONE_ELEMENT, ONE_WAY

FOR_REPORTS = (ONE_WAY, ONE_ELEMENT, UNITS)  # keys of `G.graph` that the methods do not get


@dataclass(frozen=True)
class Prepared:
    graph: nx.Graph
    pairs: Sequence[Sequence[str]]
    facts: dict[str, Any]  # for the provenance
    for_reports: dict[str, Any] = field(default_factory=dict)

    @property
    def has_all_pairs(self) -> bool:
        return len(self.pairs) == count_pairs(len(self.graph), self.graph.is_directed())


def write_prepared(prepared: Prepared, path: Path) -> None:
    graph = prepared.graph
    keys = {"keys": True} if graph.is_multigraph() else {}
    content = {
        "facts": prepared.facts,
        "kind": type(graph).__name__,
        "nodes": list(graph.nodes(data=True)),
        "links": list(graph.edges(data=True, **keys)),
        "pairs": prepared.pairs,
        LINK_NAMES: graph.graph.get(LINK_NAMES),
    }
    content |= {key: graph.graph[key] for key in FOR_REPORTS if key in graph.graph}
    write_text(path, json.dumps(content, default=str))


def read_prepared(path: Path) -> Prepared:
    content = json.loads(path.read_bytes())
    graph = getattr(nx, content["kind"])(name=content["facts"]["name"])
    graph.graph[LINK_NAMES] = content.get(LINK_NAMES)
    graph.add_nodes_from(map(tuple, content["nodes"]))
    graph.add_edges_from(map(tuple, content["links"]))
    for_reports = {key: content[key] for key in FOR_REPORTS if key in content}
    return Prepared(graph, content["pairs"], content["facts"], for_reports)
