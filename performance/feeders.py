"""Made-up networks of the shapes that utilities have, at their full size."""

import gc
import json
import random
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import networkx as nx
import psutil

import fastmcs
from performance.races import clocked

NODES, TIES, DUCT = 100_000, 20, 10
CABLE = fastmcs.Repairable.from_rate(0.05, "4h", per="length_km")
# How far back in the order of the nodes each finds the one that feeds it.
SHAPES = {"bushy": NODES, "long": 50}


def write_feeder(folder: Path, nodes: int, reach: int) -> None:
    """Every tenth link has a switch, every fiftieth a fuse, and each at the station a breaker."""
    rng = random.Random(0)
    links, devices = ["source,target,name,length_km,duct"], ["link,node,kind,normally_open"]
    for node in range(1, nodes):
        parent, length = rng.randrange(max(0, node - reach), node), rng.uniform(0.01, 0.2)
        links.append(f"N{parent},N{node},L{node},{length:.3f},D{node // DUCT}")
        kind = "breaker" if parent == 0 else "fuse" if node % 50 == 0 else "switch"
        if parent == 0 or node % 10 == 0:
            devices.append(f"L{node},N{parent},{kind},0")
    for tie in range(TIES):
        u, v = rng.sample(range(nodes), 2)
        links.append(f"N{u},N{v},T{tie},0.2,")
        devices.append(f"T{tie},N{u},switch,1")
    sites = ["node,is_source,customers"]
    sites += (f"N{node},{int(node == 0)},{rng.randrange(9)}" for node in range(nodes))
    for name, lines in (("links", links), ("nodes", sites), ("devices", devices)):
        (folder / f"{name}.csv").write_text("\n".join(lines))


def ways_to_ask(folder: Path) -> dict[str, dict[str, Any]]:
    duct = fastmcs.Repairable.from_rate(0.002, "12h")
    return {
        "no devices": {},
        "devices": {"devices": folder / "devices.csv"},
        "ducts": {"groups": "duct", "group_availability": duct},
    }


def read(folder: Path) -> nx.Graph:
    return fastmcs.load(folder / "links.csv", node_table=folder / "nodes.csv")


def assess(graph: nx.Graph, source: Any = None, **options: Any) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return fastmcs.supply(graph, source, threads=1, **options)


def width_of_saidi(report: Any) -> str:
    _, least, most, _ = report.indices.loc["SAIDI"]
    return "exact" if most <= least * (1 + 1e-9) else f"within {max(most / least - 1, 1e-4):.2%}"


def measured(folder: Path, way: str) -> list[Any]:
    """In a process of its own, so that its peak of memory is that of this work."""
    command = [sys.executable, "-m", "performance.feeders", str(folder), way]
    return list(json.loads(subprocess.check_output(command)))


def measure(folder: Path, way: str) -> None:
    """Prints the seconds to read it and to assess it, the bytes for both, and SAIDI's range."""
    assess(nx.path_graph(2), 0)  # which loads NumPy and pandas
    at_first, reading, assessing = psutil.Process().memory_info().rss, [], []
    for _ in range(3):
        seconds, graph = clocked(partial(read, folder))()
        reading.append(seconds)
        seconds, report = clocked(partial(assess, graph, links=CABLE, **ways_to_ask(folder)[way]))()
        assessing.append(seconds)
        width = width_of_saidi(report)
        del graph, report
        gc.collect()
    peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    assert peak
    print(json.dumps([median(reading), median(assessing), 1024 * int(peak[1]) - at_first, width]))


def feeder_rows() -> Iterator[list[str]]:
    for shape, reach in SHAPES.items():
        with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
            write_feeder(Path(small), NODES // 10, reach)
            write_feeder(Path(large), NODES, reach)
            for way in ways_to_ask(Path(large)):
                _, small_seconds, small_bytes, _ = measured(Path(small), way)
                reading, seconds, memory, width = measured(Path(large), way)
                yield [
                    f"{shape}, {way}",
                    f"{seconds:.2g}",
                    f"**{seconds / reading:.2g}**",
                    f"{seconds / small_seconds:.0f}",
                    f"{memory / small_bytes:.0f}",
                    width,
                ]


def streets(missing: float) -> nx.Graph:
    graph = nx.grid_2d_graph(100, 100)
    links = list(graph.edges)
    graph.remove_edges_from(random.Random(0).sample(links, int(missing * len(links))))
    return graph


def street_rows() -> Iterator[list[str]]:
    cases = {
        "streets, 100 x 100 less 15%, source in the middle": (0.15, (50, 50)),
        "streets, 100 x 100, source at a corner": (0, (0, 0)),
    }
    for title, (missing, source) in cases.items():
        yield saidi_row(title, streets(missing), source)


def saidi_row(title: str, graph: nx.Graph, source: Any = None) -> list[str]:
    seconds, report = clocked(partial(assess, graph, source))()
    return [title, f"{len(graph):,}", width_of_saidi(report), f"{seconds:.2g}"]


if __name__ == "__main__":
    measure(Path(sys.argv[1]), sys.argv[2])
