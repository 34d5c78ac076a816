"""What a run of the workflow shows: its progress in place of a paragraph for every job."""

import logging
import os
import signal
import sys
import threading
import time
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent

from fastmcs.bench.plan import Plan
from fastmcs.bench.time_left import TimeLeft

ROUTINE_EVENTS = (
    LogEvent.WORKFLOW_STARTED,
    LogEvent.RUN_INFO,
    LogEvent.RESOURCES_INFO,
    LogEvent.JOB_INFO,
    LogEvent.JOB_STARTED,
    LogEvent.JOB_FINISHED,
    LogEvent.PROGRESS,
)
ROUTINE_LINES = ("Assuming unrestricted", "Building DAG", "Using shell", "Select jobs", "host:")
SECONDS_BETWEEN_LINES = 10  # in a log, and more as the run goes on; a terminal has one line
NO_PATIENCE = "Notice: FASTMCS_PATIENCE_SECONDS has no effect, as no job waits. You can unset it."
STOPPED = "Stopped. What was measured is kept: run the same command again to go on."


class BriefLog(logging.Filter):
    """For Snakemake's handler of the screen. Its log file still gets everything."""

    def __init__(self, workflow: Any, plan: Plan) -> None:
        super().__init__()
        self._workflow, self._plan = workflow, plan
        self._start = time.monotonic()
        self._on_terminal = sys.stderr.isatty()
        self._done = self._total = 0
        self._time_left = TimeLeft({})
        self._is_over = threading.Event()
        self._is_interrupted = False

    def filter(self, record: logging.LogRecord) -> bool:
        if self._is_interrupted:  # every job then fails, and Snakemake would list them all
            return False
        event, details = getattr(record, "event", None), vars(record)
        if event == LogEvent.RUN_INFO:
            self._begin(details["stats"]["total"])
        elif event == LogEvent.JOB_INFO and details["rule_name"] == "measure":
            self._time_left.started(details["jobid"], Path(details["output"][0]))
        elif event == LogEvent.JOB_FINISHED:
            self._time_left.finished(details["job_id"])
        elif event == LogEvent.PROGRESS:
            self._done, self._total = details["done"], details["total"]
            if self._done == self._total:
                self._is_over.set()
                self._show(end="\n")
        elif event == LogEvent.JOB_ERROR and _has_said_why(details):
            _say(
                f"A job of the rule {details['rule_name']} failed. Its log is {details['log'][0]}."
            )
            return False
        if "-m fastmcs.cli.steps" in str(record.msg):  # its whole command line, with the spec
            return False
        routine = event in ROUTINE_EVENTS or str(record.msg).startswith(ROUTINE_LINES)
        return record.levelno > logging.INFO or not routine

    def _begin(self, jobs: int) -> None:
        self._total = jobs
        measuring = [job for job in self._workflow.dag.needrun_jobs() if job.name == "measure"]
        self._time_left = TimeLeft(
            {
                Path(job.output[0]): self._plan.topologies[job.wildcards.topology]["shards"]
                for job in measuring
            }
        )
        _say(f"Running {self._total} jobs. --verbose shows each, and Ctrl-C loses nothing.")
        if "FASTMCS_PATIENCE_SECONDS" in os.environ:
            _say(NO_PATIENCE)
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)
        threading.Thread(target=self._keep_showing, daemon=True).start()

    def _interrupt(self, *_: Any) -> None:
        if not self._is_interrupted:
            self._is_interrupted = True
            self._is_over.set()
            os.write(sys.stderr.fileno(), f"\n{STOPPED}\n".encode())  # print may be under way
        raise KeyboardInterrupt

    def _keep_showing(self) -> None:
        pause = 1.0 if self._on_terminal else SECONDS_BETWEEN_LINES / 2
        while not self._is_over.wait(pause):
            self._show(end="\r" if self._on_terminal else "\n")  # so that a message overwrites it
            if not self._on_terminal:
                pause = max(SECONDS_BETWEEN_LINES, (time.monotonic() - self._start) / 10)

    def _show(self, end: str) -> None:
        elapsed = _clock(time.monotonic() - self._start)
        line = f"{self._done} of {self._total} jobs done after {elapsed}"
        if (left := self._time_left.seconds()) is not None:
            line += f", roughly {_rounded(left)} left"
        _say(f"\x1b[K{line}" if self._on_terminal else line, end)


def _has_said_why(error: dict[str, Any]) -> bool:
    """Our steps have. A cluster has a message of its own."""
    return str(error.get("shellcmd")).startswith("step ") and not error["rule_msg"]


def _say(line: str, end: str = "\n") -> None:
    print(line + end, end="", file=sys.stderr, flush=True)


def _clock(seconds: float) -> str:
    minutes, seconds = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"


def _rounded(seconds: float) -> str:
    if seconds < 90:
        return f"{max(1, round(seconds / 10)) * 10} s"
    return f"{seconds / 60:.0f} min" if seconds < 90 * 60 else f"{seconds / 3600:.0f} h"


def keep_log_brief(workflow: Any, plan: Plan) -> None:
    asked = workflow.output_settings
    if not (asked.verbose or asked.dryrun or asked.printshellcmds or asked.quiet):
        for handler in workflow.logger_manager.logger.handlers:
            if handler.name == "DefaultStreamHandler":
                handler.addFilter(BriefLog(workflow, plan))


def print_ending(workflow: Any, verdicts: str, jobs_from_archive: int) -> None:
    if workflow.output_settings.quiet or workflow.touch:
        return
    if jobs_from_archive:
        _say(
            f"{jobs_from_archive} of the jobs had been measured before, and came from the archive. "
            "--forceall measures anew."
        )
    if any(verdicts in job.output for job in workflow.dag.jobs):
        _say(f"\n{Path(verdicts).read_text(encoding='utf-8')}")
