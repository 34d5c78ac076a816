"""One job: some methods in turns on the pairs of one topology, or of a shard of it."""

import hashlib
import json
import random
from contextlib import closing
from pathlib import Path
from typing import Any

from fastmcs.bench import provenance
from fastmcs.bench.contenders import stages_of
from fastmcs.bench.journal import Journal, journal_of
from fastmcs.bench.prepared import Prepared, read_prepared
from fastmcs.bench.store import JOB_SPENT, SET_COLUMNS, TIMING_COLUMNS, schema, write_table
from fastmcs.bench.supervisor import Supervisor
from fastmcs.bench.worker import Row


def measure(spec: dict[str, Any], topology: Path, output: Path) -> None:
    prepared = read_prepared(topology)
    key = hashlib.sha256(json.dumps(spec).encode() + topology.read_bytes()).hexdigest()
    with closing(Journal(journal_of(output), key)) as journal:
        with closing(Supervisor(prepared.graph, spec)) as supervisor:
            supervisor.start()
            _run_pairs(spec, prepared, supervisor, journal)
        _write(spec, prepared, journal.entries, supervisor.absent, output)
        journal_of(output).unlink()  # whoever asks for this job again wants it measured again


def _own_pairs(spec: dict[str, Any], prepared: Prepared) -> list[int]:
    """In a seeded random order, so that a method that runs out of time has done a fair sample."""
    order = list(range(len(prepared.pairs)))
    random.Random(0).shuffle(order)
    return order[spec["shard"] :: spec["shards"]]


def _run_pairs(
    spec: dict[str, Any], prepared: Prepared, supervisor: Supervisor, journal: Journal
) -> None:
    methods, machine = spec["methods"], provenance.machine()
    done = {(entry["repeat"], entry["pair"]): entry for entry in journal.entries}
    for repeat in range(spec["repeats"]):
        budgets = [method["timeouts"]["job"] / spec["shards"] for method in methods]
        for pair in _own_pairs(spec, prepared):
            if (entry := done.get((repeat, pair))) is None:
                allowed = {
                    i: min(methods[i]["timeouts"]["pair"], budget)
                    for i, budget in enumerate(budgets)
                    if budget > 0 and i not in supervisor.absent
                }
                if all(methods[i]["name"] == spec["pacer"] for i in allowed):
                    break
                found = supervisor.run(prepared.pairs[pair], allowed)
                for i, (rows, _) in found.items():
                    if (
                        rows[-1]["status"] == "timeout"
                        and allowed[i] < methods[i]["timeouts"]["pair"]
                    ):
                        rows[-1]["message"] = JOB_SPENT
                results = [found.get(i, ([], 0.0)) for i in range(len(methods))]
                entry = {"repeat": repeat, "pair": pair, "results": results, "machine": machine}
                journal.add(entry)
            budgets = [
                left - spent for left, (_, spent) in zip(budgets, entry["results"], strict=True)
            ]


def _write(
    spec: dict[str, Any],
    prepared: Prepared,
    entries: list[Any],
    absent: dict[int, str],
    output: Path,
) -> None:
    import pyarrow as pa  # only now: its threads would not survive the forks

    measured = {(entry["repeat"], entry["pair"]): entry["results"] for entry in entries}
    rows: list[Row] = []
    peaks, disturbed = {}, {}
    for i, method in enumerate(spec["methods"]):
        first = len(rows)
        for repeat in range(spec["repeats"]):
            for pair in sorted(_own_pairs(spec, prepared)):
                started = measured[repeat, pair][i][0] if (repeat, pair) in measured else []
                why = "Its path sets were not found." if started else absent.get(i, JOB_SPENT)
                source, target = prepared.pairs[pair]
                for n, stage in enumerate(stages_of(method)):
                    row = started[n] if n < len(started) else {"status": "skipped", "message": why}
                    row |= {name: bytes.fromhex(row[name]) for name in SET_COLUMNS if name in row}
                    # The user's own function is Python, whichever engine found its path sets.
                    engine = "python" if "file" in method and stage == "mcs" else method["engine"]
                    row |= {"topology": prepared.facts["name"], "method": method["name"]}
                    row |= {"pair": pair, "source": source, "target": target, "repeat": repeat}
                    rows.append(row | {"engine": engine, "fail": spec["fail"], "stage": stage})
        peaks[method["name"]] = max(
            (row.get("peak_memory_mb", 0) for row in rows[first:]), default=0
        )
        disturbed[method["name"]] = _disturbed_share(rows[first:])
    about = provenance.environment() | {
        "machines": sorted({entry["machine"] for entry in entries}),
        "peaks_mb": peaks,
        "disturbed": disturbed,
        "absent": {spec["methods"][i]["name"]: reason for i, reason in absent.items()},
        "config": spec,
        "topology": prepared.facts,
    }
    columns = TIMING_COLUMNS | (SET_COLUMNS if spec["store_sets"] else {})
    write_table(pa.Table.from_pylist(rows, schema(columns)), about, output)


def _disturbed_share(rows: list[Row]) -> float:
    """How much of the time is from calls that had no calm turn."""
    finished = [row for row in rows if row["status"] == "ok"]
    disturbed = sum(row["cpu_seconds"] for row in finished if row["disturbed"])
    return disturbed and disturbed / sum(row["cpu_seconds"] for row in finished)
