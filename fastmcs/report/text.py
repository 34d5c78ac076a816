"""A report as a screen of text."""

import textwrap
from collections.abc import Iterator
from itertools import islice
from typing import Any

from fastmcs.report.content import Content, Table
from fastmcs.report.writers import table_lines
from fastmcs.wording import number_text, printable

WIDTH, LABEL_WIDTH = 88, 26


def screen(content: Content) -> Iterator[str]:
    yield printable(content.title)
    for sentence in content.assumptions:
        yield from textwrap.wrap(printable(sentence), WIDTH, subsequent_indent="  ")
    yield ""
    for label, value in content.headline:
        yield from textwrap.wrap(
            printable(value),
            WIDTH,
            initial_indent=label.ljust(LABEL_WIDTH),
            subsequent_indent=" " * LABEL_WIDTH,
        )
    for table in content.tables:
        columns, rows = first_rows(table, content.top)
        yield f"\n{table.title if rows else table.if_empty}"
        if rows:
            yield from table_lines(columns, rows)


def first_rows(table: Table, top: int) -> tuple[dict[str, type], list[list[Any]]]:
    """With the numbers as text."""
    shown = {
        name: cells for name, cells in table.columns.items() if name not in table.not_on_screen
    }
    rows = list(
        islice(zip(*shown.values(), strict=True), None if table.is_whole_on_screen else top)
    )
    kinds: dict[str, type] = {
        name: list if any(isinstance(row[i], tuple) for row in rows) else float
        for i, name in enumerate(shown)
    }
    return kinds, [[_cell(cell, table.digits) for cell in row] for row in rows]


def _cell(cell: Any, digits: int) -> Any:
    if isinstance(cell, tuple):
        return list(map(str, cell))
    if cell is None or isinstance(cell, str):
        return cell
    return number_text(cell, digits) if cell == cell else None
