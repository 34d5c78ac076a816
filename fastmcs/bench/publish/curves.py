"""The figures of single pairs, and of growth."""

import re
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from fastmcs.bench.publish.chart import Chart, NothingToDraw, Panel
from fastmcs.bench.publish.run import Run, View
from fastmcs.bench.store.tables import BOUND, ESTIMATE, FAILED, FINISHED, NOT_RUN, NOTHING_FINISHED
from fastmcs.style import decades_around, log_axis
from fastmcs.wording import failing_words

LINES = {"paper": ":", "native": "-", "python": "--"}  # by footing
SHAPES = {"paper": "s", "native": "o", "python": "D"}
MARKS: dict[str, dict[str, Any]] = {
    FINISHED: {"marker": "o", "label": "all pairs finished"},
    ESTIMATE: {"marker": "o", "mfc": "white", "label": "estimate"},
    BOUND: {"marker": "^", "mfc": "white", "label": "lower bound"},
}
Limits = tuple[float, float]


def time_per_pair(run: Run, view: View) -> Chart:
    methods = run.methods_on(view.footing)
    pairs = _of(methods, run.finished_pairs).query("sets > 0 and seconds > 0")
    if pairs.empty:
        raise NothingToDraw("a finished pair that has cut sets")
    limits = {
        "xlim": (0.7, decades_around([1, *pairs.sets])[1]),
        "ylim": decades_around(pairs.seconds),
    }
    dots: Any = {"ls": "", "marker": "o", "ms": 1.8, "mew": 0, "rasterized": True}
    backdrop = _thinned(pairs)

    def draw(shown: list[Any], axes: Axes) -> None:
        axes.set(xscale="log", yscale="log", **limits)
        axes.set(xlabel="Cut sets of the pair", ylabel="CPU time (s)")
        log_axis(axes.xaxis, most_ticks=6)
        log_axis(axes.yaxis, most_ticks=6)
        axes.plot(backdrop.sets, backdrop.seconds, color="0.9", **dots)
        for method in shown:
            own = _thinned(pairs[pairs.method == method.method])
            axes.plot(own.sets, own.seconds, color=run.colours[method.method], **dots)

    note = run.note("A point per pair that has cut sets, over all methods in pale grey")
    if view.is_one_panel:
        legend = [_handle(run, m, _how_far(run.rows(m)), ls="", marker="o") for m in methods]
        return Chart([Panel("", partial(draw, methods), 3, 2, legend)], note)
    titles = [f"{run.label(m, with_footing=True)}\n{_how_far(run.rows(m))}" for m in methods]
    panels = zip(titles, methods, strict=True)
    return Chart([Panel(title, partial(draw, [m]), 2.2, 1.45) for title, m in panels], note)


def pairs_solved(run: Run, view: View) -> Chart:
    """The cactus plot of solver races."""
    methods = run.methods_on(view.footing)
    solved = _of(methods, run.finished_pairs)
    limits = decades_around(solved.seconds)
    panels = []
    for fails, totals in _by_failure(_of(methods, run.summary), view):
        here = [method for method in methods if method.method in set(totals.method)]
        pairs = totals.drop_duplicates("topology").pairs.sum()
        draw = partial(_draw_solved, run, here, totals, solved[solved.fail.isin(fails)], limits)
        legend = [
            _handle(run, m, _how_far(totals[totals.method == m.method]), ls=LINES[m.footing])
            for m in here
        ]
        panels.append(Panel(f"{pairs:,} pairs; {_failing(fails)}", draw, view.width, 2.3, legend))
    key = []
    if not _of(methods, run.summary).complete.all():
        key = [Line2D([], [], color="0.3", ls="", ms=4, **MARKS[BOUND])]
        key[0].set_label("lower bound: some pairs are not done")
    return Chart(panels, run.note("The pairs that each method finished"), key)


def _draw_solved(
    run: Run,
    methods: list[Any],
    totals: pd.DataFrame,
    solved: pd.DataFrame,
    limits: Limits,
    axes: Axes,
) -> None:
    most = 1
    for method in methods:
        seconds = np.sort(solved.seconds[solved.method == method.method]).clip(limits[0])
        most = max(most, len(seconds))
        is_complete = totals.complete[totals.method == method.method].all()
        end: Any = MARKS[FINISHED if is_complete else BOUND]
        look: Any = {"color": run.colours[method.method], "ls": LINES[method.footing], "lw": 1.1}
        if len(seconds):
            counts = np.arange(1, len(seconds) + 1)
            axes.step(seconds, counts, where="post", markevery=[-1], ms=4, **look, **end)
    pairs = totals.drop_duplicates("topology").pairs.sum()
    axes.axhline(pairs, color="0.6", linewidth=0.6, zorder=0)
    axes.set(xscale="log", xlabel="CPU time allowed for a pair (s)", ylabel="Pairs solved")
    axes.set(xlim=limits, ylim=(0, 1.05 * min(pairs, 2 * most)))
    axes.yaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    log_axis(axes.xaxis)


