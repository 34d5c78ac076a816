"""What stands in a text table and is no data, and can be told only once it is split into cells."""

import re
from itertools import pairwise

from fastmcs.topology.tables.rows import SPACE, Row, Table, column_of, names_in

RULE = re.compile(r"[-=:+|]*(---|===)[-=:+|]*")


def without_decoration(table: Table) -> Table:
    rows = table.rows
    rules = [row for row in rows[:4] + rows[-1:] if all(map(RULE.fullmatch, row.cells))]
    if dropped := {row.line for row in rules + _comments(table)}:
        rows = [row for row in rows if row.line not in dropped]
    if _has_row_names(rows):
        rows = [Row(rows[0].line, ["", *rows[0].cells]), *rows[1:]]
    return with_ends_of_names(table._replace(rows=rows))


def with_ends_of_names(table: Table) -> Table:
    """Cytoscape's table of edges has no columns for the ends. It names a link "A (pp) B"."""
    headings = [cell.casefold() for cell in table.rows[0].cells] if len(table.rows) > 1 else []
    naming = [c for c, heading in enumerate(headings) if heading in ("name", "shared name")]
    if not naming or "source" in headings:
        return table
    rows = [Row(table.rows[0].line, ["source", "target", *table.rows[0].cells])]
    for row in table.rows[1:]:
        kind = row.cell(headings.index("interaction")) if "interaction" in headings else ""
        between = re.escape(kind) or "[^()]+"
        if not (ends := re.fullmatch(rf"(.+) \({between}\) (.+)", row.cell(naming[0]))):
            return table
        rows.append(Row(row.line, [ends[1], ends[2], *row.cells]))
    if not ("interaction" in headings or "shared name" in headings or len(headings) == 1):
        return table
    return table._replace(rows=rows)


def _comments(table: Table) -> list[Row]:
    """Rows such as `%text` that name no node. One that could well be a link or headings stays."""
    marked = [row for row in table.rows if row.cells[0].startswith("%")]
    if not marked or not names_in(table.rows, 1).isdisjoint(column_of(marked, 0)):
        return []
    data = [row.cells for row in table.rows if not row.cells[0].startswith("%")]
    names, widths = set().union(*data), set(map(len, data))
    in_a_run = {a.line for a, b in pairwise(marked) if b.line == a.line + 1}
    return [
        row
        for row in marked
        if names.isdisjoint(row.cells[:2])
        and (
            len(row.cells) not in widths
            or row.line in in_a_run
            or (table.delimiter == SPACE and widths == {2})
        )
    ]


def _has_row_names(rows: list[Row]) -> bool:
    """R numbers the rows, and writes no heading above the numbers."""
    if len(rows) < 3 or not 2 < len(rows[1].cells) == len(rows[0].cells) + 1 == len(rows[-1].cells):
        return False
    numbers, body = column_of(rows[1:], 0), rows[1:]
    return (
        numbers == list(map(str, range(1, len(rows))))
        and names_in(body, 1, 2).isdisjoint(numbers + rows[0].cells)
        and not names_in(body, 1).isdisjoint(names_in(body, 2))
    )
