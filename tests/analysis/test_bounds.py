"""Bounds hold the exact value, however little work is spent on them."""

import math
import random
from itertools import combinations, product

import networkx as nx
import oracle
import pytest
from chances import random_chances
from oracle import FAIL_MODES, KINDS

import fastmcs
from fastmcs.analysis.bounds.interval import Interval
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.sets.limits import CallLimits

SLACK = 1e-12


def meshed(seed, kind):
    graph = kind(nx.connected_watts_strogatz_graph(11, 4, 0.3, seed=seed))
    edges = list(graph.edges())
    graph.remove_edges_from(random.Random(seed).sample(edges, len(edges) // 6))
    graph.add_edges_from(edges[:2])
    return graph


@pytest.mark.parametrize(("kind", "fail"), list(product(KINDS, FAIL_MODES)))
def test_with_very_few_states(kind, fail, engine):
    gaps = []
    for seed in range(10):
        graph = meshed(seed, kind)
        ends = oracle.random_ends(graph, seed) if seed % 2 else (0, 5)
        groups = oracle.random_groups(graph, seed) if seed % 3 == 0 else None
        options = random_chances(graph, fail, seed, groups)[1]
        exact = fastmcs.unavailability(graph, *ends, **options)
        model = FailureModel(graph, **options)
        problem = model.problem(*ends, engine)
        chances = model.probabilities(problem.network, problem.perfect_ends).at_one_time("")
        sweep = problem.engine.sweep(problem.system, *chances, CallLimits())
        for kept in (1, 2, 5):
            least, connected, dropped = sweep.run(kept, math.inf, CallLimits())
            assert least - SLACK <= exact <= least + dropped + SLACK
            assert least + connected + dropped == pytest.approx(1)
            gaps.append(dropped)
        for order in range(4):
            interval = Interval(graph, problem, *chances, CallLimits())
            assert interval.use_corridor(order, math.inf, effort=1)
            assert interval.least - SLACK <= exact <= interval.most + SLACK
    assert max(gaps) > 0


@pytest.mark.parametrize("seed", range(4))
def test_all_pairs_with_very_few_states(seed, monkeypatch):
    graph = nx.gnm_random_graph(14, 34, seed=seed)
    options = {"nodes": [1, 0.95][seed % 2], "links": 0.8}
    exact = [fastmcs.unavailability(graph, *pair, **options) for pair in combinations(graph, 2)]
    monkeypatch.setattr("fastmcs.analysis.availability.pairs.MOST_SHARED", 10_000)
    monkeypatch.setattr("fastmcs.analysis.importance.assessment.KEPT_IN_ALL", 1000)
    found = fastmcs.critical(graph, **options)
    assert found.bounds[2] < sum(exact) / len(exact) < found.bounds[3]
    assert found.unavailability is None
    assert found._found.worst[1] >= max(exact)
    assert "not exact" in found.notes[0]


def test_too_wide_a_network_points_to_bounds():
    graph, pair = nx.grid_2d_graph(40, 40), ((0, 0), (39, 39))
    with pytest.raises(fastmcs.TooLargeError, match="availability_bounds"):
        fastmcs.availability(graph, *pair)
    for options in ({"max_order": 4}, {"tolerance": 0.01}, {}):
        found = fastmcs.availability_bounds(graph, *pair, nodes=0.99999, **options)
        # Two cut sets of order 2 make 2e-10, and the larger ones add little.
        assert 1.98e-10 < found.least_unavailability < 2.001e-10
        assert 2e-10 < found.most_unavailability < 2.03e-10


def test_a_known_unavailability():
    graph = fastmcs.load("topohub:gabriel/500/0")
    found = fastmcs.availability_bounds(graph, "R0", "R250", nodes=1, links=0.99, tolerance=1e-3)
    assert found.least_unavailability <= 1.111704439e-6
    assert 1.111704406e-6 <= found.most_unavailability <= 1.001 * found.least_unavailability


def test_a_tolerance_that_is_not_reached(monkeypatch):
    graph, pair = nx.grid_2d_graph(7, 7), ((0, 0), (6, 6))
    reached = fastmcs.availability_bounds(graph, *pair, links=0.7)
    for name in ("MOST_EFFORT", "LEAST_SHARE", "FIRST_EFFORT"):
        monkeypatch.setattr(f"fastmcs.analysis.bounds.interval.{name}", 1e3)
    with pytest.warns(fastmcs.Notice, match="did not come within"):
        found = fastmcs.availability_bounds(graph, *pair, links=0.7)
    assert found.lower < reached.lower <= reached.upper < found.upper


@pytest.mark.parametrize("tolerance", [-1, math.nan, "1%", True])
def test_a_wrong_tolerance(tolerance):
    with pytest.raises(fastmcs.InputError, match="a share such as"):
        fastmcs.availability_bounds(nx.path_graph(3), 0, 2, tolerance=tolerance)
