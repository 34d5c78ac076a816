"""Power and water networks at full size. Each is NAME.links.csv and NAME.nodes.csv in a folder."""

import math
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

import fastmcs
from fastmcs.sets.ends import reached_from
from fastmcs.sets.link import view_without
from performance.feeders import saidi_row
from performance.races import Race, clocked

NETWORKS = ("ky4", "Net6", "case1354pegase", "case9241pegase", "ACTIVSg10k")
CHECKED_ROWS = 20


def loaded(folder: Path, name: str) -> tuple[nx.Graph, fastmcs.AnyOf]:
    graph = fastmcs.load(folder / f"{name}.links.csv", node_table=folder / f"{name}.nodes.csv")
    return graph, fastmcs.AnyOf(*(node for node, yes in graph.nodes(data="is_source") if yes))


def is_right(graph: nx.Graph, sources: fastmcs.AnyOf, table: Any, bridges: list[Any]) -> bool:
    """Holds a sample of rows to networkx, and a table of links to the bridges that it must have."""
    for row in random.Random(0).sample(list(table.itertuples()), min(CHECKED_ROWS, len(table))):
        rest = view_without(graph, set(row.elements))
        parts = list(nx.connected_components(rest))
        if "nodes_lost" in table:
            is_same = row.nodes_lost == len(
                _fed(graph, sources) - set(row.elements) - _fed(rest, sources)
            )
        else:
            whole = sum(math.comb(len(part), 2) for part in nx.connected_components(graph))
            is_same = row.pairs_lost == whole - sum(math.comb(len(part), 2) for part in parts)
        if not is_same:
            return False
    alone = [cut[0] for cut in table.elements if len(cut) == 1]
    if not isinstance(alone[0], fastmcs.Link):
        return set(alone) <= set(nx.articulation_points(nx.Graph(graph)))
    if "nodes_lost" in table:  # with the sources as one node, as a bridge between two costs nothing
        bridges = list(
            nx.bridges(
                nx.relabel_nodes(nx.MultiGraph(graph), dict.fromkeys(sources.nodes, sources))
            )
        )
    return len(alone) == len(bridges)


def _fed(graph: nx.Graph, sources: fastmcs.AnyOf) -> set[Any]:
    return reached_from(graph, filter(graph.has_node, sources.nodes))


def against_bridges(folder: Path) -> Iterator[Race]:
    for name in ("Net6", "case9241pegase"):
        graph, sources = loaded(folder, name)
        by_load = partial(fastmcs.impact, graph, sources, weight="load")
        calls = {
            f"N-1 of links of {name}, by load": partial(by_load, fail="links"),
            "N-2 of its links": partial(by_load, fail="links", max_order=2),
            "N-2 of its nodes": partial(by_load, fail="nodes", max_order=2),
            "N-2 of its links, without sources": partial(
                fastmcs.impact, graph, fail="links", max_order=2
            ),
        }
        theirs = clocked(partial(lambda graph: list(nx.bridges(graph)), graph))
        work = {title: clocked(call) for title, call in calls.items()}
        yield Race("networkx `bridges`", theirs, work, partial(is_right, graph, sources))


def rows(folder: Path) -> Iterator[list[str]]:
    for name in NETWORKS:
        yield saidi_row(name, loaded(folder, name)[0])
    yield saidi_row("ky10, with its one-way links", fastmcs.load(folder / "ky10.inp"))
