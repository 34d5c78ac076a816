"""Answers by brute force from the definitions, and the seeded graphs to ask about."""

import random
from itertools import combinations

import networkx as nx

from fastmcs import Link

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
FAIL_MODES = ["nodes", "links", "both"]
NAMES = [0, 1, "a", "1", (0, 1), ("a", 0), 2.5, frozenset({7}), "Köln", -3, b"x", (0, 1, 0)]


def random_graph(seed, kind, fail):
    """A graph small enough for brute force, with nodes of mixed types, and a pair."""
    rng = random.Random(f"{seed} {kind.__name__} {fail}")
    most_nodes, most_links = {"nodes": (10, 24), "links": (6, 10), "both": (5, 8)}[fail]
    nodes = rng.sample(NAMES, rng.randint(rng.choice([2, most_nodes - 1]), most_nodes))
    graph = kind()
    graph.add_nodes_from(nodes)
    for _ in range(rng.randint(rng.choice([0, most_links // 2]), most_links)):
        graph.add_edge(rng.choice(nodes), rng.choice(nodes))
    return graph, *rng.sample(nodes, 2)


def links(graph):
    edges = graph.edges(keys=True) if graph.is_multigraph() else graph.edges
    return [Link(*edge, directed=graph.is_directed()) for edge in edges if edge[0] != edge[1]]


def elements(graph, source, target, fail):
    nodes = [node for node in graph if node not in (source, target)]
    return {"nodes": nodes, "links": links(graph), "both": nodes + links(graph)}[fail]


def connection_test(graph, source, target):
    """A function that tells whether the pair is connected once the given elements have failed."""
    arcs = {node: [] for node in graph}
    for link in links(graph):
        arcs[link.u].append((link, link.v))
        if not link.directed:
            arcs[link.v].append((link, link.u))

    def connected(failed):
        reached = [] if source in failed else [source]
        for node in reached:
            for link, head in arcs[node]:
                if link not in failed and head not in failed and head not in reached:
                    reached.append(head)
        return target in reached

    return connected


def minimal_sets(universe, holds):
    """The minimal subsets with a property, smallest first, then in dictionary order."""
    found = []
    for size in range(len(universe) + 1):
        for members in map(frozenset, combinations(universe, size)):
            if not any(smaller <= members for smaller in found) and holds(members):
                found.append(members)
    return found


def cut_sets(graph, source, target, fail):
    connected = connection_test(graph, source, target)
    return minimal_sets(elements(graph, source, target, fail), lambda cut: not connected(cut))


def path_sets(graph, source, target, fail):
    connected = connection_test(graph, source, target)
    universe = elements(graph, source, target, fail)
    return minimal_sets(universe, lambda path: connected(set(universe) - path))


def padded(graph, size):
    """The same problem among `size` more nodes and links that play no part, numbered first."""
    larger = type(graph)()
    nx.add_cycle(larger, [("pad", i) for i in range(size)])
    larger.add_nodes_from(graph)
    larger.add_edges_from(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)
    larger.add_edge(("pad", 0), next(iter(graph)))
    return larger
