"""One row for a topology and a method. docs/results.md describes the columns."""

import math
from typing import Any

import pandas as pd

from fastmcs.bench.estimates import Estimate, by_pair, over_repeats, ratio, total
from fastmcs.bench.store import STATUSES


def summarise(
    timings: pd.DataFrame, reference: pd.DataFrame | None, jobs: list[dict[str, Any]]
) -> dict[str, Any]:
    """`reference` is Fast-MCS's timings from the same turns, and `jobs` each shard's provenance."""
    topology, spec = jobs[0]["topology"], jobs[0]["config"]
    # A pair counts under the first thing that went wrong with it, in any repeat.
    endings = timings[timings.status != "ok"].drop_duplicates("pair").status.value_counts()
    pairs = timings.pair.nunique()
    counts = {"ok": pairs - endings.sum()} | dict(endings)
    found = timings[timings.status == "ok"].drop_duplicates(["pair", "stage"])
    totals = timings.groupby("repeat")[["cpu_seconds", "wall_seconds"]].sum()
    stages = timings.groupby(["stage", "repeat"]).cpu_seconds.sum().groupby("stage").median()
    as_in_paper = spec["fail"] == "nodes" and spec["max_order"] is None
    disturbed = max(job["disturbed"] for job in jobs)
    return {
        "topology": topology["name"],
        "method": spec["method"]["name"],
        "algorithm": spec["method"]["algorithm"],
        "engine": jobs[0]["engine"],
        "fail": spec["fail"],
        "nodes": topology["nodes"],
        "links": topology["links"],
        "paper_topology": (as_in_paper and topology["paper"]) or "",
        "pairs": pairs,
        **{f"pairs_{status}": int(counts.get(status, 0)) for status in STATUSES},
        "complete": endings.empty,
        "path_sets": int(found.n_sets[found.stage == "mps"].sum()),
        "cut_sets": int(found.n_sets[found.stage == "mcs"].sum()),
        "repeats": len(totals),
        "mps_seconds": stages.get("mps", 0.0),
        "mcs_seconds": stages["mcs"],
        "cpu_seconds": totals.cpu_seconds.median(),
        "cpu_seconds_min": totals.cpu_seconds.min(),
        "cpu_seconds_max": totals.cpu_seconds.max(),
        "wall_seconds": totals.wall_seconds.median(),
        "peak_memory_mb": max(job["peak_memory_mb"] for job in jobs),
        "machine": "; ".join(sorted({machine for job in jobs for machine in job["machines"]})),
        "footing": spec["method"]["footing"],
        **_estimates(
            timings, reference, pairs, totals.cpu_seconds.median(), endings.empty, disturbed
        ),
    }


def _estimates(
    timings: pd.DataFrame,
    reference: pd.DataFrame | None,
    pairs: int,
    spent: float,
    complete: bool,
    disturbed: float,
) -> dict[str, Any]:
    own = [by_pair(rows) for _, rows in timings.groupby("repeat")]
    seconds = over_repeats([total(tried, pairs) for tried in own])
    relative = Estimate()
    if reference is timings:
        relative = Estimate(1.0, 1.0, 1.0, seconds.pairs)
    elif reference is not None:
        theirs = [by_pair(rows) for _, rows in reference.groupby("repeat")]
        relative = over_repeats(
            [ratio(*both, pairs, disturbed) for both in zip(own, theirs, strict=True)]
        )
        base = over_repeats([total(tried, pairs) for tried in theirs])
        if relative.low > 0 and base.pairs >= seconds.pairs:  # so that bars and ratios agree
            seconds = relative.times(base)
    if complete:
        seconds = Estimate(spent, spent, spent, pairs)
    return {
        "relative_time": relative.value,
        "relative_time_low": relative.low,
        "relative_time_high": relative.high,
        "relative_time_pairs": relative.pairs,
        "total_kind": "finished"
        if complete
        else "bound"
        if seconds.high == math.inf
        else "estimate",
        "total_seconds": max(spent, seconds.value),
        "total_seconds_low": max(spent, seconds.low),
        "total_seconds_high": max(spent, seconds.high),
        "total_pairs": seconds.pairs,
    }
