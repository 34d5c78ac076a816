"""What the Snakefile asks of a config: which jobs there are, and what each depends on.

A job's *spec* is JSON that holds all that its output depends on and nothing else, with a hash of
the code that makes it. Snakemake reruns a job when its spec changes. The user's own files enter by
their checksums, not as inputs: Snakemake would take braces in a file's name for a wildcard.
"""

import ast
import hashlib
import json
import math
import os
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from itertools import product
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from fastmcs.bench.config import Config, methods_on
from fastmcs.bench.contenders import FAST_MCS, entry_of, is_foreign
from fastmcs.bench.provenance import MEASURED_CODE, code_hash
from fastmcs.errors import InputError
from fastmcs.files import file_name
from fastmcs.topology.catalogue import PAPER
from fastmcs.topology.loading import local_files, recipe_for


def _spec(**parts: Any) -> str:
    return json.dumps(parts, sort_keys=True)


class Heat(NamedTuple):
    """Methods that take turns in one job. The `pacer` runs only to give the others their ratios."""

    methods: list[Config]
    pacer: str | None = None


def heats_of(methods: list[Config]) -> dict[str, Heat]:
    """By file name. Our methods on one footing share a heat. A user's or a peer's has its own with
    Fast-MCS as the pacer, so that work on it reruns nothing else. Peers come last.
    """
    footings: dict[str, list[Config]] = {}
    for method in methods:
        if not is_foreign(method):
            footings.setdefault(method["footing"], []).append(method)
    heats = {
        file_name(ours[0]["name"]) if len(ours) == 1 else f"_{footing}": Heat(ours)
        for footing, ours in footings.items()
    }
    for method in sorted(filter(is_foreign, methods), key=lambda m: bool(entry_of(m).peer_for)):
        pacers = [m for m in footings.get(method["footing"], []) if m["algorithm"] in FAST_MCS][:1]
        heats[file_name(method["name"])] = Heat([*pacers, method], *(m["name"] for m in pacers))
    return heats


class Plan:
    """Topologies and heats go by their file names: the rules' wildcards `topology` and `method`."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.topologies = {file_name(entry["name"]): entry for entry in config["topologies"]}
        self._heats = {
            name: heats_of(methods_on(entry, config)) for name, entry in self.topologies.items()
        }
        self._wildcards = {
            f"results/jobs/{topology}/{heat}.{shard}.parquet": SimpleNamespace(
                topology=topology, method=heat, shard=shard
            )
            for topology, entry in self.topologies.items()
            for heat in self._heats[topology]
            for shard in range(entry["shards"])
        }
        self.jobs = list(self._wildcards)
        if not self.jobs:
            raise InputError(
                "No method runs on any topology. Look at their keys only and except, and at fail: "
                "igraph and graphillion are for links, and pyrbd3 is for nodes."
            )

    def specs(self) -> Iterator[tuple[str, str]]:
        """The first output of each job, with its spec."""
        for name in self.topologies:
            yield (
                f"results/topologies/{name}.json",
                self.topology_spec(SimpleNamespace(topology=name)),
            )
            yield f"results/critical/{name}.txt", self.critical_spec(SimpleNamespace(topology=name))
        for output, job in self._wildcards.items():
            yield output, self.measure_spec(job)
        for output in ("results/timings.parquet", "results/cut_sets.parquet"):
            yield output, self.collect_spec(None)
        for output in ("results/claims.md", "figures/all_methods.png"):
            yield output, self.report_spec(None)

    def topology_spec(self, job: Any) -> str:
        entry = self.topologies[job.topology]
        originals = self.config["originals"] and entry["source"] in PAPER
        data_set = recipe_for(entry["source"], originals).source.partition(":")[0]
        return _spec(
            **{
                key: value
                for key, value in entry.items()
                if key not in ("shards", "fail", "availability")
            },
            originals=originals,
            mirrors={key: home for key, home in self.config["mirrors"].items() if key == data_set},
            files=[_checksum(file) for file in local_files(entry["source"])],
            code=code_hash(("topology", "bench/prepared.py")),
        )

    def measure_spec(self, job: Any) -> str:
        topology, heat = self.topologies[job.topology], self._heats[job.topology][job.method]
        own = [Path(method["file"]) for method in heat.methods if "file" in method]
        return _spec(
            **heat._asdict(),
            **{
                key: self.config[key] for key in ("max_order", "memory_mb", "repeats", "store_sets")
            },
            fail=topology.get("fail", self.config["fail"]),
            shard=int(job.shard),
            shards=topology["shards"],
            files=[_checksum(file) for script in own for file in _with_imports(script)],
            peers=[_version(m["algorithm"]) for m in heat.methods if entry_of(m).peer_for],
            code=code_hash(MEASURED_CODE),
        )

    def measure_minutes(self, job: Any) -> int:
        """Room for further turns, and for a job that shares its core."""
        shards = self.topologies[job.topology]["shards"]
        return 5 + math.ceil(4 * self._budget(job) / shards * self.config["repeats"] / 60)

    def measure_priority(self, job: Any) -> int:
        """Long jobs first, or they would leave the other cores idle at the end. The paper's
        topologies are listed by size, and any other may be larger.
        """
        source = self.topologies[job.topology]["source"]
        size = list(PAPER).index(source) if source in PAPER else len(PAPER)
        if job.method == "_paper":  # whose limits are what ends it
            return round(size * min(2, self._budget(job) / 60))
        return size + 3  # it may have to wait for calm moments, while others use the cores

    def _budget(self, job: Any) -> float:
        return sum(m["timeouts"]["job"] for m in self._heats[job.topology][job.method].methods)

    @property
    def measure_memory_mb(self) -> int:
        """The worker's limit, and the supervisor."""
        return math.ceil(self.config["memory_mb"]) + 200

    def collect_spec(self, _: Any) -> str:
        code = code_hash(
            (
                "bench/collect.py",
                "bench/agreement.py",
                "bench/estimates.py",
                "bench/summary.py",
                "bench/stored_sets.py",
            )
        )
        return _spec(config=self.config, jobs=self.jobs, code=code)

    def report_spec(self, _: Any) -> str:
        return _spec(code=code_hash(("report",)))

    def critical_spec(self, job: Any) -> str:
        settings = self.config["availability"] | self.topologies[job.topology].get(
            "availability", {}
        )
        table = Path(settings.get("groups", ""))
        return _spec(
            **settings,
            files=[_checksum(table)] if table.is_file() else [],
            code=code_hash(("analysis", "cli", "engines", "maps", "sets")),
        )


def _checksum(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def _with_imports(script: Path) -> list[Path]:
    """A script, and the modules that it imports, at any remove, from its folder or PYTHONPATH."""
    roots = [
        script.parent,
        *map(Path, filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))),
    ]
    found = [script]
    for file in found:
        with suppress(SyntaxError, ValueError):  # the job will say so
            for node in ast.walk(ast.parse(file.read_bytes())):
                if not isinstance(node, ast.Import | ast.ImportFrom):
                    continue
                level, package = getattr(node, "level", 0), getattr(node, "module", None) or ""
                for alias, root in product(
                    node.names, [file.joinpath(*[".."] * level)] if level else roots
                ):
                    place = Path(os.path.normpath(root))
                    for part in f"{package}.{alias.name}".strip(".").split("."):
                        place /= part
                        modules = (place.with_name(f"{part}.py"), place / "__init__.py")
                        found += [
                            module for module in modules if module.is_file() and module not in found
                        ]
    return found
