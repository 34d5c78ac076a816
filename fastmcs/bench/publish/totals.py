"""The bar charts: each method's total over the pairs of each topology."""

from collections.abc import Callable
from typing import Any

from fastmcs.bench.contenders import CONTENDERS
from fastmcs.bench.publish import published
from fastmcs.bench.publish.bars import Bar, Group, Series, bar_chart
from fastmcs.bench.publish.chart import Chart, NothingToDraw
from fastmcs.bench.publish.run import FOOTINGS, Run, View
from fastmcs.bench.store.tables import BOUND, ESTIMATE, FINISHED
from fastmcs.style import BLUE, ORANGE, RED, paler

MOST_NODES_OF_SMALL = 30  # the paper's ten have up to 28, and its large three from 35


def versus_combinatorial(run: Run, view: View) -> Chart:
    def series(footing: str) -> list[Series]:
        fast = _series(run, footing, "fast_mcs", BLUE)
        for one in fast:
            one.lower = f"{one.label}: path sets", one.colour
            one.label, one.colour = f"{one.label}: cut sets", RED
        return fast + _series(run, footing, "combinatorial", ORANGE)

    groups = _groups(run, view, run.topologies, series)
    return _chart(run, view, groups, "the method fast_mcs or combinatorial")


def versus_shannon(run: Run, view: View, large: bool) -> Chart:
    def series(footing: str) -> list[Series]:
        return _series(run, footing, "fast_mcs", BLUE) + _series(run, footing, "shannon", ORANGE)

    nodes = dict(zip(run.summary.topology, run.summary.nodes, strict=True))
    names = [name for name in run.topologies if (nodes[name] > MOST_NODES_OF_SMALL) == large]
    size = f"{'over' if large else 'up to'} {MOST_NODES_OF_SMALL} nodes"
    groups = _groups(run, view, names, series)
    return _chart(run, view, groups, f"fast_mcs or shannon, and a topology of {size}")


def all_methods(run: Run, view: View) -> Chart:
    def series(footing: str) -> list[Series]:
        return [
            Series(run.label(m, footing == "other"), run.colours[m.method], _bars(run, m))
            for m in run.methods_on(footing)
        ]

    return _chart(run, view, _groups(run, view, run.topologies, series), "a method")


def beside_published(run: Run, view: View) -> Chart:
    paper = dict(zip(run.summary.topology, run.summary.paper_topology, strict=True))
    names = [name for name in run.topologies if paper[name]]

    def series(footing: str) -> list[Series]:
        found = []
        for algorithm in published.ALGORITHMS:
            for one in _series(run, footing, algorithm, CONTENDERS[algorithm].colour):
                for name in set(names) & set(one.bars):
                    seconds = published.SECONDS[paper[name]].get(algorithm)
                    one.bars[name] = one.bars[name]._replace(published=seconds)
                found.append(one)
        return found

    nearest = _groups(run, view, names, series)[:1]  # to the paper's footing
    if not nearest:
        raise NothingToDraw("one of the paper's methods, on one of its topologies as it is")
    note = f"{run.note()} Published totals are from another machine ({published.CREDIT})."
    return bar_chart(nearest, note, view.width, "Time (s)")


def _chart(run: Run, view: View, groups: list[Group], lacking: str) -> Chart:
    if not groups:
        raise NothingToDraw(lacking)
    return bar_chart(groups, run.note(), view.width)


def _groups(
    run: Run, view: View, topologies: list[str], series_on: Callable[[str], list[Series]]
) -> list[Group]:
    """One for each footing that has something to show."""
    groups = []
    for footing in [view.footing] if view.footing else run.footings:
        series = series_on(footing)
        if shown := [name for name in topologies if any(name in one.bars for one in series)]:
            groups.append(Group(FOOTINGS[footing], shown, series))
    return groups


def _series(run: Run, footing: str, algorithm: str, colour: str) -> list[Series]:
    """One for each of our methods that runs `algorithm`. Later ones are paler."""
    methods = [
        method
        for method in run.methods
        if method.footing == footing and method.algorithm.removeprefix("paper_") == algorithm
    ]
    return [
        Series(run.label(method), paler(colour, i / len(methods)), _bars(run, method))
        for i, method in enumerate(methods)
    ]


def _bars(run: Run, method: Any) -> dict[str, Bar]:
    return {row.topology: _bar(row) for row in run.rows(method).itertuples()}


def _bar(row: Any) -> Bar:
    share = row.mps_seconds / row.cpu_seconds if row.cpu_seconds else 0
    if row.total_kind == BOUND:
        return Bar(BOUND, row.total_seconds_low, f"{row.pairs_ok:,} of {row.pairs:,} done", share)
    if row.total_kind not in (FINISHED, ESTIMATE):
        return Bar(row.total_kind, words=row.total_kind)
    interval = row.total_seconds_low, row.total_seconds_high
    is_exact = interval[0] == interval[1]
    return Bar(
        row.total_kind,
        row.total_seconds,
        words="",
        lower_share=row.total_mps_seconds / row.total_seconds if row.total_seconds else 0,
        interval=None if is_exact else interval,
        spread=(row.cpu_seconds_min, row.cpu_seconds_max) if is_exact and row.repeats > 1 else None,
        start_up=row.startup_seconds * row.pairs / max(1, row.pairs_ok),
    )
