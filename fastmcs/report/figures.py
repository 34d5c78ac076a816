"""The figures of a run."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.figure import Figure

from fastmcs.bench.store import read_results
from fastmcs.engines.methods import METHODS
from fastmcs.report import published
from fastmcs.report.bars import Bar, Series, bar_chart
from fastmcs.report.style import BLUE, ORANGE, RED, log_axis, new_figure, save, shortened

NAMES = {name: method.label for name, method in METHODS.items()}
COLOURS = {name: method.colour for name, method in METHODS.items()}
SPARE_COLOURS = (RED, "#56c1e0", "#8c564b", "#e377c2", "#b5b520", "#111111", "#ffd92f")
MOST_NODES_OF_SMALL = 30  # the paper's ten have up to 28, and its large three from 35


class Run:
    """A summary, with the order, labels and colours that all its figures share."""

    def __init__(self, summary: pd.DataFrame) -> None:
        self.about = summary.attrs["provenance"]
        self.summary = summary.copy()
        self.summary.attrs = {}  # pandas would copy them at every step
        paper = {name: i for i, name in enumerate(published.SECONDS)}
        self.topologies = sorted(
            dict.fromkeys(summary.topology), key=lambda t: paper.get(t, len(paper))
        )
        self.methods = list(self.summary.drop_duplicates("method").itertuples())
        spare = iter(
            [
                *SPARE_COLOURS,
                *mpl.colormaps["turbo"].resampled(len(self.methods))(range(len(self.methods))),
            ]
        )
        self.colours = {m.method: COLOURS.get(m.method) or next(spare) for m in self.methods}

    def label(self, method: Any) -> str:
        return f"{shortened(NAMES.get(method.method, method.method))} ({method.engine})"

    def bars(self, method: Any, topologies: list[str]) -> dict[str, Bar]:
        rows = self.summary[
            (self.summary.method == method.method) & self.summary.topology.isin(topologies)
        ]
        return {
            row.topology: Bar(
                row.cpu_seconds,
                row.complete,
                row.mps_seconds,
                (row.cpu_seconds_min, row.cpu_seconds_max) if row.repeats > 1 else None,
            )
            for row in rows.itertuples()
        }

    def series(
        self, algorithm: str, colour: str, topologies: list[str], stacked: bool = False
    ) -> list[Series]:
        """One for each method that runs `algorithm`, as on two engines; later ones are paler."""
        found = []
        methods = [method for method in self.methods if method.algorithm == algorithm]
        for i, method in enumerate(methods):
            label, paleness = self.label(method), i / len(methods)
            one = Series(label, _paler(colour, paleness), self.bars(method, topologies))
            if stacked:
                one.lower, one.label = (f"{label}: path sets", one.colour), f"{label}: cut sets"
                one.colour = _paler(RED, paleness)
            found.append(one)
        return found

    def note(self, what: str = "Total over the pairs of each topology") -> str:
        config, machines = self.about["config"], self.about["machines"]
        failing = "nodes and links" if config["fail"] == "both" else config["fail"]
        parts = [what, f"{failing} fail"]
        if config["max_order"] is not None:
            parts.append(f"up to order {config['max_order']}")
        if config["repeats"] > 1:
            parts.append(f"median of {config['repeats']} repeats")
        where = (
            machines[0] if len(machines) == 1 else f"Caution: {len(machines)} different machines"
        )
        return f"{'; '.join(parts)}. {where}."

    def chart(self, topologies: list[str], series: list[Series], lacking: str) -> Figure:
        return (
            bar_chart(topologies, series, self.note()) if topologies and series else _blank(lacking)
        )


def _paler(colour: str, share: float) -> tuple[float, ...]:
    return tuple(part + (1 - part) * share for part in mpl.colors.to_rgb(colour))


def _blank(lacking: str) -> Figure:
    figure = new_figure(7, 0.8)
    figure.text(
        0.5, 0.5, f"Nothing to draw: this figure needs {lacking}.", ha="center", va="center"
    )
    return figure


def versus_combinatorial(run: Run, _: Path) -> Figure:
    series = run.series("fast_mcs", BLUE, run.topologies, stacked=True)
    series += run.series("combinatorial", ORANGE, run.topologies)
    return run.chart(run.topologies, series, "the method fast_mcs or combinatorial")


def versus_shannon(run: Run, large: bool) -> Figure:
    nodes = dict(zip(run.summary.topology, run.summary.nodes, strict=True))
    names = [name for name in run.topologies if (nodes[name] > MOST_NODES_OF_SMALL) == large]
    series = run.series("fast_mcs", BLUE, names) + run.series("shannon", ORANGE, names)
    size = f"{'over' if large else 'up to'} {MOST_NODES_OF_SMALL} nodes"
    return run.chart(names, series, f"fast_mcs or shannon, and a topology of {size}")


def all_methods(run: Run, _: Path) -> Figure:
    series = [
        Series(run.label(m), run.colours[m.method], run.bars(m, run.topologies))
        for m in run.methods
    ]
    return run.chart(run.topologies, series, "a method")


def beside_published(run: Run, _: Path) -> Figure:
    paper = dict(zip(run.summary.topology, run.summary.paper_topology, strict=True))
    names = [name for name in run.topologies if paper[name]]
    series = []
    for algorithm in published.ALGORITHMS:
        if ours := run.series(algorithm, COLOURS[algorithm], names):
            times = {name: published.SECONDS[paper[name]].get(algorithm) for name in names}
            bars = {name: Bar(seconds) for name, seconds in times.items() if seconds}
            label = f"{NAMES[algorithm]}, as published"
            series += [Series(label, _paler(COLOURS[algorithm], 0.68), bars), *ours]
    if not names or not series:
        return _blank("one of the paper's methods, on one of its topologies as it is")
    note = f"Published times are from another machine and language ({published.CREDIT}).\n"
    figure = bar_chart(names, series, note + run.note("Ours: total over all pairs"))
    for axes in figure.axes:
        axes.set_ylabel("Time (s)")
    return figure


def time_per_pair(run: Run, results: Path) -> Figure:
    timings = read_results(results / "timings.parquet")
    timings.attrs = {}
    pair = ["method", "topology", "pair"]
    finished = timings[
        (timings.status == "ok").groupby([timings[key] for key in pair]).transform("all")
    ]
    runs = finished.groupby([*pair, "repeat"]).agg(
        seconds=("cpu_seconds", "sum"), sets=("n_sets", "last")
    )
    points = runs.astype(float).groupby(pair).median().reset_index().query("sets > 0")
    if points.empty:
        return _blank("a finished pair that has cut sets")
    columns = min(len(run.methods), 3)
    rows = math.ceil(len(run.methods) / columns)
    figure = new_figure(max(7, 2.7 * columns), 2.5 * rows + 0.6)
    panels = figure.subplots(rows, columns, squeeze=False).flatten()
    for axes, method in zip(panels, run.methods, strict=False):
        own = points[points.method == method.method]
        look: Any = {"s": 5, "linewidths": 0, "rasterized": True}
        axes.scatter(points.sets, points.seconds, color="0.9", **look)
        opacity = min(1, max(0.3, 100 / max(len(own), 1)))
        axes.scatter(own.sets, own.seconds, color=run.colours[method.method], alpha=opacity, **look)
        totals = run.summary[run.summary.method == method.method]
        missing = totals.pairs.sum() - totals.pairs_ok.sum()
        axes.set_title(
            run.label(method) + f"\n{missing:,} unfinished pairs not shown" * bool(missing), size=9
        )
        axes.set(xscale="log", yscale="log", xlabel="Cut sets of the pair")
        axes.set_xlim(0.7, max(12, 1.5 * points.sets.max()))
        axes.set_ylim(points.seconds.min() / 3.5, points.seconds.max() * 3.5)
        log_axis(axes.xaxis)
        log_axis(axes.yaxis)
    for axes in panels[::columns]:
        axes.set_ylabel("CPU time (s)")
    for axes in panels[len(run.methods) :]:
        axes.set_visible(False)
    what = "A point per pair that has cut sets, over all methods in pale grey"
    figure.supxlabel(run.note(what), fontsize=7, color="0.35", wrap=True)
    return figure


FIGURES: dict[str, Callable[[Run, Path], Figure]] = {
    "fast_mcs_vs_combinatorial": versus_combinatorial,
    "fast_mcs_vs_shannon_small": lambda run, _: versus_shannon(run, large=False),
    "fast_mcs_vs_shannon_large": lambda run, _: versus_shannon(run, large=True),
    "all_methods": all_methods,
    "published_vs_measured": beside_published,
    "time_per_pair": time_per_pair,
}


def draw(summary: Path, *outputs: Path) -> None:
    """The outputs' name says which figure."""
    save(FIGURES[outputs[0].stem](Run(read_results(summary)), summary.parent), *outputs)
