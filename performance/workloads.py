"""Pieces of work that an earlier release can do too. As a program, it times those it is asked for.

Each line of its input is a name, and each line of its output the CPU seconds and a check figure.
"""

import csv
import io
import json
import os
import random
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import cache, partial
from itertools import combinations
from pathlib import Path
from typing import Any

import fastmcs
from fastmcs.cli.main import main
from performance.families import FAMILIES

PAPER = """Abilene Polska HiberniaUK Germany_17 Spain Austria_24 Sweden USA_26 Norway Nobel_EU
India35 janos-us-ca pioro40""".split()  # noqa: SIM905
NARROW_SUPPLY, SAMPLED_NODES = ("ky4", "Net6", "case1354pegase"), 10
Work = Callable[[], float]  # gives a figure on which all releases must agree


def dualizing(family: str, method: str) -> Work:
    paths = FAMILIES[family]()
    return lambda: len(fastmcs.cut_sets_from_paths(paths, method=method))


def each_pair(topology: str, ask: Callable[..., Any]) -> Work:
    graph = fastmcs.load(topology)
    return lambda: sum(ask(graph, *pair) for pair in combinations(graph, 2))


def listing(topology: str, method: str) -> Work:
    return each_pair(topology, lambda *given: len(fastmcs.minimal_cut_sets(*given, method=method)))


def looking_up(topology: str) -> Work:
    """The answers of `listing`, from one search for all pairs."""
    graph = fastmcs.load(topology)
    return lambda: sum(map(len, fastmcs.all_pairs_cut_sets(graph, threads=1).values()))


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


def supplying(name: str) -> Work:
    """Some of the loop of calls that `supply_availability` replaces."""
    folder = Path(os.environ["SUPPLY"])
    graph = fastmcs.load(folder / f"{name}.links.csv")
    rows = list(csv.DictReader((folder / f"{name}.nodes.csv").read_text().splitlines()))
    sources = fastmcs.AnyOf(*(row["node"] for row in rows if row["is_source"] == "1"))
    others = [row["node"] for row in rows if row["is_source"] != "1"]
    sample = random.Random(0).sample(others, SAMPLED_NODES)
    ask = partial(fastmcs.availability_bounds, graph, sources, nodes=1, links=0.999)
    return lambda: sum(ask(node).least_unavailability for node in sample)


LOOPS = {f"supply of {name}": partial(supplying, name) for name in NARROW_SUPPLY}
WORKLOADS: dict[str, Callable[[], Work]] = {
    **{f"`auto`, {name}": partial(dualizing, name, "auto") for name in FAMILIES},
    **{
        f"`{method}`, each pair of pioro40": partial(listing, "pioro40", method)
        for method in ("auto", "fast_mcs", "shannon", "multiplication", "mmcs")
    },
    "`all_pairs_cut_sets` of pioro40, and each pair's sets from it": partial(looking_up, "pioro40"),
    "link cut sets of USA_26, as frozensets": partial(iterating, "USA_26"),
    **{f"`availability`, each pair of {name}": partial(availabilities, name) for name in PAPER},
    "`cuts --count`, all pairs of Cogentco": counting_all_pairs,
}


def serve() -> None:
    prepared = cache(lambda name: (WORKLOADS | LOOPS)[name]())
    for name in sys.stdin:
        with warnings.catch_warnings(action="ignore"):
            work = prepared(name.strip())
            start = time.process_time()
            figure = work()
        print(json.dumps([time.process_time() - start, figure]), flush=True)


if __name__ == "__main__":
    serve()
