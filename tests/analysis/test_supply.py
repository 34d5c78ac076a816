"""Every node's supply and the outage rates, against their definitions."""

import math
import random
import warnings
from itertools import combinations, product

import networkx as nx
import oracle
import pytest
from chances import BruteForce, close, random_chances
from oracle import FAIL_MODES, KINDS

import fastmcs
from fastmcs import AllOf, AnyOf, Group, Repairable
from fastmcs.analysis.supply import node_bounds as supply
from fastmcs.engines.choice import get_engine
from fastmcs.sets import problem
from fastmcs.sets.encoding import Network
from fastmcs.sets.limits import CallLimits

BOUNDS = ["least_unavailability", "unavailability", "most_unavailability"]


@pytest.mark.parametrize(("kind", "fail"), list(product(KINDS, FAIL_MODES)))
def test_rows(kind, fail):
    for seed in range(10):
        graph = oracle.random_graph(seed, kind, "both")[0]
        if len(graph) + len(oracle.links(graph)) * (fail == "both") > 10:
            continue
        groups = oracle.random_groups(graph, seed) if seed % 2 else None
        source, terminals_fail = oracle.random_ends(graph, seed)[0], seed % 3 == 0
        up, given = random_chances(graph, fail, seed, groups)
        served = [node for node in graph if node not in source.nodes]
        wanted = [BruteForce(graph, source, t, up, terminals_fail, groups) for t in served]
        for engine in ("native", "python"):
            table = fastmcs.supply_availability(
                graph, source, terminals_fail=terminals_fail, engine=engine, **given
            )
            assert list(table.index) == served
            for column in BOUNDS:
                assert list(table[column]) == close([t.unavailability() for t in wanted]), seed


def passages(brute_force, mtbf):
    """By the definition: from a supplied state, one failure leads to an outage."""
    up, outages = brute_force.up, set(map(frozenset, brute_force.outages))
    return sum(
        math.prod(1 - p if e in before else p for e, p in up.items()) / mtbf[last]
        for outage in outages
        for last in outage
        if (before := outage - {last}) not in outages
    )


@pytest.mark.parametrize("kind", KINDS)
def test_rates(kind):
    for seed in range(14):
        graph, rng = oracle.random_graph(seed, kind, "both")[0], random.Random(seed)
        links, groups = oracle.links(graph), oracle.random_groups(graph, seed)
        if len(graph) + len(links) + len(groups) > 12:
            continue
        kinds = {"nodes": graph, "links": links, "group_availability": list(map(Group, groups))}
        mtbf = {e: rng.choice([3, 50, 1e4, math.inf]) for kind in kinds.values() for e in kind}
        mttr = {e: rng.choice([1, 2.5]) for e in mtbf}
        up = {e: 1 / (1 + mttr[e] / mtbf[e]) for e in mtbf}
        given = {
            name: Repairable({e: mtbf[e] for e in kind}, {e: mttr[e] for e in kind})
            for name, kind in kinds.items()
        } | {"groups": groups, "terminals_fail": seed % 3 == 0}
        source, target = oracle.random_ends(graph, seed)

        def wanted(target):
            found = BruteForce(graph, source, target, up, seed % 3 == 0, groups)  # noqa: B023
            return pytest.approx(passages(found, mtbf), rel=1e-7, abs=1e-15)  # noqa: B023

        table = fastmcs.supply_availability(graph, source, **given)
        assert fastmcs.outage_rate(graph, source, target, **given) == wanted(target)
        for node, row in table.iterrows():
            assert row.outage_rate == wanted(node), seed
            if row.outage_rate > 1e-12:
                assert row.mean_outage == close(row.unavailability / row.outage_rate)


def meshed(seed):
    rng = random.Random(seed)
    graph = nx.MultiGraph(nx.grid_2d_graph(rng.randint(5, 7), 9))
    graph.remove_edges_from(rng.sample(list(graph.edges), 14))
    graph.add_edges_from(rng.sample(list(graph.edges()), 3))
    given = {
        "nodes": rng.choice([1, Repairable(900, 1)]),
        "links": Repairable(rng.choice([20, 999]), 1),
        "terminals_fail": seed % 3 == 0,
    }
    if seed % 2:
        given |= {"groups": oracle.random_groups(graph, 1), "group_availability": Repairable(99, 1)}
    return graph, AnyOf(*rng.sample(list(graph), rng.choice([1, 6]))), given


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("way", ["balls", "few states", "node by node"])
def test_each_way_gives_true_bounds(seed, way, monkeypatch):
    graph, source, given = meshed(seed)
    exact = fastmcs.supply_availability(graph, source, tolerance=0, **given)
    assert list(exact.least_unavailability) == list(exact.most_unavailability)
    node = exact.index[seed]
    assert exact.unavailability.iloc[seed] == close(
        fastmcs.unavailability(graph, source, node, **given)
    )
    monkeypatch.setattr(supply, "ROUNDS", 0 if way == "node by node" else 2)
    monkeypatch.setattr(supply, "FIRST_STATES", 0 if way == "balls" else 1000)
    monkeypatch.setattr(supply, "FIRST_BALL", 10 if way == "balls" else 1000)
    if way == "node by node":
        monkeypatch.setattr(supply, "LARGE_ROUND", problem.Round(0, 0))
    else:
        monkeypatch.setattr(supply.SupplyBounds, "_one_by_one", lambda *_: None)
    with warnings.catch_warnings(action="ignore"):
        table = fastmcs.supply_availability(graph, source, **given)
    assert (table.least_unavailability <= exact.unavailability * (1 + 1e-9)).all()
    assert (table.most_unavailability >= exact.unavailability * (1 - 1e-9)).all()
    assert (table[BOUNDS].diff(axis=1).fillna(0) >= 0).all().all()
    assert table.least_unavailability.sum() > 0
    within = table.most_unavailability <= 1.01 * table.least_unavailability
    assert list(table.outage_rate[within]) == pytest.approx(list(exact.outage_rate[within]), 0.15)


