"""What a result was measured with."""

import functools
import hashlib
import platform
import re
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

import psutil

from fastmcs.engines.choice import native
from fastmcs.version import __version__

PACKAGE = Path(__file__).parents[1]
MEASURED_CODE = (
    "engines",
    "sets",
    "bench/calm.py",
    "bench/contenders",
    "bench/job.py",
    "bench/timing.py",
    "bench/worker.py",
)
PACKAGES = ("networkx", "numpy", "pandas", "psutil", "pyarrow", "snakemake", "topohub")


@functools.cache
def code_hash(parts: tuple[str, ...]) -> str:
    """Of some files and folders of the package. "engines" includes the native one, as built."""
    digest = hashlib.sha256()
    for part in parts:
        for file in (
            [PACKAGE / part] if part.endswith(".py") else sorted((PACKAGE / part).rglob("*.py"))
        ):
            digest.update(file.read_bytes())
    if "engines" in parts and native():
        digest.update(Path(native().__file__).read_bytes())
    return digest.hexdigest()[:16]


def processor() -> str:
    try:
        found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    except OSError:
        found = None
    return found[1] if found else platform.processor() or platform.machine()


def vector_path() -> str | None:
    return native().vector_path() if native() else None


def machine() -> str:
    """Machines with the same description count as one, as the nodes of a cluster do."""
    return f"{processor()}, {psutil.cpu_count()} cores, {vector_path() or 'no native engine'}"


def environment() -> dict[str, Any]:
    return {
        "fastmcs": __version__,
        "code_hash": code_hash(MEASURED_CODE),
        "vector_path": vector_path(),
        "python": platform.python_version(),
        "packages": {name: metadata.version(name) for name in PACKAGES},
        "system": platform.platform(),
        "cpu": processor(),
        "written": datetime.now(UTC).isoformat(timespec="seconds"),
    }
