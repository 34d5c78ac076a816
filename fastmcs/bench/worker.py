"""The process in which a job's methods take turns on each pair.

The machine's speed drifts by more than the methods differ, but hardly within one pair. So each
method first runs once, which gives its answer, and then the short ones run again, round by round.

It receives a pair with each method's allowance, and sends back each method's rows. What it is doing
meanwhile stands on the `Board`, in case it never returns.
"""

import gc
import mmap
import struct
import sys
import time
import traceback
from collections import defaultdict
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.bench.calm import Calm
from fastmcs.bench.contenders import set_up, stages_of
from fastmcs.bench.digest import Digester
from fastmcs.bench.processes import peak_memory_mb
from fastmcs.bench.timing import CpuLimit, Timer, cpu_clock
from fastmcs.engines.choice import get_engine
from fastmcs.errors import TimeLimitError
from fastmcs.sets.encoding import Network

Row = dict[str, Any]
UNTIMED_SECONDS = 300  # for set-up, conversion and hashing


class Allowance(NamedTuple):
    seconds: float
    stages: int = 2  # fewer where a later one has killed a worker


class Activity(NamedTuple):
    method: int  # its place in the spec
    stage: int
    began: float  # on `cpu_clock`
    seconds: float  # that it may take
    timed: bool


class Board:
    """Memory that a worker shares with its supervisor. Writing there costs no system call."""

    LAYOUT = struct.Struct("iidd?")

    def __init__(self) -> None:
        self._memory = mmap.mmap(-1, self.LAYOUT.size)

    def post(self, method: int, stage: int = 0, seconds: float | None = None) -> None:
        limit = UNTIMED_SECONDS if seconds is None else seconds
        self.LAYOUT.pack_into(
            self._memory, 0, method, stage, cpu_clock(), limit, seconds is not None
        )

    def read(self) -> Activity:
        return Activity(*self.LAYOUT.unpack_from(self._memory))


def out_of_time(seconds: float) -> Row:
    return {"status": "timeout", "message": f"Stopped at the limit of {seconds:.3g} s."}


def out_of_memory(limit_mb: float) -> Row:
    return {"status": "memory", "message": f"Stopped at the memory limit of {limit_mb:g} MB."}


def serve(
    board: Board, graph: nx.Graph, spec: dict[str, Any], methods: list[int], supervisor: Connection
) -> None:
    """First sends None once it is set up, or else the reason why not."""
    try:
        worker = Worker(board, graph, spec, methods)
    except BaseException as error:
        supervisor.send(_describe(error))
        return
    gc.freeze()  # so that no method pays for scanning the set-up's objects
    supervisor.send(None)
    while True:
        supervisor.send(worker.run_pair(*supervisor.recv()))


@dataclass
class Run:
    """One stage of one method on the pair."""

    method: int
    stage: int
    seconds: float  # allowed
    limit: CpuLimit
    row: Row
    timer: Timer | None = None  # once it has finished
    turns: int = 0  # still to come
    spare_turns: int = 0  # to make up for disturbed ones
    was_calm: bool = False  # in any turn


