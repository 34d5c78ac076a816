"""Excel's workbooks as tables."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from fastmcs.advice import spelled
from fastmcs.errors import InputError, suggest
from fastmcs.topology.cells import ERROR_CELL
from fastmcs.topology.document import MOST_BYTES, TOO_BIG, Document
from fastmcs.topology.tables.headers import NODE_HEADINGS, find_header
from fastmcs.topology.tables.rows import Row, tidy

Sheets = dict[str, list[Row]]
# A cell with a formula and no value. One whose result is the empty text has the type str.
UNCALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
KML = "KML is not read. Convert it to GeoJSON, as with: ogr2ogr network.geojson network.kml"


class Merged(NamedTuple):
    """Cells of one column. Rows and columns count from 0."""

    column: int
    first_row: int
    end_row: int


class Sheet(NamedTuple):
    title: str
    rows: Iterable[Any]
    merged: list[Merged]


def sheets_of(document: Document) -> Sheets:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions
            found = _xlsx(document) if document.data.startswith(b"PK") else _xls(document)
            sheets = {sheet.title: _rows(sheet) for sheet in found}
    except InputError:
        raise
    except Exception as error:  # neither library has one error class for a broken file
        raise document.error(
            f"this is no readable .xlsx or .xls workbook ({error}). If it is an archive, unpack "
            "it; if it is encrypted, save it without its password."
        ) from None
    for title, rows in sheets.items():
        errors = [(row.line, c) for row in rows for c in filter(ERROR_CELL.fullmatch, row.cells)]
        if errors and document.options.sheet in (None, title):
            line, text = errors[0]
            document.notice(
                f"{len(errors):,} cells of the sheet {title!r} hold an error, such as {text} in "
                f"row {line}. They are no numbers and no names, so correct any that matter."
            )
    return sheets


def sheet_of_links(document: Document, sheets: Sheets) -> str | None:
    if (wanted := document.options.sheet) is not None:
        if wanted not in sheets:
            raise document.error(f"it has no sheet {wanted!r}. {suggest(wanted, sheets)}")
        return wanted
    tables = [name for name, rows in sheets.items() if any(len(row.cells) > 1 for row in rows)]
    if len(tables) <= 1:
        return next(iter(tables), None)
    headed = [name for name in tables if _has_header(document, sheets[name])]
    named = [name for name in headed if name.strip().casefold() in ("links", "edges")]
    others_list_nodes = all(
        _is_of_nodes(name, sheets[name]) for name in tables if name not in headed
    )
    if len(named) == 1 or (len(headed) == 1 and others_list_nodes):
        return (named or headed)[0]
    choices = " or ".join(spelled(sheet=name) for name in tables)
    raise document.error(f"it has tables on several sheets. Set {choices}.")


def _has_header(document: Document, rows: list[Row]) -> bool:
    try:
        return find_header(document.scratch(), rows) is not None
    except InputError:
        return True  # though one that is in doubt


def _is_of_nodes(title: str, rows: list[Row]) -> bool:
    return title.strip().casefold() == "nodes" or rows[0].cell(0).casefold() in NODE_HEADINGS


def _xlsx(document: Document) -> Iterator[Sheet]:
    import openpyxl
    from openpyxl.utils import range_boundaries

    with zipfile.ZipFile(io.BytesIO(document.data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise document.error(f"unpacked, {TOO_BIG}")
        if any(name.endswith(".kml") for name in archive.namelist()):
            raise document.error(KML)
        sheets = [name for name in archive.namelist() if "worksheets/" in name]
        texts = list(map(archive.read, sheets))
    has_merged_cells = any(b"mergeCell " in text for text in texts)
    if cells := [cell for text in texts if b"<f" in text for cell in UNCALCULATED.findall(text)]:
        document.notice(
            f"{len(cells):,} formulas were never calculated, as in {cells[0].decode()}, and are "
            "read as blank. Open the workbook in a spreadsheet, and save it."
        )
    # The quick way of reading does not tell which cells are merged.
    book = openpyxl.load_workbook(
        io.BytesIO(document.data), read_only=not has_merged_cells, data_only=True
    )
    for sheet in book.worksheets:
        merged = []
        if has_merged_cells:
            corners = (range_boundaries(str(cells)) for cells in sheet.merged_cells.ranges)
            merged = [Merged(left - 1, top - 1, bottom) for left, top, _, bottom in corners]
        else:
            sheet.reset_dimensions()  # some programs state them wrongly
        yield Sheet(sheet.title, sheet.iter_rows(values_only=True), merged)


def _xls(document: Document) -> Iterator[Sheet]:
    import xlrd

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return cell.value

    book = xlrd.open_workbook(
        file_contents=document.data, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
    )
    for sheet in book.sheets():
        merged = [Merged(left, top, end) for top, end, left, _ in sheet.merged_cells]
        rows = ([value(cell) for cell in row] for row in sheet.get_rows())
        yield Sheet(sheet.name, rows, merged)


def _rows(sheet: Sheet) -> list[Row]:
    """A cell that is merged over several rows holds for each of them."""
    rows = [list(map(_text, row)) for row in sheet.rows]
    for column, first, end in sheet.merged:
        text = "".join(rows[first][column : column + 1]) if first < len(rows) else ""
        is_heading = not any(map(any, rows[:first]))
        for row in [] if is_heading else filter(any, rows[first + 1 : end]):
            row += [""] * (column + 1 - len(row))
            row[column] = text
    return tidy(enumerate(rows, 1))


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)
