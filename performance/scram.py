"""Fault trees beside SCRAM, the open tool of that field, by the times that it reports itself.

Those end with its diagram of the cut sets. It then goes through the sets before it writes its
report, which is not in its times, but keeps it from reporting on the largest families at all.
"""

import math
import re
import subprocess
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

import fastmcs

NO_LIMIT = 1000  # on the order, which is 20 by default
MOST_SECONDS = 90
MOST_LISTED = 50_000_000
WORTH_COMPARING = 0.1  # seconds of SCRAM's


class Answer(NamedTuple):
    seconds: float
    cut_sets: int
    probability: float


def analyse(tree: Path, most_order: int) -> Answer | None:
    """None if it takes too long. It is stopped once the head of its report is written."""
    command = [
        "scram",
        "--bdd",
        "--probability",
        "true",
        "--limit-order",
        str(most_order),
        str(tree),
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        timer = threading.Timer(MOST_SECONDS, process.kill)
        timer.start()
        head = ""
        for line in process.stdout:
            head += line
            if "<sum-of-products" in line:
                break
        timer.cancel()
        process.kill()
    if not (found := re.search(r'products="(\d+)" probability="([^"]+)"', head)):
        return None
    times = re.findall(r"<(?:products|probability)>([^<]+)<", head)
    return Answer(sum(map(float, times)), int(found[1]), float(found[2]))


def our_seconds(path: Path, is_listed: bool) -> list[float]:
    """From the tree as it is read: for its probability, then its count, and then all its sets."""
    tree, seconds = fastmcs.load_fault_tree(path), []
    start = time.process_time()
    tree.probability()
    seconds.append(time.process_time() - start)
    orders = tree.count_cut_sets(by_order=True)
    seconds.append(time.process_time() - start)
    assert isinstance(orders, dict)
    if is_listed:
        cuts, row = tree.minimal_cut_sets(), 0
        for count in orders.values():
            assert cuts[row] is not None  # which lists and sorts that order
            row += count
        seconds.append(time.process_time() - start)
    return seconds


def rows(folder: Path) -> Iterator[list[str]]:
    """For its probability alone, SCRAM is asked for the cut sets of order 1."""
    ratios: list[list[float]] = [[], [], []]
    for path in sorted(folder.glob("*.xml")):
        tree = fastmcs.load_fault_tree(path)
        try:
            count, probability = tree.count_cut_sets(timeout=30), tree.probability()
        except fastmcs.Error:
            continue
        assert isinstance(count, int)
        brief = analyse(path, 1)
        whole = analyse(path, NO_LIMIT) if brief and count <= MOST_LISTED else None
        if brief and not math.isclose(brief.probability, probability, rel_tol=1e-5):
            raise SystemExit(f"fastmcs and SCRAM disagree on the probability of {path.stem}")
        if whole and whole.cut_sets != count:
            raise SystemExit(f"fastmcs and SCRAM disagree on the cut sets of {path.stem}")
        runs = [our_seconds(path, count <= MOST_LISTED) for _ in range(3 if count < 1e6 else 1)]
        cells = []
        for own, ours, theirs in zip(
            ratios, zip(*runs, strict=True), (brief, whole, whole), strict=False
        ):
            cells.append(f"{median(ours):.2g}" + (f"; {theirs.seconds:.2g}" if theirs else ""))
            if theirs and theirs.seconds > WORTH_COMPARING:
                own.append(theirs.seconds / median(ours))
                cells[-1] += f"; **{own[-1]:.3g}**"
        yield [path.stem, f"{count:,}", *cells, *[""] * (3 - len(cells))]
    yield [
        "geometric mean of the ratios",
        "",
        *(f"**{geometric_mean(own):.3g}**" for own in ratios),
    ]
