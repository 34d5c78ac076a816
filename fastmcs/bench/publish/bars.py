"""Grouped bars on a log scale, for any number of groups, topologies and series."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from fastmcs.bench.publish.chart import AXIS_INCHES, Chart, Panel
from fastmcs.bench.store.tables import BOUND, ESTIMATE, FAILED, FINISHED, NOT_RUN, NOTHING_FINISHED
from fastmcs.style import AS_TYPED, RED, decades_around, log_axis, paler, points, text_inches
from fastmcs.wording import shortened

BAR_INCHES = 0.07
GROUP_SHARE = 0.86  # of the room for one topology, which its bars fill
KINDS = {FINISHED: "all pairs finished", ESTIMATE: "estimate", BOUND: "lower bound, open above"}
PUBLISHED: dict[str, Any] = {"marker": "D", "ms": 3, "mfc": "black", "mec": "white", "mew": 0.4}
START_UP: dict[str, Any] = {"fill": False, "linestyle": (0, (1, 1)), "linewidth": 0.8}
Limits = tuple[float, float]


class Bar(NamedTuple):
    kind: str = NOT_RUN  # of the total
    seconds: float = math.nan
    words: str = NOT_RUN  # why it has no height, or how far a bound got
    lower_share: float = 0
    interval: Limits | None = None
    spread: Limits | None = None  # of the repeats
    start_up: float = 0
    published: float | None = None


@dataclass
class Series:
    label: str
    colour: Any
    bars: dict[str, Bar]  # by topology
    lower: tuple[str, Any] | None = None  # the label and colour of a part stacked below


@dataclass
class Group:
    """What one panel shows, or several if the topologies do not fit side by side."""

    title: str
    topologies: list[str]
    series: list[Series]

    def bars_at(self, topology: str) -> list[Bar]:
        return [one.bars.get(topology, Bar()) for one in self.series]


def bar_chart(groups: list[Group], note: str, width: float, unit: str = "CPU time (s)") -> Chart:
    """All panels have the same scale."""
    bars = [bar for group in groups for name in group.topologies for bar in group.bars_at(name)]
    limits = decades_around(value for group in groups for value in _heights(group))
    panels = [panel for group in groups for panel in _panels(group, limits, unit, width)]
    return Chart(panels, note, _key(bars))


def _heights(group: Group) -> Iterator[float]:
    for one in group.series:
        for bar in (one.bars[name] for name in group.topologies if name in one.bars):
            yield from (bar.seconds, bar.seconds + bar.start_up, bar.published or 0)
            yield from (*(bar.interval or ()), *(bar.spread or ()))
            yield bar.seconds * bar.lower_share if one.lower else 0


def _panels(group: Group, limits: Limits, unit: str, width: float) -> Iterator[Panel]:
    with_words = (sum(bool(bar.words) for bar in group.bars_at(name)) for name in group.topologies)
    bar_inches = max(BAR_INCHES, _size_of_words() / 68) if max(with_words) > 1 else BAR_INCHES
    tick_size = points("xtick.labelsize")
    each = max(bar_inches * (len(group.series) + 1), 2 * tick_size / 72)
    fitting = int(min(len(group.topologies), (width - AXIS_INCHES) / each))
    rows = math.ceil(len(group.topologies) / max(1, fitting))
    per_row = math.ceil(len(group.topologies) / rows)
    longest = max(text_inches(shortened(name), tick_size) for name in group.topologies)
    legend = [
        Patch(color=colour, label=label)
        for one in group.series
        for label, colour in filter(None, [one.lower, (one.label, one.colour)])
    ]
    for start in range(0, len(group.topologies), per_row):
        names = group.topologies[start : start + per_row]
        yield Panel(
            "" if start else group.title,
            partial(_draw_panel, group, names, per_row, limits, unit),
            width=max(3.2, per_row * each + AXIS_INCHES) if rows == 1 else width,
            height=1.65 + 0.7 * longest,
            legend=[] if start else legend,
        )


def _draw_panel(
    group: Group, names: list[str], places: int, limits: Limits, unit: str, axes: Axes
) -> None:
    margin = 0.55 + max(0, 3 - places) / 2
    axes.set(yscale="log", ylim=limits, ylabel=unit, xlim=(-margin, places - 1 + margin))
    log_axis(axes.yaxis)
    is_tilted = places > 3 or max(map(len, names)) > 12
    tilt: Any = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if is_tilted else {}
    axes.set_xticks(range(len(names)), list(map(shortened, names)), **tilt, **AS_TYPED)
    axes.tick_params(axis="x", pad=1)
    axes.xaxis.grid(False)
    width = GROUP_SHARE / max(len(group.series), 2)
    for x, name in enumerate(names):
        for i, (series, bar) in enumerate(zip(group.series, group.bars_at(name), strict=True)):
            at = x + (i - (len(group.series) - 1) / 2) * width
            _draw_bar(axes, at, 0.9 * width, bar, series)


def _draw_bar(axes: Axes, x: float, width: float, bar: Bar, series: Series) -> None:
    floor, ceiling = axes.get_ylim()

    def box(low: float, high: float, **look: Any) -> None:
        axes.add_artist(Rectangle((x - width / 2, low), width, high - low, **look))

    top = max(floor, bar.seconds) if bar.kind in KINDS else floor
    if bar.kind in (BOUND, NOTHING_FINISHED):  # it could take any time, so it must not look short
        box(top, ceiling, facecolor=paler(series.colour, 0.82), linewidth=0, gid="open")
        axes.plot(
            x, ceiling, "^", color=series.colour, ms=3.5, mew=0, clip_on=False, in_layout=False
        )
    if bar.kind in KINDS:
        middle = max(floor, bar.seconds * bar.lower_share) if series.lower else floor
        if series.lower and middle > floor:
            box(floor, middle, gid=bar.kind, **_look(bar.kind, series.lower[1]))
        box(middle, top, gid=bar.kind, **_look(bar.kind, series.colour))
        if bar.start_up:
            box(top, top + bar.start_up, edgecolor=series.colour, gid="start-up", **START_UP)
    if whisker := bar.interval or bar.spread:
        ends = [max(floor, end) for end in whisker]
        axes.plot([x, x], ends, color="black", linewidth=0.6, marker="_", ms=2.5, mew=0.6)
    if bar.published:
        axes.plot(x, bar.published, ls="", **PUBLISHED)
    if bar.words:
        _write(axes, x, top, bar)


def _write(axes: Axes, x: float, top: float, bar: Bar) -> None:
    """At the top of a column that is open above, and else in the place of the bar."""
    floor, ceiling = axes.get_ylim()
    is_open = bar.kind in (BOUND, NOTHING_FINISHED)
    meets_hatching = is_open and (ceiling / top) ** 2 < top / floor
    axes.annotate(
        bar.words,
        (x, ceiling if is_open else floor),
        xytext=(0.3, -4 if is_open else 3),
        textcoords="offset points",
        ha="center",
        va="top" if is_open else "bottom",
        rotation=90,
        size=_size_of_words(),
        color=RED if bar.kind == FAILED else "0.15" if is_open else None,
        bbox={"facecolor": "white", "linewidth": 0, "pad": 0} if meets_hatching else None,
        in_layout=False,
    )


def _size_of_words() -> float:
    return 0.86 * points("xtick.labelsize")


def _look(kind: str, colour: Any) -> dict[str, Any]:
    if kind == FINISHED:
        return {"facecolor": colour, "linewidth": 0}
    outlined = {"edgecolor": colour, "linewidth": 0.6}
    if kind == ESTIMATE:
        return outlined | {"facecolor": paler(colour, 0.55)}
    return outlined | {"facecolor": "white", "hatch": "////////"}


def _key(bars: list[Bar]) -> list[Any]:
    """In grey, which no series has."""
    kinds = [kind for kind in KINDS if any(bar.kind == kind for bar in bars)]
    shown = kinds if kinds != [FINISHED] else []
    handles: list[Any] = [Patch(label=KINDS[kind], **_look(kind, "0.35")) for kind in shown]
    whiskers = ["95% interval"] if any(bar.interval for bar in bars) else []
    whiskers += ["range of the repeats"] if any(bar.spread for bar in bars) else []
    if whiskers:
        look: Any = {"color": "black", "marker": "|", "markersize": 7, "ls": ""}
        handles.append(Line2D([], [], label=", or ".join(whiskers), **look))
    if any(bar.start_up for bar in bars):
        handles.append(Patch(label="start-up of a program", edgecolor="0.2", **START_UP))
    if any(bar.published for bar in bars):
        handles.append(Line2D([], [], label="published total", ls="", **PUBLISHED))
    return handles
