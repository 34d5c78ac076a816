"""Runs pairs in a worker, and turns whatever happens to it into rows."""

import os
import time
from collections import defaultdict
from contextlib import suppress
from functools import partial
from typing import Any

import networkx as nx

from fastmcs.bench.contenders import entry_of, is_foreign
from fastmcs.bench.processes import Child
from fastmcs.bench.worker import Allowance, Board, Row, out_of_memory, out_of_time, serve
from fastmcs.errors import Error

POLL_SECONDS = 0.1
GRACE_SECONDS = 0.2  # for a method that watches the clock itself to stop first
INSTALL_PEERS = "Install the peers with: pip install '.[bench]'"


class _Stopped(Exception):
    """The worker is gone. `row` is for the stage that it was on, which the board tells."""

    def __init__(self, row: Row) -> None:
        self.row = row


class Supervisor:
    """A limit counts CPU time, and time spent asleep; but not time spent waiting for a core.

    `absent` has the reason for each peer that could not start, by its place in the spec.
    """

    def __init__(self, graph: nx.Graph, spec: dict[str, Any]) -> None:
        self._graph, self._spec, self._methods = graph, spec, spec["methods"]
        self._parent = os.getppid()
        self._board = Board()
        self._child: Child | None = None
        self._helper_seconds = 0.0
        self._asleep: dict[int, float] = defaultdict(float)  # by method, on this pair
        self.absent: dict[int, str] = {}

    def start(self) -> Child:
        while not self._child:
            present = [i for i in range(len(self._methods)) if i not in self.absent]
            self._board.post(present[0] if present else 0)
            self._helper_seconds = 0.0
            self._child = Child(partial(serve, self._board, self._graph, self._spec, present))
            try:
                reason = self._receive(self._child)
            except _Stopped as stopped:
                reason = stopped.row["message"]
            if reason:
                self.close()
                self._do_without(self._board.read().method, reason)
        return self._child

    def run(self, pair: Any, allowed: dict[int, float]) -> dict[int, tuple[list[Row], float]]:
        """By method: a row for each stage that was started, and the seconds that count against it.

        Where a stage takes the worker with it, a new one does the pair again without that stage.
        """
        allowances = {i: Allowance(seconds) for i, seconds in allowed.items()}
        faults: dict[int, list[Row]] = {i: [] for i in allowed}
        self._asleep.clear()
        while True:
            child = self.start()
            try:
                with suppress(ConnectionError):  # which `_receive` then meets too
                    child.pipe.send(
                        (pair, {i: a for i, a in allowances.items() if i not in self.absent})
                    )
                found = self._receive(child)
                break
            except _Stopped as stopped:
                self.close()
                i, stage, *_ = self._board.read()
                if (
                    i not in allowances or stage >= allowances[i].stages
                ):  # it was between two stages
                    i, stage = max(allowances, key=lambda i: allowances[i].stages), 0
                late = stopped.row["status"] == "timeout"
                faults[i] = [stopped.row | (out_of_time(allowed[i]) if late else {})]
                allowances[i] = Allowance(allowed[i], stage)
        results = {}
        for i, rows in found.items():
            if any(row["status"] in ("memory", "error") for row in rows):
                self.close()  # the next pair starts clean
            rows += faults[i] if all(row["status"] == "ok" for row in rows) else []
            results[i] = rows, sum(row["cpu_seconds"] for row in rows) + self._asleep[i]
        return results

    def close(self) -> None:
        if self._child:
            self._child.close()
            self._child = None

    def _do_without(self, i: int, reason: str) -> None:
        method = self._methods[i]
        if not entry_of(method).peer_for:
            raise Error(f"The method {method['name']!r} could not start: {reason}")
        advice = f". {INSTALL_PEERS}" if reason.startswith("ModuleNotFoundError") else ""
        self.absent[i] = f"It could not start. {reason.removeprefix('InputError: ')}{advice}"

    def _receive(self, child: Child) -> Any:
        """The next message. Until it comes, whatever is on the board is held to its limits."""
        doing, cpu, asleep, peak_mb = self._board.read(), 0.0, 0.0, 0.0
        began = polled = time.monotonic()
        helpers_before = self._helper_seconds
        while True:
            if os.getppid() != self._parent:
                raise Error("The run that started this job is gone.")
            try:
                if child.pipe.poll(POLL_SECONDS):
                    return child.pipe.recv()
                ended = child.has_ended()
            except (EOFError, ConnectionError):
                ended = True
            if ended:
                ending = {"status": "error", "message": f"The worker died: {child.close()}."}
                break
            usage, now = child.usage(any(map(is_foreign, self._methods))), time.monotonic()
            if (latest := self._board.read()) != doing:
                doing, cpu, asleep, peak_mb = latest, 0.0, 0.0, 0.0
                began, polled, helpers_before = polled, now, self._helper_seconds
                continue
            self._helper_seconds = usage.helper_seconds
            before = cpu
            cpu = max(0, usage.cpu_seconds - doing.began + usage.helper_seconds - helpers_before)
            if not usage.running:  # capped, in case this process was suspended too
                slept = max(0, min(now - polled, 5 * POLL_SECONDS) - (cpu - before))
                asleep += slept
                self._asleep[doing.method] += slept * doing.timed
            polled, peak_mb = now, max(peak_mb, usage.memory_mb)
            if usage.memory_mb > self._spec["memory_mb"]:
                ending = out_of_memory(self._spec["memory_mb"])
                break
            if cpu + asleep > doing.seconds + GRACE_SECONDS:
                ending = out_of_time(doing.seconds)
                break
        spent = {"cpu_seconds": cpu * doing.timed, "wall_seconds": time.monotonic() - began}
        raise _Stopped(spent | ending | {"peak_memory_mb": peak_mb})
