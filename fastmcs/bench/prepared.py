"""A topology as the jobs get it: read once, with its changes made and its pairs chosen."""

import json
import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.errors import InputError
from fastmcs.files import write_text
from fastmcs.sets.encoding import all_pairs, count_pairs
from fastmcs.topology.catalogue import PAPER
from fastmcs.topology.changes import find_node
from fastmcs.topology.loading import load

MOST_PAIRS = 1_000_000
FETCHED = Path("topologies/fetched")


@dataclass(frozen=True)
class Prepared:
    graph: nx.Graph
    pairs: list[Sequence[str]]
    facts: dict[str, Any]


def prepare(spec: dict[str, Any], output: Path) -> None:
    options = {k: v for k, v in spec.items() if k not in ("name", "pairs", "files", "code")}
    graph = load(**options, cache=FETCHED)
    changed = any(spec.get(key) for key in ("drop_nodes", "drop_links", "directed"))
    as_in_paper = spec["source"] in PAPER and spec["pairs"] == "all" and not changed
    facts = {key: graph.graph[key] for key in ("source", "sha256", "notes")} | {
        "name": spec["name"],
        "paper": spec["source"] if as_in_paper else None,
        "nodes": len(graph),
        "links": graph.number_of_edges(),
    }
    keys = {"keys": True} if graph.is_multigraph() else {}
    content = {
        "facts": facts,
        "kind": type(graph).__name__,
        "nodes": list(graph.nodes(data=True)),
        "links": list(graph.edges(data=True, **keys)),
        "pairs": _chosen_pairs(graph, spec["pairs"]),
    }
    write_text(output, json.dumps(content, default=str))


def read_prepared(path: Path) -> Prepared:
    content = json.loads(path.read_bytes())
    graph = getattr(nx, content["kind"])(name=content["facts"]["name"])
    graph.add_nodes_from(map(tuple, content["nodes"]))
    graph.add_edges_from(map(tuple, content["links"]))
    return Prepared(graph, content["pairs"], content["facts"])


def _chosen_pairs(graph: nx.Graph, wanted: Any) -> list[tuple[str, str]]:
    if isinstance(wanted, list):
        return _listed_pairs(graph, wanted)
    nodes, directed = list(graph), graph.is_directed()
    total = count_pairs(len(nodes), directed)
    count = total if wanted == "all" else min(wanted["sample"], total)
    if not 0 < count <= MOST_PAIRS:
        raise InputError(
            f"A topology must have from 1 to {MOST_PAIRS:,} pairs, and this has {count:,}. "
            "For a large one, set pairs to a sample such as {sample: 100}."
        )
    if count == total:
        return list(all_pairs(nodes, directed))
    # Number the pairs, so that a sample of a large network does not list them all.
    chosen = []
    for number in random.Random(wanted["seed"]).sample(range(total), count):
        number, backwards = divmod(number, 2) if directed else (number, 0)
        later = (1 + math.isqrt(1 + 8 * number)) // 2
        pair = number - later * (later - 1) // 2, later
        chosen.append(pair[::-1] if backwards else pair)
    return [(nodes[s], nodes[t]) for s, t in sorted(chosen)]


def _listed_pairs(graph: nx.Graph, listed: list[list[str]]) -> list[tuple[str, str]]:
    pairs: dict[Any, tuple[str, str]] = {}
    for names in listed:
        source, target = (find_node(graph, name) for name in names)
        key = (source, target) if graph.is_directed() else frozenset((source, target))
        if source == target or key in pairs:
            raise InputError(f"The pair {names} is listed twice, or has one node twice. Remove it.")
        pairs[key] = source, target
    return list(pairs.values())
