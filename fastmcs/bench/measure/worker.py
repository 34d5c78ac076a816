"""The process in which the methods run. It answers its supervisor's requests, one at a time."""

import gc
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.bench.contenders import set_up
from fastmcs.bench.contenders.base import Pair
from fastmcs.bench.measure.activity import SharedActivity
from fastmcs.bench.measure.clocks import cpu_clock
from fastmcs.bench.measure.statuses import describe
from fastmcs.bench.measure.turns import Allowance, Turns
from fastmcs.bench.sampling import can_sample, sampler_for
from fastmcs.errors import TimeLimitError


class RunPair(NamedTuple):
    """Answered with each method's rows."""

    pair: Pair
    allowances: dict[int, Allowance]


class Weigh(NamedTuple):
    """Answered with a weight for each pair, as a `Sampled`."""

    method: int
    seconds: float
    pairs: list[Pair]


class Draw(NamedTuple):
    """Answered with an estimate of the seconds for one stage of the pair, as a `Sampled`."""

    method: int
    seconds: float
    stage: str
    pair: Pair
    seed: int


class Sampled(NamedTuple):
    result: Any
    cost: float  # the CPU seconds that it took to get


def serve(
    activity: SharedActivity,
    graph: nx.Graph,
    spec: dict[str, Any],
    methods: list[int],
    supervisor: Connection,
) -> None:
    """First sends None once it is set up, or else the reason why not."""
    try:
        worker = Worker(activity, graph, spec, methods)
    except BaseException as error:
        supervisor.send(describe(error))
        return
    gc.freeze()  # so that no method pays for scanning the set-up's objects
    supervisor.send(None)
    while True:
        supervisor.send(worker.answer(supervisor.recv()))


class Worker:
    def __init__(
        self, activity: SharedActivity, graph: nx.Graph, spec: dict[str, Any], methods: list[int]
    ) -> None:
        self._activity = activity
        self._samplers = {}
        contenders = {}
        for method in methods:
            activity.begin_untimed(method)
            contenders[method] = set_up(graph, spec["methods"][method], spec)
            if can_sample(spec["methods"][method]):
                self._samplers[method] = sampler_for(contenders[method])
        self._turns = Turns(activity, graph, spec, contenders)

    def answer(self, request: RunPair | Weigh | Draw) -> Any:
        if isinstance(request, RunPair):
            return self._turns.run(request.pair, request.allowances)
        self._activity.begin_timed(request.method, 0, request.seconds)
        try:
            return self._sample(request)
        except (TimeLimitError, MemoryError, RecursionError):  # the network is too large for it
            return None
        finally:
            self._activity.begin_untimed(request.method)

    def _sample(self, request: Weigh | Draw) -> Sampled:
        sampler, start = self._samplers[request.method], cpu_clock()
        sampler.limits.end_at(start + request.seconds)
        if isinstance(request, Weigh):
            return Sampled(sampler.weights(request.pairs), cpu_clock() - start)
        return Sampled(sampler.draw(request.stage, request.pair, request.seed), cpu_clock() - start)
