"""The colours of a measure, with their bar."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes

from fastmcs.style import log_axis

GREY = "0.72"


def colours_of(values: Any, axes: Axes) -> dict[Any, tuple[Any, float]]:
    """For each in a Series, its colour and its weight from 0 to 1. Three decades get colour."""
    values = values.sort_values(ascending=False, kind="stable")
    if not (highest := values.max()) > 0:
        return {}
    scale = mpl.colors.LogNorm(highest / 1000, highest)
    colours = mpl.colors.ListedColormap(mpl.colormaps["YlOrRd"](np.linspace(0.2, 1, 200)))
    bar = axes.figure.colorbar(
        mpl.cm.ScalarMappable(scale, colours.with_extremes(under=GREY)),
        ax=axes,
        shrink=0.6,
        aspect=30,
        pad=0.01,
        extend="min",
        label=values.name.replace("_", "-").title(),
    )
    log_axis(bar.ax.yaxis)
    bar.ax.grid(False)
    return {e: (colours(scale(v)), float(scale(v))) for e, v in values.items() if v >= scale.vmin}
