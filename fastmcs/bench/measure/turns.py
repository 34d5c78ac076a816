"""The methods of a job take turns on one pair.

The machine's speed drifts by more than the methods differ, but hardly within one pair. So each
method first runs once, which gives its answer, and then the short ones are timed again, in rounds.
"""

import sys
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.bench.contenders import command, stages_of
from fastmcs.bench.contenders.base import Contender, Pair
from fastmcs.bench.measure.activity import SharedActivity
from fastmcs.bench.measure.clocks import CpuLimit, Stopwatch
from fastmcs.bench.measure.digest import Digester
from fastmcs.bench.measure.program_timer import NOT_ASKED, ProgramTimer
from fastmcs.bench.measure.statuses import Row, failure, out_of_memory, out_of_time, whole_seconds
from fastmcs.bench.measure.timer import Timer
from fastmcs.bench.measure.usage import forget_peak_memory, peak_memory_mb
from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Packed
from fastmcs.errors import TimeLimitError
from fastmcs.sets.encoding import Network

ANSWER_COLUMNS = ("n_sets", "digest", "sizes", "members")
SLACK_SECONDS = 0.02  # on a limit, so that the loop around a short call cannot break it


class Allowance(NamedTuple):
    """What one method may do on one pair."""

    seconds: float
    stages: int = 2  # fewer where a later one has killed a worker
    counts: bool = True  # towards its total; or else it runs only to have its answer checked


@dataclass
class Run:
    """One stage of one method on the pair."""

    method: int
    stage: int
    seconds: float  # allowed
    counts: bool
    limit: CpuLimit = field(default_factory=CpuLimit)
    row: Row = field(default_factory=dict)
    timer: Timer | None = None  # once it has finished
    timings_to_come: int = 0


class Turns:
    def __init__(
        self,
        activity: SharedActivity,
        graph: nx.Graph,
        spec: dict[str, Any],
        contenders: dict[int, Contender],
    ) -> None:
        self._activity, self._spec, self._contenders = activity, spec, contenders
        self._stages = [stages_of(method) for method in spec["methods"]]
        self._digest = Digester(Network(graph, spec["fail"], get_engine("python")).elements)
        self._totals: dict[tuple[int, int], float] = defaultdict(float)  # by method and stage
        self._paths: Run | None = None  # of this pair: found once, for all methods that need them
        self._to_time_again: list[Run] = []
        self._program_timers = {
            method: ProgramTimer(contender.smallest_call)
            for method, contender in contenders.items()
            if isinstance(contender, command.Contender)
        }

    def run(self, pair: Pair, allowances: dict[int, Allowance]) -> dict[int, list[Row]]:
        """By method, a row for each stage that it began."""
        paths_count = any(allowance.counts for allowance in allowances.values())
        runs = {
            method: self._run_stages(method, pair, allowance, paths_count)
            for method, allowance in allowances.items()
        }
        while self._to_time_again:
            for run in self._to_time_again:
                self._time_again(run)
            self._to_time_again = [run for run in self._to_time_again if run.timings_to_come]
        self._activity.begin_untimed(min(allowances, default=0))
        self._paths = None
        sys.stdout.flush()
        return {method: _rows(runs[method], allowances[method].seconds) for method in runs}

    def _run_stages(
        self, method: int, pair: Pair, allowance: Allowance, paths_count: bool
    ) -> list[Run]:
        runs, paths, seconds_left = [], None, allowance.seconds
        for stage, name in enumerate(self._stages[method][: allowance.stages]):
            if name == "mps" and self._paths:
                run = self._paths
            else:
                counts = paths_count if name == "mps" else allowance.counts
                run = Run(method, stage, seconds_left, counts)
                self._run_once(run, pair, paths)
            runs.append(run)
            seconds_left -= run.row["cpu_seconds"]
            if run.timer is None or seconds_left < 0:
                break
            if name == "mps":
                self._paths, paths = run, run.timer.result
        return runs

    def _run_once(self, run: Run, pair: Pair, paths: Any) -> None:
        """Gives `run` its row, and if it finishes, its timer."""
        contender, name = self._contenders[run.method], self._stages[run.method][run.stage]
        self._activity.begin_untimed(run.method, run.stage)
        forget_peak_memory()
        stopwatch = None
        try:
            if isinstance(contender, command.Contender) and name == "mcs":
                timer, stopwatch = None, Stopwatch()
                times, result = self._run_program(run, contender, pair, paths)
            else:
                work = contender.work(name, pair, paths, run.limit)
                stopwatch = Stopwatch()
                self._start_limit(run)
                timer = Timer(work)
                times, result = timer.row(), timer.result
            self._activity.begin_untimed(run.method, run.stage)
            run.row = {"status": "ok", "peak_memory_mb": peak_memory_mb()} | times
            run.row |= self._answer(contender.packed(name, result), name)
        except BaseException as error:
            cpu, wall = stopwatch.read() if stopwatch else (0.0, 0.0)
            spent = {"cpu_seconds": cpu, "wall_seconds": wall, "peak_memory_mb": peak_memory_mb()}
            run.row = spent | failure(error, self._spec["memory_mb"])
            return
        if run.row["peak_memory_mb"] > self._spec["memory_mb"]:
            run.row |= out_of_memory(self._spec["memory_mb"])
        elif timer:
            self._keep_timer(run, timer)

    def _run_program(
        self, run: Run, contender: command.Contender, pair: Pair, paths: Any
    ) -> tuple[Row, Any]:
        if (answer := contender.trivial_answer(pair)) is not None:
            return NOT_ASKED, answer
        call = contender.call_for(pair, paths, run.limit)
        return self._program_timers[run.method].time(call, lambda: self._start_limit(run))

    def _keep_timer(self, run: Run, timer: Timer) -> None:
        if self._stages[run.method][run.stage] == "mcs":
            timer.result = None  # or it would count against the next method's memory
        run.timer = timer
        if run.counts:
            run.timings_to_come = timer.more_timings_wanted(self._totals[run.method, run.stage])
        self._totals[run.method, run.stage] += run.row["cpu_seconds"]
        if run.timings_to_come:
            self._to_time_again.append(run)

    def _time_again(self, run: Run) -> None:
        assert run.timer is not None
        run.timings_to_come -= 1
        self._start_limit(run)
        try:
            run.timer.time_again()
        except TimeLimitError:  # its first timing stands
            run.timings_to_come = 0
        except BaseException as error:
            run.row |= failure(error, self._spec["memory_mb"])
            run.timings_to_come = 0
        if not run.timings_to_come:
            run.row |= run.timer.row()

    def _start_limit(self, run: Run) -> None:
        now = self._activity.begin_timed(run.method, run.stage, run.seconds)
        run.limit.end_at(now + run.seconds + SLACK_SECONDS)

    def _answer(self, family: Packed, stage: str) -> Row:
        row = {"n_sets": len(family), "digest": self._digest(family)}
        if stage == "mcs" and self._spec["store_sets"]:
            family.sort(CpuLimit())
            sizes, members = family.flat(0, len(family))
            row |= {"sizes": sizes.hex(), "members": members.hex()}
        return row


def _rows(runs: list[Run], allowed: float) -> list[Row]:
    """Up to the first stage that failed, or that took the method past what it was allowed."""
    rows: list[Row] = []
    spent = 0.0
    for run in runs:
        row = dict(run.row)
        spent += whole_seconds(row)
        if spent > allowed or row["status"] == "timeout":
            row |= out_of_time(allowed)
        if row["status"] != "ok":
            return [*rows, {key: row[key] for key in row if key not in ANSWER_COLUMNS}]
        rows.append(row)
    return rows
