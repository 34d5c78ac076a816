"""One row for a topology and a method. docs/results.md describes the columns."""

import math
from statistics import median
from typing import Any

import pandas as pd

from fastmcs.bench import intervals
from fastmcs.bench.intervals import UNKNOWN, Estimate
from fastmcs.bench.store.tables import (
    BOUND,
    ESTIMATE,
    FAILED,
    FINISHED,
    NOT_RUN,
    NOTHING_FINISHED,
    SAMPLED_STEPS,
    STATUSES,
)
from fastmcs.bench.summarize.estimates import (
    NO_RATIO,
    Figure,
    Measured,
    over_repeats,
    total,
    total_and_ratio,
)
from fastmcs.bench.summarize.result import Result

START_UP_ERROR = 0.2  # the share by which a program's start-up can differ from the one measured


def summarize(own: Result, fast_mcs: Result | None) -> dict[str, Any]:
    """`fast_mcs` is from the same job."""
    row = _description(own) | _counts(own) | _times(own)
    row |= _estimates(own, fast_mcs, row)
    return row | {"startup_seconds": _start_up(own), "max_order": own.spec["max_order"]}


def summary_table(rows: list[dict[str, Any]]) -> pd.DataFrame:
    summary = pd.DataFrame(rows).astype({"max_order": "Int64"})
    hidden = [row.Index for row in summary.itertuples() if _looks_like_a_lead(row, summary)]
    summary.loc[hidden, ["total_seconds", "total_mps_seconds", "relative_time"]] = math.nan
    return summary


def _looks_like_a_lead(row: Any, summary: pd.DataFrame) -> bool:
    """A lower bound that is below the total of a method that got further."""
    if row.total_kind != BOUND:
        return False
    rivals = summary[(summary.topology == row.topology) & (summary.footing == row.footing)]
    got_further = (rivals.total_kind != BOUND) | (rivals.pairs_ok > row.pairs_ok)
    return bool((got_further & (rivals.total_seconds > row.total_seconds)).any())


def _description(own: Result) -> dict[str, Any]:
    topology, spec = own.topology, own.spec
    as_in_paper = topology["paper"] and spec["fail"] == "nodes" and spec["max_order"] is None
    return {
        "topology": topology["name"],
        "method": own.method["name"],
        "algorithm": own.method["algorithm"],
        "engine": own.shards[0]["engine"],
        "fail": spec["fail"],
        "nodes": topology["nodes"],
        "links": topology["links"],
        "paper_topology": topology["paper"] if as_in_paper else "",
    }


def _counts(own: Result) -> dict[str, Any]:
    """A pair counts under the first thing that went wrong with it, in any repeat."""
    rows = own.timings[["pair", "stage", "status", "n_sets"]]
    is_ok = rows.status == "ok"
    found = rows[is_ok]
    by_status = dict(rows[~is_ok].drop_duplicates("pair").status.value_counts())
    finishes = found.pair[found.stage == "mcs"].value_counts()
    by_status["ok"] = (finishes == own.spec["repeats"]).sum()
    by_status["skipped"] = by_status.get("skipped", 0) + own.pairs - sum(by_status.values())
    sets = found.drop_duplicates(["pair", "stage"])
    return {
        "pairs": own.pairs,
        **{f"pairs_{status}": int(by_status.get(status, 0)) for status in STATUSES},
        "complete": bool(by_status["ok"] == own.pairs),
        "path_sets": int(sets.n_sets[sets.stage == "mps"].sum()),
        "cut_sets": int(sets.n_sets[sets.stage == "mcs"].sum()),
    }


def _times(own: Result) -> dict[str, Any]:
    repeats = own.by_repeat()
    seconds = [rows.cpu_seconds.sum() for rows in repeats]
    machines = {machine for shard in own.shards for machine in shard["machines"]}
    return {
        "repeats": len(repeats),
        "mps_seconds": median(rows.cpu_seconds[rows.stage == "mps"].sum() for rows in repeats),
        "mcs_seconds": median(rows.cpu_seconds[rows.stage == "mcs"].sum() for rows in repeats),
        "cpu_seconds": median(seconds),
        "cpu_seconds_min": min(seconds),
        "cpu_seconds_max": max(seconds),
        "wall_seconds": median(rows.wall_seconds.sum() for rows in repeats),
        "peak_memory_mb": float(max(shard["peak_memory_mb"] for shard in own.shards)),
        "machine": "; ".join(sorted(machines)),
        "footing": own.method["footing"],
    }


