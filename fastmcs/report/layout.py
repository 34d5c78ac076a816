"""Where each node of a picture goes."""

import math
from typing import Any

import networkx as nx
import numpy as np

from fastmcs.topology.draft import as_position

Positions = dict[Any, Any]


def positions(graph: nx.Graph) -> tuple[Positions, set[Any]]:
    """In units that are equal on both axes; and which nodes of a map had to be placed by guess."""
    plain = nx.Graph(graph)
    known = {
        node: np.array(at) for node, pos in graph.nodes(data="pos") if (at := as_position(pos))
    }
    if len({tuple(at) for at in known.values()}) < max(2, len(graph) / 4):
        return _by_distance(plain), set()
    points = np.array(list(known.values()))
    if (np.abs(points) <= (180, 90)).all() and (points != points.round()).any():  # degrees
        squeeze = math.cos(math.radians(min(abs(points[:, 1].mean()), 70)))
        known = {node: at * (squeeze, 1) for node, at in known.items()}
    return _filled_in(plain, known), set(graph) - set(known)


def _filled_in(graph: nx.Graph, known: Positions) -> Positions:
    """A node without a position goes among its neighbours, a little aside."""
    points = np.array(list(known.values()))
    step = np.ptp(points, axis=0).max() / 60
    missing = [node for node in graph if node not in known]
    placed = known | dict.fromkeys(missing, points.mean(axis=0))
    for _ in range(60):
        for node in missing:
            placed[node] = np.mean(
                [placed[other] for other in graph[node]] or [points.min(axis=0)], axis=0
            )
    for i, node in enumerate(missing):
        placed[node] = placed[node] + step * np.array([math.cos(2.4 * i), math.sin(2.4 * i)])
    return placed


def _by_distance(graph: nx.Graph) -> Positions:
    """Hop counts from a few nodes, projected on a plane. networkx's large layouts need SciPy."""
    nodes = list(graph)
    if len(nodes) < 3:
        return {node: np.array([i, 0.0]) for i, node in enumerate(nodes)}
    hops = [nx.shortest_path_length(graph, pivot) for pivot in nodes[:: max(1, len(nodes) // 50)]]
    far = 1 + max(max(found.values()) for found in hops)
    squared = np.array([[found.get(node, far) for found in hops] for node in nodes], float) ** 2
    squared -= squared.mean(axis=0)
    squared -= squared.mean(axis=1, keepdims=True)
    axes, weights, _ = np.linalg.svd(squared, full_matrices=False)
    points = axes[:, :2] * np.sqrt(weights[:2])
    points = points / (np.abs(points).max() or 1) + np.random.default_rng(0).normal(
        0, 0.01, points.shape
    )
    placed = dict(zip(nodes, points, strict=True))
    return nx.spring_layout(graph, pos=placed, weight=None, seed=0) if len(nodes) < 500 else placed
