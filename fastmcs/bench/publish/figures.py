"""The figures of a run, by name. Each has a caption in workflow/report/figures/."""

import math
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fastmcs.bench.config.figures import DEFAULT_FIGURES
from fastmcs.bench.publish import curves, totals
from fastmcs.bench.publish.chart import Chart, NothingToDraw, draw_chart, draw_into
from fastmcs.bench.publish.run import FOOTINGS, Run, View, read_run
from fastmcs.errors import InputError, one_of
from fastmcs.files import write_text
from fastmcs.style import save, styled

FIGURES: dict[str, Callable[[Run, View], Chart]] = {
    "fast_mcs_vs_combinatorial": totals.versus_combinatorial,
    "fast_mcs_vs_shannon_small": partial(totals.versus_shannon, large=False),
    "fast_mcs_vs_shannon_large": partial(totals.versus_shannon, large=True),
    "all_methods": totals.all_methods,
    "published_vs_measured": totals.beside_published,
    "time_per_pair": curves.time_per_pair,
    "pairs_solved": curves.pairs_solved,
    "scaling": curves.scaling,
}


def draw(spec: dict[str, Any], summary: Path, *outputs: Path) -> None:
    """The outputs' names say which figures. A .txt among them gets the names of those not empty."""
    run, settings = read_run(summary.parent), DEFAULT_FIGURES | spec
    pictures = [output for output in outputs if output.suffix != ".txt"]
    drawn = []
    for name in dict.fromkeys(picture.stem for picture in pictures):
        with styled(settings["style"]):
            figure = Figure(figsize=(settings["width"], 0.8))
            try:
                draw_chart(FIGURES[name](run, View(width=settings["width"])), figure)
                drawn.append(name)
            except NothingToDraw as nothing:  # Snakemake insists on the file
                figure.text(0.5, 0.5, str(nothing), ha="center", va="center", wrap=True)
            save(figure, *(picture for picture in pictures if picture.stem == name))
    for listing in set(outputs) - set(pictures):
        write_text(listing, "".join(f"{name}\n" for name in drawn))


def plot(
    name: str, results: str | os.PathLike[str], footing: str | None, axes: Axes | None
) -> Figure | Axes:
    make, run = FIGURES[one_of(name, FIGURES, "figure")], read_run(results)
    if footing is not None and one_of(footing, FOOTINGS, "footing") not in run.footings:
        raise InputError(f"This run has no method on the footing {footing!r}. {_choose(run)}")
    if axes is not None:
        chart = make(run, View(footing, width=math.inf))
        if len(chart.panels) > 1:
            raise InputError(
                f"{name} has a panel for each footing, and ax takes one. {_choose(run)}"
            )
        draw_into(chart, axes)
        return axes

    import matplotlib.pyplot as plt  # so that plt.show() and notebooks show it

    settings = DEFAULT_FIGURES | run.about["config"].get("figures", {})
    with styled():
        chart = make(run, View(footing, settings["width"]))
        figure = plt.figure(figsize=(settings["width"], 1))
        draw_chart(chart, figure)
        figure.draw_without_rendering()  # which makes the ticks, while our look holds
    return figure


def _choose(run: Run) -> str:
    return f"Give {' or '.join(f'footing={footing!r}' for footing in run.footings)}."
