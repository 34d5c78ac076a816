"""Stored results, and claims."""

import json
import math
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from harness import ROOT

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.bench.measure.digest import Digester
from fastmcs.bench.publish import claims, published
from fastmcs.bench.publish.run import Run
from fastmcs.bench.store.tables import read_table, write_table
from fastmcs.bench.summarize.collect import collect
from fastmcs.engines.python.base.family import Packed

SAMPLE = ROOT / "tests/release/data/format_1"


def test_results_of_format_1_open():
    timings = fastmcs.read_results(SAMPLE / "timings.parquet")
    assert timings.attrs["format_version"] == 1
    provenance = timings.attrs["provenance"]
    assert {"fastmcs", "code_hash", "vector_path", "packages", "cpu", "config"} <= set(provenance)
    assert len(provenance["topologies"]["Abilene"]["sha256"]) == 64
    assert timings.query("method == 'separators' and topology == 'Abilene'").n_sets.sum() == 2 * 210
    assert set(fastmcs.read_results(SAMPLE / "summary.parquet").query("complete").cut_sets) >= {210}
    assert (
        len(fastmcs.read_results(SAMPLE / "cut_sets.parquet").query("topology == 'Abilene'")) == 210
    )


def test_digests_are_those_of_format_1():
    graph = fastmcs.load("Abilene")
    names = sorted(graph)
    cuts = fastmcs.minimal_cut_sets(graph, "New York", "Seattle")
    digest = Digester(names)(Packed(frozenset(map(names.index, cut)) for cut in cuts[::-1]))
    rows = fastmcs.read_results(SAMPLE / "timings.parquet")
    assert set(
        rows.query("source == 'New York' and target == 'Seattle' and stage == 'mcs'").digest
    ) == {digest}


def test_digests_tell_families_apart():
    families = [[], [[]], [[0]], [[0], [0]], [[0, 1], [2, 3]], [[0, 2], [1, 3]], [[0, 1, 2, 3]]]
    assert len(
        {Digester(list("abcd"))(Packed(map(frozenset, family))) for family in families}
    ) == len(families)


def test_other_files_are_refused(tmp_path):
    table, path = pa.table({"a": [1]}), tmp_path / "a.parquet"
    pq.write_table(table, path)
    with pytest.raises(fastmcs.InputError, match="no result"):
        fastmcs.read_results(path)
    pq.write_table(
        table.replace_schema_metadata({"fastmcs": json.dumps({"format_version": 99})}), path
    )
    with pytest.raises(fastmcs.InputError, match="Upgrade"):
        fastmcs.read_results(path)
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(fastmcs.InputError, match="no whole parquet file"):
        fastmcs.read_results(path)


@pytest.fixture
def reference():
    return fastmcs.read_results(ROOT / "results/reference/summary.parquet")


def test_mixed_machines_are_pointed_out(run_job, tmp_path):
    job = run_job(topologies=["Abilene"]).file
    table, about = read_table(job)
    write_table(table, about["provenance"] | {"machines": ["one", "two"]}, job)
    spec = {"config": load_config([Path("config.yaml")]), "jobs": [job]}
    with pytest.warns(fastmcs.Notice, match="mix machines"):
        collect(spec, *(tmp_path / name for name in "abc"))
    assert "2 different machines" in Run(fastmcs.read_results(tmp_path / "b"), tmp_path).note()


@pytest.mark.parametrize(
    ("low", "high", "verdict"),
    [
        (1900, 2100, "holds"),
        (450, 550, "does not hold"),
        (990, 1090, "too close to call"),
        (2000, math.inf, "holds"),
        (500, math.inf, "too close to call"),
        (0, 500, "does not hold"),
        (0, 2000, "too close to call"),
    ],
)
def test_a_verdict_holds_for_the_whole_interval(reference, low, high, verdict):
    rows = reference[reference.method.isin(["paper_fast_mcs", "paper_combinatorial"])]
    rows = rows.assign(relative_time=low, relative_time_low=low, relative_time_high=high)
    verdicts = [row[3] for row in claims.table_for(rows)]
    assert verdicts[1:3] == [verdict] * 2
    assert set(verdicts[4:]) == {"not measured"}  # Shannon did not run


def test_published_times_are_the_authors(shared):
    table = pd.read_csv(shared / "reference/paper_topologies.csv", index_col="topology")
    for algorithm in published.ALGORITHMS:
        ours = {
            name: times[algorithm]
            for name, times in published.SECONDS.items()
            if algorithm in times
        }
        assert ours == table[f"published_{algorithm}_s"].dropna().to_dict()
