"""Lets the same command go on after a run was killed, never on stale results, and at no loss."""

import fcntl
import functools
import json
import os
import shutil
import sys
import time
from pathlib import Path
from typing import Any

from fastmcs.bench.plan import Plan
from fastmcs.bench.store import archive
from fastmcs.bench.store.folders import Folders, topology_of_job
from fastmcs.bench.store.stamps import (
    current_stamp,
    make_newer_than_inputs,
    read_stamp,
    write_stamp,
)
from fastmcs.files import explain

STATE = Path(".snakemake")


class Recovery:
    """Snakemake knows its options and its records only once it has read the rules. The first of our
    code that it calls after that is an input function, so the two `before_` methods are such
    functions. They add no input.
    """

    def __init__(self, workflow: Any, plan: Plan) -> None:
        self._workflow, self._plan, self._folders = workflow, plan, plan.folders
        # A job on a cluster reads the rules again, and must leave all this to the main process.
        self._is_due = workflow.is_main_process
        self._stale = self._check_stamps() if self._is_due else []
        self._forced: set[str] = set()  # the rules and files that the user wants made anew
        self._measured_anew: set[Path] = set()
        self._began = time.time()

    def before_planning(self, wildcards: Any) -> list[str]:
        workflow, dag = self._workflow, self._workflow.dag
        if not self._is_due or dag is None:
            return []
        self._is_due = False
        is_deleting = "--delete-all-output" in sys.argv  # of which `workflow` knows nothing
        is_running = workflow.execution_settings and not workflow.touch
        if (is_running or is_deleting) and not workflow.output_settings.dryrun:
            _keep_results(self._folders)
            if _is_alone() is not False:
                self._forced = {rule.name for rule in dag.forcerules} | set(dag.forcefiles)
                self._forced |= {"measure"} if is_deleting else set()
        dag.forcefiles.update(self._stale)
        if _is_alone():
            workflow.persistence.cleanup_locks()
            (STATE / "locks").mkdir(exist_ok=True)  # which that removes, and the run then needs
            workflow.dag_settings.force_incomplete = True  # as with --rerun-incomplete
        return []

    def before_measuring(self, wildcards: Any) -> list[str]:
        """A job that the user forces must not find its result in the archive."""
        self.before_planning(wildcards)
        job = self._plan.job_file(wildcards)
        causes = {"topology", "measure", str(topology_of_job(job)), str(job)}
        if causes & self._forced and job not in self._measured_anew:
            self._measured_anew.add(job)
            archive.set_aside(job, json.loads(self._plan.measure_spec(wildcards)))
        return []

    def after_success(self) -> None:
        """With `--touch`, the user vouches for the results as they are."""
        if not self._workflow.touch:
            return
        specs = dict(self._plan.specs())
        for job in self._workflow.dag.jobs:
            inputs, outputs = list(map(Path, job.input)), list(map(Path, job.output))
            is_ours = bool(outputs) and str(outputs[0]) in specs
            if is_ours and all(file.exists() for file in inputs + outputs):
                write_stamp(self._folders, json.loads(specs[str(outputs[0])]), inputs, outputs)

    def jobs_from_archive(self) -> int:
        """How many jobs of this run found their result there."""
        count = 0
        for job in map(Path, self._plan.jobs):
            stamp = read_stamp(self._folders, job)
            if stamp and self._is_new(job) and not self._workflow.touch:
                count += not self._is_new(archive.archived_job(job, stamp.fingerprint))
        return count

    def _is_new(self, file: Path) -> bool:
        return file.exists() and file.stat().st_mtime >= self._began

    def _check_stamps(self) -> list[str]:
        """Gives the outputs that are stale, and puts the times of the others right."""
        stale = []
        for output, spec in self._plan.specs():
            if not os.path.exists(output):
                continue
            if stamp := current_stamp(self._folders, Path(output), json.loads(spec)):
                make_newer_than_inputs(stamp)
            else:
                stale.append(output)
        return stale


def clear_dead_run() -> None:
    """What the rules in a study of version 0.1 call, as they are being read."""
    _keep_results(Folders())
    if _is_alone():
        shutil.rmtree(STATE / "locks", ignore_errors=True)


def _keep_results(folders: Folders) -> None:
    try:
        archive.keep_results(folders)
    except OSError as error:
        sys.exit(f"Error: The results so far cannot be archived, so nothing runs. {explain(error)}")


@functools.cache
def _is_alone() -> bool | None:
    """Snakemake's lock outlives its process. So each run also holds a lock of the operating
    system's, which does not: if nobody holds that, Snakemake's lock is stale.

    None on a file system without locks, where Snakemake's own message names --unlock.
    """
    try:
        STATE.mkdir(exist_ok=True)
        alive = os.open(STATE / "fastmcs.lock", os.O_RDWR | os.O_CREAT, 0o666)  # open until exit
        try:
            fcntl.flock(alive, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        finally:
            fcntl.flock(alive, fcntl.LOCK_SH)
    except OSError:
        return None
    return True
