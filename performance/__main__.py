"""Runs the races and prints their tables, or puts them between the markers of a document."""

import argparse
import math
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from statistics import median

from fastmcs import Notice
from fastmcs.bench.store.provenance import machine
from fastmcs.engines.choice import native
from performance import choice, feeders, races, releases, scaling, scram, supply, threads
from performance.families import write_public_families
from performance.workloads import workloads

MOST_ROUNDS, PEER_SECONDS = 9, 6
ON_EVERY_PATH = [
    "`auto`, each pair of pioro40",
    "`fast_mcs`, each pair of pioro40",
    "`auto`, dense(2, 0.8, 2000)",
    "`auto`, random(300, 0.7, 20)",
]


def results(race: races.Race) -> Iterator[list[str]]:
    """The two take turns, so that a busy spell of the machine hits both. Each gets its median."""
    ours: dict[str, list[float]] = {work: [] for work in race.work}
    theirs: list[float] = []
    bound = ""

    def our_turn() -> list[object]:
        runs = {work: run() for work, run in race.work.items()}
        for work, (seconds, _) in runs.items():
            ours[work].append(seconds)
        return [answer for _, answer in runs.values()]

    our_turn()
    while len(theirs) < MOST_ROUNDS and sum(theirs) < PEER_SECONDS:
        seconds, their_answer = race.theirs()
        theirs.append(seconds)
        bound = "over " if their_answer is None else bound  # it gave up
        if len(theirs) == 1 and not all(race.agree(answer, their_answer) for answer in our_turn()):
            raise SystemExit(f"fastmcs and {race.peer} disagree on {list(race.work)}")
        del their_answer  # or collecting garbage would have to look through it
        our_turn()
    for work, times in ours.items():
        ratio = median(theirs) / median(times)
        shown = f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2f}"
        their_time = f"{bound}{median(theirs):.3g}"
        yield [work, f"{median(times):.3g}", race.peer, their_time, f"**{bound}{shown}**"]


def table(headings: list[str], rows: Iterable[list[str]]) -> str:
    lines = []
    for row in chain([headings, ["---"] * len(headings)], rows):
        lines.append(f"| {' | '.join(row)} |")
        print(lines[-1], flush=True)
    return "\n".join(lines)


def cannot_import(peer: str) -> str | None:
    """Tried in a process of its own, which pyrbd3 kills where the processor has no AVX-512."""
    status = subprocess.run(
        [sys.executable, "-c", f"import {peer}"], capture_output=True
    ).returncode
    if status == 0:
        return None
    cause = f"importing it ends in signal {-status}" if status < 0 else "it cannot be imported"
    return f"There are no rows for {peer}, as {cause} on this machine."


@contextmanager
def vector_path(name: str) -> Iterator[None]:
    usual = native().vector_path()
    native().use_vector_path(name)
    yield
    native().use_vector_path(usual)


def _by_vector_path() -> Iterator[list[str]]:
    """How many times faster than the portable path. They take turns, for the best of three."""
    for name in ON_EVERY_PATH:
        run = races.clocked(workloads()[name]())
        best = dict.fromkeys(native().vector_paths(), math.inf)
        for path in 3 * list(best):
            with vector_path(path):
                best[path] = min(best[path], run()[0])
        yield [name, *(f"{best['portable'] / best[path]:.2f}" for path in list(best)[1:])]


def _vector_paths() -> list[str]:
    headings = [f"{path}, times faster than portable" for path in native().vector_paths()[1:]]
    return ["## The vector paths", table(["work", *headings], _by_vector_path())]


def _families() -> list[str]:
    with vector_path(releases.VECTOR_PATH):
        return [
            "## The choice of method, on the AVX2 path",
            table(["family", "sets", "ns a set", "best method", "`auto` over it"], choice.rows()),
            table(["family", "sets", "seconds", "over the row before"], choice.doubling_rows()),
        ]


def _two_cores() -> list[str]:
    if len(threads.ALL_CORES) < 2:
        print("With one core, there are no rows for threads.", file=sys.stderr)
        return []
    headings = ["work", "sets", "one thread (s)", "two (s)", "times faster"]
    return ["## Two cores", table(headings, threads.rows())]


def _supply(folder: Path | None) -> list[str]:
    networks = chain(supply.rows(folder) if folder else (), feeders.street_rows())
    growth = ["time, over that of 10,000 nodes", "memory, over that"]
    return [
        "## Every node's supply",
        table(["network", "nodes", "SAIDI", "seconds"], networks),
        table(
            ["feeder of 100,000 nodes", "seconds", "over reading it", *growth, "SAIDI"],
            feeders.feeder_rows(),
        ),
    ]


