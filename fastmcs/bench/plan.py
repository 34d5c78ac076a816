"""What the Snakefile asks of a config: which jobs there are, and what each depends on.

A job's *spec* is JSON that holds all that its output depends on and nothing else, with a hash of
the code that makes it. Snakemake reruns a job when its spec changes. The user's own files enter by
their checksums, not as inputs: Snakemake would take braces in a file's name for a wildcard.
"""

import hashlib
import json
import math
from pathlib import Path
from typing import Any

from fastmcs.bench.config import Config
from fastmcs.bench.provenance import MEASURED_CODE, code_hash
from fastmcs.files import file_name
from fastmcs.topology.catalogue import PAPER
from fastmcs.topology.loading import local_files, recipe_for


def _spec(**parts: Any) -> str:
    return json.dumps(parts, sort_keys=True)


class Plan:
    """Topologies and methods go by their file names here, which are the rules' wildcards."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.topologies = {file_name(entry["name"]): entry for entry in config["topologies"]}
        self.methods = {file_name(entry["name"]): entry for entry in config["methods"]}
        self.jobs = [
            f"results/jobs/{topology}/{method}.{shard}.parquet"
            for topology, entry in self.topologies.items()
            for method in self.methods
            for shard in range(entry["shards"])
        ]

    def topology_spec(self, job: Any) -> str:
        entry = self.topologies[job.topology]
        originals = self.config["originals"] and entry["source"] in PAPER
        data_set = recipe_for(entry["source"], originals).source.partition(":")[0]
        return _spec(
            **{key: value for key, value in entry.items() if key != "shards"},
            originals=originals,
            mirrors={key: home for key, home in self.config["mirrors"].items() if key == data_set},
            files=[_checksum(file) for file in local_files(entry["source"])],
            code=code_hash(("topology", "bench/prepared.py")),
        )

    def measure_spec(self, job: Any) -> str:
        method = self.methods[job.method]
        shared = ("fail", "max_order", "memory_mb", "repeats", "store_sets")
        return _spec(
            method=method,
            **{key: self.config[key] for key in shared},
            shard=int(job.shard),
            shards=self.topologies[job.topology]["shards"],
            files=[_checksum(Path(method["file"]))] if "file" in method else [],
            code=code_hash(MEASURED_CODE),
        )

    def measure_minutes(self, job: Any) -> int:
        """Room for a job that shares its core."""
        budget = (
            self.methods[job.method]["timeouts"]["job"] / self.topologies[job.topology]["shards"]
        )
        return 5 + math.ceil(2 * budget * self.config["repeats"] / 60)

    @property
    def measure_memory_mb(self) -> int:
        """The worker's limit, and the supervisor."""
        return math.ceil(self.config["memory_mb"]) + 200

    def collect_spec(self, _: Any) -> str:
        code = code_hash(("bench/collect.py", "bench/summary.py", "bench/stored_sets.py"))
        return _spec(config=self.config, jobs=self.jobs, code=code)

    def report_spec(self, _: Any) -> str:
        return _spec(code=code_hash(("report",)))

    def critical_spec(self, _: Any) -> str:
        return _spec(
            **self.config["availability"],
            code=code_hash(("analysis", "cli", "engines", "maps", "sets")),
        )


def _checksum(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()
