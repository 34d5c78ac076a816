"""Lets the same command go on after a run was killed, and never on stale results.

Snakemake has no hook between reading the rules and planning the jobs, and only by then does it know
its options and its records. So this wraps the step that lies between.
"""

import fcntl
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fastmcs.bench.plan import Plan
from fastmcs.bench.stamps import stale

STATE = Path(".snakemake")
MEASURING = ("measure", "topology", "results/jobs", "results/topologies")  # rules, and outputs


def clear_dead_run() -> None:
    """Remove what a killed run left in Snakemake's way, unless another run is alive."""
    workflow = _workflow()

    def before_planning() -> None:
        if not _is_alone():
            return
        workflow.persistence.cleanup_locks()
        (STATE / "locks").mkdir(exist_ok=True)  # which that removes, and the run then needs
        workflow.dag_settings.force_incomplete = True  # as with --rerun-incomplete
        asked = workflow.dag_settings
        forced = [*asked.forcerun, *(asked.targets if asked.forcetargets else ())]
        again = asked.forceall or any(str(target).startswith(MEASURING) for target in forced)
        if again and workflow.execution_settings and not workflow.output_settings.dryrun:
            _drop_journals()

    def after_deleting(only_temp: bool = False, dryrun: bool = False) -> None:
        if not only_temp and not dryrun:
            _drop_journals()

    _follow(workflow, "_prepare_dag", lambda *_, **__: before_planning())
    _follow(workflow, "delete_output", after_deleting)


def rerun_stale_jobs(plan: Plan) -> None:
    workflow = _workflow()
    _follow(
        workflow,
        "_prepare_dag",
        lambda *_, **__: workflow.dag.forcefiles.update(stale(plan.specs())),
    )


def _workflow() -> Any:
    import snakemake.workflow

    return vars(snakemake.workflow)["workflow"]


def _follow(workflow: Any, method: str, then: Callable[..., None]) -> None:
    first = getattr(workflow, method)

    def both(*arguments: Any, **options: Any) -> None:
        first(*arguments, **options)
        then(*arguments, **options)

    setattr(workflow, method, both)


def _drop_journals() -> None:
    for journal in Path("results/jobs").glob("*/*.journal"):
        journal.unlink()


def _is_alone() -> bool:
    """Snakemake's lock outlives its process. So each run also holds a lock of the operating
    system's, which does not: if nobody holds that, Snakemake's lock is stale.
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
        return False  # a file system without locks: Snakemake's own message names --unlock
    return True
