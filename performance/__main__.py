"""Runs the races and prints their tables, or puts them between the markers of a document."""

import argparse
import math
import os
import platform
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from statistics import median

from fastmcs.bench.store.provenance import machine
from fastmcs.engines.choice import native
from performance import choice, races, releases, scaling, supply
from performance.workloads import WORKLOADS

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

    def our_turn() -> list[object]:
        runs = {work: run() for work, run in race.work.items()}
        for work, (seconds, _) in runs.items():
            ours[work].append(seconds)
        return [answer for _, answer in runs.values()]

    our_turn()
    while len(theirs) < MOST_ROUNDS and sum(theirs) < PEER_SECONDS:
        seconds, their_answer = race.theirs()
        theirs.append(seconds)
        if len(theirs) == 1 and not all(race.agree(answer, their_answer) for answer in our_turn()):
            raise SystemExit(f"fastmcs and {race.peer} disagree on {list(race.work)}")
        del their_answer  # or collecting garbage would have to look through it
        our_turn()
    for work, times in ours.items():
        ratio = median(theirs) / median(times)
        shown = f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2f}"
        yield [work, f"{median(times):.3g}", race.peer, f"{median(theirs):.3g}", f"**{shown}**"]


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


def _beside_releases() -> Iterator[list[str]]:
    return chain.from_iterable(map(results, releases.against_releases()))


@contextmanager
def vector_path(name: str) -> Iterator[None]:
    usual = native().vector_path()
    native().use_vector_path(name)
    yield
    native().use_vector_path(usual)


def _by_vector_path() -> Iterator[list[str]]:
    """The paths take turns, and each has its best of three."""
    for name in ON_EVERY_PATH:
        run = races.clocked(WORKLOADS[name]())
        best = dict.fromkeys(native().vector_paths(), math.inf)
        for path in 3 * list(best):
            with vector_path(path):
                best[path] = min(best[path], run()[0])
        yield [name, *(f"{seconds:.3g}" for seconds in best.values())]


def _choices() -> Iterator[list[str]]:
    with vector_path(releases.VECTOR_PATH):
        yield from choice.rows()


def _supply(folder: Path | None) -> list[str]:
    if folder is None:
        return []
    loop = f"a call for each node at {releases.RELEASE} (s)"
    headings = ["network", "nodes", "within 1%", "seconds", loop, "times faster"]
    return ["## Every node's supply", table(headings, supply.rows(folder))]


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
        "## Beside earlier releases, on the AVX2 path",
        table(["work", "now (s)", "release", "then (s)", "times faster"], _beside_releases()),
        "## The choice of method, on the AVX2 path",
        table(["family", "sets", "ns a set", "best method", "`auto` over it"], _choices()),
        *_supply(options.supply),
        "## Time per set and peak memory",
        table(["", "100,000 sets", "1,000,000", "10,000,000"], scaling.growth()),
        "## Large networks",
        table(["work", "CPU time"], scaling.large_networks()),
    ]


def _with_avx512() -> list[str]:
    """What a processor without AVX-512 can measure only in part."""
    headings = ["work", *(f"{path} (s)" for path in native().vector_paths())]
    by_vector_path = table(headings, _by_vector_path())
    peers, problems = _importable(["pyrbd3"])
    beside_pyrbd3 = problems or [_beside_peers([races.against_pyrbd3()])]
    return [_measured_on(peers), by_vector_path, *beside_pyrbd3]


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
    parser.add_argument("--write", type=Path, help="a Markdown file with <!-- bench --> markers")
    options = parser.parse_args()
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", TQDM_DISABLE="1")
    os.environ.update(COGENTCO=str(options.cogentco or ""), SUPPLY=str(options.supply or ""))
    on_any_processor = _on_any_processor(options)
    with_avx512 = _with_avx512()
    if options.write:
        rewrite(options.write, "bench", on_any_processor)
        if "avx512" in native().vector_paths():
            rewrite(options.write, "avx512", with_avx512)


if __name__ == "__main__":
    main()
