"""The process in which pairs run. It tells its supervisor of each step, in case it never returns.

It receives (pair, seconds allowed) and sends (kind, content):
    ready      set-up is done; or `failed`, with the reason
    begin      the clock of a stage starts, or starts again, at this reading
    stop       the clock has stopped
    row        how the stage ended
"""

import gc
import resource
import sys
import time
import traceback
from multiprocessing.connection import Connection
from typing import Any

import networkx as nx

from fastmcs.bench.methods import Method
from fastmcs.bench.timing import CpuLimit, Digester, cpu_clock, timed
from fastmcs.engines.protocol import Packed
from fastmcs.errors import TimeLimitError

Row = dict[str, Any]


def out_of_time(seconds: float) -> Row:
    return {"status": "timeout", "message": f"Stopped at the limit of {seconds:.3g} s."}


def out_of_memory(limit_mb: float) -> Row:
    return {"status": "memory", "message": f"Stopped at the memory limit of {limit_mb:g} MB."}


def serve(supervisor: Connection, graph: nx.Graph, spec: dict[str, Any]) -> None:
    supervisor.recv()  # the word to start
    try:
        worker = Worker(supervisor, Method(graph, spec), spec)
    except BaseException as error:
        supervisor.send(("failed", _describe(error)))
        return
    gc.freeze()  # so that no method pays for scanning the set-up's objects
    supervisor.send(("ready", None))
    while True:
        worker.run_pair(*supervisor.recv())


class Worker:
    def __init__(self, supervisor: Connection, method: Method, spec: dict[str, Any]) -> None:
        self._send, self._method, self._spec = supervisor.send, method, spec
        self._digest = Digester(method.network.elements)
        self._seconds_so_far = 0.0

    def run_pair(self, pair: Any, allowed: float) -> None:
        family, left = None, allowed
        for stage in self._method.stages:
            row, family = self._run_stage(stage, pair, family, left)
            if row["cpu_seconds"] > left or row["status"] == "timeout":
                row |= out_of_time(allowed)
            if (peak := _peak_memory_mb()) > self._spec["memory_mb"] or row["status"] == "memory":
                row |= out_of_memory(self._spec["memory_mb"])
            if family is not None and row["status"] == "ok":
                row |= {"n_sets": len(family), "digest": self._digest(family)}
                if stage == "mcs" and self._spec["store_sets"]:
                    family.sort(CpuLimit())
                    row["sizes"], row["members"] = (d.hex() for d in family.flat(0, len(family)))
            sys.stdout.flush()
            self._send(("row", row | {"peak_memory_mb": peak}))
            if row["status"] != "ok":
                return
            left -= row["cpu_seconds"]

    def _run_stage(
        self, stage: str, pair: Any, paths: Packed | None, left: float
    ) -> tuple[Row, Packed | None]:
        limit = CpuLimit()
        wall, cpu = time.perf_counter(), cpu_clock()

        def start() -> None:
            nonlocal wall, cpu
            wall, cpu = time.perf_counter(), cpu_clock()
            limit.end = cpu + left + 0.02  # the loops of a short call must not count
            self._send(("begin", cpu))

        try:
            call = self._method.call(stage, pair, paths, limit)
            outcome = timed(call, start, doubt_above=self._seconds_so_far / 10)._asdict()
            self._seconds_so_far += outcome["cpu_seconds"]
            self._send(("stop", None))
            family = self._method.packed(outcome.pop("result"))
            return outcome | {"status": "ok"}, family
        except TimeLimitError:
            row = {"status": "timeout"}
        except MemoryError:
            row = {"status": "memory"}
        except BaseException as error:
            row = {"status": "error", "message": _describe(error)}
        return {
            **row,
            "cpu_seconds": cpu_clock() - cpu,
            "wall_seconds": time.perf_counter() - wall,
        }, None


def _describe(error: BaseException) -> str:
    traceback.print_exception(error, file=sys.stdout)  # into the job's log
    sys.stdout.flush()
    return f"{type(error).__name__}: {error}"[:1000]


def _peak_memory_mb() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20
