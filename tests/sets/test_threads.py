"""Threads give the answer of one thread, in its order, and keep to the limits.

Each search here lasts long enough to be shared. Clocks only guard against a hang.
"""

import random
import signal
import threading
from functools import partial

import networkx as nx
import pytest

import fastmcs
from fastmcs.sets.limits import CallLimits


def family(elements, share, sets):
    rng = random.Random(0)
    return [[e for e in range(elements) if rng.random() < share] for _ in range(sets)]


def dualizing(paths, **options):
    return partial(fastmcs.cut_sets_from_paths, paths, **{"method": "mmcs"} | options)


def across(function, rows, columns, **options):
    corners = (0, 0), (rows - 1, columns - 1)
    return partial(function, nx.grid_2d_graph(rows, columns), *corners, **options)


PAIRS = [[i, j] for i in range(1, 600, 2) for j in range(i + 1, 600, 2)]
RING = [[i, (i + 1) % 34] for i in range(34)] + [[e] for e in range(34, 400)]
MESH = nx.random_regular_graph(5, 44, seed=1)
SEARCHES = {
    "few paths": dualizing(family(60, 0.5, 50)),
    "few paths of many elements": dualizing(family(300, 0.7, 16)),
    "many paths": dualizing(family(50, 0.8, 2000)),
    "many paths, up to an order": dualizing(family(100, 0.7, 300), max_order=4),
    "many paths of many elements": dualizing(family(600, 0.95, 200)),
    "short paths": dualizing(PAIRS),
    "short paths, long sets": dualizing(RING),
    "auto": dualizing(family(50, 0.5, 100), method="auto"),
    "separators": across(fastmcs.minimal_cut_sets, 7, 10),
    "separators up to an order": across(fastmcs.minimal_cut_sets, 8, 8, max_order=8),
    "separators of a large network": across(fastmcs.minimal_cut_sets, 20, 20, max_order=8),
    "a count": partial(fastmcs.count_cut_sets, MESH, 0, 7, by_order=True),
    "a count up to an order": across(fastmcs.count_cut_sets, 8, 8, max_order=8, by_order=True),
}
ENDLESS = {
    "mmcs": dualizing(family(100, 0.3, 200)),
    "separators": partial(fastmcs.minimal_cut_sets, nx.random_regular_graph(6, 100, seed=1), 0, 7),
    "a count": across(fastmcs.count_cut_sets, 30, 30, max_order=30),
}


def contents(answer):
    return answer if isinstance(answer, dict) else answer._packed.flat(0, len(answer))


@pytest.mark.parametrize("name", SEARCHES)
def test_the_same_answer_in_the_same_order(name):
    alone = contents(SEARCHES[name](threads=1))
    for threads in (2, 7):
        assert contents(SEARCHES[name](threads=threads)) == alone


@pytest.mark.parametrize("name", ["many paths", "separators", "separators of a large network"])
def test_a_large_answer_is_in_order(name):
    cuts = SEARCHES[name](threads=3)
    sample = [(len(cut), sorted(cut)) for cut in cuts[:: len(cuts) // 3000]]
    assert sample == sorted(sample)


@pytest.mark.parametrize("name", ENDLESS)
def test_a_timeout(name):
    with pytest.raises(fastmcs.TimeLimitError):
        ENDLESS[name](threads=3, timeout=0.1)


@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c(name):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[name](threads=3, timeout=30)
    finally:
        signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("name", ["mmcs", "separators"])
def test_the_limit_on_memory(name, monkeypatch):
    monkeypatch.setenv("FASTMCS_MEMORY_MB", "20")
    with pytest.raises(fastmcs.TooLargeError):
        ENDLESS[name](threads=3, timeout=60)


def test_a_long_search_asks_for_threads(monkeypatch):
    asked = []
    monkeypatch.setattr(CallLimits, "threads", lambda limits: asked.append(limits._threads) or 2)
    with pytest.raises(fastmcs.TimeLimitError):
        ENDLESS["mmcs"](threads=5, timeout=0.5)
    assert asked == [5]


@pytest.mark.parametrize("threads", [0, -1, 1.5, True, "2"])
@pytest.mark.parametrize("name", ["few paths", "separators", "a count"])
def test_a_wrong_number_of_threads(name, threads):
    with pytest.raises(fastmcs.InputError, match="threads must be a whole number"):
        SEARCHES[name](threads=threads)
