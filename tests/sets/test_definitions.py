"""Every method and engine against brute force, and against one another where that is too slow."""

import random
from itertools import combinations, permutations

import networkx as nx
import oracle
import pytest
from oracle import FAIL_MODES, KINDS

import fastmcs
from fastmcs.engines.choice import native
from fastmcs.engines.methods import METHODS, PATH_METHODS

every_problem = pytest.mark.parametrize(
    ("kind", "fail"), [(kind, fail) for kind in KINDS for fail in FAIL_MODES]
)


@every_problem
def test_path_sets(kind, fail, engine):
    for seed in range(60):
        graph, s, t = oracle.random_graph(seed, kind, fail)
        found = fastmcs.minimal_path_sets(graph, s, t, fail=fail, engine=engine)
        assert found == oracle.path_sets(graph, s, t, fail), seed


@every_problem
def test_cut_sets(kind, fail, engine):
    for seed in range(100):
        graph, s, t = oracle.random_graph(seed, kind, fail)
        every = oracle.cut_sets(graph, s, t, fail)
        for order in (None, 0, 1, 2, 3, 4):
            wanted = [cut for cut in every if order is None or len(cut) <= order]
            options = {"fail": fail, "max_order": order, "engine": engine}
            for method in METHODS:
                found = fastmcs.minimal_cut_sets(graph, s, t, method=method, **options)
                assert found == wanted, (seed, method, order)
            streamed = list(fastmcs.iter_cut_sets(graph, s, t, **options))
            assert set(streamed) == set(wanted)
            assert len(streamed) == fastmcs.count_cut_sets(graph, s, t, **options) == len(wanted)


def test_the_random_graphs_include_the_edge_cases():
    answers = [
        oracle.cut_sets(*oracle.random_graph(seed, nx.Graph, "nodes"), "nodes")
        for seed in range(100)
    ]
    assert [] in answers  # adjacent
    assert [frozenset()] in answers  # disconnected
    assert max(map(len, answers)) >= 4


@every_problem
@pytest.mark.parametrize("padding", [29, 60, 125, 300])
def test_more_elements_than_a_word(kind, fail, padding, engine):
    for seed in range(20 if engine == "native" else 3):
        small, s, t = oracle.random_graph(seed, kind, fail)
        graph = oracle.padded(small, padding)
        options = {"fail": fail, "engine": engine}
        paths = fastmcs.minimal_path_sets(graph, s, t, **options)
        assert paths == oracle.path_sets(small, s, t, fail), seed
        wanted = oracle.cut_sets(small, s, t, fail)
        for method in METHODS:
            assert fastmcs.minimal_cut_sets(graph, s, t, method=method, **options) == wanted, seed
        assert fastmcs.count_cut_sets(graph, s, t, **options) == len(wanted)


@pytest.mark.parametrize("size", [70, 140, 300])
@pytest.mark.parametrize("method", METHODS)
def test_sets_that_span_words(size, method, engine):
    size = 70 if engine == "python" else size
    half = size // 2
    found = fastmcs.minimal_cut_sets(
        nx.cycle_graph(size), 0, half, method=method, max_order=2, engine=engine
    )
    assert found == [{a, b} for a in range(1, half) for b in range(half + 1, size)]


