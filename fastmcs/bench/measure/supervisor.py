"""Gives a worker its requests, and turns whatever happens to it into rows."""

import os
from collections import defaultdict
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.bench.contenders import entry_of, is_foreign
from fastmcs.bench.contenders.base import Pair
from fastmcs.bench.measure.activity import Activity, SharedActivity
from fastmcs.bench.measure.processes import Child
from fastmcs.bench.measure.statuses import Row, out_of_time, whole_seconds
from fastmcs.bench.measure.turns import Allowance
from fastmcs.bench.measure.watch import Watch
from fastmcs.bench.measure.worker import Draw, RunPair, Sampled, Weigh, serve
from fastmcs.errors import Error

POLL_SECONDS = 0.1
INSTALL_PEERS = "Install the peers with: pip install '.[bench]'"


class Outcome(NamedTuple):
    """Of one method on one pair."""

    rows: list[Row]  # one for each stage that was begun
    charged: float  # the seconds that count against the job's limit


class _WorkerLost(Exception):
    """It died, or was killed at a limit. `row` is for the stage that it was on.

    A worker runs on until the kill reaches it, so `activity` is the one that was judged.
    """

    def __init__(self, row: Row, activity: Activity) -> None:
        self.row, self.activity = row, activity


class Supervisor:
    """Methods go by their place in the spec. `absent` says why a peer could not start."""

    def __init__(self, graph: nx.Graph, spec: dict[str, Any]) -> None:
        self._graph, self._spec, self._methods = graph, spec, spec["methods"]
        self._may_have_helpers = any(map(is_foreign, self._methods))
        self._parent = os.getppid()
        self._activity = SharedActivity()
        self._worker: Child | None = None
        self._asleep: dict[int, float] = defaultdict(float)  # by method, on this pair
        self.absent: dict[int, str] = {}

    def start(self) -> Child:
        """The worker, which is started if there is none."""
        while not self._worker:
            present = [i for i in range(len(self._methods)) if i not in self.absent]
            self._activity.begin_untimed(present[0] if present else 0)
            self._worker = Child(partial(serve, self._activity, self._graph, self._spec, present))
            try:
                problem = self._receive(self._worker)
            except _WorkerLost as lost:
                problem = lost.row["message"]
            if problem:
                self.close()
                self._do_without(self._activity.read().method, problem)
        return self._worker

    def run(self, pair: Pair, allowed: dict[int, Allowance]) -> dict[int, Outcome]:
        """Runs the methods of `allowed`, each within its allowance."""
        self._asleep.clear()
        answered, fatal = self._run_until_answered(pair, allowed)
        outcomes = {}
        for method, rows in answered.items():
            if any(row["status"] in ("memory", "error") for row in rows):
                self.close()  # the next pair starts clean
            if method in fatal and all(row["status"] == "ok" for row in rows):
                rows.append(fatal[method])
            cpu_seconds = sum(map(whole_seconds, rows))
            outcomes[method] = Outcome(rows, cpu_seconds + self._asleep[method])
        return outcomes

    def sample(self, request: Weigh | Draw) -> Sampled | None:
        """None if it ran into a limit."""
        try:
            return self._ask(request)
        except _WorkerLost as lost:
            if lost.row["status"] == "error":
                name = self._methods[request.method]["name"]
                raise Error(f"Timing steps of {name} failed. {lost.row['message']}") from None
            return None

    def close(self) -> None:
        if self._worker:
            self._worker.close()
            self._worker = None

    def _run_until_answered(
        self, pair: Pair, allowed: dict[int, Allowance]
    ) -> tuple[dict[int, list[Row]], dict[int, Row]]:
        """Where a stage takes the worker with it, a new one does the pair again without that stage.

        Gives the rows of the worker that got through, and the rows of those fatal stages.
        """
        allowances = dict(allowed)
        fatal: dict[int, Row] = {}
        while True:
            self.start()
            present = {i: allowance for i, allowance in allowances.items() if i not in self.absent}
            try:
                return self._ask(RunPair(pair, present)), fatal
            except _WorkerLost as lost:
                method, stage = _culprit(lost.activity, allowances)
                fatal[method] = lost.row
                if lost.row["status"] == "timeout":
                    fatal[method] |= out_of_time(allowed[method].seconds)
                allowances[method] = allowed[method]._replace(stages=stage)

    def _do_without(self, method: int, problem: str) -> None:
        if not entry_of(self._methods[method]).peer_for:
            raise Error(f"The method {self._methods[method]['name']!r} could not start: {problem}")
        advice = f". {INSTALL_PEERS}" if problem.startswith("ModuleNotFoundError") else ""
        self.absent[method] = f"It could not start. {problem.removeprefix('InputError: ')}{advice}"

    def _ask(self, request: RunPair | Weigh | Draw) -> Any:
        worker = self.start()
        with suppress(ConnectionError):  # which `_receive` then meets too
            worker.pipe.send(request)
        return self._receive(worker)

    def _receive(self, worker: Child) -> Any:
        """The worker's next message. Until it comes, the worker is held to its limits."""
        watch = Watch(self._activity.read())
        while True:
            if os.getppid() != self._parent:
                raise Error("The run that started this job is gone.")
            try:
                return worker.receive(POLL_SECONDS)
            except TimeoutError:
                watch = self._inspect(worker, watch)
            except EOFError:
                died = {"status": "error", "message": f"The worker died: {worker.close()}."}
                self.close()
                if (activity := self._activity.read()) != watch.activity:
                    watch = Watch(activity)
                raise _WorkerLost(watch.spent() | died, activity) from None

    def _inspect(self, worker: Child, watch: Watch) -> Watch:
        """Kills the worker if it is past a limit. Gives the watch for what it is doing now."""
        activity = self._activity.read()
        usage = worker.usage(self._may_have_helpers)
        if activity != self._activity.read():  # the usage may be that of either
            return watch
        if activity != watch.activity:
            watch = Watch(activity)
        slept = watch.look(usage)
        if activity.is_timed:
            self._asleep[activity.method] += slept
        if broken := watch.broken_limit(self._spec["memory_mb"]):
            self.close()
            raise _WorkerLost(watch.spent() | broken, activity)
        return watch


def _culprit(activity: Activity, allowances: dict[int, Allowance]) -> tuple[int, int]:
    """The method and the stage on which the worker was lost."""
    if activity.method in allowances and activity.stage < allowances[activity.method].stages:
        return activity.method, activity.stage
    # It was between two stages. Some method must give way, or this could go on for ever.
    return max(allowances, key=lambda method: allowances[method].stages), 0
