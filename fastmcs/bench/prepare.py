"""Preparing: reads a topology of the config, makes its changes, and chooses its pairs."""

import functools
import math
import random
import warnings
from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.advice import advising
from fastmcs.bench.store.prepared import Prepared, write_prepared
from fastmcs.errors import InputError, Notice, within
from fastmcs.sets.encoding import all_pairs, count_pairs
from fastmcs.topology.catalogue import PAPER
from fastmcs.topology.loading import load
from fastmcs.topology.lookup import find_node
from fastmcs.topology.wiring import ONE_WAY, parts_of_elements

MOST_PAIRS = 1_000_000
FETCHED = Path("topologies/fetched")


def prepare(spec: dict[str, Any], output: Path) -> None:
    options: Any = {
        k: v for k, v in spec.items() if k not in ("name", "source", "pairs", "files", "code")
    }
    with within(f"Topology {spec['name']!r}"), advising("config"):
        graph = load(spec["source"], **options, cache=FETCHED)
        pairs = _chosen_pairs(graph, spec["pairs"])
    if graph.graph.get(ONE_WAY) or parts_of_elements(graph):
        message = (
            f"Topology {spec['name']!r}: the timed methods take each link as an element of its own "
            "that carries both ways. Only the rule critical follows the file in this."
        )
        warnings.warn(message, Notice, stacklevel=2)
    facts = _facts(graph, spec) | {"disconnected_pairs": _count_disconnected(graph, pairs)}
    write_prepared(Prepared(graph, pairs, facts), output)


def _count_disconnected(graph: nx.Graph, pairs: list[tuple[str, str]]) -> int:
    components = nx.condensation(graph.to_directed(as_view=True))
    component = components.graph["mapping"]
    reached = functools.cache(lambda start: nx.descendants(components, start) | {start})
    return sum(component[target] not in reached(component[source]) for source, target in pairs)


def _facts(graph: nx.Graph, spec: dict[str, Any]) -> dict[str, Any]:
    is_changed = any(spec.get(key) for key in ("drop_nodes", "drop_links", "directed"))
    as_in_paper = spec["source"] in PAPER and spec["pairs"] == "all" and not is_changed
    return {key: graph.graph[key] for key in ("source", "sha256", "notes")} | {
        "name": spec["name"],
        "paper": spec["source"] if as_in_paper else None,
        "nodes": len(graph),
        "links": graph.number_of_edges(),
    }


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
    numbers = random.Random(wanted["seed"]).sample(range(total), count)
    chosen = sorted(_numbered_pair(number, directed) for number in numbers)
    return [(nodes[source], nodes[target]) for source, target in chosen]


def _numbered_pair(number: int, directed: bool) -> tuple[int, int]:
    """Pairs are numbered (0, 1), (0, 2), (1, 2), (0, 3) and so on; if directed, each both ways."""
    number, backwards = divmod(number, 2) if directed else (number, 0)
    later = (1 + math.isqrt(1 + 8 * number)) // 2
    earlier = number - later * (later - 1) // 2
    return (later, earlier) if backwards else (earlier, later)


def _listed_pairs(graph: nx.Graph, listed: list[list[str]]) -> list[tuple[str, str]]:
    pairs: dict[Any, tuple[str, str]] = {}
    for names in listed:
        source, target = (find_node(graph, name) for name in names)
        key = (source, target) if graph.is_directed() else frozenset((source, target))
        if source == target or key in pairs:
            raise InputError(f"The pair {names} is listed twice, or has one node twice. Remove it.")
        pairs[key] = source, target
    return list(pairs.values())
