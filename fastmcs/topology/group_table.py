"""A small table of shared-risk groups: a row for each member."""

from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.errors import suggest
from fastmcs.topology.document import Document
from fastmcs.topology.tables import workbook
from fastmcs.topology.tables.headers import find_header
from fastmcs.topology.tables.rows import Row, lines_of, split

GROUP_HEADINGS = ("group", "srlg", "srg", "duct", "name")
EXAMPLE = "Head the columns group, source and target; or group and node; or all four."


def read_groups(path: Path, graph: nx.Graph) -> dict[str, list[Any]]:
    """A row names a link by its ends, and maybe its `key`; or a node, with one name."""
    document = Document.open(path)
    rows = _rows(document)
    top = next((i for i, row in enumerate(rows) if _column(row, *GROUP_HEADINGS) is not None), None)
    if top is None:
        raise document.error(f"no column is headed group. {EXAMPLE}")
    ends = find_header(document, rows[top : top + 1])
    columns = [_column(rows[top], "node", "member"), *(ends[1:] if ends else ())]
    group, key = _column(rows[top], *GROUP_HEADINGS), _column(rows[top], "key")
    nodes = {str(node): node for node in graph}
    found: dict[str, list[Any]] = {}
    for row in rows[top + 1 :]:
        names = [row.cell(column) for column in columns if column is not None and row.cell(column)]
        is_half = len(names) == 1 and columns[0] is not None and not row.cell(columns[0])
        if not row.cell(group or 0) or len(names) not in (1, 2) or is_half:
            raise document.error(f"expected a group, and one node or one link. {EXAMPLE}", row.line)
        for name in set(names) - set(nodes):
            raise document.error(f"there is no node {name!r}. {suggest(name, nodes)}", row.line)
        member = tuple(nodes[name] for name in names)
        if len(member) == 2 and not graph.has_edge(*member):
            raise document.error("there is no link from {!r} to {!r}.".format(*names), row.line)
        if len(member) == 2 and key is not None and row.cell(key):
            keys = (
                {str(k): (k,) for k in graph[member[0]][member[1]]}
                if graph.is_multigraph()
                else {"0": ()}
            )
            if row.cell(key) not in keys:
                raise document.error(f"that link's keys are {', '.join(keys)}.", row.line)
            member += keys[row.cell(key)]
        found.setdefault(row.cell(group or 0), []).append(member if member[1:] else member[0])
    if not found:
        raise document.error("it has headings, but no row with a member.")
    document.warn()
    return found


def _rows(document: Document) -> list[Row]:
    if not document.is_workbook:
        lines, delimiters = lines_of(document)
        return split(document, lines, delimiters[0]).rows
    sheets = workbook.sheets_of(document)
    named = [
        rows for name, rows in sheets.items() if name.casefold() == "groups" or len(sheets) == 1
    ]
    if not named:
        raise document.error("it has several sheets. Call the one with the groups Groups.")
    return named[0]


def _column(row: Row, *headings: str) -> int | None:
    cells = [cell.casefold() for cell in row.cells]
    return next((cells.index(heading) for heading in headings if heading in cells), None)