def _fault_trees(folder: Path | None) -> list[str]:
    if folder is None or not shutil.which("scram"):
        print("Without --trees and SCRAM, there are no rows for fault trees.", file=sys.stderr)
        return []
    return [
        "## Fault trees",
        "Each cell has our seconds and SCRAM's, and past 0.1 s how many times faster we are.",
        table(["tree", "cut sets", "probability", "counting", "listing"], scram.rows(folder)),
    ]


def _importable(peers: list[str]) -> tuple[list[str], list[str]]:
    """Those that are, and a sentence on each that is not."""
    problems = {name: problem for name in peers if (problem := cannot_import(name))}
    for problem in problems.values():
        print(problem, file=sys.stderr)
    return [name for name in peers if name not in problems], list(problems.values())


def _beside_peers(entries: Iterable[Iterator[races.Race]]) -> str:
    rows = chain.from_iterable(map(results, chain(*entries)))
    return table(["work", "fastmcs (s)", "peer", "peer (s)", "times faster"], rows)


def _measured_on(peers: Iterable[str]) -> str:
    versions = [f"Python {platform.python_version()}"]
    versions += [f"{name} {version(name)}" for name in peers]
    return f"Measured on {machine()}; {', '.join(versions)}."


def _on_any_processor(options: argparse.Namespace) -> list[str]:
    against: dict[str, Callable[[], Iterator[races.Race]]] = {
        "igraph": races.against_igraph,
        "graphillion": partial(races.against_graphillion, options.cogentco),
    }
    peers, problems = _importable(list(against))
    entries = [*(against[name]() for name in peers), races.against_plain_python()]
    if options.supply:
        entries.append(supply.against_bridges(options.supply))
    with tempfile.TemporaryDirectory() as folder:
        if options.baseline:
            program = Path(folder, "yardstick")
            flags = ["-O3", "-march=native", "-std=c++17"]
            subprocess.run(["c++", *flags, options.baseline, "-o", program], check=True)
            entries.insert(0, races.against_yardstick(program))
        else:
            print("No --baseline is given, so there are no yardstick rows.", file=sys.stderr)
        beside_peers = _beside_peers(entries)
    return [
        _measured_on(peers),
        "## Beside the peers",
        beside_peers,
        *problems,
        *_families(),
        *_vector_paths(),
        *_two_cores(),
        *_supply(options.supply),
        *_fault_trees(options.trees),
        "## Time per set and peak memory",
        table(["", "100,000 sets", "1,000,000", "10,000,000"], scaling.growth()),
        "## Large networks",
        table(["work", "CPU time"], scaling.large_networks()),
    ]


def _beside_pyrbd3() -> list[str]:
    """Nothing where it cannot be imported, as on a processor without AVX-512."""
    peers, _ = _importable(["pyrbd3"])
    return [_measured_on(peers), _beside_peers([races.against_pyrbd3()])] if peers else []


def rewrite(document: Path, marker: str, parts: list[str]) -> None:
    start, end = f"<!-- {marker} -->", f"<!-- /{marker} -->"
    block = "\n\n".join([start, *parts, end])
    text = document.read_text(encoding="utf-8")
    document.write_text(re.sub(f"(?s){start}.*{end}", lambda _: block, text), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--baseline", type=Path, help="the C++ source of a yardstick")
    parser.add_argument("--cogentco", type=Path, help="that file of the Topology Zoo")
    parser.add_argument("--supply", type=Path, help="a folder of power and water networks")
    parser.add_argument("--trees", type=Path, help="a folder of fault trees")
    parser.add_argument("--families", type=Path, help="a folder of .dat files, a set to a line")
    parser.add_argument("--write", type=Path, help="a Markdown file with <!-- bench --> markers")
    parser.add_argument("--against", metavar="COMMIT", help="only race that commit, and print")
    options = parser.parse_args()
    warnings.filterwarnings("ignore", ".* is below 0 for", Notice)  # the grids have inflows
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", TQDM_DISABLE="1")
    os.environ.update(COGENTCO=str(options.cogentco or ""), SUPPLY=str(options.supply or ""))
    with tempfile.TemporaryDirectory() as folder:
        write_public_families(options.families, options.trees, Path(folder))
        os.environ["PUBLIC_FAMILIES"] = folder
        measure(options)


def measure(options: argparse.Namespace) -> None:
    if options.against:
        rows = chain.from_iterable(map(results, releases.against(options.against)))
        table(["work", "now (s)", "commit", "then (s)", "times faster"], rows)
        return
    with threads.on_cores({min(threads.ALL_CORES)}):
        on_any_processor = _on_any_processor(options)
        beside_pyrbd3 = _beside_pyrbd3()
    if options.write:
        rewrite(options.write, "bench", on_any_processor)
        if beside_pyrbd3:
            rewrite(options.write, "pyrbd3", beside_pyrbd3)


if __name__ == "__main__":
    main()
