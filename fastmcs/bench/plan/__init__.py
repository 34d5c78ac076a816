"""Planning: which jobs a config has, and what each depends on. The rules ask this.

A job's *spec* is JSON that holds all that its output depends on and nothing else, with a hash of
the code that makes it. The user's own files enter by their checksums, not as inputs: Snakemake
would take braces in a file's name for a wildcard.
"""

import json
import math
import os
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from fastmcs.bench.config.converters import Config
from fastmcs.bench.config.figures import FILE_FORMATS
from fastmcs.bench.config.methods import methods_on
from fastmcs.bench.contenders import entry_of, is_own
from fastmcs.bench.plan.lineups import Lineup, lineups_of
from fastmcs.bench.plan.own_files import own_files
from fastmcs.bench.store.code import code_hash
from fastmcs.bench.store.folders import Folders
from fastmcs.bench.store.stamps import checksum
from fastmcs.errors import InputError
from fastmcs.files import file_name
from fastmcs.topology.catalogue import PAPER
from fastmcs.topology.loading import local_files, recipe_for
from fastmcs.topology.options import TABLES

KEYS_FOR_MEASURING = ("max_order", "memory_mb", "repeats", "store_sets")
KEYS_NOT_FOR_READING = ("shards", "fail", "availability")  # of a topology's entry
SUPERVISOR_MB = 200


class Wildcards(NamedTuple):
    """As the rules have them: the file names of a topology and of a lineup, and a shard."""

    topology: str = ""
    method: str = ""
    shard: str = ""


def _spec(**parts: Any) -> str:
    return json.dumps(parts, sort_keys=True)


class Plan:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.folders = Folders(Path(config["output"]))
        self.topologies = {file_name(entry["name"]): entry for entry in config["topologies"]}
        self._lineups = {
            name: lineups_of(methods_on(entry, config)) for name, entry in self.topologies.items()
        }
        jobs = (
            Wildcards(topology, lineup, str(shard))
            for topology, entry in self.topologies.items()
            for lineup in self._lineups[topology]
            for shard in range(entry["shards"])
        )
        self._wildcards = {str(self.job_file(job)): job for job in jobs}
        self.jobs = list(self._wildcards)
        if not self.jobs:
            raise InputError(
                "No method runs on any topology. Look at their keys only and except, and at fail: "
                "igraph and graphillion are for links, and pyrbd3 is for nodes."
            )

    def specs(self) -> Iterator[tuple[str, str]]:
        """The first output of each job, with its spec. A job comes after those that it needs."""
        results = self.folders.results
        for name in self.topologies:
            yield f"{results}/topologies/{name}.json", self.topology_spec(Wildcards(name))
            yield f"{results}/critical/{name}.txt", self.critical_spec(Wildcards(name))
        for output, job in self._wildcards.items():
            yield output, self.measure_spec(job)
        for output in ("timings.parquet", "cut_sets.parquet"):
            yield f"{results}/{output}", self.collect_spec(Wildcards())
        for output in ("claims.md", "totals.tex"):
            yield f"{results}/{output}", self.report_spec(Wildcards())
        yield f"{results}/figures.txt", self.figures_spec(Wildcards())

    def job_file(self, job: Wildcards) -> Path:
        return self.folders.jobs / job.topology / f"{job.method}.{job.shard}.parquet"

    @property
    def figure_formats(self) -> list[str]:
        """First the one for Snakemake's report."""
        return sorted(self.config["figures"]["formats"], key=FILE_FORMATS.index)

    def topology_spec(self, job: Wildcards) -> str:
        entry = self.topologies[job.topology]
        originals = self.config["originals"] and entry["source"] in PAPER
        data_set = recipe_for(entry["source"], originals).source.partition(":")[0]
        files = local_files(entry["source"])
        files += [Path(entry[key]) for key in TABLES if key in entry]
        return _spec(
            **{key: value for key, value in entry.items() if key not in KEYS_NOT_FOR_READING},
            originals=originals,
            mirrors={key: home for key, home in self.config["mirrors"].items() if key == data_set},
            files=list(map(checksum, files)),
            code=code_hash("topology"),
        )

    def measure_spec(self, job: Wildcards) -> str:
        topology, lineup = self.topologies[job.topology], self._lineup(job)
        peers = [method["algorithm"] for method in lineup.methods if entry_of(method).peer_for]
        # The user's code may call the native engine, whichever engine it is listed under.
        is_native = any(is_own(method) or method["engine"] == "native" for method in lineup.methods)
        return _spec(
            **lineup._asdict(),
            **{key: self.config[key] for key in KEYS_FOR_MEASURING},
            fail=topology.get("fail", self.config["fail"]),
            shard=int(job.shard),
            shards=topology["shards"],
            files=[checksum(file) for method in lineup.methods for file in own_files(method)],
            peers=list(map(_version, peers)),
            forced_vector_path=os.environ.get("FASTMCS_VECTOR_PATH", "") if is_native else "",
            code=code_hash("measure"),
        )

    def measure_minutes(self, job: Wildcards) -> int:
        """With room for timing calls again, and for a job that shares its core."""
        limits = sum(method["timeouts"]["job"] for method in self._lineup(job).methods)
        seconds = limits / self.topologies[job.topology]["shards"] * self.config["repeats"]
        return 5 + math.ceil(4 * seconds / 60)

    def measure_priority(self, job: Wildcards) -> int:
        """Long jobs first, or they would leave the other cores idle at the end. The paper's
        topologies are listed by size, and any other may be larger.
        """
        source = self.topologies[job.topology]["source"]
        return list(PAPER).index(source) if source in PAPER else len(PAPER)

    @property
    def measure_memory_mb(self) -> int:
        return math.ceil(self.config["memory_mb"]) + SUPERVISOR_MB

    def collect_spec(self, _: Wildcards) -> str:
        return _spec(config=self.config, jobs=self.jobs, code=code_hash("collect"))

    def report_spec(self, _: Wildcards) -> str:
        return _spec(code=code_hash("report"))

    def figures_spec(self, _: Wildcards) -> str:
        settings = self.config["figures"]
        style = Path(settings["style"] or "")
        files = [checksum(style)] if style.is_file() else []
        return _spec(**settings, files=files, code=code_hash("report"))

    def critical_spec(self, job: Wildcards) -> str:
        own = self.topologies[job.topology].get("availability", {})
        settings = self.config["availability"] | own
        groups = Path(settings.get("groups", ""))
        files = [checksum(groups)] if groups.is_file() else []
        return _spec(**settings, files=files, code=code_hash("critical"))

    def _lineup(self, job: Wildcards) -> Lineup:
        return self._lineups[job.topology][job.method]


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None
