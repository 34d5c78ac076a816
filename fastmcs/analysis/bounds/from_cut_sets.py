"""Bounds on unavailability from the cut sets up to an order."""

import math
from collections.abc import Hashable, Iterable
from itertools import pairwise

import networkx as nx

from fastmcs.engines.protocol import Array, Limits
from fastmcs.sets.encoding import Network
from fastmcs.sets.link import Link

MOST_COMPARED = 3000  # the lower bound compares sets in pairs; leaving some out only loosens it


def most_by_paths(
    graph: nx.Graph,
    network: Network,
    pair: tuple[int, int],
    cuts: list[list[int]],
    order: int,
    down: Array,
) -> float:
    """An upper bound for two perfect nodes, without groups."""
    paths = _disjoint_paths(graph, network, *(network.nodes[end] for end in pair))
    # Failures of cut sets go together, so as independent ones they give too much.
    small = any_of([down[cut].prod() for cut in cuts])
    all_broken = math.prod(any_of(down[path]) for path in paths)
    return min(small + _many_failures(paths, down, order), all_broken)


def any_of(probabilities: Iterable[float]) -> float:
    """That at least one of some independent events happens."""
    found = 0.0
    for probability in probabilities:
        found += (1 - found) * float(probability)
    return min(found, 1.0)


def least_by_cuts(cuts: list[list[int]], down: Array, limits: Limits) -> float:
    """At most the probability that one of some minimal cut sets has failed.

    That is the sum, over the sets, of this one failing and no earlier one. Given this one, the
    earlier ones' holding goes together, so the product of their chances understates it (Harris).
    """
    import numpy as np

    # A minimal cut set of one element shares it with no other, so those need no comparing.
    alone = any_of(down[cut[0]] for cut in cuts if len(cut) == 1)
    chance = down.tolist().__getitem__
    larger = (cut for cut in cuts if len(cut) != 1)
    cuts = sorted(larger, key=lambda cut: (-math.prod(map(chance, cut)), cut))[:MOST_COMPARED]
    members = np.full((len(cuts), max(map(len, cuts), default=0)), len(down))  # padded
    for row, cut in enumerate(cuts):
        members[row, : len(cut)] = cut
    total = 0.0
    for row, cut in enumerate(cuts):
        limits.check()
        given = np.append(down, 1.0)
        given[cut] = 1
        total += down[cut].prod() * (1 - given[members[:row]].prod(axis=1)).prod()
    return any_of([alone, total])


def _disjoint_paths(
    graph: nx.Graph, network: Network, source: Hashable, target: Hashable
) -> list[list[int]]:
    """Some paths that share no element, shortest first. Any cut set breaks them all."""
    number = {element: i for i, element in enumerate(network.elements)}
    rest = nx.MultiDiGraph(graph) if network.directed else nx.MultiGraph(graph)
    paths = []
    while nx.has_path(rest, source, target):
        route = nx.shortest_path(rest, source, target)
        edges = [(u, v, next(iter(rest[u][v]))) for u, v in pairwise(route)]
        links = [
            Link(u, v, key if graph.is_multigraph() else None, directed=network.directed)
            for u, v, key in edges
        ]
        paths.append([number[e] for e in (*route[1:-1], *links) if e in number])
        rest.remove_edges_from(edges)
        if network.fail != "links":
            rest.remove_nodes_from(route[1:-1])
    return paths


def _many_failures(paths: list[list[int]], down: Array, most: int) -> float:
    """That over `most` elements are down, some on each path: what a larger cut set would need."""
    import numpy as np

    def by_number_down(elements: list[int]) -> Array:
        distribution = np.ones(1)
        for element in elements:
            distribution = capped(np.convolve(distribution, [1 - down[element], down[element]]))
        return distribution

    def capped(distribution: Array) -> Array:
        if len(distribution) <= most + 2:
            return distribution
        return np.append(distribution[: most + 1], distribution[most + 1 :].sum())

    joint = by_number_down(sorted(set(range(len(down))).difference(*paths)))
    for path in paths:
        joint = capped(np.convolve(joint, [0, *by_number_down(path)[1:]]))
    return float(joint[most + 1 :].sum())
