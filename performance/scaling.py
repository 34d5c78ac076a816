"""How time and memory grow with the answer, and what large networks cost."""

import random
import resource
import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any

import networkx as nx
import psutil

import fastmcs
from performance.races import GERMANY50, clocked

WAYS: dict[str, Callable[[Any], int]] = {
    "minimal_cut_sets": len,
    "iter_cut_sets": lambda sets: sum(1 for _ in sets),
    "count_cut_sets": int,
}


def _measure(function: str, routes: int) -> tuple[float, float]:
    """Disjoint routes of ten nodes each have 10 ** routes cut sets."""
    graph = nx.Graph()
    for route in range(routes):
        nx.add_path(graph, ["s", *range(10 * route, 10 * route + 10), "t"])
    before, start = psutil.Process().memory_info().rss, time.process_time()
    count = WAYS[function](getattr(fastmcs, function)(graph, "s", "t"))
    seconds = time.process_time() - start
    if count != 10**routes:
        raise SystemExit(f"{function} found {count} sets, not {10**routes}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if psutil.MACOS else 1024)
    return seconds / count * 1e9, max(0, peak - before) / 2**20


def growth() -> Iterator[list[str]]:
    # A fresh process for each, forked from a small one, so that the peak is its own.
    with ProcessPoolExecutor(1, get_context("forkserver"), max_tasks_per_child=1) as pool:
        for function in WAYS:
            results = [pool.submit(_measure, function, routes).result() for routes in (5, 6, 7)]
            yield [f"`{function}`", *(f"{ns:,.0f} ns, {mb:,.0f} MB" for ns, mb in results)]


def large_networks() -> Iterator[list[str]]:
    for name in ("topohub:gabriel/500/0", "topohub:backbone/world"):
        graph, rng = fastmcs.load(name), random.Random(0)
        cuts = partial(fastmcs.minimal_cut_sets, graph, max_order=4)
        times = [
            1000 * clocked(partial(cuts, *rng.sample(list(graph), 2)))()[0] for _ in range(100)
        ]
        figure = f"median {statistics.median(times):.2g} ms, longest {max(times):.0f} ms"
        yield [f"`max_order=4`, 100 random pairs of `{name}` ({len(graph):,} nodes)", figure]

    path = nx.path_graph(100_000)
    seconds, _ = clocked(lambda: fastmcs.minimal_cut_sets(path, 0, 99_999))()
    yield ["the 99,998 cut sets of a path of 100,000 nodes", f"{seconds:.2g} s"]

    germany = fastmcs.load(GERMANY50)
    every_pair = partial(fastmcs.all_pairs_availability, germany, links=0.999, threads=1)
    seconds = min(clocked(every_pair)()[0] for _ in range(3))
    yield ["`all_pairs_availability` of germany50, nodes and links fail", f"{seconds:.2g} s"]

    wide = fastmcs.load("topohub:gabriel/500/0")
    bounds = partial(fastmcs.availability_bounds, wide, "R0", "R250", nodes=1, links=0.99)
    seconds, _ = clocked(partial(bounds, tolerance=1e-4))()
    yield ["bounds within 0.01%, `gabriel/500/0`, R0 to R250, links 0.99", f"{seconds:.2g} s"]
    seconds, _ = clocked(partial(fastmcs.impact, wide, fail="both", max_order=2, threads=1))()
    yield ["the N-2 table of that network, nodes and links fail", f"{seconds:.2g} s"]

    over_time = partial(fastmcs.availability, germany, "Aachen", "Passau", links=0.999)
    once, _ = clocked(partial(over_time, nodes=0.999))()
    often, _ = clocked(partial(over_time, nodes=fastmcs.Repairable(5000, 8, range(1000))))()
    yield [
        "one of those pairs at 1,000 points in time",
        f"as long as {often / once:.0f} single calls",
    ]
