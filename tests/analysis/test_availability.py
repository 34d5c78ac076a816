"""Availability and importance against brute force and outside answers."""

import math
import random
from collections import defaultdict
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import oracle
import pytest
from oracle import FAIL_MODES, KINDS

import fastmcs
from fastmcs import Link, Repairable

every_problem = pytest.mark.parametrize(("kind", "fail"), list(product(KINDS, FAIL_MODES)))


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-14, nan_ok=True)


def ratio(a, b):
    return a / b if b else math.inf if a else math.nan


def random_chances(graph, fail, seed):
    """Each element's availability, and the same as arguments."""
    rng = random.Random(seed)
    nodes, links = (
        {e: rng.choice([0, 1, 0.5, *(rng.random() for _ in range(7))]) for e in elements}
        for elements in (graph if fail != "links" else [], oracle.links(graph) * (fail != "nodes"))
    )
    arguments = {"nodes": 1 if fail == "links" else nodes, "links": 1 if fail == "nodes" else links}
    return nodes | links, arguments


class BruteForce:
    def __init__(self, graph, s, t, up, terminals_fail):
        self.up = {e: p for e, p in up.items() if terminals_fail or e not in (s, t)}
        connected = oracle.connection_test(graph, s, t)
        subsets = (set(c) for size in range(len(self.up) + 1) for c in combinations(self.up, size))
        self.outages = [failed for failed in subsets if not connected(failed)]
        self.cuts = oracle.minimal_sets(list(self.up), lambda cut: not connected(cut))

    def risk(self, forced=()):
        up = {e: dict(forced).get(e, p) for e, p in self.up.items()}
        return sum(math.prod(1 - p if e in f else p for e, p in up.items()) for f in self.outages)

    def chance(self, cut):
        return math.prod(1 - self.up[e] for e in cut)


def expected_measures(pairs, element, up):
    risk = sum(pair.risk() for pair in pairs)
    failed, perfect = (sum(pair.risk([(element, p)]) for pair in pairs) for p in (0, 1))
    cuts = [(pair.chance(cut), cut) for pair in pairs for cut in pair.cuts]
    own = [(chance, cut) for chance, cut in cuts if element in cut]
    return {
        "unavailability": 1 - up[element],
        "smallest_order": min((len(cut) for _, cut in own), default=math.nan),
        "cut_sets": len(own),
        "birnbaum": (failed - perfect) / len(pairs),
        "criticality": ratio(risk - perfect, risk),
        "fussell_vesely": ratio(sum(c for c, _ in own), sum(c for c, _ in cuts)),
        "risk_achievement": ratio(failed, risk),
        "risk_reduction": ratio(risk, perfect),
    }


def check_measures(table, pairs, up):
    rows = zip(table.index, table.astype(float).to_dict("records"), strict=True)
    for element, row in rows:
        assert row == close(expected_measures(pairs, element, up)), element


@every_problem
def test_one_pair(kind, fail):
    for seed in range(30):
        graph, s, t = oracle.random_graph(seed, kind, fail)
        up, options = random_chances(graph, fail, seed)
        options["terminals_fail"] = seed % 4 == 0
        if len(up) > 10:
            continue
        truth = BruteForce(graph, s, t, up, options["terminals_fail"])
        risk = truth.risk()
        for engine in ("native", "python"):
            assert fastmcs.unavailability(graph, s, t, **options, engine=engine) == close(risk)
            assert fastmcs.availability(graph, s, t, **options, engine=engine) == close(1 - risk)
            table = fastmcs.importance(graph, s, t, **options, engine=engine)
            assert set(table.index) == set(truth.up)
            check_measures(table, [truth], up)
            likely = fastmcs.likely_cut_sets(graph, s, t, top=4, **options, engine=engine)
            assert list(likely.probability) == close(
                sorted(map(truth.chance, truth.cuts))[::-1][:4]
            )
            assert len(set(map(frozenset, likely.elements)) & set(truth.cuts)) == len(likely)
        for order in (0, 1, 2, 20):
            bounds = fastmcs.availability_bounds(graph, s, t, max_order=order, **options)
            assert bounds.lower - 1e-12 <= 1 - risk <= bounds.upper + 1e-12, (seed, order)


@every_problem
def test_importance_over_all_pairs(kind, fail):
    graph = kind([(0, 1), (1, 2), (2, 0), (2, 3), (1, 0)])
    up, options = random_chances(graph, fail, 3)
    every = (permutations if graph.is_directed() else combinations)(graph, 2)
    pairs = [BruteForce(graph, s, t, up, False) for s, t in every]
    check_measures(fastmcs.importance(graph, **options), pairs, up)


