"""What users stored with a release. Each test passes at the release that it pins, but
for the one on the archive.
"""

import pickle
import shutil
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from harness import stored_files
from launching import snakemake

import fastmcs
from fastmcs import Link

DATA = Path(__file__).parent / "data"
EVERY_KEY = """
topologies:
  - Abilene
  - {source: net.csv, name: mine, pairs: [[a, c]], shards: 1, drop_nodes: [e], drop_links: [[a, c]],
     directed: false, header: true, columns: [from, to], delimiter: ";", encoding: utf-8,
     format: edges, opposite_links: auto, parallel_links: keep, sheet: "", sha256: ""}
  - {source: Polska, pairs: {sample: 4, seed: 1}, shards: 2}
methods:
  - fast_mcs
  - {name: slow, method: shannon, engine: python, timeouts: {pair: 20, job: 90}}
  - {from_paths: "mine.py:from_paths"}
  - {from_graph: "mine.py:from_graph"}
engine: auto
fail: nodes
max_order: 9
timeouts: {pair: 10, job: 60}
memory_mb: 1800
repeats: 1
store_sets: true
originals: false
mirrors: {zoo: a, sndlib: b, phynwinfo: c}
availability: {nodes: 0.99, links: 1, terminals_fail: false, max_order: null}
"""
OWN_METHODS = """
from fastmcs import cut_sets_from_paths as from_paths
from fastmcs import minimal_cut_sets as from_graph
"""
FIGURES = "fast_mcs_vs_combinatorial fast_mcs_vs_shannon_small fast_mcs_vs_shannon_large all_methods published_vs_measured time_per_pair"


def test_pickles():
    stored = pickle.loads((DATA / "0.1/stored.pickle").read_bytes())
    assert isinstance(stored["cuts"], fastmcs.SetFamily)
    assert stored["cuts"] == [{"b"}, {Link("c", "b", 0)}, {Link("a", "b", 0), Link("a", "b", 1)}]
    assert {stored["link"]} == {Link("a", "b", 1, directed=True)}
    assert stored["bounds"].upper == 0.5
    assert fastmcs.availability(nx.path_graph(3), 0, 2, nodes=stored["repairable"]) == 0.99


def test_pickles_with_groups_and_several_ends():
    stored = pickle.loads((DATA / "0.2/stored.pickle").read_bytes())
    assert stored["cuts"] == [{fastmcs.Group("duct")}, {"b", "d"}]
    square = nx.cycle_graph("abcd")
    nx.set_edge_attributes(square, 1, "km")
    ends = stored["any"], stored["all"]
    found = fastmcs.unavailability(square, *ends, nodes=1, links=stored["repairable"])
    assert found == pytest.approx(3 * 0.01**2 * 0.99 + 0.01**3)


def test_pickles_with_named_links_and_units():
    stored = pickle.loads((DATA / "0.3/stored.pickle").read_bytes())
    assert sorted(map(str, stored["cuts"][0])) == ["pipe 0", "pipe 1"]
    assert {Link("a", "b"), Link("c", "d")} in stored["cuts"]
    assert stored["bounds"].least_unavailability == 0.25
    found = fastmcs.availability(nx.path_graph(3), 0, 2, nodes=stored["repairable"])
    assert found == pytest.approx(0.99)


@pytest.mark.parametrize("folder", ["format_1", "0.2/study/results", "0.3/study/results"])
@pytest.mark.parametrize("name", ["timings", "summary", "cut_sets"])
def test_results(folder, name):
    path = DATA / folder / f"{name}.parquet"
    stored, read = pd.read_parquet(path), fastmcs.read_results(path)
    pd.testing.assert_frame_equal(read[stored.columns], stored, check_dtype=False)


