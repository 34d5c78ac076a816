"""`cut_off` and `impact` against their definitions."""

import random
from itertools import combinations, permutations, product

import networkx as nx
import oracle
import pytest
from oracle import FAIL_MODES, KINDS

import fastmcs
from fastmcs import AllOf, AnyOf, Group


def is_down(node, failed, groups):
    return node in failed or any(Group(g) in failed and node in groups[g] for g in groups)


def lost(graph, source, failed, groups):
    before = oracle.reached(graph, source, ())
    after = oracle.reached(graph, source, failed, groups, oracle.ends(source))
    return [v for v in graph if v in before and v not in after and not is_down(v, failed, groups)]


@pytest.mark.parametrize("kind", KINDS)
def test_cut_off(kind):
    for seed in range(60):
        graph = oracle.random_graph(seed, kind, "nodes")[0]
        source, groups = oracle.random_ends(graph, seed)[0], oracle.random_groups(graph, seed)
        every = [*graph, *oracle.links(graph), *map(Group, groups)]
        down = random.Random(seed).sample(every, 3)
        found = fastmcs.cut_off(graph, source, iter(down), groups=groups)
        assert found == lost(graph, source, down, groups)


@pytest.mark.parametrize(("kind", "fail"), list(product(KINDS, [*FAIL_MODES, "groups"])))
def test_impact(kind, fail):
    for seed in range(14):
        graph = oracle.random_graph(seed, kind, "both")[0]
        groups = oracle.random_groups(graph, seed) if seed % 3 or fail == "groups" else {}
        source, order = oracle.random_ends(graph, seed)[0], 1 + seed % 3
        every = list((permutations if graph.is_directed() else combinations)(graph, 2))
        towards = [(source, node) for node in graph if node not in source.nodes]
        for given, pairs in ((None, every), (source, towards)):
            cuts = {c for pair in pairs for c in oracle.cut_sets(graph, *pair, fail, groups)}
            costs = {
                cut: sum(
                    t in lost(graph, s, cut, groups)
                    and (bool(given) or not is_down(s, cut, groups))
                    for s, t in pairs
                )
                for cut in cuts
                if len(cut) <= order
            }
            for engine in ("native", "python"):
                table = fastmcs.impact(
                    graph, given, fail=fail, groups=groups, max_order=order, engine=engine
                )
                found = table["nodes_lost" if given else "pairs_lost"]
                assert dict(zip(map(frozenset, table.elements), found, strict=True)) == {
                    cut: cost for cut, cost in costs.items() if cost
                }, seed
                assert list(found) == sorted(found, reverse=True)
                assert list(table.order) == list(map(len, table.elements))


@pytest.mark.parametrize(
    ("source", "down", "message"),
    [
        ("a", ["bb"], "no node 'bb'"),
        ("a", [("a", "c")], "no link"),
        ("a", [Group("duct")], "no group 'duct'"),
        ("a", "b", "list"),
        (AllOf("a", "b"), [], "can only be a target"),
        (AnyOf("a", "x"), [], "no node 'x'"),
    ],
)
def test_mistakes(source, down, message):
    with pytest.raises(fastmcs.InputError, match=message):
        fastmcs.cut_off(nx.path_graph("abc"), source, down)
