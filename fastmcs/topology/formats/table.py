"""CSV, TSV, plain text and workbooks: gathers the readings of each way to split them into cells."""

from collections.abc import Iterator
from dataclasses import replace

from fastmcs.advice import spelled
from fastmcs.errors import InputError
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.tables import (
    adjacency,
    brackets,
    by_line,
    end_columns,
    matrix,
    node_table,
    sections,
    workbook,
)
from fastmcs.topology.tables.decoration import with_ends_of_names, without_decoration
from fastmcs.topology.tables.headers import find_header, refuse_ports_alone
from fastmcs.topology.tables.reading import WEAK, Reading
from fastmcs.topology.tables.rows import SPACE, Table, lines_of, split
from fastmcs.topology.tables.weighing import choose


def read(document: Document) -> Draft:
    if document.is_workbook:
        return _read_workbook(document)
    if brackets.is_bracketed(document.text):
        return _chosen(document, list(_readings(document, brackets.table_in(document))))
    lines, (likeliest, *others) = lines_of(document)
    readings = _split_at(document, lines, likeliest)
    if not readings or max(reading.evidence for reading in readings) < 0:
        for delimiter in others:
            try:
                found = _split_at(document.scratch(), lines, delimiter)
            except InputError:
                continue
            for reading in found:
                reading.customary = False
                if reading.evidence < 0:
                    reading.evidence -= WEAK
            readings += found
    return _chosen(document, readings)


def _read_workbook(document: Document) -> Draft:
    sheets = workbook.sheets_of(document)
    name = workbook.sheet_of_links(document, sheets)
    draft = _chosen(
        document, list(_readings(document, with_ends_of_names(Table(sheets.get(name or "", [])))))
    )
    draft.reading += f", on the sheet {name!r}"
    if document.options.sheet is None:
        node_table.add_sheet(draft, {key: sheets[key] for key in sheets if key != name})
    return draft


def _split_at(document: Document, lines: list[str], delimiter: str) -> list[Reading]:
    readings = list(_readings(document, without_decoration(split(document, lines, delimiter))))
    for reading in readings:
        reading.words += ", split at " + {SPACE: "spaces", "\t": "tabs"}.get(
            delimiter, repr(delimiter)
        )
        reading.options = {"delimiter": delimiter} | reading.options
    return readings


def _readings(document: Document, table: Table) -> Iterator[Reading]:
    options = document.options
    if not any(len(row.cells) > 1 for row in table.rows):
        return

    def is_open(*formats: str) -> bool:
        return options.format in formats or (options.format is None and not options.columns)

    if is_open("counts") and (options.header is None or options.format):
        yield from sections.readings(document, table)
    if options.format in (None, "edges") and options.no_link is None:
        if header := find_header(document, table.rows):
            yield end_columns.under_header(table, header)
            return
        refuse_ports_alone(document, table.rows)
        yield from end_columns.readings(document, table)
    if is_open("matrix"):
        yield from matrix.readings(document, table)
    if is_open("adjacency") and options.no_link is None:
        yield from adjacency.readings(document, table)
    if is_open("neighbours") and options.no_link is None:
        yield from by_line.readings(document, table)


def _chosen(document: Document, readings: list[Reading]) -> Draft:
    if readings:
        return replace(choose(document, readings), is_table=True)
    if asked := document.options.format:
        raise document.error(f"it does not fit {spelled(format=asked)}. Try without that.")
    raise document.error("it holds no links. Give one per row, as in: Ulm,Stuttgart")
