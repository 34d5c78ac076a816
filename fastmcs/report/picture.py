"""A still picture of a network, with a cut set or with the importance of its elements."""

import math
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch
from matplotlib.patheffects import withStroke
from matplotlib.transforms import Bbox

from fastmcs.errors import InputError
from fastmcs.report.colours import GREY, colours_of
from fastmcs.report.content import Map, TreeView
from fastmcs.report.layout import positions
from fastmcs.report.tree_picture import TreeDrawing
from fastmcs.sets.ends import nodes_of
from fastmcs.sets.link import Link
from fastmcs.style import AS_TYPED, BLUE, RED, save, styled
from fastmcs.wording import shortened

MAP_LOOK = {"font.size": 9, "legend.fontsize": 9, "savefig.dpi": 170}
MOST_LABELS = 150
# Where a label is tried, in order: a direction from its node.
PLACES = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)]


def draw_map(view: Map | TreeView, axes: Axes | None) -> Axes:
    if axes is not None:
        return _drawn(view, axes=axes)
    import matplotlib.pyplot as plt  # so that plt.show() and notebooks show it

    with styled(MAP_LOOK):
        return _drawn(view, figure=plt.figure(layout="constrained"))


def save_map(view: Map | TreeView, output: Path) -> None:
    with styled(MAP_LOOK):
        figure = Figure(layout="constrained")
        _drawn(view, figure=figure)
        save(figure, output)


def _drawn(view: Map | TreeView, **where: Any) -> Axes:
    return (_Drawing(view, **where) if isinstance(view, Map) else TreeDrawing(view, **where)).axes


