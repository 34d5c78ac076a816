"""A result is never that of an older input."""

import shutil

from harness import TABLES
from samples import CSV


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
