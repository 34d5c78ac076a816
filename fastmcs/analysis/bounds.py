"""Guaranteed bounds on availability, for networks that are too wide for the exact figure."""

import math
from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from fastmcs.analysis.probabilities import Availability, fail_mode, probabilities
from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Array, Limits
from fastmcs.sets.encoding import Network
from fastmcs.sets.family import numbered_rows
from fastmcs.sets.limits import CallLimits, order_limit, whole_number
from fastmcs.sets.link import Link

MOST_COMPARED = 3000  # the lower bound compares sets in pairs; leaving some out only loosens it


class Bounds(NamedTuple):
    """The availability is from `lower` to `upper`. The others are 1 minus these, to all digits."""

    lower: float
    upper: float
    least_unavailability: float
    most_unavailability: float


def availability_bounds(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    max_order: int,
    nodes: Availability = 0.999,
    links: Availability = 1.0,
    terminals_fail: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
) -> Bounds:
    """Guaranteed bounds on `availability`.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`
    max_order : int
        The bounds come from the cut sets up to this order.
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    Bounds
    """
    max_order = whole_number(max_order, "max_order", 0)
    network = Network(G, fail_mode(nodes, links), get_engine(engine))
    pair = network.pair(source, target)
    exempt = () if terminals_fail else (source, target)
    down = (
        probabilities(G, network, nodes, links, exempt).at_one_time("availability_bounds")[1].copy()
    )
    ends = [] if network.fail == "links" else list(pair)
    terminal_down = _any_of(down[ends]) if terminals_fail else 0.0
    down[ends] = 0

    with CallLimits(timeout) as limits:
        order = order_limit(max_order, network.size)
        cuts = list(numbered_rows(network.engine.cut_sets(network.graph, *pair, order, limits)))
        cuts.sort(key=lambda cut: (-down[cut].prod(), cut))
        least = _surely_failing(cuts[:MOST_COMPARED], down, limits)
        paths = _disjoint_paths(G, network, source, target)
    # Failures of cut sets go together, so treating them as independent overstates the risk.
    small = _any_of([down[cut].prod() for cut in cuts])
    all_broken = math.prod(_any_of(down[path]) for path in paths)
    most = min(small + _many_failures(paths, down, max_order), all_broken)
    least, most = (_any_of([terminal_down, risk]) for risk in (least, max(least, most)))
    return Bounds(1 - most, 1 - least, least, most)


def _any_of(probabilities: Array) -> float:
    """That at least one of some independent events happens."""
    found = 0.0
    for probability in probabilities:
        found += (1 - found) * float(probability)
    return min(found, 1.0)


def _surely_failing(cuts: list[list[int]], down: Array, limits: Limits) -> float:
    """At most the probability that one of `cuts` has failed.

    That is the sum, over the sets, of this one failing and no earlier one. Given this one, the
    earlier ones' holding goes together, so the product of their chances understates it (Harris).
    """
    import numpy as np

    members = np.full((len(cuts), max(map(len, cuts), default=0)), len(down))  # padded
    for row, cut in enumerate(cuts):
        members[row, : len(cut)] = cut
    total = 0.0
    for row, cut in enumerate(cuts):
        limits.check()
        given = np.append(down, 1.0)
        given[cut] = 1
        total += down[cut].prod() * (1 - given[members[:row]].prod(axis=1)).prod()
    return float(total)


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
