"""A table with a row for each node, whose columns become the node's attributes."""

from collections.abc import Hashable
from pathlib import Path

from fastmcs.errors import suggest
from fastmcs.topology.cells import values_by_column
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.tables import workbook
from fastmcs.topology.tables.headers import NODE_HEADINGS
from fastmcs.topology.tables.rows import (
    Row,
    Table,
    check_width,
    lines_of,
    names_in,
    point_out_repeated_headings,
    split,
    starts_with_units,
)

ROWS_SEARCHED = 30  # for the headings


def add_file(draft: Draft, path: Path) -> None:
    document = Document.open(path)
    document.notes, document.notices = draft.document.notes, draft.document.notices
    table = table_in(document, sheet="nodes")
    if not _add(draft, document, table):
        example = next(iter(draft.nodes.values()), ("A",))[0]
        raise document.error(
            f"no column names the nodes of the network, such as {example!r}. "
            "Give a row of headings, and head that column node."
        )


def add_sheet(draft: Draft, sheets: workbook.Sheets) -> None:
    """As in GNPy's workbooks: the sheet called Nodes, or else one that lists every node."""
    named = [name for name in sheets if name.strip().casefold() == "nodes"]
    listing_all = [name for name, rows in sheets.items() if _lists_nodes(rows, set(draft.nodes))]
    for name in named or listing_all[:1]:
        if _add(draft, draft.document, Table(sheets[name])):
            draft.document.note(f"The nodes and their attributes are from the sheet {name}.")


def _lists_nodes(rows: list[Row], nodes: set[Hashable]) -> bool:
    """Whether one of the first columns has each of these nodes once."""
    columns = ([row.cell(column) for row in rows] for column in range(3))
    return any(nodes <= set(cells) and len(set(cells)) == len(cells) for cells in columns)


def table_in(document: Document, sheet: str) -> Table:
    """The one table of a file. Of several sheets, the one of this name."""
    if not document.is_workbook:
        lines, delimiters = lines_of(document)
        return split(document, lines, delimiters[0])
    sheets = {name: rows for name, rows in workbook.sheets_of(document).items() if rows}
    for name, rows in sheets.items():
        if name.strip().casefold() == sheet or len(sheets) == 1:
            return Table(rows)
    raise document.error(f"it has several sheets. Call the one with the {sheet} {sheet.title()}.")


def _add(draft: Draft, document: Document, table: Table) -> bool:
    """False if no column names the nodes."""
    ids = {str(id): id for id in draft.nodes} | {
        label: id for id, (label, _) in draft.nodes.items()
    }
    if (place := _column_of_names(table.rows, set(ids))) is None:
        return False
    top, column = place
    headings, body = table.rows[top].cells, table.rows[top + 1 :]
    others = {heading: c for c, heading in enumerate(headings) if heading}
    if table.delimiter:  # a workbook's nodes have always had their name among their attributes
        del others[headings[column]]
    point_out_repeated_headings(document, dict(enumerate(headings)), body, "last")
    draft.node_columns += others
    if starts_with_units(body, column):
        units, *body = body
        draft.add_units("nodes", {key: units.cell(c) for key, c in others.items() if units.cell(c)})
        if "load" in others and (unit := units.cell(others["load"])):
            draft.attributes["load_unit"] = unit.strip("[]()")
        document.note(f"Line {units.line} of the nodes is read as units.")
    texts = {heading: names_in(body, c) for heading, c in others.items()}
    values = values_by_column(document, texts, table.delimiter)

    first_rows: dict[str, Row] = {}
    repeats = []
    for row in body:
        name = row.cell(column)
        check_width(document, row, len(headings), table.delimiter)
        if not name:
            document.notice(f"line {row.line} of the nodes has no name, and is passed over.")
            continue
        if first_rows.setdefault(name, row).cells != row.cells:
            problem = f"{name!r} has a row on line {first_rows[name].line} already. Keep one."
            raise document.error(problem, row.line)
        if first_rows[name] is not row:
            repeats.append(row)
        _, attributes = draft.nodes.setdefault(ids.get(name, name), (name, {}))
        attributes |= {key: values[key][row.cell(c)] for key, c in others.items() if row.cell(c)}
    if repeats:
        document.notice(
            f"{len(repeats):,} rows of the nodes repeat an earlier one, as on line "
            f"{repeats[0].line}, and count once. If each is another customer, add them up."
        )
    _account_for_the_rest(draft, document, list(first_rows), ids)
    return True


def _column_of_names(rows: list[Row], nodes: set[str]) -> tuple[int, int] | None:
    """The row of the headings, and the column that names most nodes."""
    width = max((len(row.cells) for row in rows[:ROWS_SEARCHED]), default=0)
    fits = []
    for column in range(width):
        top = _row_of_headings(rows, column, nodes)
        if top is not None:
            is_headed_so = rows[top].cell(column).casefold() in NODE_HEADINGS
            known = len(names_in(rows[top + 1 :], column) & nodes)
            fits.append((bool(known) and is_headed_so, known, -column, top))
    if not fits or not (best := max(fits))[1]:
        return None
    return best[3], -best[2]


def _row_of_headings(rows: list[Row], column: int, nodes: set[str]) -> int | None:
    """Titles may stand above it."""
    above = []
    for i, row in enumerate(rows[:ROWS_SEARCHED]):
        if row.cell(column) in nodes:
            break
        if row.cell(column).casefold() in NODE_HEADINGS:
            return i
        if row.cell(column) and len(row.cells) > 1:
            above.append(i)
    return above[0] if above else None


def _account_for_the_rest(
    draft: Draft, document: Document, listed: list[str], ids: dict[str, Hashable]
) -> None:
    """A name that is in one table only is often a typo."""
    has_row = {ids.get(name, name) for name in listed}
    without_row = [label for id, (label, _) in draft.nodes.items() if id not in has_row]
    without_link = [name for name in listed if name not in ids]
    if without_row and without_link:
        document.notice(
            f"{len(without_link):,} of the listed nodes are in no link, and {len(without_row):,} "
            f"nodes of the links are not listed. The first of those is {without_link[0]!r}. "
            f"{suggest(without_link[0], without_row)}"
        )
    elif without_row:
        document.note(f"{len(without_row):,} nodes have no row, such as {without_row[0]!r}.")
    elif without_link:
        say = document.note if document is draft.document else document.notice
        say(f"{len(without_link):,} nodes are in no link, such as {without_link[0]!r}.")
