"""How every picture looks, and how it is saved."""

import math
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import matplotlib.style
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from fastmcs.errors import Notice
from fastmcs.files import replacing

BLUE, RED, ORANGE = "#1f6fb4", "#d1302f", "#f5921e"
OTHER_SCRIPTS = ("Noto Sans CJK JP", "Noto Sans CJK SC", "WenQuanYi Zen Hei", "Arial Unicode MS")
AS_TYPED: dict[str, Any] = {"parse_math": False, "usetex": False}  # for a name with dollar signs
LOOK: Any = {
    "font.size": 8,
    "axes.titlesize": "medium",
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "legend.fontsize": 7,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "ps.fonttype": 42,
    "savefig.dpi": 200,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "0.88",
    "grid.linewidth": 0.6,
    "hatch.linewidth": 0.6,
    "legend.frameon": False,
}


@contextmanager
def styled(style: Any = None) -> Iterator[None]:
    """Our look, with a matplotlib style over it. The user's own settings are back afterwards."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    with mpl.style.context([LOOK, style or {}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `save` says it once, with the fix
        fallbacks = [name for name in OTHER_SCRIPTS if name in installed]
        mpl.rcParams["font.family"] = [*mpl.rcParams["font.family"], *fallbacks]
        yield


def points(setting: str) -> float:
    """The size that a setting such as "legend.fontsize" comes to."""
    settings: Any = mpl.rcParams
    return font_manager.FontProperties(size=settings[setting]).get_size_in_points()


def text_inches(text: str, size: float) -> float:
    """About how wide it is."""
    return 0.57 * len(text) * size / 72


def decades_around(values: Iterable[float]) -> tuple[float, float]:
    """Limits for a log scale that hold these, with at least three gridlines."""
    positive = [value for value in values if 0 < value < math.inf] or [1]
    low = math.floor(math.log10(min(positive) / 1.5))
    high = max(math.ceil(math.log10(max(positive) * 1.2)), low + 2)
    return 10.0**low, 10.0**high


def log_axis(axis: Any, most_ticks: int = 9) -> None:
    axis.set_major_locator(mpl.ticker.LogLocator(numticks=most_ticks))
    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    if ord("⁻") in font.get_charmap() and not mpl.rcParams["text.usetex"]:
        axis.set_major_formatter(_power_of_ten)  # far quicker than matplotlib's formulas
    axis.set_minor_locator(mpl.ticker.NullLocator())
    axis.grid(True)
    axis.axes.set_axisbelow(True)


def _power_of_ten(value: float, _: Any = None) -> str:
    exponent = int(f"{value:e}".partition("e")[2])
    return "10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def paler(colour: Any, share: float) -> tuple[float, ...]:
    return tuple(part + (1 - part) * share for part in mpl.colors.to_rgb(colour))


def save(figure: Figure, *paths: Path) -> None:
    """Within `styled`."""
    families = [font_manager.FontProperties(family=[name]) for name in mpl.rcParams["font.family"]]
    fonts = [font_manager.get_font(font_manager.findfont(family)) for family in families]
    drawable = {chr(code) for font in fonts for code in font.get_charmap()}
    text = "".join(label.get_text() for label in figure.findobj(Text))
    if missing := "".join(sorted(set(text) - drawable - {"\n"})):
        problem = f"{paths[0]} shows boxes for {missing[:20]!r}, which no font here has."
        warnings.warn(f"{problem} Install one such as {OTHER_SCRIPTS[0]}.", Notice, stacklevel=1)
    # Laying it out is the slow part, and with no engine left, saving does not do it again.
    if engine := figure.get_layout_engine():
        engine.execute(figure)
        figure.set_layout_engine(None)
    for path in paths:
        with replacing(path) as partial:
            figure.savefig(partial, format=path.suffix[1:].lower())
