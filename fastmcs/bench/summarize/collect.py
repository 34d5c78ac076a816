"""Joins the jobs' files into the timings and their summary."""

import warnings
from collections import defaultdict
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from fastmcs.bench.contenders import FAST_MCS, engine_of, entry_of
from fastmcs.bench.store import provenance
from fastmcs.bench.store.folders import topology_of_job
from fastmcs.bench.store.prepared import read_prepared
from fastmcs.bench.store.tables import TIMING_COLUMNS, opened, write_frame
from fastmcs.bench.summarize.agreement import check_agreement, mark_wrong_answers
from fastmcs.bench.summarize.notices import notices
from fastmcs.bench.summarize.result import Result
from fastmcs.bench.summarize.summary import summarize, summary_table
from fastmcs.bench.summarize.timings import COLUMNS, pair_names, write_timings
from fastmcs.errors import Notice
from fastmcs.files import spreadsheet_text, write_text

Provenance = dict[str, Any]


def collect(spec: dict[str, Any], timings_file: Path, summary_file: Path, csv_file: Path) -> None:
    config, files = spec["config"], list(map(Path, spec["jobs"]))
    peers = [method["name"] for method in config["methods"] if entry_of(method).peer_for]
    rows, shards_by_job = _read_jobs(files)
    check_agreement(rows[~rows.method.isin(peers)], config["methods"])
    mark_wrong_answers(rows, peers)

    names = _pair_names(files)
    by_job = dict(iter(rows.groupby("job", sort=False)))
    found = {}
    for job, shards in shards_by_job.items():
        pairs = len(names[shards[0]["topology"]["name"]])
        for result, row in _summarize_job(by_job.get(job, rows[:0]), shards, pairs):
            found[row["topology"], row["method"]] = result, row
    in_order = [found[key] for key in _in_config_order(config) if key in found]
    results = [result for result, _ in in_order]
    summary = summary_table([row for _, row in in_order])

    about = _provenance(config, [shard for result in results for shard in result.shards])
    timings = pd.concat([result.timings for result in results])
    about["warnings"] = list(notices(timings, summary, about, peers))
    for notice in about["warnings"]:
        warnings.warn(notice, Notice, stacklevel=1)
    write_timings(results, names, about, timings_file)
    write_frame(summary, about, summary_file)
    safe = summary.astype(object).map(lambda c: spreadsheet_text(c) if isinstance(c, str) else c)
    write_text(csv_file, safe.astype(summary.dtypes).to_csv(index=False, float_format="%.6g"))


def _read_jobs(files: list[Path]) -> tuple[pd.DataFrame, dict[str, list[Provenance]]]:
    """All rows, with the column `job`; and by job, the provenance of each of its shards."""
    tables, shards_by_job = [], defaultdict(list)
    for path in files:
        with opened(path) as (file, about):  # one of an earlier release lacks some columns
            table = file.read([name for name in TIMING_COLUMNS if name in file.schema.names])
        job = str(path.with_suffix("").with_suffix(""))  # less the shard
        tables.append(table.append_column("job", pa.repeat(job, len(table))))
        shards_by_job[job].append(about["provenance"])
    rows = pa.concat_tables([COLUMNS.empty_table(), *tables], promote_options="default")
    return rows.replace_schema_metadata().to_pandas(), shards_by_job


def _pair_names(job_files: list[Path]) -> dict[str, pa.Table]:
    topologies = map(read_prepared, dict.fromkeys(map(topology_of_job, job_files)))
    return {prepared.facts["name"]: pair_names(prepared.pairs) for prepared in topologies}


def _summarize_job(
    rows: pd.DataFrame, shards: list[Provenance], pairs: int
) -> list[tuple[Result, dict[str, Any]]]:
    spec = shards[0]["config"]
    rows = rows.sort_values(["repeat", "pair"], kind="stable")
    results, fast_mcs = [], None
    for method in spec["methods"]:
        timings = rows[rows.method == method["name"]]
        result = Result(timings, [_of_method(shard, method) for shard in shards], pairs)
        if fast_mcs is None and method["algorithm"] in FAST_MCS:
            fast_mcs = result
        if method["name"] != spec["reference"]:
            results.append(result)
    return [(result, summarize(result, fast_mcs)) for result in results]


def _of_method(shard: Provenance, method: dict[str, Any]) -> Provenance:
    shared = {key: value for key, value in shard.items() if key != "by_method"}
    return shared | {
        **shard["by_method"][method["name"]],
        "config": shard["config"] | {"method": method},
        "engine": engine_of(method, "mcs"),
        "disturbed": 0.0,  # programs written for version 0.2 read it
    }


def _in_config_order(config: dict[str, Any]) -> list[tuple[str, str]]:
    topologies = [entry["name"] for entry in config["topologies"]]
    return list(product(topologies, [method["name"] for method in config["methods"]]))


def _provenance(config: dict[str, Any], jobs: list[Provenance]) -> Provenance:
    return provenance.environment() | {
        "machines": sorted({machine for job in jobs for machine in job["machines"]}),
        "config": config,
        "topologies": {job["topology"]["name"]: job["topology"] for job in jobs},
        "jobs": jobs,
    }
