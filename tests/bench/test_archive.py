"""No change of config or of code loses a measurement, or makes one twice."""

import shutil

import pytest
from harness import TABLES, stored_files

import fastmcs
from fastmcs.bench.store import archive
from fastmcs.bench.store.folders import Folders

COUNTING = """
import fastmcs

def cuts(graph, source, target, max_order):
    open("called", "w").close()
    return fastmcs.minimal_cut_sets(graph, source, target, max_order=max_order)
"""


def test_going_back_measures_nothing(study):
    def measures(*arguments, pairs=5, **config):
        (study.folder / "called").unlink(missing_ok=True)
        topology = {"source": "Abilene", "pairs": {"sample": pairs}}
        study.configure(topologies=[topology], methods=[{"from_graph": "mine.py:cuts"}], **config)
        output = study.run(TABLES, *arguments)
        return (study.folder / "called").exists(), output

    study.write("mine.py", COUNTING)
    assert measures(timeouts={"job": 500})[0]
    first, files = study.read(), stored_files(study.folder / "results", "*.parquet")
    assert measures(pairs=6, max_order=1)[0]
    assert set(study.read().max_order) == set(study.read("summary").max_order) == {1}

    measured, output = measures(timeouts={"job": 500})
    assert not measured
    assert "1 of the jobs had been measured before" in output
    assert study.read().equals(first)

    assert measures("--forcerun", "measure", timeouts={"job": 500})[0]
    assert files <= stored_files(study.folder / "results/archive", "*.parquet")
    assert not measures(pairs=6, max_order=1)[0]

    shutil.rmtree(study.folder / "results/archive")  # as the manual says to clear it
    assert not measures(pairs=6, max_order=1)[0]


def test_a_run_in_a_folder_of_its_own(study):
    folder = "runs/my $(touch oops) run"
    figures = {"width": 3.5, "formats": ["pdf", "svg"], "style": "paper.mplstyle"}
    study.write("paper.mplstyle", "font.family: serif\nsvg.fonttype: none\n")
    study.configure(topologies=["Abilene"], methods=["fast_mcs"], output=folder, figures=figures)
    assert f"The figures are in {folder}/figures/" in study.run()
    assert not {"results", "figures", "oops"} & {path.name for path in study.folder.iterdir()}
    assert fastmcs.read_results(study.folder / folder / TABLES).cut_sets[0] == 210
    drawn = study.folder / folder / "figures"
    assert {path.suffix for path in drawn.iterdir()} == {".pdf", ".svg"}
    picture = (drawn / "all_methods.svg").read_text()
    assert 'width="252pt"' in picture
    assert "Serif" in picture

    study.run("--report", "report.html")
    report = (study.folder / "report.html").read_text()
    assert "not measured" in report
    assert '"figure": "all_methods"' in report
    assert '"figure": "fast_mcs_vs_shannon_large"' not in report  # which is empty

    study.write("paper.mplstyle", "font.family: monospace\n")
    planned = study.run("--dry-run")
    assert "rule figures" in planned
    assert "rule measure" not in planned


def test_a_file_that_differs_from_its_archived_copy_is_kept_too(tmp_path):
    job = tmp_path / "results/jobs/net/method.0.parquet"
    job.parent.mkdir(parents=True)
    for content in ("one", "two", "two"):
        job.write_text(content)
        archive.keep_results(Folders(tmp_path))
    kept = (tmp_path / "results/archive").rglob("*.parquet")
    assert sorted(file.read_text() for file in kept) == ["one", "two"]


@pytest.mark.parametrize("arguments", [["--dry-run", "--forceall"], ["--forceall", "critical"]])
def test_forcing_something_else_sets_no_measurement_aside(study, arguments):
    study.configure(topologies=[{"source": "Abilene", "pairs": {"sample": 2}}])
    study.run("results/jobs/Abilene/separators.0.parquet")
    study.run(*arguments)
    assert not list(study.folder.rglob("earlier-*"))