def scaling(run: Run, view: View) -> Chart:
    methods = run.methods_on(view.footing)
    totals = _of(methods, run.summary)
    seconds = totals.total_seconds.where(totals.total_kind != BOUND, totals.total_seconds_low)
    totals = totals.assign(mean=(seconds / totals.pairs).where(totals.total_kind.isin(MARKS)))
    if totals.nodes[totals["mean"] > 0].nunique() < 2:
        raise NothingToDraw("totals for topologies of different sizes")
    panels = []
    for fails, rows in _by_failure(totals, view):
        here = [method for method in methods if method.method in set(rows.method)]
        draw = partial(_draw_growth, run, here, rows, decades_around(totals["mean"]))
        legend = [
            _handle(
                run, m, _lacking(rows[rows.method == m.method]), ls="", marker=SHAPES[m.footing]
            )
            for m in here
        ]
        panels.append(Panel(f"When {_failing(fails)}", draw, view.width, 2.6, legend))
    kinds = [kind for kind in MARKS if (totals.total_kind == kind).any()]
    key = [Line2D([], [], color="0.3", ls="", ms=4, **MARKS[k]) for k in kinds]
    return Chart(panels, run.note("A point per topology"), key if kinds != [FINISHED] else [])


def _draw_growth(
    run: Run, methods: list[Any], totals: pd.DataFrame, limits: Limits, axes: Axes
) -> None:
    for method in methods:
        own = totals[(totals.method == method.method) & (totals["mean"] > 0)].sort_values("nodes")
        colour = run.colours[method.method]
        known = own[own.total_kind != BOUND]
        for _, rows in known.groupby(pd.Index(map(_family, known.topology, known.nodes))):
            if rows.nodes.nunique() > 2:
                axes.plot(rows.nodes, rows["mean"], color=colour, ls=LINES[method.footing], lw=1)
        for kind, rows in own.groupby("total_kind"):
            mark: Any = MARKS[kind] | ({} if kind == BOUND else {"marker": SHAPES[method.footing]})
            axes.plot(rows.nodes, rows["mean"], color=colour, ls="", ms=3.5, mew=0.8, **mark)
    axes.set(yscale="log", ylim=limits, xlabel="Nodes", ylabel="Mean CPU time for a pair (s)")
    axes.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    log_axis(axes.yaxis)


def _family(topology: str, nodes: int) -> str:
    """Networks are of one family if their names differ only in their number of nodes."""
    return re.sub(rf"(?<!\d)0*{nodes}(?!\d)", "\0", topology, count=1)


def _by_failure(totals: pd.DataFrame, view: View) -> list[tuple[list[str], pd.DataFrame]]:
    """The rows for each panel, with what fails in them."""
    if view.is_one_panel:
        return [(list(totals.fail.unique()), totals)]
    return [([fail], rows) for fail, rows in totals.groupby("fail", sort=False)]


def _of(methods: list[Any], rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows.method.isin([method.method for method in methods])]


def _failing(fails: list[str]) -> str:
    return f"{' or '.join(map(failing_words, fails))} fail"


def _how_far(totals: pd.DataFrame) -> str:
    kinds = set(totals.total_kind)
    if kinds <= {FAILED, NOTHING_FINISHED, NOT_RUN}:
        return ", ".join(sorted(kinds))
    done, pairs, failed = (totals[name].sum() for name in ("pairs_ok", "pairs", "pairs_error"))
    words = f"all {pairs:,}" if done == pairs else f"{done:,} of {pairs:,}"
    return f"{words}, failed on {failed:,}" if failed else words


def _lacking(totals: pd.DataFrame) -> str:
    """Why some topologies have no point."""
    counts = totals.total_kind[~totals.total_kind.isin(MARKS)].value_counts()
    return ", ".join(f"{kind} on {count}" for kind, count in counts.items())


def _handle(run: Run, method: Any, remark: str, **look: Any) -> Line2D:
    label = run.label(method, with_footing=True) + (f": {remark}" if remark else "")
    return Line2D([], [], color=run.colours[method.method], ms=3.5, label=label, **look)


def _thinned(pairs: pd.DataFrame) -> pd.DataFrame:
    """Without the points that would be drawn on top of one another."""
    return pairs[~np.log10(pairs[["sets", "seconds"]]).mul(60).round().duplicated()]