def test_a_study_with_its_own_copy_of_the_rules_and_every_config_key(tmp_path):
    study = shutil.copytree(DATA / "0.1/study", tmp_path / "study")
    (study / "more.yaml").write_text(EVERY_KEY)
    (study / "mine.py").write_text(OWN_METHODS)
    (study / "net.csv").write_text("from;to\na;b\nb;c\nc;d\nd;a\na;c\nd;e\n")
    snakemake(study, "all", "critical", "--configfile", "more.yaml")
    for name in ("timings", "summary", "cut_sets"):
        stored = fastmcs.read_results(DATA / f"format_1/{name}.parquet")
        written = fastmcs.read_results(study / f"results/{name}.parquet")
        assert stored.dtypes.to_dict().items() <= written.dtypes.to_dict().items()
        assert set(stored.attrs["provenance"]) <= set(written.attrs["provenance"])
    summary = fastmcs.read_results(study / "results/summary.parquet")
    assert list(summary.method[:4]) == ["fast_mcs", "slow", "from_paths", "from_graph"]
    assert list(summary.cut_sets[:8]) == [210] * 4 + [1] * 4
    for path in [
        *(f"figures/{name}.pdf" for name in FIGURES.split()),
        "results/claims.md",
        "results/critical/mine.csv",
    ]:
        assert (study / path).stat().st_size


def test_a_finished_study_that_includes_the_installed_rules(tmp_path, monkeypatch):
    study = shutil.copytree(DATA / "0.2/study", tmp_path / "study")
    monkeypatch.setenv("FASTMCS_PATIENCE_SECONDS", "0")
    snakemake(study, "results/cut_sets.parquet", "slowest")
    assert len(pd.read_csv(study / "results/slowest.csv")) == 10
    for name in ("timings", "summary", "cut_sets"):
        stored = fastmcs.read_results(DATA / f"0.2/study/results/{name}.parquet")
        written = fastmcs.read_results(study / f"results/{name}.parquet")
        assert stored.dtypes.to_dict().items() <= written.dtypes.to_dict().items()
        was, now = stored.attrs["provenance"], written.attrs["provenance"]
        assert set(was) <= set(now)
        assert set(was["jobs"][0]) <= set(now["jobs"][0])
        assert len(written) == len(stored)
    assert written.equals(stored)  # the cut sets
    assert set(fastmcs.read_results(study / "results/summary.parquet").total_kind) <= {
        "finished",
        "estimate",
        "bound",
    }


def test_a_finished_study_loses_nothing(tmp_path):
    study = shutil.copytree(DATA / "0.3/study", tmp_path / "study")
    measured = stored_files(study / "results/jobs", "*.parquet")
    snakemake(study, "results/cut_sets.parquet")
    assert measured <= stored_files(study / "results/archive/jobs", "*.parquet")
    (tables,) = study.glob("results/archive/runs/*")
    for name in ("timings.parquet", "summary.parquet", "summary.csv"):
        assert (tables / name).read_bytes() == (DATA / "0.3/study/results" / name).read_bytes()
    assert fastmcs.compare_results(tables, study).answers_agree
    stored, written = (
        pd.read_parquet(s / "results/cut_sets.parquet") for s in (DATA / "0.3/study", study)
    )
    assert written.equals(stored)


def test_a_finished_study_can_be_vouched_for(tmp_path):
    study = shutil.copytree(DATA / "0.3/study", tmp_path / "study")
    for more in (["--touch"], ["--forcerun", "collect"]):
        snakemake(study, "results/summary.parquet", *more)
    stored, written = (
        fastmcs.read_results(s / "results/timings.parquet") for s in (DATA / "0.3/study", study)
    )
    pd.testing.assert_frame_equal(written[stored.columns], stored)


@pytest.mark.parametrize("version", ["0.2", "0.3"])
def test_the_config_that_init_wrote(tmp_path, version):
    study = shutil.copytree(DATA / version / "study", tmp_path / "study")
    shutil.copy(DATA / version / "default_config.yaml", study / "config.yaml")
    assert "results/jobs/pioro40/_paper.0.parquet" in snakemake(study, "--dry-run")
