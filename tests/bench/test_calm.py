"""A scripted probe stands in for the machine's busy spells."""

import itertools
import os

import networkx as nx
import pytest

from fastmcs.bench import calm
from fastmcs.bench.timing import Timer
from fastmcs.bench.worker import Allowance, Board, Worker

CALM, BUSY = 1e-6, 2e-6


@pytest.fixture
def script(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FASTMCS_PATIENCE_SECONDS")
    monkeypatch.setattr(calm, "CALIBRATION_SECONDS", 0)
    monkeypatch.setattr(calm, "NAP_SECONDS", 0)

    def play(probes):
        monkeypatch.setattr(calm, "_probe", iter(probes).__next__)

    return play


def test_a_job_that_starts_in_a_busy_spell_learns_of_it_from_another(script, tmp_path):
    script(itertools.repeat(CALM))
    assert not calm.Calm(waits=True).is_disturbed()
    script(itertools.repeat(BUSY))
    assert calm.Calm(waits=True).is_disturbed()
    (record,) = (tmp_path / ".snakemake").iterdir()
    os.utime(record, (0, 0))  # from long ago, when the machine may have been faster
    assert not calm.Calm(waits=True).is_disturbed()


def test_it_waits_until_the_spell_ends(script):
    probes = iter([CALM, BUSY, BUSY, CALM, "unread"])
    script(probes)
    calm.Calm(waits=True).wait()
    assert list(probes) == ["unread"]


def test_waiting_can_be_turned_off(script, monkeypatch):
    monkeypatch.setenv("FASTMCS_PATIENCE_SECONDS", "0")
    script([CALM, BUSY])
    watcher = calm.Calm(waits=True)
    assert [watcher.is_disturbed(), watcher.is_disturbed()] == [False, False]


@pytest.mark.parametrize(("after_turns", "turns"), [([CALM], 1), ([BUSY, BUSY, CALM], 3), ([], 4)])
def test_a_disturbed_turn_is_made_up_for(script, monkeypatch, after_turns, turns):
    method = {"name": "separators", "algorithm": "separators", "engine": "native"}
    spec = {"methods": [method] * 2, "fail": "nodes", "max_order": None}
    spec |= {"memory_mb": 1e6, "store_sets": False}
    taken = []
    monkeypatch.setattr(calm.Calm, "wait", lambda _: None)
    monkeypatch.setattr(Timer, "turns_wanted", lambda *_: 0)
    monkeypatch.setattr(Timer, "spare_turns", lambda _: 3)
    monkeypatch.setattr(Timer, "turn", lambda timer: taken.append(timer))
    monkeypatch.setattr("fastmcs.bench.worker.peak_memory_mb", lambda anew=False: 0)
    script(itertools.chain([CALM], after_turns, itertools.repeat(BUSY)))
    worker = Worker(Board(), nx.cycle_graph("abcd"), spec, [0, 1])
    (row,) = worker.run_pair(("a", "c"), {0: Allowance(10)})[0]
    assert (1 + len(taken), row["disturbed"], row["n_sets"]) == (turns, not after_turns, 1)
