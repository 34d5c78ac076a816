"""Lays panels out on a figure of a given width, with their legends, a key and a note."""

import math
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fastmcs.errors import InputError
from fastmcs.style import AS_TYPED, paler, points, text_inches

AXIS_INCHES = 0.6  # beside a panel, for its ticks and its label
LINE_SPACING = 1.35
TIGHT: dict[str, Any] = {
    "handlelength": 1.4,
    "handletextpad": 0.4,
    "columnspacing": 1,
    "labelspacing": 0.25,
    "borderaxespad": 0.2,
    "borderpad": 0.1,
}


class NothingToDraw(InputError):
    def __init__(self, lacking: str) -> None:
        super().__init__(f"Nothing to draw: this figure needs {lacking}.")


@dataclass
class Panel:
    title: str
    draw: Callable[[Axes], None]
    width: float  # the inches that it needs, its axis included
    height: float  # the same, without its title and legend
    legend: list[Any] = field(default_factory=list)


@dataclass
class Chart:
    panels: Sequence[Panel]
    note: str
    key: list[Any] = field(default_factory=list)  # for the marks that all panels share


def draw_chart(chart: Chart, figure: Figure) -> None:
    """The figure keeps its width, and gets the height that it needs."""
    width, panels = figure.get_figwidth(), chart.panels
    fitting = max(1, int(width / max(panel.width for panel in panels)))
    rows = math.ceil(len(panels) / fitting)
    columns = math.ceil(len(panels) / rows)
    legend_inches = width / columns - AXIS_INCHES
    in_rows = [panels[start : start + columns] for start in range(0, len(panels), columns)]
    height = sum(max(_height(panel, legend_inches) for panel in row) for row in in_rows)

    note_size = points("legend.fontsize") * 0.87
    note = textwrap.wrap(chart.note, int((width - 0.1) / text_inches("x", note_size)))
    note_height = _inches(len(note), note_size) + 0.04
    key_columns = _columns(chart.key, width - 0.1)
    key_height = _inches(math.ceil(len(chart.key) / key_columns), points("legend.fontsize"))
    total = height + key_height + note_height + 0.05
    figure.set_figheight(total)
    figure.set_layout_engine("constrained", rect=(0, 1 - height / total, 1, height / total))

    grid = figure.add_gridspec(rows, columns)
    for place, panel in enumerate(panels):
        axes = figure.add_subplot(grid[divmod(place, columns)])
        panel.draw(axes)
        _head(axes, panel.title, panel.legend, legend_inches)
    if chart.key:
        place_of_key: Any = {"loc": "lower center", "bbox_to_anchor": (0.5, note_height / total)}
        figure.legend(handles=chart.key, ncols=key_columns, **place_of_key, **TIGHT)
    look: Any = {
        "ha": "center",
        "va": "bottom",
        "size": note_size,
        "color": paler(rcParams["text.color"], 0.3),
    } | AS_TYPED
    figure.text(0.5, 0.02 / total, "\n".join(note), **look)


def draw_into(chart: Chart, axes: Axes) -> None:
    """A chart of one panel. Its key joins its legend."""
    (panel,) = chart.panels
    panel.draw(axes)
    inches = axes.get_window_extent().width / axes.figure.dpi
    _head(axes, panel.title, panel.legend + chart.key, inches)


def _head(axes: Axes, title: str, handles: list[Any], inches: float) -> None:
    if not handles:
        axes.set_title(title, **AS_TYPED)
        return
    legend = axes.legend(
        handles,
        [""] * len(handles),  # matplotlib would leave out a label that starts with "_"
        title=title,
        title_fontsize=1.1 * points("font.size"),
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=_columns(handles, inches),
        **TIGHT,
    )
    for text, handle in zip(legend.get_texts(), handles, strict=True):
        text.set(text=handle.get_label(), **AS_TYPED)


def _columns(handles: list[Any], inches: float) -> int:
    """The most that fit, of a legend that is filled column by column."""
    size = points("legend.fontsize")
    widths = [text_inches(handle.get_label(), size) + 2.6 * size / 72 for handle in handles]
    for lines in range(1, len(handles)):
        columns = [widths[start : start + lines] for start in range(0, len(widths), lines)]
        if sum(map(max, columns)) <= inches:
            return len(columns)
    return 1


def _height(panel: Panel, legend_inches: float) -> float:
    lines = math.ceil(len(panel.legend) / _columns(panel.legend, legend_inches))
    title = _inches(len(panel.title.splitlines()), points("font.size"))
    return panel.height + title + _inches(lines, points("legend.fontsize")) + 0.1


def _inches(lines: int, size: float) -> float:
    return lines * LINE_SPACING * size / 72
