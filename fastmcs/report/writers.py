"""Rows as a table for people, or as CSV, JSON, parquet or a workbook."""

import csv
import json
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any, TextIO

from fastmcs.errors import InputError
from fastmcs.files import json_cell, replacing, spreadsheet_text, write_parquet
from fastmcs.wording import number_text, printable

SUFFIXES = {".csv": "csv", ".json": "json", ".parquet": "parquet", ".txt": "table"}
PICTURE_SUFFIXES = (".png", ".pdf", ".svg")
Row = Sequence[Any]  # a cell that is a list holds the names in a set
Rows = tuple[dict[str, type], Sequence[Row]]  # with the kind of each column
MOST_ROWS_IN_A_SHEET = 1_048_575


@contextmanager
def opened(output: Path | None) -> Iterator[TextIO]:
    if output is None:
        yield sys.stdout
        return
    with replacing(output) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        yield file


def write_rows(
    columns: dict[str, type], rows: Iterable[Row], form: str, output: Path | None
) -> None:
    if form == "parquet" and output:
        write_parquet(_tables(columns, iter(rows)), output)
        return
    with opened(output) as file:
        if form == "table":
            file.writelines(f"{line}\n" for line in table_lines(columns, rows))
        elif form == "json":
            write_json_list(file, (json_object(columns, row) for row in rows))
            file.write("\n")
        else:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(columns)
            writer.writerows(map(_csv_cell, row) for row in rows)


def rows_of(table: Any) -> Rows:
    """Of a DataFrame, with its index if that has a name. Names become text, and gaps None."""
    columns: dict[str, type] = {table.index.name: str} if table.index.name else {}
    cells: list[list[Any]] = [list(map(str, table.index))] if columns else []
    for name, column in table.items():
        values = column.astype(object).where(column.notna(), None).tolist()
        if name in ("elements", "cut_off", "interrupted", "switched", "waiting"):
            columns[name], values = list, [list(map(str, members)) for members in values]
        else:
            columns[name] = {"i": int, "f": float}.get(column.dtype.kind, str)
        cells.append(values)
    return columns, list(zip(*cells, strict=True))


def records_of(table: Any) -> list[dict[str, Any]]:
    columns, rows = rows_of(table)
    return [json_object(columns, row) for row in rows]


def write_workbook(sheets: dict[str, Rows], output: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    def cell(value: Any) -> Any:
        value = ", ".join(value) if isinstance(value, list) else json_cell(value)
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, printable(value))
        text.data_type = "s"  # or one that starts with = would be a formula
        return text

    if max(len(rows) for _, rows in sheets.values()) > MOST_ROWS_IN_A_SHEET:
        raise InputError(
            f"{output} would have more rows than a sheet holds. Write .parquet or .csv."
        )
    workbook = Workbook(write_only=True)
    for title, (columns, rows) in sheets.items():
        sheet = workbook.create_sheet(title)
        sheet.freeze_panes = "B2"
        for row in [list(columns), *rows]:
            sheet.append(list(map(cell, row)))
    with replacing(output) as partial:
        workbook.save(partial)


def json_object(columns: Iterable[str], row: Row) -> dict[str, Any]:
    return dict(zip(columns, map(json_cell, row), strict=True))


def write_json_list(file: TextIO, items: Iterable[Any]) -> None:
    """An item to a line, without holding them all."""
    file.write("[")
    for i, item in enumerate(items):
        file.write(",\n  " if i else "\n  ")
        file.write(json.dumps(item, ensure_ascii=False))
    file.write("\n]")


def table_lines(columns: dict[str, type], rows: Iterable[Row]) -> Iterator[str]:
    """Columns are as wide as their first rows need, so that a long table can start at once."""
    texts = ([_table_cell(cell) for cell in row] for row in rows)
    first = [list(columns), *islice(texts, 5000)]
    widths = [max(map(_width, column)) for column in zip(*first, strict=True)]
    for row in chain(first, texts):
        cells = (
            " " * (width - _width(cell)) + cell
            if kind in (int, float)
            else cell + " " * (width - _width(cell))
            for cell, width, kind in zip(row, widths, columns.values(), strict=True)
        )
        yield "  ".join(cells).rstrip()


def _table_cell(cell: Any) -> str:
    if isinstance(cell, list):
        return (
            ", ".join(printable(f'"{name}"' if "," in name else name) for name in cell) or "(none)"
        )
    if isinstance(cell, int | float):
        return f"{cell:,}" if isinstance(cell, int) else number_text(cell, 3)
    return "-" if cell is None else printable(cell)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c)
    )


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, list):
        cell = "|".join(name.replace("\\", "\\\\").replace("|", "\\|") for name in cell)
    return spreadsheet_text(cell) if isinstance(cell, str) else cell


def _tables(columns: dict[str, type], rows: Iterator[Row]) -> Iterator[Any]:
    import pyarrow as pa

    types = {str: pa.string(), int: pa.int64(), float: pa.float64(), list: pa.list_(pa.string())}
    schema = pa.schema([(name, types[kind]) for name, kind in columns.items()])
    yield schema.empty_table()
    while batch := list(islice(rows, 100_000)):
        yield pa.table(list(map(list, zip(*batch, strict=True))), schema=schema)