@every_problem
def test_beyond_brute_force(kind, fail):
    for seed in range(4):
        graph = kind(nx.connected_watts_strogatz_graph(13, 4, 0.2, seed=seed))
        graph.remove_edges_from(
            random.Random(seed).sample(list(graph.edges), len(graph.edges) // 4)
        )
        _, options = random_chances(graph, fail, seed)
        assert fastmcs.availability(graph, 0, 6, **options) == close(
            fastmcs.availability(graph, 0, 6, **options, engine="python")
        )
        cuts = list(fastmcs.minimal_cut_sets(graph, 0, 6, fail=fail))
        table = fastmcs.importance(graph, 0, 6, **options)
        assert list(table.cut_sets) == [sum(e in cut for cut in cuts) for e in table.index]


def test_a_frontier_of_more_than_13_nodes():
    graph = nx.complete_multipartite_graph(1, 15, 15, 1)
    graph.remove_edges_from([(0, v) for v in range(16, 32)] + [(31, v) for v in range(1, 16)])
    assert fastmcs.availability(graph, 0, 31, nodes=0.1) == close((1 - 0.9**15) ** 2)


@pytest.mark.parametrize(
    ("name", "pair", "by_nodes", "by_links"),
    [
        ("Germany_17", ("Ulm", "Hamburg"), 0.941229702909, 0.972131159878),
        ("Nobel_EU", ("Madrid", "Stockholm"), 0.735007350608 / 0.81, 0.931238922031),
    ],
)
def test_answers_of_pyrbd3_and_graphillion(name, pair, by_nodes, by_links, engine):
    graph = fastmcs.load(name)
    for options, wanted in [
        ({"nodes": 0.9}, by_nodes),
        ({"nodes": 0.9, "terminals_fail": True}, by_nodes * 0.81),
        ({"nodes": 1, "links": 0.9}, by_links),
    ]:
        found = fastmcs.availability(graph, *pair, engine=engine, **options)
        assert found == pytest.approx(wanted, abs=1e-11, rel=0)


def test_a_tiny_unavailability_keeps_its_digits():
    found = fastmcs.unavailability(nx.complete_bipartite_graph(2, 5), 0, 1, nodes="99.9999 %")
    assert found == pytest.approx(1e-30, rel=1e-14, abs=0)


def test_a_long_ring():
    ring = nx.cycle_graph(100_000)
    table = fastmcs.importance(ring, 0, 50_000, nodes=0.99999)
    assert set(table.cut_sets) == {49_999}
    assert fastmcs.unavailability(ring, 0, 50_000, nodes=0.99999) == close(
        (1 - 0.99999**49_999) ** 2
    )


def test_too_wide_a_network_points_to_bounds():
    graph = nx.grid_2d_graph(40, 40)
    with pytest.raises(fastmcs.TooLargeError, match="availability_bounds"):
        fastmcs.availability(graph, (0, 0), (39, 39))
    bounds = fastmcs.availability_bounds(graph, (0, 0), (39, 39), nodes=0.99999, max_order=4)
    assert 2e-10 <= bounds.least_unavailability <= bounds.most_unavailability < 2.02e-10


def test_ways_to_give_probabilities(tmp_path):
    file = tmp_path / "links.csv"
    file.write_text("source;target;up\nA;B;0,9\nB;C;80 %\nB;C;0.5\n")
    graph = fastmcs.load(file)
    for links in [
        "up",
        "UP",
        {("B", "A"): 0.9, ("B", "C", 0): 0.8, Link("C", "B", 1): 0.5},
        defaultdict(lambda: 0.9, {("B", "C"): 1 - math.sqrt(0.1)}),
    ]:
        assert fastmcs.availability(graph, "A", "C", nodes={"B": 0.5}, links=links) == close(0.405)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"nodes": 1.5}, "from 0 to 1"),
        ({"nodes": 99.9}, "write '99.9%'"),
        ({"links": -0.1}, "from 0 to 1"),
        ({"nodes": math.nan}, "from 0 to 1"),
        ({"nodes": [0.5, 2]}, "from 0 to 1"),
        ({"nodes": None}, "not a number"),
        ({"nodes": {"bb": 0.9}}, "no node 'bb'. Did you mean 'b'"),
        ({"nodes": {"a": 0.9}}, "no value for node b"),
        ({"nodes": "uptime"}, "no attribute 'uptime'"),
        ({"links": {("a", "c"): 0.9}}, "no link"),
        ({"links": {("a", "b"): 0.9, ("b", "a"): 0.8}}, "two values"),
        ({"nodes": [0.5] * 2, "links": [0.5] * 3}, "equally long"),
        ({"nodes": Repairable(-1, 1)}, "0 or more"),
        ({"nodes": Repairable("8,760", 1)}, "ambiguous"),
    ],
)
def test_wrong_probabilities(options, message):
    with pytest.raises(fastmcs.InputError, match=message):
        fastmcs.availability(nx.path_graph("abc"), "a", "c", **options)


def test_arrays_over_time(engine):
    graph = fastmcs.load("Abilene")
    pair, series = ("Seattle", "New York"), np.linspace(0, 1, 19)
    nodes = dict.fromkeys(graph, 0.95) | {"Denver": series}
    found = fastmcs.availability(graph, *pair, nodes=nodes, links=series[::-1], engine=engine)
    one_by_one = [
        fastmcs.availability(graph, *pair, nodes=nodes | {"Denver": p}, links=1 - p) for p in series
    ]
    assert list(found) == close(one_by_one)


def test_mtbf_and_mttr():
    def chain(nodes):
        return fastmcs.availability(nx.path_graph(3), 0, 2, nodes=nodes)

    assert chain(Repairable(mtbf=990, mttr=10)) == close(0.99)
    transient = 0.99 + 0.01 * math.exp(-5 * (1 / 990 + 1 / 10))
    assert list(chain(Repairable(990, 10, times=[0, 5, 1e9]))) == close([1, transient, 0.99])
    assert list(chain(Repairable(100, math.inf, times=[100]))) == close([math.exp(-1)])
    assert list(chain(Repairable(100, 0, times=[0, 1]))) == [1, 1]


def test_the_likeliest_cut_set_changes_with_time():
    nodes = Repairable(mtbf={1: 100, 2: 1000}, mttr={1: 1, 2: 100}, times=[1, 1000])
    table = fastmcs.likely_cut_sets(nx.path_graph(4), 0, 3, nodes=nodes, top=1)
    assert list(zip(table.time, table.elements, strict=True)) == [(0, (1,)), (1, (2,))]
