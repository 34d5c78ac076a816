"""A result is never that of an older input."""

import os
import shutil

import pytest
from harness import TABLES
from modules import FILES, imported_by
from samples import CSV

from fastmcs.bench.store.code import files_of
from fastmcs.cli.steps import STEPS


def test_a_mended_module_that_a_method_imports(study):
    study.write("mine.py", "from helpers import search\ndef cuts(paths): return search.cuts(paths)")
    study.write("helpers/__init__.py", "")
    study.write("helpers/search.py", "from .deep import cuts")
    study.write("helpers/deep.py", "def cuts(paths): return []")
    study.configure(topologies=["Abilene"], methods=["separators", {"from_paths": "mine.py:cuts"}])
    assert "Methods disagree" in study.run(TABLES, fails=True)
    assert not list(study.folder.rglob("*.journal"))
    before = study.job_times()
    study.write("helpers/deep.py", "from fastmcs import cut_sets_from_paths as cuts")
    study.run(TABLES)
    assert list(study.read("summary").cut_sets) == [210, 210]
    assert [job for job, time in before.items() if study.job_times()[job] != time] == [
        "Abilene/cuts.0.parquet"
    ]


def test_without_snakemakes_own_record(study):
    def after(*arguments):
        study.run(TABLES, *arguments)
        (row,) = study.read("summary").itertuples()
        return row.nodes, row.fail

    study.write("net.csv", CSV)
    study.configure(topologies=["net.csv"])
    assert after() == (4, "nodes")
    shutil.rmtree(study.folder / ".snakemake")
    assert "Nothing to be done" in study.run(TABLES)
    study.write("net.csv", CSV + "Ulm,Kiel\n")
    assert after() == (5, "nodes")
    shutil.rmtree(study.folder / ".snakemake")
    assert after("--config", "fail=links") == (5, "links")
    study.write("net.csv", CSV + "Ulm,Kiel\nKiel,Gera\n")
    assert after("--rerun-triggers", "mtime") == (6, "nodes")


def test_a_clone_is_up_to_date_until_something_really_changes(study, monkeypatch):
    monkeypatch.delenv("FASTMCS_VECTOR_PATH", raising=False)
    study.configure(topologies=["Abilene"])
    study.run("--touch")  # with nothing there to touch
    study.run("results/claims.md")
    shutil.rmtree(study.folder / ".snakemake")
    for second, file in enumerate(sorted(study.folder.rglob("*"))):  # the order of a checkout
        os.utime(file, (1e9 + second, 1e9 + second))
    assert "Nothing to be done" in study.run("results/claims.md")

    def vector_path():
        study.run("results/claims.md")
        return study.read().attrs["provenance"]["jobs"][0]["vector_path"]

    monkeypatch.setenv("FASTMCS_VECTOR_PATH", "portable")
    assert vector_path() == "portable"
    monkeypatch.delenv("FASTMCS_VECTOR_PATH")
    study.run("results/claims.md", "--touch")
    assert vector_path() == "portable"


@pytest.mark.parametrize(
    ("step", "code"),
    [
        ("topology", "topology"),
        ("measure", "measure"),
        ("collect", "collect"),
        ("figure", "report"),
        ("claims", "report"),
        ("latex", "report"),
        ("critical_elements", "critical"),
    ],
)
def test_the_code_hash_covers_what_a_step_imports(step, code):
    """The imports of a step's own layer and below, as far as they can change its output."""
    hashed = set(files_of(code))
    assert FILES[f"fastmcs.{STEPS[step].module}"] in hashed
    own = {module for module, file in FILES.items() if file in hashed}
    package = f"fastmcs.{STEPS[step].module.rpartition('.')[0]}"
    reached = [f"fastmcs.{STEPS[step].module}"]
    for module in reached:
        if module.startswith(package) and not module.startswith("fastmcs.bench.store"):
            reached += imported_by(module) - set(reached)
    assert set(reached) - own <= {"fastmcs", "fastmcs.errors", "fastmcs.version"}
    if code == "critical":
        assert "page.js" in {file.name for file in hashed}
