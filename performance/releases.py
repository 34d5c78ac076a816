"""Races against an earlier commit, which is built from git and runs in a process of its own."""

import json
import math
import os
import site
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from fastmcs.engines.choice import native
from performance.races import Race, Run
from performance.workloads import workloads

ROOT = Path(__file__).parent.parent
VECTOR_PATH = "avx2" if "avx2" in native().vector_paths() else "portable"


class Worker:
    """Runs workloads on the AVX2 path, with that commit or else with this checkout."""

    def __init__(self, commit: str | None = None) -> None:
        command, places = [sys.executable, "-P"], [ROOT]
        if commit:
            command.append("-S")  # or the editable install of this checkout would come first
            places = [installed(commit), ROOT, *map(Path, site.getsitepackages())]
        settings = {
            "PYTHONPATH": os.pathsep.join(map(str, places)),
            "FASTMCS_VECTOR_PATH": VECTOR_PATH,
        }
        self._process = subprocess.Popen(
            [*command, "-m", "performance.workloads"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | settings,
        )
        # All workers share one core, as two cores may differ in what else they have to do.
        os.sched_setaffinity(self._process.pid, {min(os.sched_getaffinity(0))})

    def run(self, name: str) -> tuple[float, float | None]:
        assert self._process.stdin and self._process.stdout
        print(name, file=self._process.stdin, flush=True)
        seconds, figure = json.loads(self._process.stdout.readline())
        return seconds, figure


def installed(commit: str) -> Path:
    target = ROOT / "build" / "releases" / commit
    if not target.exists():
        print(f"Building {commit}, once.", file=sys.stderr)
        with tempfile.TemporaryDirectory() as source:
            archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
            subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
            pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps"]
            subprocess.run([*pip, "--target", target, source], check=True)
    return target


def _agree(ours: float | None, theirs: float | None) -> bool:
    return ours is not None and (theirs is None or math.isclose(ours, theirs))


def against(name_of_commit: str) -> Iterator[Race]:
    naming = ["git", "-C", str(ROOT), "rev-parse", "--short", "--verify", name_of_commit]
    commit = subprocess.check_output(naming, text=True).strip()
    ours, theirs = Worker(), Worker(commit)
    for name in workloads():
        if "Cogentco" in name and not os.environ.get("COGENTCO"):
            continue
        work: dict[str, Run] = {name: partial(ours.run, name)}
        yield Race(commit, partial(theirs.run, name), work, _agree)