class _Drawing:
    """A network at its coordinates: in the user's axes, or on a figure that it sizes."""

    def __init__(self, view: Map, axes: Any = None, figure: Any = None) -> None:
        if not (graph := view.graph):
            raise InputError("The topology has no nodes left to draw.")
        self.graph, self.groups, self.ends = graph, view.groups, list(map(nodes_of, view.ends))
        # Many ends are drawn as small as other nodes, and their names give way.
        self.pair = [node for nodes in self.ends if len(nodes) <= 8 for node in nodes]
        self.at, self.guessed = positions(graph)
        if figure:
            width, height = np.ptp(np.array(list(self.at.values())), axis=0) + 1e-9
            shape = math.sqrt(min(max(width / height, 0.6), 3.5))
            side = min(13, 4.5 + 0.4 * math.sqrt(len(graph)))
            figure.set_size_inches(max(6.5, side * shape + 0.8), side / shape + 1)
        self.axes: Axes = axes or figure.subplots()
        self.figure: Any = self.axes.get_figure(root=True)
        self.axes.set_axis_off()
        self.axes.set_aspect("equal", adjustable="datalim")
        self.axes.margins(0.07)
        self.axes.set_title(view.title, size=10, **AS_TYPED)
        self.dot = min(9, max(2, 60 / math.sqrt(len(graph))))  # in points
        self.legend: list[Line2D] = []
        # For an element, its colour and its weight from 0 to 1, heaviest first.
        marks = (
            dict.fromkeys(view.cut, (RED, 1.0))
            if view.values is None
            else colours_of(view.values, self.axes)
        )
        if view.cut:
            self.legend.append(Line2D([], [], color=RED, marker="o", label="cut set"))
        self._draw_groups(marks)
        marks = {element: mark for element, mark in marks.items() if element not in self.groups}
        self._draw_links(marks)
        self._draw_nodes(marks)
        if self.legend:
            below: Any = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "frameon": False}
            for label in self.axes.legend(handles=self.legend, ncols=4, **below).get_texts():
                label.set(**AS_TYPED)
        self.figure.draw_without_rendering()  # the labels need the final places
        if figure:
            figure.set_layout_engine(None)
        self._draw_labels(marks)

    def _draw_groups(self, marks: dict[Any, tuple[Any, float]]) -> None:
        """A halo around the members. The legend names the heaviest few."""
        for rank, group in enumerate(group for group in marks if group in self.groups):
            look: Any = {
                "color": marks[group][0],
                "alpha": 0.4,
                "zorder": 0.5,
                "solid_capstyle": "round",
            }
            for member in self.groups[group]:
                if isinstance(member, Link):
                    self.axes.plot(
                        *np.transpose([self.at[member.u], self.at[member.v]]),
                        lw=self.dot + 3,
                        **look,
                    )
                else:
                    self.axes.plot(*self.at[member], marker="o", ms=2 * self.dot + 6, mew=0, **look)
            if rank < 4:
                self.legend.append(Line2D([], [], lw=8, label=shortened(str(group)), **look))

    def _draw_links(self, marks: dict[Any, tuple[Any, float]]) -> None:
        graph, straight = self.graph, []
        for ends in graph.edges:
            link = Link(*ends, directed=graph.is_directed())
            points = self.at[link.u], self.at[link.v]
            bend = 0.14 * (ends[2] if ends[2:] else 0) + 0.07 * (
                link.directed and graph.has_edge(link.v, link.u)
            )
            if link.u == link.v:
                continue
            if link in marks or bend or link.directed:
                colour, weight = marks.get(link, (GREY, -0.2))
                arrow = FancyArrowPatch(
                    *points,
                    arrowstyle="-|>" if link.directed else "-",
                    connectionstyle=f"arc3,rad={min(bend, 0.8)}",
                    mutation_scale=11,
                    shrinkA=0,
                    shrinkB=self.dot * 0.6 * link.directed,
                    color=colour,
                    linewidth=1.5 + 2.5 * weight,
                    zorder=1.5 + weight / 4,
                )
                self.axes.add_artist(arrow)
            else:
                straight.append(points)
        self.axes.add_collection(
            mpl.collections.LineCollection(straight, colors=GREY, lw=1, zorder=1)
        )

    def _draw_nodes(self, marks: dict[Any, tuple[Any, float]]) -> None:
        for guessed, shape in ((False, "o"), (True, "D")):
            nodes = [n for n in self.graph if (n in self.guessed) == guessed and n not in self.pair]
            nodes.sort(key=lambda node: marks.get(node, (GREY, -1))[1])
            if not nodes:
                continue
            x, y = np.transpose([self.at[node] for node in nodes])
            self.axes.scatter(
                x,
                y,
                s=[(self._size(node, marks) * (0.75 if guessed else 1)) ** 2 for node in nodes],
                c=[mpl.colors.to_rgba(marks.get(node, (GREY,))[0]) for node in nodes],
                marker=shape,
                edgecolors="0.3",
                linewidths=0.5,
                zorder=2,
            )
            if guessed:
                self.legend.append(
                    Line2D([], [], color=GREY, marker=shape, ls="", label="position not given")
                )
        for ends, label, shape in zip(self.ends, ("source", "target"), "s^", strict=False):
            if len(ends) > len(self.graph) / 2 > 4:
                continue  # the title says so
            look: Any = {"color": BLUE, "marker": shape, "ls": "", "mec": "white", "zorder": 3}
            places = np.transpose([self.at[node] for node in ends])
            self.legend += self.axes.plot(
                *places, ms=self._size(ends[0], marks), label=label, **look
            )

    def _size(self, node: Any, marks: dict[Any, tuple[Any, float]]) -> float:
        return self.dot + (
            5 if node in self.pair else 1 + 5 * marks[node][1] if node in marks else 0
        )

    def _draw_labels(self, marks: dict[Any, tuple[Any, float]]) -> None:
        """The pair first, then what is marked, then whatever else has room."""
        marked = [n for e in marks for n in ((e.u, e.v) if isinstance(e, Link) else (e,))]
        pixel = self.figure.dpi / 72
        dots: list[Bbox] = []
        labels: list[Bbox] = []
        for node in self.graph:
            x, y = self.axes.transData.transform(self.at[node])
            reach = self._size(node, marks) * pixel * 0.4
            dots.append(Bbox.from_extents(x - reach, y - reach, x + reach, y + reach))
        needed = {*self.pair, *marked[:6]}
        others = sorted(self.graph, key=self.graph.degree, reverse=True)
        for node in list(dict.fromkeys([*self.pair, *marked, *others]))[:MOST_LABELS]:
            label = self.axes.annotate(
                shortened(str(node)),
                self.at[node],
                xytext=(0, 0),
                textcoords="offset points",
                size=9 if node in needed or len(self.graph) <= 40 else 7,
                weight="bold" if node in needed else "normal",
                color="0.1" if node in needed else "0.3",
                path_effects=[withStroke(linewidth=2.2, foreground="white")],
                zorder=4,
                in_layout=False,
                **AS_TYPED,
            )
            gap = self._size(node, marks) / 2 + 1.5
            # A label that must be there moves out until it has room, and gets a line to its node.
            places = [
                (way, gap + more)
                for more in ((0, 12, 24, 40) if node in needed else (0,))
                for way in PLACES
            ]
            clashes = []
            for place in places:
                box = self._place(label, *place).padded(pixel / 2)
                is_outside = not all(map(self.figure.bbox.containsx, box.intervalx))
                clashes.append(
                    box.count_overlaps(dots) + 20 * box.count_overlaps(labels) + 99 * is_outside
                )
                if not clashes[-1]:
                    break
            if min(clashes) and node not in needed and len(self.graph) > 40:
                label.remove()
                continue
            way, distance = places[clashes.index(min(clashes))]
            labels.append(self._place(label, way, distance))
            if distance > gap:
                line = {
                    "arrowstyle": "-",
                    "color": "0.3",
                    "lw": 0.6,
                    "shrinkA": 0,
                    "shrinkB": gap - 2,
                }
                self.axes.annotate(
                    "", self.at[node], label.xyann, textcoords="offset points", arrowprops=line
                )

    @staticmethod
    def _place(label: Any, direction: tuple[int, int], gap: float) -> Bbox:
        x, y = direction
        label.set(ha={0: "center", 1: "left", -1: "right"}[x])
        label.set(va={0: "center", 1: "bottom", -1: "top"}[y])
        label.xyann = (x * gap / math.hypot(x, y), y * gap / math.hypot(x, y))
        return label.get_window_extent()
