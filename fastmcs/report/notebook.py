"""A report as a notebook shows it: plain HTML without scripts, and the map as a picture."""

import base64
from collections.abc import Iterable
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from fastmcs.report.content import Content
from fastmcs.report.text import first_rows

NO_FORMULAS = "tex2jax_ignore mathjax_ignore"  # a name with dollar signs is text


def view(content: Content) -> str:
    from fastmcs.report.picture import save_map

    parts = [f"<h3>{escape(content.title)}</h3>", f"<p>{escape(' '.join(content.assumptions))}</p>"]
    parts.append(_table(_row("td", line, [list, list]) for line in content.headline))
    for table in content.tables:
        columns, rows = first_rows(table, content.top)
        parts.append(f"<h4>{escape(table.title if rows else table.if_empty)}</h4>")
        if rows:
            body = (_row("td", row, columns.values()) for row in rows)
            parts.append(_table([_row("th", columns, columns.values()), *body]))
    with TemporaryDirectory() as folder:
        save_map(content.map, file := Path(folder, "map.png"))
        picture = base64.b64encode(file.read_bytes()).decode()
    parts.append(f'<img alt="The map" width="640" src="data:image/png;base64,{picture}">')
    return f'<div class="{NO_FORMULAS}">{"".join(parts)}</div>'


def _table(rows: Iterable[str]) -> str:
    return f'<table style="margin-left: 0">{"".join(rows)}</table>'


def _row(tag: str, cells: Iterable[Any], kinds: Iterable[type]) -> str:
    found = []
    for cell, kind in zip(cells, kinds, strict=True):
        words = ", ".join(cell) if isinstance(cell, list) else cell
        side = "left" if kind is list else "right"
        found.append(f'<{tag} style="text-align: {side}">{escape(words or "-")}</{tag}>')
    return f"<tr>{''.join(found)}</tr>"
