"""The ways in which a large network is taken apart, each against a way that does not."""

import random
import warnings

import networkx as nx
import pandas as pd
import pytest

import fastmcs
from fastmcs import AnyOf, Repairable
from fastmcs.analysis.supply import node_bounds

BOUNDS = ["least_unavailability", "most_unavailability"]


def feeder(seed, nodes, ties, kind=nx.MultiGraph):
    """Long chains and a few rings. A directed one has most of its links both ways."""
    rng = random.Random(seed)
    ends = [(rng.randrange(max(0, v - rng.choice([1, 1, 2, 6])), v), v) for v in range(1, nodes)]
    graph = kind(ends + [tuple(rng.sample(range(nodes), 2)) for _ in range(ties)])
    if graph.is_directed():
        graph.add_edges_from((v, u) for u, v in list(graph.edges()) if rng.random() < 0.7)
    return graph


def ducts(graph, seed, count):
    """Most are local, and some hold nodes."""
    rng, links = random.Random(seed), list(graph.edges)
    groups = {}
    for name in range(count):
        start = rng.randrange(len(links))
        pool = links[start : start + 6] if rng.random() < 0.7 else [*links, *list(graph)[::3]]
        groups[name] = rng.sample(pool, min(len(pool), rng.randint(1, 4)))
    return groups


def model(graph, seed):
    rng = random.Random(seed)
    mtbf = {link: rng.choice([20, 300, 5000, "inf"]) for link in graph.edges}
    given = {"links": Repairable(mtbf, 1), "nodes": rng.choice([1, Repairable(700, 1)])}
    if seed % 4:
        given |= {"groups": ducts(graph, seed, 6), "group_availability": Repairable(150, 1)}
    return AnyOf(*rng.sample(list(graph), rng.choice([1, 2]))), given | {
        "terminals_fail": seed % 3 == 0
    }


@pytest.fixture
def only_factors(monkeypatch):
    monkeypatch.setattr(fastmcs._core.Supply, "sweep_unfactored", lambda *_: None)
    monkeypatch.setattr(node_bounds.SupplyBounds, "_one_by_one", lambda *_: None)
    with warnings.catch_warnings(action="ignore"):
        yield


@pytest.mark.parametrize("seed", range(80))
@pytest.mark.usefixtures("only_factors")
def test_the_product_over_blocks_and_chains(seed):
    graph = feeder(seed, 45, seed % 5, nx.MultiDiGraph if seed % 7 == 0 else nx.MultiGraph)
    source, given = model(graph, seed)
    table = fastmcs.supply_availability(graph, source, tolerance=0, **given)
    for node, row in table.iterrows():
        true = fastmcs.unavailability(graph, source, node, **given)
        assert row.least_unavailability * (1 - 1e-9) <= true <= row.most_unavailability * (1 + 1e-9)
        if row.least_unavailability == row.most_unavailability:
            rate = fastmcs.outage_rate(graph, source, node, **given)
            assert row.outage_rate == pytest.approx(rate, rel=1e-7, abs=1e-14)
    if not graph.is_directed() and (seed % 4 == 0 or (seed % 5 == 0 and len(source.nodes) == 1)):
        assert table.least_unavailability.equals(table.most_unavailability)


def streets(size, missing, seed=0):
    graph = nx.grid_2d_graph(size, size)
    graph.remove_edges_from(
        random.Random(seed).sample(list(graph.edges), int(missing * 2 * size**2))
    )
    return graph


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.usefixtures("only_factors")
def test_stand_ins_give_true_bounds(seed, monkeypatch):
    graph = nx.grid_2d_graph(6, 24)
    graph.remove_edges_from(random.Random(seed).sample(list(graph.edges), 5 * seed))
    source = min(max(nx.connected_components(graph), key=len))
    given = {"links": 0.99, "nodes": [1, 0.995][seed % 2]}
    if seed % 3 == 0:
        given["groups"] = ducts(graph, seed, 3)
    exact = fastmcs.supply_availability(graph, source, tolerance=0, **given)
    monkeypatch.setattr(node_bounds, "FIRST_STATES", 0)
    monkeypatch.setattr(node_bounds, "ROUNDS", 1)
    table = fastmcs.supply_availability(graph, source, **given)
    assert (table.least_unavailability <= exact.most_unavailability * (1 + 1e-9)).all()
    assert (table.most_unavailability >= exact.least_unavailability * (1 - 1e-9)).all()
    assert table.most_unavailability.median() < 0.03  # which no single path would give


@pytest.mark.filterwarnings("ignore:.*Give a tolerance")
def test_a_grid_of_streets_with_one_source():
    report = fastmcs.supply(streets(45, 0.15), (22, 22), links=Repairable("10y", "8h"), threads=1)
    _, least, most, _ = report.indices.loc["SAIDI"]
    assert most <= 1.01 * least


def test_a_tree_with_ducts_is_exact():
    graph = feeder(1, 3000, 0, nx.Graph)
    duct_of = {link: i // 10 for i, link in enumerate(graph.edges)}
    nx.set_edge_attributes(graph, duct_of, "duct")
    cable = Repairable(1e5 - 1, 1)
    report = fastmcs.supply(graph, 0, links=cable, groups="duct", group_availability=cable)
    for node in (1, 1500, 2999):
        path = list(nx.utils.pairwise(nx.shortest_path(graph, 0, node)))
        count = len(path) + len({graph.edges[link]["duct"] for link in path})
        up = (1 - 1e-5) ** count
        assert list(report.nodes.loc[node, BOUNDS]) == pytest.approx([1 - up] * 2)
        assert report.nodes.outage_rate[node] == pytest.approx(up * count / (1e5 - 1))
    assert "estimate" not in str(report)


def test_an_index_that_is_not_sure_says_so():
    with pytest.warns(fastmcs.Notice, match="bounds did not come within"):
        report = fastmcs.supply(streets(12, 0), (0, 0), timeout=0)
    screen = " ".join(str(report).split())
    assert "SAIFI and CAIDI are missing" in screen
    assert "SAIDI from 0 to" in screen
    assert report.to_dict()["saifi_is_an_estimate"]


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_single_failures_with_groups(kind, seed):
    graph = feeder(seed, 22, seed % 9, kind)
    graph.add_edges_from([(30, 31), (31, 32)])
    given = {"groups": ducts(graph, seed, 12), "fail": ["links", "both", "groups"][seed % 3]}
    if seed % 2 or graph.is_directed():
        given |= {"source": AnyOf(0, 11 * (seed % 4 == 1)), "list_nodes": True}
        given["weight"] = {node: node for node in graph}
    found, wanted = (fastmcs.impact(graph, engine=e, **given) for e in ("native", "python"))
    pd.testing.assert_frame_equal(found, wanted)


@pytest.mark.parametrize("seed", range(40))
def test_pairs_of_failures_in_a_directed_network(seed):
    graph = feeder(seed, 18, 2 + seed % 7, nx.MultiDiGraph)
    if seed % 2:
        graph = feeder(seed, 18, 2 + seed % 7)
        graph.graph["one_way"] = True
        for link in random.Random(seed).sample(list(graph.edges), 3):
            graph.edges[link]["one_way_from"] = link[0]
    given = {"fail": ["links", "both", "nodes"][seed % 3], "max_order": 2, "list_nodes": True}
    given |= {"source": AnyOf(0, 11 * (seed % 4 == 1)), "weight": {node: node for node in graph}}
    found, wanted = (fastmcs.impact(graph, engine=e, **given) for e in ("native", "python"))
    pd.testing.assert_frame_equal(found, wanted)
