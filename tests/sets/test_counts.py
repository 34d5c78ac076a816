"""Families that are too large to list: their counts, and the refusal to list them."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import oracle
import pandas as pd
import pytest

import fastmcs
from fastmcs.engines.choice import get_engine
from fastmcs.sets.all_pairs import counts_of_all_pairs
from fastmcs.sets.encoding import Network
from fastmcs.sets.limits import CallLimits
from fastmcs.sets.problem import Problem

GERMANY = "topohub:sndlib/germany50"


@pytest.mark.parametrize(("side", "count"), [(7, 117_163_434), (9, 115_002_294_183_442)])
def test_grids(side, count):
    graph = nx.grid_2d_graph(side, side)
    assert fastmcs.count_cut_sets(graph, (0, 0), (side - 1, side - 1), fail="links") == count


@pytest.mark.parametrize(
    ("fail", "count"), [("nodes", 10_728), ("links", 206_600_207), ("both", 110_845_232_775)]
)
def test_germany50(fail, count):
    assert fastmcs.count_cut_sets(fastmcs.load(GERMANY), "Flensburg", "Passau", fail=fail) == count


def test_cogentco(shared):
    graph = fastmcs.load(next(shared.rglob("Cogentco.graphml")))
    nodes, links, both = (
        fastmcs.count_cut_sets(graph, "Madrid", "Chicago", fail=fail)
        for fail in ("nodes", "links", "both")
    )
    assert (nodes, links) == (26_533_929, 28_624_651_013_666)
    assert both == pytest.approx(4.68001231171e17, rel=1e-11)


def routes(count, length):
    graph = nx.Graph()
    for route in range(count):
        nx.add_path(graph, ["s", *((route, i) for i in range(length)), "t"])
    return graph


def test_a_count_beyond_any_float(engine):
    assert fastmcs.count_cut_sets(routes(700, 3), "s", "t", engine=engine) == 3**700


@pytest.mark.parametrize("algorithm", ["search", "diagram"])
@pytest.mark.parametrize("order", [None, 4])
def test_counts_by_order(algorithm, order, engine, count_by):
    count_by(algorithm)
    question = fastmcs.load("Germany_17"), "Ulm", "Hamburg"
    options = {"fail": "both", "groups": None, "max_order": order, "timeout": None}
    counts = fastmcs.count_cut_sets(*question, by_order=True, engine=engine, **options)
    listed = fastmcs.minimal_cut_sets(*question, **options)
    assert counts == Counter(map(len, listed))


def with_long_chains(seed):
    """Large enough for its chains to be merged, with parallel routes, loops and dead ends."""
    rng, graph = random.Random(seed), nx.MultiGraph()
    junctions = range(5)
    graph.add_nodes_from(junctions)
    while len(graph) < 50:
        inner = range(len(graph), len(graph) + rng.choice([0, 1, 3, 12, 20]))
        ends = rng.choices(junctions, k=rng.choice([1, 2, 2, 2, 2]))
        nx.add_path(graph, [ends[0], *inner, *ends[1:]])
    return graph, rng


@pytest.mark.parametrize("fail", oracle.FAIL_MODES)
@pytest.mark.parametrize("seed", range(12))
def test_a_chain_counts_for_each_of_its_elements(seed, fail, count_by):
    graph, rng = with_long_chains(seed)
    source, *targets = rng.sample(list(graph), 3)
    groups = rng.choice([None, {"duct": rng.sample(list(graph), 3)}])
    for target in (targets[0], fastmcs.AnyOf(*targets), fastmcs.AllOf(*targets)):
        question = {"fail": fail, "groups": groups, "max_order": 3, "by_order": True}
        count_by("search")
        searched = fastmcs.count_cut_sets(graph, source, target, **question)
        count_by("diagram")
        assert fastmcs.count_cut_sets(graph, source, target, **question) == searched


def test_a_refusal_gives_the_number_and_an_order_that_would_do():
    question = fastmcs.load(GERMANY), "Flensburg", "Passau"
    with pytest.raises(fastmcs.TooLargeError, match="110,845,232,775") as caught:
        fastmcs.minimal_cut_sets(*question, fail="both")
    order, left = str(caught.value).split("max_order=")[1].rstrip(".").split(", which leaves ")
    cuts = fastmcs.minimal_cut_sets(*question, fail="both", max_order=int(order))
    assert f"{len(cuts):,}" == left


@pytest.mark.parametrize("size", [0, 300])
def test_arrow_and_parquet(size, engine, tmp_path):
    graph = fastmcs.load("Germany_17")
    nx.add_path(graph, ["Ulm", *map(str, range(size))])
    cuts = fastmcs.minimal_cut_sets(graph, "Ulm", "Hamburg", fail="both", engine=engine)
    for family in (cuts, cuts[:0]):
        wanted = [list(map(str, row)) for row in family.to_pandas().elements]
        family.to_parquet(tmp_path / "sets.parquet")
        table = pd.read_parquet(tmp_path / "sets.parquet")
        assert (
            list(map(list, table.elements)) == wanted == family.to_arrow()["elements"].to_pylist()
        )
        assert list(table.order) == list(map(len, wanted))


@pytest.mark.parametrize("seed", range(5))
def test_the_count_of_a_corridor_is_a_lower_bound(seed):
    graph = nx.connected_watts_strogatz_graph(16, 4, 0.3, seed=seed)
    problem = Problem(Network(graph, "both", get_engine("native")), 0, 8)
    assert 10 < problem.least_count(10, CallLimits()) <= sum(problem.count(None, CallLimits())[0])


@pytest.mark.parametrize("fail", oracle.FAIL_MODES)
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_one_diagram_counts_all_pairs(kind, fail):
    graphs = [oracle.random_graph(seed, kind, "nodes")[0] for seed in range(60)]
    for graph in [*graphs, kind(nx.grid_2d_graph(4, 5))]:
        network = Network(graph, fail, get_engine("native"))
        counts = network.engine.pair_counts(network.system(), 1e7, CallLimits())
        assert counts == [
            fastmcs.count_cut_sets(graph, *pair, fail=fail) for pair in combinations(graph, 2)
        ]


def test_counts_of_all_pairs_past_a_word():
    """Between the hubs, each of the routes is cut at one of its nine nodes."""
    graph = nx.Graph()
    for route in range(22):
        nx.add_path(graph, ["s", *range(9 * route, 9 * route + 9), "t"])
    counts = counts_of_all_pairs(Network(graph, "nodes", get_engine("native")), CallLimits())
    assert counts["s", "t"] == 9**22 > 2**64
