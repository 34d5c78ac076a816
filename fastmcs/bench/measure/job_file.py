"""The file of one job: a row for every stage of each pair to which a method came.

A large network has many more pairs than that. summarize/timings.py adds their rows.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypedDict

from fastmcs.bench.contenders import engine_of, stages_of
from fastmcs.bench.measure.statuses import Row, skipped
from fastmcs.bench.measure.supervisor import Outcome
from fastmcs.bench.store import provenance
from fastmcs.bench.store.prepared import Prepared
from fastmcs.bench.store.tables import write_job_rows


class Entry(TypedDict):
    """A line of the journal."""

    repeat: int
    pair: int
    outcomes: list[Outcome]  # by method; plain lists once read back
    machine: str


def write_job(
    spec: dict[str, Any],
    prepared: Prepared,
    entries: list[Entry],
    samples: list[list[dict[str, Any] | None]],
    absent: dict[int, str],
    output: Path,
) -> None:
    """`samples` has the samples of steps, by repeat and method."""
    entries = sorted(entries, key=lambda entry: (entry["repeat"], entry["pair"]))
    shared = {"topology": prepared.facts["name"]} | {k: spec[k] for k in ("fail", "max_order")}
    rows: list[Row] = []
    by_method = {}
    for i, method in enumerate(spec["methods"]):
        own_rows = []
        for entry in entries:
            source, target = prepared.pairs[entry["pair"]]
            whose = shared | {"repeat": entry["repeat"], "pair": entry["pair"]}
            whose |= {"source": source, "target": target}
            if begun := Outcome(*entry["outcomes"][i]).rows:
                own_rows += [row | whose for row in _stages(method, begun)]
        rows += own_rows
        by_method[method["name"]] = {
            "peak_memory_mb": max((row.get("peak_memory_mb", 0) for row in own_rows), default=0),
            "step_samples": [of_repeat[i] for of_repeat in samples],
        }
    about = provenance.environment() | {
        "machines": sorted({entry["machine"] for entry in entries}),
        "by_method": by_method,
        "absent": {spec["methods"][i]["name"]: reason for i, reason in absent.items()},
        "config": spec,
        "topology": prepared.facts,
    }
    write_job_rows(rows, spec["store_sets"], about, output)


def _stages(method: dict[str, Any], begun: list[Row]) -> Iterator[Row]:
    """A row for each stage of one method on one pair."""
    for place, stage in enumerate(stages_of(method)):
        if place < len(begun):
            row = begun[place]
        elif begun[0]["status"] == "skipped":
            row = begun[0]
        else:
            row = skipped("Its path sets were not found.")
        whose = {"method": method["name"], "engine": engine_of(method, stage), "stage": stage}
        yield row | whose
