"""Tables and charts of methods that did not finish. No loser may look like the winner."""

import math

import pandas as pd
import pytest
from harness import TABLES
from made_up import made_up_run
from matplotlib.figure import Figure

import fastmcs

PAIRS = 100
SMALL_ROUND, SLOW = [("ok", 0.04)] * 24, [("timeout", 0.5)] * 2


def summary_of(folder, **methods):
    made_up_run(folder, PAIRS, methods)
    return fastmcs.read_results(folder / "summary.parquet").set_index("method")


def tops(axes):
    """How high each column of a bar chart reaches, from left to right."""
    found = {}
    for box in sorted(axes.patches, key=lambda box: box.get_x()):
        found[box.get_x()] = max(found.get(box.get_x(), 0), box.get_y() + box.get_height())
    return list(found.values())


@pytest.mark.parametrize(
    ("fast_mcs", "kind", "words"),
    [
        (SLOW, "nothing finished", "nothing finished"),
        ([("ok", 0.1), SLOW[0]], "bound", "1 of 100 done"),
    ],
)
def test_a_method_that_got_less_far_never_looks_faster(tmp_path, fast_mcs, kind, words):
    summary = summary_of(tmp_path, fast_mcs=fast_mcs, separators=SMALL_ROUND)
    assert list(summary.total_kind) == [kind, "estimate"]
    assert summary.total_seconds["separators"] == pytest.approx(4)
    assert math.isnan(summary.total_seconds["fast_mcs"])
    assert summary.total_seconds_low["fast_mcs"] == pytest.approx(sum(s for _, s in fast_mcs))
    assert math.isnan(summary.relative_time["separators"])
    assert summary.relative_time_low["separators"] == 0

    axes = fastmcs.plot_results("all_methods", tmp_path, ax=Figure().subplots())
    assert tops(axes) == pytest.approx([axes.get_ylim()[1], 4])
    assert [text.get_text() for text in axes.texts] == [words]


def test_a_bound_that_tells_who_leads_is_kept(tmp_path):
    summary = summary_of(tmp_path, fast_mcs=[("ok", 0.001)] * PAIRS, shannon=SMALL_ROUND + SLOW)
    assert summary.total_kind["shannon"] == "bound"
    assert summary.relative_time["shannon"] > 10
    assert summary.total_seconds["shannon"] == summary.total_seconds_low["shannon"]


def test_a_method_that_only_fails_has_a_mark_and_no_figure(tmp_path):
    summary = summary_of(tmp_path, fast_mcs=[("ok", 0.001)] * PAIRS, mmcs=[("error", 0.02)] * PAIRS)
    failed = summary.loc["mmcs"]
    assert failed.total_kind == "failed"
    assert failed[["total_seconds", "total_seconds_low", "relative_time"]].isna().all()
    axes = fastmcs.plot_results("all_methods", tmp_path, ax=Figure().subplots())
    assert (len(axes.patches), [text.get_text() for text in axes.texts]) == (1, ["failed"])
    for name in ("pairs_solved", "time_per_pair"):
        legend = fastmcs.plot_results(name, tmp_path, ax=Figure().subplots()).get_legend()
        assert "MMCS (native): failed" in [text.get_text() for text in legend.get_texts()]


def test_the_time_of_failing_is_in_no_bound(tmp_path):
    summary = summary_of(tmp_path, mmcs=[("ok", 0.001)] + [("error", 5)] * 99)
    assert summary.total_seconds["mmcs"] == pytest.approx(0.001)


def test_every_pair_has_its_rows_though_no_method_came_to_it(tmp_path):
    summary = summary_of(tmp_path, fast_mcs=SLOW, separators=SMALL_ROUND)
    timings = fastmcs.read_results(tmp_path / "timings.parquet")
    assert list(summary.pairs_skipped) == [98, 76]
    assert list(timings.pair) == [*sorted([*range(PAIRS)] * 2), *range(PAIRS)]
    assert list(timings.target) == [f"n{pair + 1}" for pair in timings.pair]
    skipped = timings[timings.status == "skipped"]
    assert (len(skipped), set(skipped.message)) == (2 * 98 + 76, {"The job's time was spent."})
    assert skipped.cpu_seconds.isna().all()


def test_a_network_in_pieces_and_one_that_is_too_large(study):
    study.write("pieces.csv", "a,b\nb,c\nx,y\n")
    study.configure(
        topologies=[
            "pieces.csv",
            {"name": "one way", "source": "pieces.csv", "directed": True},
            "topohub:gabriel/200/0",
        ],
        timeouts={"pair": 0.05, "job": 0.1},
    )
    output = study.run(TABLES)
    assert "not connected at all, in pieces (6), one way (16)." in output
    assert "No method has a total for gabriel/200/0" in output
    assert "{sample: 100}" in output
    (job,) = study.folder.glob("results/jobs/gabriel*/*.parquet")
    assert len(pd.read_parquet(job)) < 100
    assert study.read().topology.value_counts()["gabriel/200/0"] == 19_900