def test_when_time_runs_out_the_bounds_so_far_remain(engine):
    graph = nx.grid_2d_graph(40, 40)
    with pytest.warns(fastmcs.Notice, match=r"For [\d,]+ of the 1,599 nodes"):
        table = fastmcs.supply_availability(graph, (0, 0), links=0.9, timeout=0.05, engine=engine)
    assert table.index[0] == (0, 1)
    assert (table.least_unavailability <= table.most_unavailability).all()


def test_columns():
    graph, cable = nx.path_graph(3), Repairable("9d", "1d")
    nx.set_node_attributes(graph, {1: 5, 2: 7}, "load")
    table = fastmcs.supply_availability(graph, 0, nodes=1, links=cable, weight="load")
    assert table.loc[1].to_dict() == close(
        dict.fromkeys(BOUNDS, 0.1) | {"weight": 5, "outage_rate": 1 / 240, "mean_outage": 24}
    )
    assert set(fastmcs.supply_availability(graph, 0, links=cable)) == set(BOUNDS)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda G: fastmcs.outage_rate(G, 0, 2, links=Repairable(9, 1)), "as in nodes=1"),
        (lambda G: fastmcs.supply_availability(G, AllOf(0, 1)), "can only be a target"),
        (lambda G: fastmcs.supply_availability(G, 7), "no node 7"),
        (lambda G: fastmcs.supply_availability(G, 0, nodes=[0.9, 0.8]), "one point in time"),
        (lambda G: fastmcs.supply_availability(G, 0, tolerance=-1), "tolerance must be"),
    ],
)
def test_mistakes(call, message):
    with pytest.raises(fastmcs.InputError, match=message):
        call(nx.path_graph(3))


@pytest.mark.parametrize("name", ["ky4", "Net6", "case1354pegase"])
def test_real_networks(name, shared):
    graph = fastmcs.load(
        shared / f"supply/{name}.links.csv", node_table=shared / f"supply/{name}.nodes.csv"
    )
    plants = AnyOf(*(node for node, is_source in graph.nodes(data="is_source") if is_source))
    table = fastmcs.supply_availability(graph, plants, nodes=1, links=0.999)
    assert (table.most_unavailability <= 1.01 * table.least_unavailability).all()
    for node in (table.unavailability.idxmin(), table.unavailability.idxmax()):
        least, _, most = table.loc[node, BOUNDS]
        true = fastmcs.unavailability(graph, plants, node, nodes=1, links=0.999)
        assert least * (1 - 1e-9) <= true <= most * (1 + 1e-9)


def test_no_all_terminal_bound_is_weaker_than_that_from_bridges():
    graph = nx.random_regular_graph(4, 400, seed=1)
    graph.add_edges_from((node % 400, node) for node in range(400, 4400))
    everyone, given = AllOf(*range(1, 4400)), {"nodes": 1, "links": 0.9999}
    with warnings.catch_warnings(action="ignore"):
        bounds = fastmcs.availability_bounds(graph, 0, everyone, timeout=1, **given)
    assert bounds.least_unavailability >= (1 - 0.9999**4000) * (1 - 1e-9)


@pytest.mark.parametrize(("kind", "fail"), list(product(KINDS, FAIL_MODES)))
@pytest.mark.parametrize("terminals_fail", [False, True])
def test_the_small_cut_sets_of_all_targets(kind, fail, terminals_fail):
    for seed in range(40):
        graph = oracle.random_graph(seed, kind, fail)[0]
        source, target = oracle.random_ends(graph, seed)
        groups, target = oracle.random_groups(graph, seed), AllOf(*target.nodes)
        network = Network(graph, fail, get_engine("native"), groups)
        connected = oracle.connection_test(graph, source, target, groups, terminals_fail)
        for order in (1, 2):
            small = (set(c) for k in range(order + 1) for c in combinations(network.elements, k))
            cuts = [c for c in small if not connected(c)]
            ends = set() if terminals_fail else set(oracle.ends(source, target))
            cuts = [cut for cut in cuts if not cut & ends]
            found = problem.Problem(network, source, target, terminals_fail).cut_sets(
                order, CallLimits()
            )
            assert set(found.frozensets(0, len(found), network.elements)) == {
                frozenset(cut) for cut in cuts if not any(other < cut for other in cuts)
            }, seed
