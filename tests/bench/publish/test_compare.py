"""`fastmcs compare`."""

import shutil

import pytest
from harness import ROOT
from made_up import made_up_run

import fastmcs


def methods(shannon=2.0, prefix=""):
    return {f"{prefix}fast_mcs": [("ok", 1.0)] * 5, f"{prefix}shannon": [("ok", shannon)] * 5}


@pytest.fixture
def compared(tmp_path, run):
    def compare(status, first=None, second=None, **settings):
        made_up_run(tmp_path / "a", 5, first or methods())
        made_up_run(tmp_path / "b", 5, second or methods(), **settings)
        comparison = fastmcs.compare_results("a", "b")
        assert run("compare a b", status).out == f"{comparison}\n"
        return comparison

    return compare


@pytest.mark.parametrize(("shannon", "verdict"), [(2.4, "same"), (3.0, "moved"), (1.2, "moved")])
def test_a_ratio_moves_when_the_intervals_part(compared, shannon, verdict):
    comparison = compared(0, second=methods(shannon))
    assert (comparison.answers_agree, comparison.compared) == (True, 10)
    assert list(comparison.ratios.verdict) == [verdict]
    assert ("shannon on Abilene: from 2 (" in str(comparison)) == (verdict == "moved")


def test_other_answers(compared):
    comparison = compared(1, digest="other")
    assert len(comparison.differences) == 10
    assert "cut sets of n0 to n1: as many, but other sets" in str(comparison)


@pytest.mark.parametrize(("prefix", "verdict"), [("", "other machine"), ("paper_", "moved")])
def test_between_machines(compared, prefix, verdict):
    comparison = compared(0, methods(2, prefix), methods(9, prefix), machine="two")
    assert list(comparison.ratios.verdict) == [verdict]
    assert "seconds cannot be compared" in str(comparison)


@pytest.mark.parametrize("setting", [{"fail": "links"}, {"max_order": 2}])
def test_other_questions_are_no_disagreement(compared, setting):
    only = {"separators": [("ok", 1.0)] * 5}
    comparison = compared(0, only, only, digest="other", **setting)
    assert "No answer could be compared" in str(comparison)
    assert next(iter(setting)) in comparison.notes[0]


def test_a_mistake_is_not_a_difference(run):
    assert "no folder with a summary.parquet" in run("compare reference nowhere", 2).err


@pytest.mark.parametrize("stored", ["format_1", "0.2/study", "0.3/study/results"])
def test_the_reference_run_and_those_of_earlier_releases(stored):
    comparison = fastmcs.compare_results(ROOT / "tests/release/data" / stored, "reference")
    assert comparison.answers_agree
    assert comparison.compared >= 110


def test_a_summary_alone(tmp_path):
    shutil.copy(ROOT / "results/reference/summary.parquet", tmp_path)
    comparison = fastmcs.compare_results(tmp_path, "reference")
    assert (comparison.answers_agree, comparison.compared) == (True, 2 * 4217)
    assert "only the numbers of sets" in str(comparison)