def _start_up(own: Result) -> float:
    return median(rows.startup_seconds.sum() for rows in own.by_repeat())


def _estimates(own: Result, fast_mcs: Result | None, row: dict[str, Any]) -> dict[str, Any]:
    repeats = _measured(own)
    whole, ratio = _total_and_ratio(repeats, own is fast_mcs, fast_mcs)
    kind = _kind(own, whole, row)
    seconds, relative = whole.estimate, _if_it_tells_who_leads(ratio.estimate)
    if kind == FINISHED:
        seconds = intervals.exactly(row["cpu_seconds"])
    elif kind == ESTIMATE:
        seconds = Estimate(*(max(row["cpu_seconds"], part) for part in seconds))
    elif kind == NOTHING_FINISHED:
        seconds, relative = (part._replace(value=math.nan) for part in (seconds, relative))
    elif kind != BOUND:
        seconds = relative = UNKNOWN
    if kind in (FINISHED, ESTIMATE) and row["cpu_seconds"] and (start_up := _start_up(own)):
        doubt = START_UP_ERROR * start_up / row["cpu_seconds"]
        least = max(1 - doubt, row["mps_seconds"] / row["cpu_seconds"])
        seconds, relative = (intervals.stretched(e, least, 1 + doubt) for e in (seconds, relative))
    return {
        "relative_time": relative.value,
        "relative_time_low": relative.low,
        "relative_time_high": relative.high,
        "relative_time_pairs": ratio.pairs,
        "total_kind": kind,
        "total_seconds": seconds.value,
        "total_seconds_low": seconds.low,
        "total_seconds_high": seconds.high,
        "total_pairs": whole.pairs,
        "total_basis": whole.basis,
        "total_draws": whole.draws,
        "total_mps_seconds": seconds.value * _share_of_paths(repeats, whole, row),
        "relative_time_basis": ratio.basis,
    }


def _kind(own: Result, whole: Figure, row: dict[str, Any]) -> str:
    if row["complete"]:
        return FINISHED
    if whole.estimate.high < math.inf and not row["pairs_error"]:
        return ESTIMATE
    rows = own.timings
    # A pair that needed no call is no sign that a program works.
    if ((rows.stage == "mcs") & (rows.status == "ok") & (rows.calls > 0)).any():
        return BOUND
    if row["pairs_error"]:
        return FAILED
    return NOT_RUN if own.why_absent else NOTHING_FINISHED


def _if_it_tells_who_leads(ratio: Estimate) -> Estimate:
    """A ratio of "at most 255" would be read as a loss, and of "at least 0.1" as a win."""
    is_bound = ratio.low == 0 or ratio.high == math.inf
    return ratio._replace(value=math.nan) if is_bound and ratio.low < 1 < ratio.high else ratio


def _measured(own: Result) -> list[Measured]:
    with_pairs = [shard for shard in own.shards if shard["machines"]]
    return [
        Measured(rows, own.pairs, [shard["step_samples"][repeat] for shard in with_pairs])
        for repeat, rows in enumerate(own.by_repeat())
    ]


def _total_and_ratio(
    repeats: list[Measured], is_fast_mcs: bool, fast_mcs: Result | None
) -> tuple[Figure, Figure]:
    if fast_mcs is None or is_fast_mcs:
        whole = over_repeats(list(map(total, repeats)))
        return whole, whole._replace(estimate=intervals.exactly(1.0)) if is_fast_mcs else NO_RATIO
    totals, ratios = zip(*map(total_and_ratio, repeats, _measured(fast_mcs)), strict=True)
    return over_repeats(list(totals)), over_repeats(list(ratios))


def _share_of_paths(repeats: list[Measured], whole: Figure, row: dict[str, Any]) -> float:
    if whole.basis != SAMPLED_STEPS:
        return min(1, row["mps_seconds"] / row["cpu_seconds"]) if row["cpu_seconds"] else 0
    shards = [shard for repeat in repeats for shard in repeat.steps]
    return median(shard["mps_seconds"] / shard["seconds"] for shard in shards)
