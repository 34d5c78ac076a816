"""Stored results, claims and figures."""

import json

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from harness import ROOT

import fastmcs
from fastmcs.bench.collect import collect
from fastmcs.bench.store import read_table, write_table
from fastmcs.bench.timing import Digester
from fastmcs.engines.python import pack
from fastmcs.report import claims, figures, published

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
    digest = Digester(names)(pack([list(map(names.index, cut)) for cut in cuts[::-1]], 11))
    rows = fastmcs.read_results(SAMPLE / "timings.parquet")
    assert set(
        rows.query("source == 'New York' and target == 'Seattle' and stage == 'mcs'").digest
    ) == {digest}


def test_digests_tell_families_apart():
    families = [[], [[]], [[0]], [[0], [0]], [[0, 1], [2, 3]], [[0, 2], [1, 3]], [[0, 1, 2, 3]]]
    assert len({Digester(list("abcd"))(pack(family, 4)) for family in families}) == len(families)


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


def test_mixed_machines_are_pointed_out(tmp_path):
    timings, about = read_table(SAMPLE / "timings.parquet")
    jobs = about["provenance"]["jobs"][:2]
    for i, job in enumerate(jobs):
        rows = timings.filter(pa.compute.field("method") == job["config"]["method"]["name"])
        rows = rows.filter(pa.compute.field("topology") == job["topology"]["name"])
        write_table(rows, job | {"machines": [f"machine {i}"]}, tmp_path / f"{i}.parquet")
    spec = {"config": about["provenance"]["config"], "jobs": sorted(tmp_path.iterdir())}
    with pytest.warns(fastmcs.Notice, match="mix machines"):
        collect(spec, *(tmp_path / name for name in "abc"))
    assert "2 different machines" in figures.Run(fastmcs.read_results(tmp_path / "b")).note()


@pytest.mark.parametrize(
    ("ratio", "unfinished", "verdict"),
    [
        (2000, [], "holds"),
        (500, [], "does not hold"),
        (2000, ["combinatorial"], "holds"),
        (500, ["combinatorial"], "not measured"),
        (2000, ["fast_mcs"], "not measured"),
        (500, ["fast_mcs"], "does not hold"),
        (2000, ["fast_mcs", "combinatorial"], "not measured"),
    ],
)
def test_bounds_decide_a_claim_only_one_way(ratio, unfinished, verdict):
    rows = pd.DataFrame(
        [
            (topology, algorithm, seconds, algorithm not in unfinished)
            for topology in published.SECONDS
            for algorithm, seconds in [("fast_mcs", 1.0), ("combinatorial", ratio)]
        ],
        columns=["paper_topology", "algorithm", "cpu_seconds", "complete"],
    )
    table = claims.table_for(rows)
    assert table[1][3] == verdict
    assert {row[3] for row in table[3:]} == {"not measured"}  # Shannon did not run


def test_published_times_are_the_authors(shared):
    table = pd.read_csv(shared / "reference/paper_topologies.csv", index_col="topology")
    for algorithm in published.ALGORITHMS:
        ours = {
            name: times[algorithm]
            for name, times in published.SECONDS.items()
            if algorithm in times
        }
        assert ours == table[f"published_{algorithm}_s"].dropna().to_dict()


def test_bars_end_at_the_totals_and_bounds_are_hatched():
    summary = fastmcs.read_results(SAMPLE / "summary.parquet")
    run = figures.Run(summary)
    bars = figures.all_methods(run, SAMPLE).axes[0].patches
    drawn = sorted((bar.get_y() + bar.get_height(), not bar.get_hatch()) for bar in bars)
    wanted = summary.sort_values("cpu_seconds")
    assert [top for top, _ in drawn] == pytest.approx(list(wanted.cpu_seconds))
    assert [solid for _, solid in drawn] == list(wanted.complete)
    assert not wanted.complete.all()

    blue, red = figures.versus_combinatorial(run, SAMPLE).axes[0].patches[:2]
    row = summary.query("method == 'fast_mcs'").iloc[0]
    assert blue.get_y() + blue.get_height() == pytest.approx(red.get_y()) == row.mps_seconds
    assert red.get_y() + red.get_height() == pytest.approx(row.cpu_seconds)


def test_many_topologies_get_rows_of_their_own():
    summary = fastmcs.read_results(SAMPLE / "summary.parquet")
    many = summary.iloc[[0] * 120].assign(topology=[f"network {i}" for i in range(120)])
    figure = figures.all_methods(figures.Run(many), SAMPLE)
    assert [len(axes.patches) for axes in figure.axes] == [40, 40, 40]


@pytest.mark.parametrize("name", figures.FIGURES)
def test_every_figure_of_a_run_with_only_an_own_method(name):
    summary = fastmcs.read_results(SAMPLE / "summary.parquet")
    only = summary[summary.method == "separators"].assign(algorithm="from_graph")
    figure = figures.FIGURES[name](figures.Run(only), SAMPLE)
    assert bool(figure.axes) == (name in ("all_methods", "time_per_pair"))
