"""Excel's workbooks as tables."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from fastmcs.errors import InputError, suggest
from fastmcs.topology.document import MOST_BYTES, TOO_BIG, Document
from fastmcs.topology.draft import Draft, plain_value
from fastmcs.topology.options import spelled
from fastmcs.topology.tables.headers import find_header
from fastmcs.topology.tables.rows import Row, names_in, tidy

Sheets = dict[str, list[Row]]


def sheets_of(document: Document) -> Sheets:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions
            found = _xlsx(document) if document.data.startswith(b"PK") else _xls(document)
            return {
                title: tidy((i, list(map(_text, row))) for i, row in enumerate(rows, 1))
                for title, rows in found
            }
    except InputError:
        raise
    except Exception as error:  # neither library has one error class for a broken file
        raise document.error(
            f"this is no readable .xlsx or .xls workbook ({error}). If it is an archive, unpack "
            "it; if it is encrypted, save it without its password."
        ) from None


def sheet_of_links(document: Document, sheets: Sheets) -> str | None:
    if (wanted := document.options.sheet) is not None:
        if wanted not in sheets:
            raise document.error(f"it has no sheet {wanted!r}. {suggest(wanted, sheets)}")
        return wanted
    tables = [name for name, rows in sheets.items() if any(len(row.cells) > 1 for row in rows)]
    if len(tables) <= 1:
        return next(iter(tables), None)
    named = [name for name in tables if name.strip().casefold() in ("links", "edges")]
    if len(named) == 1 and find_header(document.scratch(), sheets[named[0]]):
        return named[0]
    choices = " or ".join(spelled(sheet=name) for name in tables)
    raise document.error(f"it has tables on several sheets. Set {choices}.")


def add_sheet_of_nodes(draft: Draft, sheets: Sheets) -> None:
    """As in GNPy's workbooks: a sheet called Nodes has attributes, and nodes without links."""
    rows = next((sheets[name] for name in sheets if name.strip().casefold() == "nodes"), [])
    columns = range(max((len(row.cells) for row in rows), default=0))
    column = next((c for c in columns if set(draft.nodes) <= names_in(rows, c)), None)
    if column is None:
        return
    titles = ("city", "name", "node", "id", "label", "site")
    top = next((i for i, row in enumerate(rows) if row.cell(column).casefold() in titles), None)
    if top is None:
        return
    for row in rows[top + 1 :]:
        if name := row.cell(column):
            cells = zip(rows[top].cells, row.cells, strict=False)
            draft.nodes[name] = (
                name,
                {key: plain_value(cell) for key, cell in cells if key and cell},
            )
    draft.document.note("The nodes and their attributes are from the sheet Nodes.")


def _xlsx(document: Document) -> Iterator[tuple[str, Iterable[Any]]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(document.data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise document.error(f"unpacked, {TOO_BIG}")
    book = openpyxl.load_workbook(io.BytesIO(document.data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
        yield sheet.title, sheet.iter_rows(values_only=True)


def _xls(document: Document) -> Iterator[tuple[str, Iterable[Any]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=document.data, logfile=io.StringIO(), ragged_rows=True)
    for sheet in book.sheets():
        yield sheet.name, map(sheet.row_values, range(sheet.nrows))


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)
