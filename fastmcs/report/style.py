"""How every picture looks, and how it is saved."""

import warnings
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from fastmcs.errors import Notice
from fastmcs.files import replacing

BLUE, RED, ORANGE = "#1f6fb4", "#d1302f", "#f5921e"
OTHER_SCRIPTS = ("Noto Sans CJK JP", "Noto Sans CJK SC", "WenQuanYi Zen Hei", "Arial Unicode MS")


def new_figure(width: float, height: float) -> Figure:
    warnings.filterwarnings("ignore", "Glyph .* missing")  # `save` says it once, with the fix
    installed = {font.name for font in font_manager.fontManager.ttflist}
    mpl.rcParams.update(
        {
            "font.family": ["DejaVu Sans", *(name for name in OTHER_SCRIPTS if name in installed)],
            "font.size": 9,
            "text.parse_math": False,  # a name with dollar signs is text
            "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.axisbelow": True,
            "grid.color": "0.88",
            "grid.linewidth": 0.6,
            "hatch.linewidth": 0.7,
            "legend.frameon": False,
        }
    )
    return Figure(figsize=(width, height), layout="constrained")


def power_of_ten(value: float, _: Any = None) -> str:
    exponent = int(f"{value:e}".partition("e")[2])
    return "10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def log_axis(axis: Any) -> None:
    axis.set_major_locator(mpl.ticker.LogLocator(numticks=14))
    axis.set_major_formatter(power_of_ten)
    axis.set_minor_locator(mpl.ticker.NullLocator())
    axis.grid(True)


def paler(colour: Any, share: float) -> tuple[float, ...]:
    return tuple(part + (1 - part) * share for part in mpl.colors.to_rgb(colour))


def blank(lacking: str) -> Figure:
    figure = new_figure(7, 0.8)
    figure.text(
        0.5, 0.5, f"Nothing to draw: this figure needs {lacking}.", ha="center", va="center"
    )
    return figure


def shortened(text: str, most: int = 28) -> str:
    """For a label. The middle goes, as long names tend to differ at their ends."""
    return text if len(text) <= most else f"{text[: most // 2 - 1]}…{text[-(most // 2) :]}"


def save(figure: Figure, *paths: Path) -> None:
    fonts = [font_manager.findfont(name) for name in mpl.rcParams["font.family"]]
    drawable = {chr(code) for font in fonts for code in font_manager.get_font(font).get_charmap()}
    text = "".join(label.get_text() for label in figure.findobj(Text))
    if missing := "".join(sorted(set(text) - drawable - {"\n"})):
        problem = f"{paths[0]} shows boxes for {missing[:20]!r}, which no font here has."
        warnings.warn(f"{problem} Install one such as {OTHER_SCRIPTS[0]}.", Notice, stacklevel=1)
    for path in paths:
        with replacing(path) as partial:
            figure.savefig(partial, format=path.suffix[1:].lower(), dpi=170)
        figure.set_layout_engine("none")  # it is laid out now, and that is the slow part
