"""Joins the jobs' files into the timings and their summary."""

import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, product
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from fastmcs.bench import provenance
from fastmcs.bench.agreement import QUESTION, WRONG_ANSWER, check_agreement, mark_wrong_answers
from fastmcs.bench.contenders import FAST_MCS, entry_of
from fastmcs.bench.store import TIMING_COLUMNS, read_table, schema, write_table
from fastmcs.bench.summary import summarise
from fastmcs.errors import Notice
from fastmcs.files import spreadsheet_text, write_text


def collect(spec: dict[str, Any], timings: Path, summary: Path, summary_csv: Path) -> None:
    config = spec["config"]
    tables, heats = [], defaultdict(list)  # the provenance of each shard of a heat
    for path in map(Path, spec["jobs"]):
        table, about = read_table(path, list(TIMING_COLUMNS))
        heat = str(path.with_suffix("").with_suffix(""))
        tables.append(table.to_pandas().assign(heat=heat))
        heats[heat].append(about["provenance"])
    everything = pd.concat(tables, ignore_index=True)
    peers = [method["name"] for method in config["methods"] if entry_of(method).peer_for]
    check_agreement(everything[~everything.method.isin(peers)], config["methods"])
    mark_wrong_answers(everything, peers)

    results: dict[Any, Any] = {}
    for heat, rows in everything.groupby("heat", sort=False):
        ordered = rows.sort_values(["repeat", "pair"], kind="stable")
        results |= _results(dict(iter(ordered.groupby("method"))), heats[heat])
    order = product(
        *([entry["name"] for entry in config[key]] for key in ("topologies", "methods"))
    )
    kept, summaries, shards = zip(*(results[key] for key in order if key in results), strict=True)
    everything, frame, jobs = pd.concat(kept), pd.DataFrame(summaries), list(chain(*shards))

    about = provenance.environment() | {
        "machines": sorted({machine for job in jobs for machine in job["machines"]}),
        "config": config,
        "topologies": {job["topology"]["name"]: job["topology"] for job in jobs},
        "jobs": jobs,
    }
    about["warnings"] = list(_warnings(everything, about, peers))
    for warning in about["warnings"]:
        warnings.warn(warning, Notice, stacklevel=1)
    table = pa.Table.from_pandas(everything, schema(TIMING_COLUMNS), preserve_index=False)
    write_table(table.replace_schema_metadata(), about, timings)
    write_table(pa.Table.from_pandas(frame, preserve_index=False), about, summary)
    safe = frame.map(lambda cell: spreadsheet_text(cell) if isinstance(cell, str) else cell)
    write_text(summary_csv, safe.to_csv(index=False, float_format="%.6g"))


def _results(timings: dict[str, pd.DataFrame], shards: list[Any]) -> dict[tuple[str, str], Any]:
    """By topology and method: its timings, its summary, and its provenance in each shard."""
    spec = shards[0]["config"]
    fast_mcs = next((m["name"] for m in spec["methods"] if m["algorithm"] in FAST_MCS), "")
    results = {}
    for method in spec["methods"]:
        if (name := method["name"]) == spec["pacer"]:
            continue
        jobs = [
            {key: value for key, value in shard.items() if key != "peaks_mb"}
            | {
                "config": shard["config"] | {"method": method},
                "engine": timings[name].engine.iloc[-1],
                "peak_memory_mb": shard["peaks_mb"][name],
                "disturbed": max(shard["disturbed"].get(n, 0) for n in (name, fast_mcs)),
            }
            for shard in shards
        ]
        summary = summarise(timings[name], timings.get(fast_mcs), jobs)
        results[summary["topology"], name] = timings[name], summary, jobs
    return results


def _warnings(timings: pd.DataFrame, about: dict[str, Any], peers: list[str]) -> Iterator[str]:
    if len(machines := about["machines"]) > 1:
        yield f"These timings mix machines, so compare with care: {'; '.join(machines)}."
    disturbed = Counter(job["topology"]["name"] for job in about["jobs"] if job["disturbed"] > 0.3)
    if busy := [name for name, jobs in disturbed.items() if jobs > 1]:
        yield f"The machine was busy while {', '.join(busy)} ran, so those intervals are wider."
    absent = defaultdict(set)
    for job in about["jobs"]:
        for name, reason in job["absent"].items():
            absent[name, reason].add(job["topology"]["name"])
    for (name, reason), topologies in absent.items():
        where = min(topologies) if len(topologies) == 1 else f"{len(topologies)} topologies"
        yield f"{name} did not run on {where}. {reason}"
    for method in about["config"]["methods"]:
        if not (timings.method == method["name"]).any():
            kind = entry_of(method).peer_for
            yield f"{method['name']} ran on no topology" + (
                f": it is for fail: {kind}." if kind else "."
            )
    errors = timings[timings.status == "error"].drop_duplicates(["topology", "pair", "method"])
    is_wrong = errors.message.astype(str).str.startswith(WRONG_ANSWER)
    for (name, wrong), rows in errors.groupby(["method", is_wrong], sort=False):
        what = "gave wrong answers" if wrong else "failed"
        yield f"{name} {what} on {len(rows)} pairs: see the column message of the timings."
    answers = (
        timings[timings.method.isin(peers) & (timings.status == "ok")].groupby(QUESTION).digest
    )
    if disputed := (answers.nunique() > 1).sum():
        yield f"The peers disagree on {disputed} pairs that no other method finished."
