"""Many pairs: all at once in a shared diagram where that can be had, and else one by one."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

from fastmcs.analysis.importance.measures import Conditionals
from fastmcs.engines.protocol import Array, PairValues, SharedDiagram, TooWideError
from fastmcs.errors import InputError
from fastmcs.sets.encoding import Network, all_pairs, count_pairs
from fastmcs.sets.limits import CallLimits
from fastmcs.sets.problem import ALL, Problem

T = TypeVar("T")
MOST_SHARED = 1.5e8  # blocks and states, which take about 2.5 GB with their values
MOST_VISITED = 2.5e8  # states, for one pair
JOINED = PairValues(joined=1, separated=0, dropped=0)
SEPARATED = PairValues(joined=0, separated=1, dropped=0)
NOT_SURELY_JOINED = PairValues(joined=0, separated=1, dropped=1)


def every_pair(network: Network) -> Iterator[tuple[Any, Any]]:
    if len(network.nodes) < 2:
        raise InputError("The graph has fewer than two nodes, so it has no pair.")
    return all_pairs(network.nodes, network.directed)


def shared_diagram(
    network: Network,
    up: Array,
    down: Array,
    terminals_fail: bool,
    limits: CallLimits,
    most_kept: int = ALL,
) -> SharedDiagram | None:
    every_pair(network)
    if not network.directed:
        system = network.system(terminals_fail=terminals_fail)
        with suppress(TooWideError):
            return network.engine.shared_diagram(system, up, down, most_kept, MOST_SHARED, limits)
    return None


def by_pair(
    diagram: SharedDiagram, pair_values: PairValues, threads: int, limits: CallLimits
) -> Array:
    import numpy as np

    return np.minimum(
        np.frombuffer(diagram.table(pair_values, threads, limits)), 1
    )  # but for rounding


def summed(network: Network, diagram: SharedDiagram, limits: CallLimits) -> Conditionals:
    import numpy as np

    total, *by_element = diagram.sums(limits)
    return Conditionals(count_pairs(len(network.nodes), False), total, *map(np.array, by_element))


def swept(problem: Problem, up: Array, down: Array, limits: CallLimits) -> tuple[float, float]:
    """The exact unavailability and availability."""
    sweep = problem.engine.sweep(problem.system, up, down, limits)
    disconnected, connected, _ = sweep.run(ALL, MOST_VISITED, limits)
    return min(disconnected, 1.0), min(connected, 1.0)


def on_threads(
    function: Callable[[Any], T], items: Iterable[Any], threads: int, limits: CallLimits
) -> Iterator[T]:
    """`map`, in order. Short calls would only fight over the interpreter, and get no threads."""
    items, start = iter(items), time.perf_counter()
    for done, item in enumerate(items, 1):
        limits.check()
        yield function(item)
        are_long = time.perf_counter() - start > 0.01 + 0.001 * done
        if are_long and threads > 1:
            yield from _in_pool(function, items, threads, limits)


def _in_pool(
    function: Callable[[Any], T], items: Iterator[Any], threads: int, limits: CallLimits
) -> Iterator[T]:
    """Only a few items are submitted ahead, as there may be millions."""
    with ThreadPoolExecutor(threads) as pool:
        waiting = deque(pool.submit(function, item) for item in islice(items, 4 * threads))
        try:
            while waiting:
                limits.check()
                yield waiting[0].result()
                waiting.popleft()
                waiting.extend(pool.submit(function, item) for item in islice(items, 1))
        finally:
            if waiting:  # an error, or Ctrl-C: the others must not run on
                pool.shutdown(wait=False, cancel_futures=True)
                limits.stop()
