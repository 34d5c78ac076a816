"""Totals and ratios from made-up timings, whose truth is known."""

import math

import numpy as np
import pandas as pd
import pytest

from fastmcs.bench.store.tables import JOB_SPENT, PASSED_OVER
from fastmcs.bench.summarize.estimates import RUN_TO_RUN_ERROR, Measured, total, total_and_ratio

MARGIN = math.exp(RUN_TO_RUN_ERROR)


def measured(seconds, pairs=None, limit=math.inf, steps=None, why=JOB_SPENT):
    """The first pairs take these seconds, and the rest are skipped."""
    rows = [
        {"cpu_seconds": min(time, limit), "status": "timeout" if time > limit else "ok"}
        for time in seconds
    ]
    rows += [{"status": "skipped", "message": why}] * ((pairs or len(rows)) - len(rows))
    frame = pd.DataFrame(rows, columns=["cpu_seconds", "status", "message"])
    return Measured(frame.assign(pair=range(len(frame))), len(frame), [steps])


def ratio(own, fast_mcs):
    return total_and_ratio(own, fast_mcs)[1].estimate


def test_finished_totals_give_their_quotient():
    found = ratio(measured([2, 10, 6]), measured([1, 2, 3]))
    assert found == pytest.approx((3, 3 / MARGIN, 3 * MARGIN))


def test_intervals_of_samples_mostly_hold_the_truth():
    hits = np.zeros(2)
    for seed in range(100):
        rng = np.random.default_rng(seed)
        fast_mcs = rng.lognormal(0, 1, 300)
        own = 4 * fast_mcs * rng.lognormal(0, 0.5, 300)
        sample = measured(own[:40], 300)
        found = [total(sample).estimate, ratio(sample, measured(fast_mcs))]
        truths = own.sum(), own.sum() / fast_mcs.sum()
        hits += [e.low < truth < e.high < 9 * e.low for e, truth in zip(found, truths, strict=True)]
    assert hits.min() >= 85  # nominally 95, which heavy tails wear down


def test_pairs_that_are_cut_short_give_bounds():
    fast_mcs, slow = measured([1] * 100), measured([50] * 4, 100, limit=10)
    assert total(slow).estimate == pytest.approx((1000, 1000, math.inf))
    assert ratio(slow, fast_mcs) == pytest.approx((10, 10 / MARGIN, math.inf))
    assert ratio(fast_mcs, slow) == pytest.approx((0.1, 0, 0.1 * MARGIN))
    assert math.isnan(ratio(slow, slow).value)


def test_a_bound_never_excludes_the_truth_where_fast_mcs_is_cut_short():
    own, fast_mcs = [20] * 10, [1] * 9 + [1200]  # slower on each pair that Fast-MCS finishes
    found = ratio(measured(own), measured(fast_mcs, limit=30))
    assert found.low == 0
    assert sum(own) / sum(fast_mcs) < found.high < math.inf


def test_too_few_pairs_give_no_estimate():
    assert total(measured([1, 1], 100)).estimate == (2, 2, math.inf)


def test_pairs_that_were_chosen_for_being_short_are_no_sample():
    assert total(measured([1] * 5, 100, why=PASSED_OVER)).estimate.high == math.inf
    steps = {"seconds": 900, "error": 90, "mps_seconds": 1, "draws": 50, "pairs": 30}
    found = total(measured([1] * 5, 100, why=PASSED_OVER, steps=steps))
    assert found[1:] == ("sampled steps", 30, 50)
    assert found.estimate.low < 900 / 1.1 < found.estimate.value == 900
