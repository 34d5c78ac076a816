"""Answers by brute force from the definitions, and the seeded graphs to ask about."""

import random
from itertools import combinations

import networkx as nx

from fastmcs import AllOf, AnyOf, Group, Link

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


def random_groups(graph, seed):
    """Up to three groups, which may overlap, be empty, and hold ends."""
    rng = random.Random(seed)
    members = list(graph) * (seed % 2) + links(graph)
    return {
        f"g{i}": rng.sample(members, min(len(members), rng.randint(0, 3)))
        for i in range(rng.randint(1, 3))
    }


def random_ends(graph, seed):
    rng = random.Random(seed)
    nodes = rng.sample(list(graph), len(graph))
    sources = min(rng.choice([1, 1, 2]), len(nodes) - 1)
    targets = nodes[sources:][: rng.choice([1, 2, 3, 99])]
    return AnyOf(*nodes[:sources]), rng.choice([AnyOf, AllOf, AllOf])(*targets)


def ends(*sides):
    return [node for side in sides for node in getattr(side, "nodes", [side])]


def elements(graph, source, target, fail, groups=()):
    nodes = [node for node in graph if node not in ends(source, target)]
    own = {"nodes": nodes, "links": links(graph), "both": nodes + links(graph), "groups": []}
    return own[fail] + list(map(Group, groups))


def reached(graph, source, failed, groups=None, perfect=()):
    """The nodes that the source reaches. A group takes its members down, but for `perfect` ones."""
    members = {m for name in groups or {} if Group(name) in failed for m in groups[name]}
    down = set(failed) | members - set(perfect)
    arcs = [(link.u, link.v) for link in links(graph) if link not in down]
    arcs += [] if graph.is_directed() else [arc[::-1] for arc in arcs]
    found = [node for node in ends(source) if node not in down]
    for node in found:
        found += {v for u, v in arcs if u == node and v not in down and v not in found}
    return found


def connection_test(graph, source, target, groups=None, terminals_fail=False):
    """A function that tells whether the ends are connected once the given elements have failed."""
    perfect = [] if terminals_fail else ends(source, target)

    def connected(failed):
        found = reached(graph, source, failed, groups, perfect)
        return (all if isinstance(target, AllOf) else any)(end in found for end in ends(target))

    return connected


def minimal_sets(universe, holds):
    """The minimal subsets with a property, smallest first, then in dictionary order."""
    found = []
    for size in range(len(universe) + 1):
        for members in map(frozenset, combinations(universe, size)):
            if not any(smaller <= members for smaller in found) and holds(members):
                found.append(members)
    return found


def cut_sets(graph, source, target, fail, groups=()):
    connected = connection_test(graph, source, target, groups)
    return minimal_sets(elements(graph, source, target, fail, groups), lambda c: not connected(c))


def path_sets(graph, source, target, fail, groups=()):
    connected = connection_test(graph, source, target, groups)
    universe = elements(graph, source, target, fail, groups)
    return minimal_sets(universe, lambda path: connected(set(universe) - path))


def padded(graph, size):
    """The same problem among `size` more nodes and links that play no part, numbered first."""
    larger = type(graph)()
    nx.add_cycle(larger, [("pad", i) for i in range(size)])
    larger.add_nodes_from(graph)
    larger.add_edges_from(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)
    larger.add_edge(("pad", 0), next(iter(graph)))
    return larger
