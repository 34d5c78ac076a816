"""Snakemake, run as a user would."""

import re

import pandas as pd
import pytest
from harness import ROOT, TABLES
from samples import CSV

import fastmcs
from fastmcs.engines.methods import METHODS

ANSWERS = ["topology", "source", "target", "stage", "repeat", "status", "n_sets", "digest"]


def test_a_whole_run_and_what_it_takes_to_rerun(study):
    hostile = "=Köln's ../$(touch oops) {x} $y^$"
    study.write("topologies/my {net}.csv", CSV)
    own = {"name": hostile, "source": "topologies/my {net}.csv"}
    methods = [*METHODS, "paper_fast_mcs", "paper_shannon", "paper_combinatorial"]
    study.configure(topologies=["Abilene", own], methods=methods, store_sets=True)
    output = study.run()
    assert len(output.splitlines()) < 20
    assert "The figures are in figures/" in output
    timings, summary = study.read(), study.read("summary")
    assert set(timings.status) == {"ok"}
    assert list(summary.cut_sets) == [210] * len(methods) + [1] * len(methods)
    assert set(summary.path_sets[summary.topology == "Abilene"]) == {140, 0}
    assert list(summary.footing[: len(methods)]) == ["native"] * len(METHODS) + ["paper"] * 3
    reference = summary[summary.method.str.endswith("fast_mcs")].set_index(["topology", "footing"])
    for row in summary.itertuples():
        ratio = row.cpu_seconds / reference.cpu_seconds[row.topology, row.footing]
        assert row.relative_time_low <= row.relative_time <= row.relative_time_high
        assert row.relative_time == pytest.approx(ratio)
    totals = timings.groupby(["topology", "method"], sort=False).cpu_seconds.sum()
    assert (abs(totals.to_numpy() / summary.cpu_seconds - 1) < 1e-9).all()
    assert timings.calls.median() > 10
    assert summary.peak_memory_mb.between(10, 500).all()
    assert set(pd.read_csv(study.folder / "results/summary.csv").topology) == {
        "Abilene",
        f"'{hostile}",
    }
    stored = study.read("cut_sets").query("source == 'New York' and target == 'Seattle'")
    cuts = fastmcs.minimal_cut_sets(fastmcs.load("Abilene"), "New York", "Seattle")
    assert cuts == list(map(set, stored.elements))
    assert len(list(study.folder.glob("figures/*.p[dn][fg]"))) == 16
    assert (
        r"Abilene & Topology Zoo & 11 & 14" in (study.folder / "results/topologies.tex").read_text()
    )
    assert not list(study.folder.parent.rglob("oops"))
    assert "Nothing to be done" in study.run()

    def rerun():
        before = study.job_times()
        study.run(TABLES)
        return {job for job, time in study.job_times().items() if before.get(job) != time}

    study.write("topologies/my {net}.csv", CSV + "Ulm,Kiel\n")
    study.configure(topologies=["Polska", "Abilene", own], store_sets=True)
    assert {job[:6] for job in rerun()} == {"Abilen", "Polska", "_K_ln_"}
    limited = {"method": "separators", "timeouts_on": {"Abilene": {"pair": 9}}}
    study.configure(topologies=["Polska", "Abilene"], methods=[limited], store_sets=True)
    assert rerun() == {"Abilene/separators.0.parquet"}


def test_a_mistake_stops_the_run_before_any_work(study):
    study.configure(topologies=["Abilene"], methods=["fastmcs"])
    output = study.run(fails=True)
    assert "Did you mean 'fast_mcs'" in output
    assert "Traceback" not in output
    assert not (study.folder / "results").exists()


def test_the_example_of_own_methods(study):
    study.run(TABLES, "--configfile", "examples/own_methods.yaml")
    summary = study.read("summary").set_index("method")
    assert summary.cut_sets.to_dict() == dict.fromkeys(
        ["fast_mcs", "fast_mcs_py", "berge", "try_everything"], 210
    )
    assert list(summary.engine) == ["native", "python", "python", "python"]
    assert summary.relative_time.gt(0).all()


def test_a_wrong_method_is_named(study):
    study.write(
        "mine.py", "def sloppy(paths):\n    return [{min(path) for path in paths if path}]\n"
    )
    study.configure(
        topologies=["Abilene"], methods=[{"from_paths": "mine.py:sloppy"}, "separators"]
    )
    output = study.run(TABLES, fails=True)
    assert "from 'New York' to 'Chicago' in Abilene" in output
    assert "Look at sloppy first" in output
    assert len(output) < 1200  # without the job's spec


