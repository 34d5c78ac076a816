"""The keys under `figures`."""

import os
from typing import Any

from fastmcs.bench.config.converters import (
    Config,
    choice,
    expected,
    list_of,
    path,
    positive,
    section,
)
from fastmcs.errors import InputError, suggest

DEFAULT_FIGURES: Config = {"width": 7.0, "formats": ["pdf", "png"], "style": None}
FILE_FORMATS = ("png", "svg", "pdf", "eps")  # Snakemake's report shows the first that there is
NARROWEST, WIDEST = 2.5, 30  # inches


def figures(value: Any) -> Config:
    return section(value, {"width": _width, "formats": _formats, "style": _style})


def _width(value: Any) -> float:
    if not NARROWEST <= positive(value) <= WIDEST:
        raise expected(f"inches from {NARROWEST} to {WIDEST}, such as 3.5 for a column", value)
    return positive(value)


def _formats(value: Any) -> list[str]:
    listed = value if isinstance(value, list | tuple) else [value]
    if not listed:
        raise expected("at least one format, as in [pdf]", value)
    return list(dict.fromkeys(list_of(choice(FILE_FORMATS, "format"))(listed)))


def _style(value: Any) -> str:
    style = path(value)
    if not os.path.isfile(style):
        import matplotlib.style

        if style not in matplotlib.style.available:
            hint = suggest(style, matplotlib.style.available)
            raise InputError(f"{style!r} is no file, and no style of matplotlib's. {hint}")
    return style
