"""The supervisor and its worker run at once, and neither may misjudge the other."""

import os
import signal
import threading
from types import SimpleNamespace

import networkx as nx
import psutil
import pytest

import fastmcs
from fastmcs.bench.measure import supervisor
from fastmcs.bench.measure.activity import UNTIMED_SECONDS, Activity, SharedActivity
from fastmcs.bench.measure.usage import Usage, usage_of
from fastmcs.bench.measure.watch import Watch

FORKING = """
import multiprocessing, time
import fastmcs

shared = b"x" * 2**27

def hold(own_mb):
    own = b"y" * (own_mb << 20)
    time.sleep(0.6)

def cuts(graph, source, target):
    context = multiprocessing.get_context("fork")
    helpers = [context.Process(target=hold, args=[60 * (target == "Denver")]) for _ in range(6)]
    for helper in helpers:
        helper.start()
    for helper in helpers:
        helper.join()
    return fastmcs.minimal_cut_sets(graph, source, target)
"""


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_an_activity_is_never_read_half_written():
    activity = SharedActivity()
    if not (writer := os.fork()):
        while True:
            activity.begin_timed(1, 1, 10)
            activity.begin_untimed(2)
    try:
        while activity.read().method == 0:
            pass
        seen = {activity.read()._replace(began=0) for _ in range(100_000)}
    finally:
        os.kill(writer, signal.SIGKILL)
        os.waitpid(writer, 0)
    seen.add(activity.read()._replace(began=0))  # wherever it was killed
    assert seen <= {Activity(1, 1, 0, 10, True), Activity(2, 0, 0, UNTIMED_SECONDS, False)}


@pytest.fixture
def watching():
    methods = [{"algorithm": "fast_mcs"}, {"algorithm": "shannon"}]
    return supervisor.Supervisor(nx.Graph(), {"methods": methods, "memory_mb": 100})


def test_one_methods_memory_is_not_held_against_the_next(watching):
    def usage(_):
        watching._activity.begin_timed(1, 1, 10)
        return Usage(0, 0, memory_mb=500, running=True)

    watching._activity.begin_timed(0, 1, 10)
    watch = watching._inspect(SimpleNamespace(usage=usage), Watch(watching._activity.read()))
    assert watch.broken_limit(100) is None


def test_the_method_that_was_judged_is_blamed_though_the_worker_goes_on(watching):
    watching._worker = SimpleNamespace(
        usage=lambda _: Usage(0, 0, memory_mb=500, running=True),
        close=lambda: watching._activity.begin_timed(1, 1, 10),
    )
    watching._activity.begin_timed(0, 1, 10)
    with pytest.raises(supervisor._WorkerLost) as lost:
        watching._inspect(watching._worker, Watch(watching._activity.read()))
    assert (lost.value.row["status"], lost.value.activity.method) == ("memory", 0)


def test_slow_work_between_timings_is_no_timeout_of_the_method():
    watch = Watch(Activity(0, 1, began=0, seconds=UNTIMED_SECONDS, is_timed=False))
    watch.look(Usage(UNTIMED_SECONDS + 1, 0, 1, running=True))
    assert watch.broken_limit(100)["status"] == "error"


def test_a_moments_wait_is_no_sleep():
    watch = Watch(Activity(0, 1, began=0, seconds=1, is_timed=True))
    slept = [
        watch.look(Usage(0, 0, 1, running)) > 0 for running in (True, False, True, False, False)
    ]
    assert slept == [False, False, False, False, True]


def test_a_process_runs_if_any_of_its_threads_does():
    found = []
    looking = threading.Thread(
        target=lambda: found.extend(usage_of(psutil.Process(), []).running for _ in range(20))
    )
    looking.start()
    looking.join()
    assert all(found)


def test_memory_that_helpers_share_counts_once(run_job, study):
    study.write("forking.py", FORKING)
    topology = {"source": "Abilene", "pairs": [["Chicago", "Denver"], ["Chicago", "Seattle"]]}
    job = run_job(topologies=[topology], methods=[{"from_graph": "forking.py:cuts"}], memory_mb=400)
    assert list(fastmcs.read_results(job.file).status) == ["memory", "ok"]
