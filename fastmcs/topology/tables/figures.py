"""The figures that a small table gives for each of its names, such as types or groups."""

from collections.abc import Iterable

from fastmcs.topology.cells import Value, is_placeholder, values_by_column
from fastmcs.topology.document import Document
from fastmcs.topology.tables.rows import (
    Table,
    check_width,
    names_in,
    point_out_repeated_headings,
    starts_with_units,
)


def figures_by_name(
    document: Document, table: Table, top: int, names: int, columns: Iterable[int]
) -> tuple[dict[str, dict[str, Value]], dict[str, str]]:
    """And the units, if a row has them. The headings are in row `top`, and the names in column
    `names`. A name may have several rows, which must agree.
    """
    headings, body = table.rows[top], table.rows[top + 1 :]
    wanted = {headings.cell(column): column for column in columns if headings.cell(column)}
    point_out_repeated_headings(document, dict(enumerate(headings.cells)), body, "last")
    units = {}
    if starts_with_units(body, names):
        first, *body = body
        units = {key: first.cell(column) for key, column in wanted.items() if first.cell(column)}
    texts = {key: names_in(body, column) for key, column in wanted.items()}
    values = values_by_column(document, texts, table.delimiter)
    found: dict[str, dict[str, Value]] = {}
    for row in body:
        if not row.cell(names):
            raise document.error(f"the cell under {headings.cell(names)!r} is empty.", row.line)
        check_width(document, row, len(headings.cells), table.delimiter)
        own = found.setdefault(row.cell(names), {})
        for key, column in wanted.items():
            if is_placeholder(row.cell(column)):
                continue
            value = values[key][row.cell(column)]
            if own.setdefault(key, value) != value:
                problem = f"{key!r} of {row.cell(names)!r} is {value} here, and {own[key]} above."
                raise document.error(f"{problem} Give it one value.", row.line)
    return found, units
