"""Pieces of work that an earlier release can do too. As a program, it times those it is asked for.

Each line of its input is a name, and each line of its output the CPU seconds and a check figure.
That is null past the timeout.
"""

import io
import json
import os
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import lru_cache, partial
from itertools import combinations
from typing import Any

import fastmcs
from fastmcs.cli.main import main
from performance.families import FAMILIES, public_families

PAPER = """Abilene Polska HiberniaUK Germany_17 Spain Austria_24 Sweden USA_26 Norway Nobel_EU
India35 janos-us-ca pioro40""".split()  # noqa: SIM905
Work = Callable[[], float]  # gives a figure on which all releases must agree
MOST_SECONDS = 20  # for a family


def dualizing(make: Callable[[], Any]) -> Work:
    paths = make()
    return lambda: len(fastmcs.cut_sets_from_paths(paths, timeout=MOST_SECONDS))


def each_pair(topology: str, ask: Callable[..., Any]) -> Work:
    graph = fastmcs.load(topology)
    return lambda: sum(ask(graph, *pair) for pair in combinations(graph, 2))


def listing(topology: str, method: Any) -> Work:
    return each_pair(topology, lambda *given: len(fastmcs.minimal_cut_sets(*given, method=method)))


def looking_up(topology: str) -> Work:
    """The answers of `listing`, from one search for all pairs."""
    graph = fastmcs.load(topology)
    return lambda: sum(map(len, fastmcs.all_pairs_cut_sets(graph, threads=1).values()))


def all_pairs(topology: str) -> Work:
    graph = fastmcs.load(topology)
    return lambda: len(fastmcs.all_pairs_cut_sets(graph, threads=1).distinct)


def iterating(topology: str) -> Work:
    def count(*given: Any) -> int:
        return len(list(fastmcs.minimal_cut_sets(*given, fail="links")))

    return each_pair(topology, count)


def availabilities(topology: str) -> Work:
    return each_pair(topology, partial(fastmcs.availability, nodes=0.9))


def counting_all_pairs() -> Work:
    def count() -> float:
        with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()):
            main(["cuts", os.environ["COGENTCO"], "--count", "--threads", "1"])
        return sum(int(row.rpartition(",")[2]) for row in printed.getvalue().splitlines()[1:])

    return count


def workloads() -> dict[str, Callable[[], Work]]:
    families = public_families() | FAMILIES
    return {
        **{f"`auto`, {name}": partial(dualizing, make) for name, make in families.items()},
        **{
            f"`{method}`, each pair of pioro40": partial(listing, "pioro40", method)
            for method in ("auto", "fast_mcs", "shannon", "multiplication", "mmcs")
        },
        "`all_pairs_cut_sets` of pioro40, and each pair's sets from it": partial(
            looking_up, "pioro40"
        ),
        "`all_pairs_cut_sets` of germany50": partial(all_pairs, "topohub:sndlib/germany50"),
        "`auto`, each pair of Germany_17": partial(listing, "Germany_17", "auto"),
        "`mmcs`, each pair of Norway": partial(listing, "Norway", "mmcs"),
        "link cut sets of USA_26, as frozensets": partial(iterating, "USA_26"),
        **{f"`availability`, each pair of {name}": partial(availabilities, name) for name in PAPER},
        "`cuts --count`, all pairs of Cogentco": counting_all_pairs,
    }


def serve() -> None:
    prepared = lru_cache(maxsize=1)(lambda name: workloads()[name]())
    for name in sys.stdin:
        with warnings.catch_warnings(action="ignore"):
            work = prepared(name.strip())
            start = time.process_time()
            try:
                figure = work()
            except fastmcs.TimeLimitError:
                figure = None
        print(json.dumps([time.process_time() - start, figure]), flush=True)


if __name__ == "__main__":
    serve()
