"""A still picture of a fault tree, with the symbols of the Fault Tree Handbook (NUREG-0492)."""

import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Circle, PathPatch, Polygon, Rectangle
from matplotlib.path import Path as Outline

from fastmcs.errors import InputError
from fastmcs.report.colours import colours_of
from fastmcs.report.content import TreeView
from fastmcs.report.tree_layout import Box, boxes_of
from fastmcs.style import AS_TYPED, RED, paler
from fastmcs.trees.disconnected import Disconnected
from fastmcs.trees.gates import And, AtLeast, Gate, House, Not, Xor
from fastmcs.wording import printable

# In inches, on a figure of our own.
COLUMN, LEVEL = 0.85, 1.15
BOX_WIDTH, BOX_HEIGHT, SYMBOL = 0.78, 0.44, 0.36
FONT, LETTERS, LINES = 7, 12, 3  # in a box
MOST_BOXES = 600
LINE: dict[str, Any] = {"edgecolor": "0.15", "linewidth": 0.8}

# Each is a unit high and wide, and hangs from (0, 0).
MOVE, STRAIGHT, CURVE = Outline.MOVETO, Outline.LINETO, Outline.CURVE3
AND_GATE = [(MOVE, -0.5, -1), (STRAIGHT, -0.5, -0.5), (CURVE, -0.5, 0), (CURVE, 0, 0)]
AND_GATE += [(CURVE, 0.5, 0), (CURVE, 0.5, -0.5), (STRAIGHT, 0.5, -1), (STRAIGHT, -0.5, -1)]
OR_GATE = [(MOVE, -0.5, -1), (CURVE, -0.55, -0.25), (CURVE, 0, 0), (CURVE, 0.55, -0.25)]
OR_GATE += [(CURVE, 0.5, -1), (CURVE, 0, -0.6), (CURVE, -0.5, -1)]
XOR_MARK = [(MOVE, -0.5, -1), (STRAIGHT, 0, 0), (STRAIGHT, 0.5, -1)]
HOUSE = [(0, 0), (0.45, -0.35), (0.45, -1), (-0.45, -1), (-0.45, -0.35)]
TRANSFER = [(0, 0), (0.5, -0.9), (-0.5, -0.9)]
DIAMOND = [(0, 0), (0.6, -0.5), (0, -1), (-0.6, -0.5)]
INVERTER = [(0, -0.26), (0.42, -1), (-0.42, -1)]


class TreeDrawing:
    """In the user's axes, or on a figure that it sizes."""

    def __init__(self, view: TreeView, axes: Any = None, figure: Any = None) -> None:
        self._labels = view.tree._labels
        boxes = boxes_of(view.tree.top, view.depth)
        if len(boxes) > MOST_BOXES or boxes[-1].level > 60:
            raise InputError(
                f"A depth of {view.depth} gives too large a picture. Take a lower one."
            )
        width = COLUMN * (max(box.column for box in boxes) + 1)
        height = LEVEL * boxes[-1].level + BOX_HEIGHT + SYMBOL + 0.15
        if figure:
            has_bar = view.values is not None
            figure.set_size_inches(max(width, 4.5) + 0.2 + 1.1 * has_bar, max(height, 2.2) + 0.9)
        self.axes: Axes = axes or figure.subplots()
        self.axes.set_axis_off()
        self.axes.set(xlim=(-COLUMN / 2, width - COLUMN / 2), ylim=(-height, 0.05), aspect="equal")
        self.axes.set_title(view.title, size=10, **AS_TYPED)
        self._colours: dict[Any, Any] = dict.fromkeys(view.cut, RED)
        if view.values is not None:
            self._colours = {e: own for e, (own, _) in colours_of(view.values, self.axes).items()}
        self._font = FONT * self._scale(width)
        for box in boxes:
            self._draw(box)
        if any(box.note for box in boxes):
            words = "A triangle stands for what is drawn elsewhere, or lies below this depth."
            self.axes.annotate(
                words,
                (0.5, 0),
                (0, -3),
                "axes fraction",
                "offset points",
                ha="center",
                va="top",
                size=FONT,
            )

    def _scale(self, width: float) -> float:
        """Of the axes as they are on their figure."""
        figure: Any = self.axes.get_figure(root=True)
        figure.draw_without_rendering()
        return min(1.3, self.axes.get_window_extent().width / figure.dpi / width)

    def _draw(self, box: Box) -> None:
        x, y, thing = COLUMN * box.column, -LEVEL * box.level, box.thing
        colour = None if box.note else self._colours.get(thing)
        face = paler(colour, 0.6) if colour else "white"
        self.axes.add_patch(
            Rectangle(
                (x - BOX_WIDTH / 2, y - BOX_HEIGHT), BOX_WIDTH, BOX_HEIGHT, facecolor=face, **LINE
            )
        )
        lines = textwrap.wrap(
            printable(self._words(thing)), LETTERS, max_lines=LINES, placeholder="…"
        )
        self._write(x, y - BOX_HEIGHT / 2, "\n".join(lines))
        under = y - BOX_HEIGHT - 0.05
        self._line([x, x], [y - BOX_HEIGHT, under - (SYMBOL + 0.14) * bool(box.inputs)])
        self._symbol(box, x, under, colour or "white")
        if box.inputs:
            bar, columns = under - SYMBOL - 0.14, [COLUMN * own.column for own in box.inputs]
            self._line([columns[0], columns[-1]], [bar, bar])
            for column in columns:
                self._line([column, column], [bar, y - LEVEL])

    def _words(self, thing: Any) -> str:
        name = thing.name if isinstance(thing, Gate) else thing
        if isinstance(thing, Disconnected) and not name:
            return thing._in_words()
        return "" if name is None else str(self._labels.get(name, name))

    def _symbol(self, box: Box, x: float, y: float, colour: Any) -> None:
        def polygon(corners: list[Any]) -> None:
            points = [(x + SYMBOL * dx, y + SYMBOL * dy) for dx, dy in corners]
            self.axes.add_patch(Polygon(points, facecolor=colour, **LINE))

        def outline(steps: list[Any], face: Any) -> None:
            points = [(x + SYMBOL * dx, y + SYMBOL * dy) for _, dx, dy in steps]
            shape = Outline(points, [code for code, _, _ in steps])
            self.axes.add_patch(PathPatch(shape, facecolor=face, **LINE))

        def circle(size: float) -> None:
            radius = SYMBOL * size / 2
            self.axes.add_patch(Circle((x, y - radius), radius, facecolor=colour, **LINE))

        thing = box.thing
        if box.note:
            polygon(TRANSFER)
        elif not isinstance(thing, Gate):
            circle(1)
        elif isinstance(thing, House):
            polygon(HOUSE)
            self._write(x, y - 0.62 * SYMBOL, "on" if thing.occurs else "off")
        elif isinstance(thing, Disconnected):
            polygon(DIAMOND)
        elif isinstance(thing, Not):
            polygon(INVERTER)
            circle(0.26)
        else:
            outline(AND_GATE if isinstance(thing, And) else OR_GATE, colour)
            if isinstance(thing, Xor):
                outline(XOR_MARK, "none")
            if isinstance(thing, AtLeast):
                self._write(x, y - 0.5 * SYMBOL, f"{thing.needed}/{len(thing.inputs)}")

    def _line(self, xs: list[float], ys: list[float]) -> None:
        self.axes.plot(xs, ys, color=LINE["edgecolor"], linewidth=LINE["linewidth"], zorder=0)

    def _write(self, x: float, y: float, text: str) -> None:
        self.axes.text(x, y, text, ha="center", va="center", size=self._font, **AS_TYPED)