def test_shards_on_a_cluster_give_the_same_rows(study):
    entry = {"source": "Abilene", "pairs": {"sample": 9, "seed": 1}}
    study.configure(topologies=[entry], fail="both", repeats=3)
    study.run(TABLES, "critical")
    whole = study.read()
    assert "What to protect first" in (study.folder / "results/critical/Abilene.txt").read_text()
    (row,) = study.read("summary").itertuples()
    assert row.cpu_seconds_min < row.cpu_seconds < row.cpu_seconds_max

    study.configure(topologies=[entry | {"shards": 2}], fail="both", repeats=3)
    study.write("submit.sh", 'echo "$1 $2" >> submitted; sh "$3" >&2; echo $?')
    study.write("status.sh", 'if [ "$1" = 0 ]; then echo success; else echo failed; fi')
    study.run(
        TABLES,
        *("--executor", "cluster-generic", "--jobs", "4", "--seconds-between-status-checks", "1"),
        *("--cluster-generic-submit-cmd", "sh submit.sh {resources.mem_mb} {resources.runtime}"),
        *("--cluster-generic-status-cmd", "sh status.sh"),
    )
    assert (study.folder / "submitted").read_text().splitlines() == [
        "2000 11",
        "2000 11",
        "2000 20",
    ]
    pd.testing.assert_frame_equal(study.read()[ANSWERS], whole[ANSWERS])


def test_lint_has_only_the_documented_exception(study):
    lints = set(re.findall(r"\* (.*):", study.run("--lint", fails=True)))
    assert lints == {"Specify a conda environment or container for each rule."}


def test_a_study_has_no_rules_but_ones_own(study):
    assert not list(study.folder.rglob("*.smk"))
    study.configure(topologies=["Abilene"])
    study.write("beside.py", "TARGET = 'slowest'")
    study.write("Snakefile", (study.folder / "Snakefile").read_text() + "\nimport beside\n")
    assert "claims" in study.run(
        "--profile", "workflow/profiles/slurm", "--executor", "local", "-n"
    )


def test_the_critical_target_with_groups_and_several_ends(study):
    study.write("net.csv", (ROOT / "examples/fibre.csv").read_text())
    study.write("ducts.csv", "group,source,target\ncampus,Northgate,Hospital\n")
    own = {"groups": "ducts.csv", "from": ["Harbour DC", "Hill DC"], "to": ["Hospital"]}
    study.configure(
        topologies=[{"source": "net.csv", "availability": own}],
        availability={"link_mtbf": 3942000, "link_mttr": 24, "link_per": "Length"},
    )
    assert "threads: 4" in study.run("critical", "--dry-run")
    study.run("critical")
    text = study.folder / "results/critical/net.txt"
    assert "Harbour DC or Hill DC to Hospital" in text.read_text()
    assert "failure  none" in text.read_text()
    with (study.folder / "ducts.csv").open("a") as table:
        table.write("campus,University,Hospital\n")
    study.run("critical")
    assert "failure  group campus" in text.read_text()
    assert len(list(study.folder.glob("*/critical/net.*"))) == 5


def test_a_method_that_cannot_finish_gets_an_estimate_from_its_steps(study):
    methods = ["paper_fast_mcs", "paper_shannon", "separators"]
    topology = {"source": "India35", "pairs": {"sample": 200}, "shards": 2}
    study.configure(topologies=[topology], methods=methods, timeouts={"job": 3})
    study.run(TABLES)
    timings, summary = study.read(), study.read("summary")
    for row in summary[:2].itertuples():
        assert (row.total_kind, row.total_basis) == ("estimate", "sampled steps")
        assert row.cpu_seconds < row.total_seconds_low < row.total_seconds < row.total_seconds_high
        assert 0 < row.total_mps_seconds < row.total_seconds
        assert row.total_draws >= 2 * 11
    assert summary.relative_time[1] == pytest.approx(
        summary.total_seconds[1] / summary.total_seconds[0]
    )
    assert timings.cpu_seconds[timings.status == "skipped"].isna().all()
    assert timings.message.str.contains("The summary estimates").sum() > 400