class Worker:
    def __init__(
        self, board: Board, graph: nx.Graph, spec: dict[str, Any], methods: list[int]
    ) -> None:
        self._board, self._spec, self._contenders = board, spec, {}
        for i in methods:
            board.post(i)
            self._contenders[i] = set_up(graph, spec["methods"][i], spec)
        self._digest = Digester(Network(graph, spec["fail"], get_engine("python")).elements)
        # A shared core slows all plain Python alike, and a method alone has no ratio to upset.
        engines = [spec["methods"][i]["engine"] for i in methods]
        self._calm = Calm(waits=len(engines) > 1 and "native" in engines)
        self._seconds_so_far: dict[tuple[int, int], float] = defaultdict(float)

    def run_pair(self, pair: Any, allowances: dict[int, Allowance]) -> dict[int, list[Row]]:
        runs: dict[int, list[Run]] = {}
        paths: Run | None = None  # found once, for all methods that need them
        for i, (seconds, stages) in allowances.items():
            runs[i], given = [], None
            for stage, name in enumerate(stages_of(self._spec["methods"][i])[:stages]):
                run = (name == "mps" and paths) or self._first_turn(i, stage, pair, given, seconds)
                runs[i].append(run)
                if run.timer is None or (seconds := seconds - run.row["cpu_seconds"]) < 0:
                    break
                if name == "mps":
                    paths, given = run, run.timer.result
        waiting = list({id(run): run for own in runs.values() for run in own}.values())
        while waiting := [run for run in waiting if run.timer and run.turns]:
            for run in waiting:
                self._another_turn(run)
        sys.stdout.flush()
        return {i: self._rows(runs[i], allowances[i].seconds) for i in runs}

    def _first_turn(self, method: int, stage: int, pair: Any, paths: Any, seconds: float) -> Run:
        contender, name = self._contenders[method], stages_of(self._spec["methods"][method])[stage]
        run = Run(method, stage, seconds, CpuLimit(), {})
        self._board.post(method, stage)
        peak_memory_mb(anew=True)
        self._calm.wait()
        wall, cpu = time.perf_counter(), cpu_clock()
        try:
            work = contender.work(name, pair, paths, run.limit)
            wall, cpu = time.perf_counter(), self._start_clock(run)
            timer = Timer(work)
            self._board.post(method, stage)
            run.spare_turns = timer.spare_turns()
            self._make_up_if_disturbed(run)
            run.row = timer.row() | {"status": "ok", "peak_memory_mb": peak_memory_mb()}
            run.row |= self._answer(contender.packed(name, timer.result), name)
        except BaseException as error:
            run.row = {"cpu_seconds": cpu_clock() - cpu, "wall_seconds": time.perf_counter() - wall}
            run.row |= self._fault(error) | {"peak_memory_mb": peak_memory_mb()}
            return run
        if run.row["peak_memory_mb"] > self._spec["memory_mb"]:
            run.row |= out_of_memory(self._spec["memory_mb"])
            return run
        if name == "mcs":
            timer.result = None  # or it would count against the next method's memory
        run.timer = timer
        run.turns += timer.turns_wanted(self._seconds_so_far[method, stage])
        self._seconds_so_far[method, stage] += run.row["cpu_seconds"]
        return run

    def _another_turn(self, run: Run) -> None:
        assert run.timer is not None
        run.turns -= 1
        self._contenders[run.method].before_turn()
        self._calm.wait()
        self._start_clock(run)
        try:
            run.timer.turn()
            self._make_up_if_disturbed(run)
        except TimeLimitError:  # its first turn stands
            run.turns = 0
        except BaseException as error:
            run.row |= self._fault(error)
            run.turns = 0
        if not run.turns:
            run.row |= run.timer.row()
        self._board.post(run.method, run.stage)

    def _make_up_if_disturbed(self, run: Run) -> None:
        if not self._calm.is_disturbed():
            run.was_calm = True
        elif run.spare_turns and self._calm.is_patient:
            run.turns += 1
            run.spare_turns -= 1

    def _start_clock(self, run: Run) -> float:
        self._board.post(run.method, run.stage, run.seconds)
        now = cpu_clock()
        run.limit.end = now + run.seconds + 0.02  # the loops of a short call must not count
        return now

    def _answer(self, family: Any, stage: str) -> Row:
        row = {"n_sets": len(family), "digest": self._digest(family)}
        if stage == "mcs" and self._spec["store_sets"]:
            family.sort(CpuLimit())
            row["sizes"], row["members"] = (data.hex() for data in family.flat(0, len(family)))
        return row

    def _fault(self, error: BaseException) -> Row:
        if isinstance(error, TimeLimitError):
            return {"status": "timeout"}
        if isinstance(error, MemoryError):
            return out_of_memory(self._spec["memory_mb"])
        return {"status": "error", "message": _describe(error)}

    @staticmethod
    def _rows(runs: list[Run], allowed: float) -> list[Row]:
        rows: list[Row] = []
        spent = 0.0
        for run in runs:
            row = run.row | {"disturbed": bool(run.timer) and not run.was_calm}
            spent += row["cpu_seconds"]
            if spent > allowed or row["status"] == "timeout":
                row |= out_of_time(allowed)
            if row["status"] != "ok":
                answer = ("n_sets", "digest", "sizes", "members")
                return [*rows, {key: row[key] for key in row if key not in answer}]
            rows.append(row)
        return rows


def _describe(error: BaseException) -> str:
    traceback.print_exception(error, file=sys.stdout)  # into the job's log
    sys.stdout.flush()
    return f"{type(error).__name__}: {error}"[:1000]
