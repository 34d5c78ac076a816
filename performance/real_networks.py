"""Bounds within 1% for listed pairs: `python -m performance.real_networks PAIRS.csv`.

The table has the columns topology, source and target, and may have a known unavailability with
nodes and links at 0.999.
"""

import csv
import math
import resource
import sys
import time
import warnings
from pathlib import Path

import fastmcs


def main(table: Path) -> None:
    warnings.simplefilter("ignore", fastmcs.Notice)
    gaps, longest = [], 0.0
    for row in csv.DictReader(table.read_text(encoding="utf-8").splitlines()):
        graph = fastmcs.load(row["topology"])
        nodes = {str(node): node for node in graph}
        start = time.perf_counter()
        _, _, least, most = fastmcs.availability_bounds(
            graph, nodes[row["source"]], nodes[row["target"]], nodes=0.999, links=0.999
        )
        seconds = time.perf_counter() - start
        known = float(row.get("unavailability") or least)
        if not least * (1 - 1e-9) <= known <= most * (1 + 1e-9):
            raise SystemExit(f"{row['topology']}: {known} is not from {least} to {most}")
        gaps.append(most / least - 1 if least else math.inf)
        longest = max(longest, seconds)
        if seconds > 2 or gaps[-1] > 0.01:
            print(f"{row['topology']}: {gaps[-1]:.2%} apart in {seconds:.0f} s", flush=True)
    exact, close = (sum(gap <= most for gap in gaps) for most in (1e-12, 0.01))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(f"Of {len(gaps)}, {close} are within 1%, and {exact} of those exact to 12 digits.")
    print(f"The longest took {longest:.0f} s, and the peak of memory was {peak:.1f} GB.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
