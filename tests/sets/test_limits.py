"""Long paths, huge answers, timeouts and Ctrl-C. Clocks here only guard against a hang."""

import signal
import subprocess
import sys
import threading
from itertools import islice

import networkx as nx
import pytest

import fastmcs
from fastmcs.engines.methods import METHODS, PATH_METHODS


def routes(count, length=10):
    """Disjoint routes from s to t, which have length ** count cut sets."""
    graph = nx.Graph()
    for route in range(count):
        nx.add_path(graph, ["s", *range(length * route, length * (route + 1)), "t"])
    return graph


@pytest.mark.parametrize("method", METHODS)
def test_a_long_path(method, engine):
    size = 100_000 if engine == "native" else 1500
    options = {"method": method, "engine": engine}
    cuts = fastmcs.minimal_cut_sets(nx.path_graph(size), 0, size - 1, **options)
    assert cuts == [{node} for node in range(1, size - 1)]


@pytest.mark.parametrize("method", ["fast_mcs", "shannon"])
def test_a_tree_deeper_than_pythons_stack(method, engine):
    trunk = set(range(1200))
    cuts = fastmcs.cut_sets_from_paths([trunk | {"a"}, trunk | {"b"}], method=method, engine=engine)
    assert cuts == [{node} for node in sorted(trunk)] + [{"a", "b"}]


def test_a_long_ring_can_be_counted_and_iterated_but_not_held_in_memory():
    ring = nx.cycle_graph(100_000)
    assert fastmcs.count_cut_sets(ring, 0, 50_000) == 49_999**2
    assert list(map(len, fastmcs.minimal_path_sets(ring, 0, 50_000))) == [49_999] * 2
    assert len(set(islice(fastmcs.iter_cut_sets(ring, 0, 50_000), 5000))) == 5000
    with pytest.raises(fastmcs.TooLargeError, match=r"iter_cut_sets.*count_cut_sets.*max_order"):
        fastmcs.minimal_cut_sets(routes(20, 100), "s", "t")
    with pytest.raises(fastmcs.TooLargeError, match="limited to 20,000 nodes"):
        fastmcs.all_pairs_cut_sets(ring)


def test_the_product_of_twins_is_refused_before_it_is_made():
    with pytest.raises(fastmcs.TooLargeError):
        fastmcs.cut_sets_from_paths([range(5 * i, 5 * i + 5) for i in range(60)], timeout=60)


def test_a_count_beyond_64_bits():
    assert fastmcs.count_cut_sets(routes(20, 100), "s", "t") == 100**20


def test_an_answer_that_outgrows_memory(engine, monkeypatch):
    monkeypatch.setenv("FASTMCS_MEMORY_MB", "2")
    with pytest.raises(fastmcs.TooLargeError):
        fastmcs.minimal_cut_sets(routes(12), "s", "t", engine=engine, timeout=60)


def test_counting_and_iterating_hold_no_sets_in_memory():
    code = """
import networkx as nx, psutil, fastmcs
graph = nx.Graph([e for r in range(7) for e in nx.utils.pairwise(["s", *range(10*r, 10*r+10), "t"])])
used = lambda: psutil.Process().memory_info().rss
before = used()
assert fastmcs.count_cut_sets(graph, "s", "t") == 10**7
for _ in zip(range(10**6), sets := fastmcs.iter_cut_sets(graph, "s", "t")): pass
print(used() - before)
"""
    assert int(subprocess.check_output([sys.executable, "-c", code])) < 5 * 2**20


def endless_calls():
    for side in (8, 11, 30):
        graph, corners = nx.grid_2d_graph(side, side), [(0, 0), (side - 1, side - 1)]
        for method in METHODS:
            yield fastmcs.minimal_cut_sets, (graph, *corners), {"method": method, "fail": "both"}
        yield fastmcs.count_cut_sets, (graph, *corners), {"fail": "both", "max_order": 30}
        yield fastmcs.all_pairs_cut_sets, (graph,), {"fail": "both", "threads": 2}
        yield fastmcs.all_pairs_cut_sets, (graph.to_directed(),), {"fail": "links", "threads": 2}
    for count in (12, 60):
        disjoint = [range(5 * i, 5 * i + 5) for i in range(count)]
        for method in PATH_METHODS:
            yield fastmcs.cut_sets_from_paths, (disjoint,), {"method": method}
        overlapping = [range(2 * i, 2 * i + 5) for i in range(4 * count)]
        yield fastmcs.cut_sets_from_paths, (overlapping,), {"method": "auto"}


def test_timeouts(engine):
    for function, arguments, options in endless_calls():
        with pytest.raises(TimeoutError) as caught:
            function(*arguments, **options, engine=engine, timeout=0.03)
        assert isinstance(caught.value, fastmcs.Error)
    with pytest.raises(TimeoutError):
        for _ in fastmcs.iter_cut_sets(routes(12), "s", "t", engine=engine, timeout=0.03):
            pass


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_from_another_thread(threads):
    """That thread can only run if the search has released the GIL."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            fastmcs.all_pairs_cut_sets(nx.grid_2d_graph(20, 20), threads=threads, timeout=30)
    finally:
        signal.signal(signal.SIGINT, before)
