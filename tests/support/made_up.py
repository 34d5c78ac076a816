"""The results of a run with made-up timings."""

import json
import warnings

import networkx as nx

from fastmcs.bench.config import load_config
from fastmcs.bench.measure.job_file import write_job
from fastmcs.bench.plan import Plan
from fastmcs.bench.store.folders import topology_of_job
from fastmcs.bench.store.prepared import Prepared, write_prepared
from fastmcs.bench.summarize.collect import collect


def made_up_run(folder, pairs, methods, machine="one", digest="same", **config):
    """`methods` gives each the status and the seconds of the first pairs. Gives the notices."""
    settings = {"topologies": ["Abilene"], "methods": list(methods), "output": str(folder)}
    plan = Plan(load_config([], settings | config))
    (job,) = (folder / name for name in plan.jobs)
    spec = json.loads(dict(plan.specs())[str(job)])
    facts = {"name": "Abilene", "paper": None, "nodes": pairs + 1, "links": pairs}
    facts |= {"source": "made up", "sha256": ""}
    prepared = Prepared(nx.Graph(), [("n0", f"n{i + 1}") for i in range(pairs)], facts)
    write_prepared(prepared, topology_of_job(job))

    def outcome(name, pair):
        if pair >= len(methods[name]):
            return [], 0
        status, seconds = methods[name][pair]
        done = {"status": "ok", "n_sets": 2, "digest": digest, "calls": 1, "cpu_seconds": 0.0}
        last = done if status == "ok" else {"status": status, "message": "No luck."}
        return [done] * (name != "separators") + [last | {"cpu_seconds": seconds}], seconds

    entries = [
        {"repeat": 0, "pair": i, "machine": machine, "outcomes": [outcome(m, i) for m in methods]}
        for i in range(pairs)
    ]
    write_job(spec, prepared, entries, [[None] * len(methods)], {}, job)
    tables = (folder / name for name in ("timings.parquet", "summary.parquet", "summary.csv"))
    with warnings.catch_warnings(record=True, action="always") as notices:
        collect({"config": plan.config, "jobs": [job]}, *tables)
    return [str(notice.message) for notice in notices]
