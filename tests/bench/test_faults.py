"""Methods that misbehave, and runs that are killed."""

import math
import os
import resource
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress

import psutil
import pytest
from harness import TABLES

import fastmcs
from fastmcs.bench.store.journal import Journal

FAULTY = """
import ctypes, itertools, os, subprocess, sys, time
import fastmcs

def cuts(graph, source, target):
    if target == "spins":
        sum(itertools.repeat(1))  # in C, holding the GIL
    if target == "sleeps":
        subprocess.Popen(["sleep", "600"], start_new_session=True)
        time.sleep(600)
    if target == "crashes":
        ctypes.string_at(0)
    if target == "exits":
        subprocess.Popen(["sleep", "600"], close_fds=False)
        os._exit(3)
    if target == "raises":
        raise ValueError("no luck")
    if target == "quits":
        sys.exit()
    if target == "grows":
        kept = b"x" * 2**28
        time.sleep(600)
    if target == "invents":
        return [{"Atlantis"}]
    return fastmcs.minimal_cut_sets(graph, source, target)
"""
OUTCOMES = {
    "spins": ("timeout", "limit of 1.5 s"),
    "sleeps": ("timeout", "limit of 1.5 s"),
    "crashes": ("error", "Segmentation fault"),
    "exits": ("error", "exit code 3"),
    "raises": ("error", "ValueError: no luck"),
    "quits": ("error", "SystemExit"),
    "grows": ("memory", "limit of 200 MB"),
    "invents": ("error", "'Atlantis'"),
}
PAUSING = """
import os, time
import fastmcs

def cuts(graph, source, target):
    with open("calls", "a") as calls:
        print(source, target, file=calls)
    while len(set(open("calls"))) == 20 and os.path.exists("pause"):
        open("paused", "w").close()
        time.sleep(0.05)
    return fastmcs.minimal_cut_sets(graph, source, target)
"""


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def processes_in(folder):
    return [p for p in psutil.process_iter(["cwd"]) if p.info["cwd"] == str(folder)]


def test_every_fault_is_a_row_and_the_next_pair_runs(study):
    targets = [name for fault in OUTCOMES for name in (fault, f"after {fault}")]
    study.write("star.csv", "".join(f"hub,{name}\n" for name in ["start", *targets]))
    study.write("faulty.py", FAULTY)
    study.configure(
        topologies=[{"source": "star.csv", "pairs": [["start", name] for name in targets]}],
        methods=[{"from_graph": "faulty.py:cuts"}],
        timeouts={"pair": 1.5},
        memory_mb=200,
    )
    assert "cuts failed on 5 pairs" in study.run(TABLES)
    rows = study.read().set_index("target")
    for fault, (status, message) in OUTCOMES.items():
        assert (rows.status[fault], message in rows.message[fault]) == (status, True), fault
        assert (rows.status[f"after {fault}"], rows.n_sets[f"after {fault}"]) == ("ok", 1)
    (row,) = study.read("summary").itertuples()
    assert (row.pairs_ok, row.pairs_timeout, row.pairs_memory, row.complete) == (8, 2, 1, False)
    wait_until(lambda: not processes_in(study.folder))


def test_a_killed_run_goes_on(study):
    study.write("pausing.py", PAUSING)
    study.write("pause", "")
    methods = ["separators", {"from_graph": "pausing.py:cuts"}]
    study.configure(topologies=["Abilene"], methods=methods, timeouts={"pair": 200, "job": 500})
    for kill, how in [
        (os.killpg, signal.SIGKILL),
        (os.kill, signal.SIGKILL),
        (os.killpg, signal.SIGINT),
    ]:
        run = study.start(TABLES)
        try:
            wait_until((study.folder / "paused").exists)
            if kill is os.kill:
                assert "cannot be locked" in study.run(TABLES, fails=True)
                wait_until(study.job_times)
            kill(run.pid, how)
            output = run.finish()
            wait_until(lambda: not processes_in(study.folder))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
        (study.folder / "paused").unlink()

    assert output.endswith("run the same command again to go on.\n")
    assert "rror" not in output

    finished = study.job_times()
    for name in ("pause", "calls"):
        (study.folder / name).unlink()
    study.run(TABLES)
    assert pairs_called(study) == 55 - 19
    assert finished.items() < study.job_times().items()
    columns = ["source", "target", "status", "n_sets", "digest"]
    undisturbed, resumed = (
        rows[columns].to_numpy().tolist() for _, rows in study.read().groupby("method", sort=False)
    )
    assert len(resumed) == 55
    assert resumed == undisturbed


def test_a_spent_budget_skips_the_rest(run_job, engine):
    limits = {"pair": 0.05, "job": 0.3}
    job = run_job(topologies=["pioro40"], methods=["combinatorial"], timeouts=limits, engine=engine)
    rows = fastmcs.read_results(job.file)
    assert {"ok", "timeout"} <= set(rows.status) <= {"ok", "timeout", "skipped"}
    tried = rows.pair[rows.status != "skipped"]
    assert tried.nunique() < 100
    assert tried.max() - tried.min() > 300  # a random sample
    assert rows.digest[rows.status != "ok"].isna().all()


