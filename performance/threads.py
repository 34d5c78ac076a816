"""What a second core gains on one large question. These times are on the clock."""

import math
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import networkx as nx

import fastmcs
from performance.families import dense, random_family, self_dual_threshold

ALL_CORES = os.sched_getaffinity(0)
ROUNDS = 3


@contextmanager
def on_cores(cores: set[int]) -> Iterator[None]:
    usual = os.sched_getaffinity(0)
    os.sched_setaffinity(0, cores)
    yield
    os.sched_setaffinity(0, usual)


def questions() -> dict[str, Callable[..., Any]]:
    mmcs = partial(fastmcs.cut_sets_from_paths, method="mmcs")
    mesh = nx.random_regular_graph(5, 54, seed=1), 0, 7
    larger_mesh = nx.random_regular_graph(5, 58, seed=1), 0, 8
    gabriel = fastmcs.load("topohub:gabriel/500/0"), "R0", "R250"
    return {
        "`mmcs`, random(70, 0.4, 60)": partial(mmcs, random_family(70, 0.4, 60)),
        "`mmcs`, dense(1, 0.8, 16000)": partial(mmcs, dense(1, 0.8, 16000)),
        "`mmcs`, SDTH(1202)": partial(mmcs, self_dual_threshold(1202)),
        "`auto`, random(60, 0.5, 200)": partial(
            fastmcs.cut_sets_from_paths, random_family(60, 0.5, 200)
        ),
        "`separators`, a random mesh of 54 nodes": partial(fastmcs.minimal_cut_sets, *mesh),
        "`count_cut_sets` of the same": partial(fastmcs.count_cut_sets, *mesh),
        "`separators`, a random mesh of 58 nodes": partial(fastmcs.minimal_cut_sets, *larger_mesh),
        "`separators` up to order 9, gabriel/500/0": partial(
            fastmcs.minimal_cut_sets, *gabriel, max_order=9
        ),
        "the same up to order 10": partial(fastmcs.minimal_cut_sets, *gabriel, max_order=10),
    }


def _timed(ask: Callable[..., Any], threads: int) -> tuple[float, int]:
    start = time.perf_counter()
    answer = ask(threads=threads)
    return time.perf_counter() - start, answer if isinstance(answer, int) else len(answer)


def rows() -> Iterator[list[str]]:
    """One thread and two take turns, and each has its best round."""
    for name, ask in questions().items():
        best, counts = {1: math.inf, 2: math.inf}, set()
        for threads in ROUNDS * list(best):
            with on_cores(ALL_CORES):
                seconds, count = _timed(ask, threads)
            best[threads] = min(best[threads], seconds)
            counts.add(count)
        if len(counts) > 1:
            raise SystemExit(f"One thread and two disagree on {name}")
        yield [
            name,
            f"{count:,}",
            f"{best[1]:.2f}",
            f"{best[2]:.2f}",
            f"**{best[1] / best[2]:.2f}**",
        ]