@every_problem
def test_bounded_order_on_graphs_beyond_brute_force(kind, fail, engine):
    for seed in range(60 if engine == "native" else 6):
        rng = random.Random(seed)
        nodes = rng.randint(10, {"nodes": 34, "links": 18, "both": 13}[fail])
        graph = kind(nx.connected_watts_strogatz_graph(nodes, 4, 0.3, seed=seed))
        graph.remove_edges_from(rng.sample(list(graph.edges), len(graph.edges) // 5))
        s, t = rng.sample(range(nodes), 2)
        every = list(fastmcs.minimal_cut_sets(graph, s, t, fail=fail))
        for order in range(1, 9 if engine == "native" else 6):
            found = fastmcs.minimal_cut_sets(graph, s, t, fail=fail, max_order=order, engine=engine)
            assert found == [cut for cut in every if len(cut) <= order], (seed, order)


@pytest.mark.parametrize("method", [*PATH_METHODS, "auto"])
def test_any_family_of_paths(method, engine):
    for seed in range(200):
        rng = random.Random(seed)
        least = 0 if seed % 10 == 0 else 1
        paths = [rng.choices(range(9), k=rng.randint(least, 5)) for _ in range(rng.randint(0, 12))]
        wanted = oracle.minimal_sets(
            range(9), lambda cut, paths=paths: not any(map(cut.isdisjoint, paths))
        )
        assert fastmcs.cut_sets_from_paths(paths, method=method, engine=engine) == wanted, seed


@pytest.mark.parametrize("universe", [40, 100, 200, 400, 1100])
def test_mmcs_on_dense_and_sparse_families(universe):
    for seed in range(30):
        rng = random.Random(seed)
        elements = rng.sample(range(universe), 14)
        paths = [rng.sample(elements, rng.randint(2, 5)) for _ in range(rng.randint(5, 30))]
        # Paths that change no answer, but set the size of the universe and the density.
        rest = sorted(set(range(universe)) - set(elements))
        paths += [paths[0] + rest] * 9 if seed % 2 else [[*paths[0], e] for e in rest]
        for order in (None, 1, 4):
            found, wanted = (
                fastmcs.cut_sets_from_paths(paths, method=method, max_order=order)
                for method in ("mmcs", "shannon")
            )
            assert found == wanted, seed


@every_problem
@pytest.mark.parametrize("order", [None, 2])
def test_all_pairs(kind, fail, order, engine):
    for seed in range(40 if engine == "native" else 10):
        graph, _, _ = oracle.random_graph(seed, kind, fail)
        options = {"fail": fail, "max_order": order, "engine": engine}
        result = fastmcs.all_pairs_cut_sets(graph, threads=1 + seed % 3, **options)
        assert list(result) == list(
            (permutations if graph.is_directed() else combinations)(graph, 2)
        )
        distinct = set()
        for s, t in permutations(graph, 2):
            wanted = fastmcs.minimal_cut_sets(graph, s, t, **options)
            assert result[s, t] == wanted, seed
            assert result.count(s, t) == len(wanted)
            distinct.update(wanted)
        assert set(result.distinct) == distinct
        assert len(result.distinct) == len(distinct)


@pytest.mark.parametrize("fail", FAIL_MODES)
@pytest.mark.parametrize("size", [70, 140, 270])
def test_all_pairs_of_a_large_graph(fail, size):
    graph = nx.random_labeled_tree(size, seed=size)
    graph.add_edges_from([(0, 1), (2, 3)])
    result = fastmcs.all_pairs_cut_sets(graph, fail=fail)
    for s, t in random.Random(1).sample(list(result), 50):
        assert result[s, t] == fastmcs.minimal_cut_sets(graph, s, t, fail=fail)


@pytest.mark.parametrize("vector_path", ["portable", "avx2", "avx512"])
def test_every_vector_path(vector_path):
    core = native()
    if vector_path not in core.vector_paths():
        pytest.skip(f"this processor has no {vector_path}")
    before = core.vector_path()
    core.use_vector_path(vector_path)
    try:
        assert core.vector_path() == vector_path
        for seed in range(9):
            graph = oracle.padded(nx.random_regular_graph(4, 12 + 2 * seed, seed), 52 - 2 * seed)
            for target in range(1, 5):
                wanted = fastmcs.minimal_cut_sets(graph, 0, target)
                for method in PATH_METHODS if seed < 5 else set(PATH_METHODS) - {"combinatorial"}:
                    assert fastmcs.minimal_cut_sets(graph, 0, target, method=method) == wanted
    finally:
        core.use_vector_path(before)