def test_a_full_disk(run_job, study):
    failed = run_job(limits={resource.RLIMIT_FSIZE: 3000}, topologies=["Abilene"])
    assert (failed.returncode, failed.stderr.count("\n")) == (1, 1)
    assert "disk or quota is full" in failed.stderr
    assert not failed.file.exists()
    assert fastmcs.read_results(run_job(topologies=["Abilene"]).file).n_sets.sum() == 210


def test_a_method_that_cannot_start(run_job, study):
    study.write("mine.py", "import no_such_package\ndef cuts(paths): ...")
    failed = run_job(topologies=["Abilene"], methods=[{"from_paths": "mine.py:cuts"}])
    assert "'cuts' could not start: ModuleNotFoundError" in failed.stderr


def test_a_journal_keeps_only_whole_entries(tmp_path):
    path = tmp_path / "journal"
    path.write_text("1\n2\n34")
    with closing(Journal(path)) as journal:
        journal.add(5)
    with closing(Journal(path)) as journal:
        assert journal.entries == [1, 2, 5]


def killed_run(study, *arguments):
    study.write("pausing.py", PAUSING)
    study.write("pause", "")
    study.configure(topologies=["Abilene"], methods=[{"from_graph": "pausing.py:cuts"}])
    run = study.start(TABLES, *arguments)
    try:
        wait_until((study.folder / "paused").exists)
    finally:
        os.killpg(run.pid, signal.SIGKILL)
    run.finish()
    wait_until(lambda: not processes_in(study.folder))
    for name in ("pause", "paused", "calls"):
        (study.folder / name).unlink()


def pairs_called(study):
    return len(set((study.folder / "calls").read_text().splitlines()))


def test_a_dead_run_goes_on_after_another_config_and_under_the_database_backend(study):
    killed_run(study, "--persistence-backend", "db")
    other_pairs = "topologies=[{source: Abilene, pairs: {sample: 1}}]"
    study.run(TABLES, "--persistence-backend", "db", "--config", other_pairs)
    (study.folder / "calls").unlink()
    study.run(TABLES, "--persistence-backend", "db")
    assert pairs_called(study) == 55 - 19


@pytest.mark.parametrize("flag", ["--forceall", "--delete-all-output"])
def test_asking_anew_drops_the_journal(study, flag):
    killed_run(study)
    study.run(TABLES, flag)
    study.run(TABLES)
    assert pairs_called(study) == 55


def test_only_a_real_run_touches_an_output_that_is_marked_incomplete(study):
    killed_run(study)
    output = study.folder / "results/jobs/Abilene/cuts.0.parquet"
    output.write_text("as if the job had just written it")
    study.run(TABLES, "--dry-run")
    assert output.exists()
    study.run("--cleanup-metadata", "results/topologies/Abilene.json")
    assert output.exists()
    study.run(TABLES)
    assert study.read().n_sets.sum() == 210


POOL = """
import multiprocessing, time
import fastmcs

def burn(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass

pool = multiprocessing.get_context("fork").Pool(1)

def cuts(graph, source, target):
    pool.apply(burn, [0.02])
    return fastmcs.minimal_cut_sets(graph, source, target)
"""


def test_the_time_of_helpers_that_live_on_is_counted(run_job, study):
    study.write("pool.py", POOL)
    topology = {"source": "Abilene", "pairs": {"sample": 5}}
    job = run_job(topologies=[topology], methods=[{"from_graph": "pool.py:cuts"}])
    rows = fastmcs.read_results(job.file)
    assert list(rows.status) == ["ok"] * 5
    assert (rows.cpu_seconds >= 0.02).all()


def test_the_clock_is_fine_under_a_limit_on_cpu_time():
    program = """
import resource
from fastmcs.bench.measure.clocks import cpu_clock
resource.setrlimit(resource.RLIMIT_CPU, (1000, 1000))
readings = [cpu_clock() for _ in range(1000)]
assert len(set(readings)) > 900
"""
    subprocess.run([sys.executable, "-P", "-c", program], check=True)


HANGING = """
import itertools, os
import fastmcs

def cuts(graph, source, target):
    with open("calls", "a") as calls:
        print(source, target, file=calls)
    if len(set(open("calls"))) > 10:
        sum(itertools.repeat(1))
    return fastmcs.minimal_cut_sets(graph, source, target)
"""


def test_a_method_that_never_returns_gets_a_bound(study):
    study.write("hanging.py", HANGING)
    methods = ["fast_mcs", {"from_graph": "hanging.py:cuts", "timeouts": {"job": 0.5}}]
    study.configure(topologies=["Abilene"], methods=methods)
    study.run(TABLES)
    row = study.read("summary").iloc[1]
    assert (row.pairs_ok, row.pairs_timeout, row.total_kind) == (10, 1, "bound")
    assert row.total_seconds_high == row.relative_time_high == math.inf
