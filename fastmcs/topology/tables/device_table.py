"""A table with a row for each breaker, fuse, switch or valve, as in WNTR's valve layers."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from fastmcs.errors import suggest
from fastmcs.topology.cells import is_placeholder
from fastmcs.topology.document import Document
from fastmcs.topology.status import yes_or_no
from fastmcs.topology.tables.node_table import table_in
from fastmcs.topology.tables.rows import Row, Table

# Headings and kinds are compared in lower case, by their letters alone.
HEADINGS = {
    "link": "link|pipe|line",
    "node": "node|junction|bus",
    "kind": "(device)?(kind|type)",
    "normally_open": "(is)?normallyopen",
    "normally_closed": "(is)?(normally)?closed",
    "switching_time": "switchingtime.*",
    "name": "(device|valve|switch)?(name|label|id)|device|valve",
}
OF_NO_BEARING = re.compile("|unnamed|index|notes?|comments?|remarks?|description|[xy]")
AUTOMATIC = ("breaker", "recloser", "fuse")
MANUAL = ("switch", "disconnector", "valve", "tie")
OTHER_NAMES = {
    **dict.fromkeys(["circuitbreaker", "cb"], "breaker"),
    **dict.fromkeys(["ls", "lbs", "loadbreakswitch", "loadswitch"], "switch"),
    **dict.fromkeys(["ds", "isolator", "disconnect"], "disconnector"),
    "tieswitch": "tie",
}


class DeviceRow(NamedTuple):
    link: Any  # its name; from a DataFrame also its ends
    node: str
    kind: str  # empty if it is not given
    is_open: bool = False
    switching_time: str = ""
    name: str = ""
    where: int | str = ""


class DeviceTable(NamedTuple):
    document: Document
    rows: list[DeviceRow]
    time_heading: str = ""  # which may name a unit


def read_file(path: Path) -> DeviceTable:
    document = Document.open(path)
    return _read(document, table_in(document, sheet="devices"))


def read_frame(frame: Any) -> DeviceTable:
    rows = [Row(0, list(map(str, frame.columns)))]
    cells = frame.astype(object).where(frame.notna(), "").itertuples(index=False)
    for label, row in zip(frame.index, cells, strict=True):
        where: Any = f"row {label}"
        rows.append(Row(where, list(map(_as_text, row))))
    return _read(Document("devices", b""), Table(rows))


def kind_named(text: str) -> str | None:
    word = OTHER_NAMES.get(_letters(text), _letters(text))
    return word if word in AUTOMATIC or word in MANUAL else None


def _as_text(cell: Any) -> Any:
    if isinstance(cell, float) and cell.is_integer():  # as in a column of numbers with gaps
        return str(int(cell))
    return cell if isinstance(cell, tuple) or hasattr(cell, "key") else str(cell).strip()


def _read(document: Document, table: Table) -> DeviceTable:
    for top, headings in enumerate(table.rows):
        columns = _columns(headings)
        if "link" in columns and "node" in columns:
            _point_out_other_columns(document, headings, set(columns.values()))
            rows = list(_devices(document, table.rows[top + 1 :], columns, len(headings.cells)))
            if not rows:
                raise document.error("it has headings, but no row with a device.")
            time = columns.get("switching_time")
            return DeviceTable(document, rows, "" if time is None else headings.cell(time))
    raise document.error(
        "it needs the columns link and node: each device is on a link, at one of its ends."
    )


def _columns(headings: Row) -> dict[str, int]:
    found: dict[str, int] = {}
    for column, heading in enumerate(headings.cells):
        for meaning, pattern in HEADINGS.items():
            if re.fullmatch(pattern, _letters(heading)):
                found.setdefault(meaning, column)
    return found


def _point_out_other_columns(document: Document, headings: Row, read: set[int]) -> None:
    for column, heading in enumerate(headings.cells):
        if column not in read and not OF_NO_BEARING.fullmatch(_letters(heading)):
            document.notice(
                f"the column {heading!r} is not used. Those of a device are link, node, kind, "
                "normally_open, switching_time and name."
            )


def _devices(
    document: Document, body: list[Row], columns: dict[str, int], width: int
) -> Iterator[DeviceRow]:
    link, node, kind, opened, closed, time, name = (columns.get(key, width) for key in HEADINGS)
    states: dict[tuple[str, str, str], tuple[str, bool]] = {}
    for row in body:
        if len(row.cells) > width:
            problem = f"too many cells in {row.cells}. Put quotes around any that holds a comma."
            raise document.error(problem, row.line)
        cells = row.cells + [""] * (width + 1 - len(row.cells))
        if not cells[link] or not cells[node]:
            raise document.error("a device needs both a link and a node.", row.line)
        texts = cells[kind], cells[opened], cells[closed]
        if texts not in states:
            states[texts] = _kind_and_state(document, *texts, row.line)
        yield DeviceRow(
            cells[link], str(cells[node]), *states[texts], cells[time], cells[name], row.line
        )


def _kind_and_state(
    document: Document, kind: str, opened: str, closed: str, line: int
) -> tuple[str, bool]:
    """And whether it is normally open."""
    known = "" if is_placeholder(kind) else kind_named(kind)
    if known is None:
        hint = suggest(kind, [*AUTOMATIC, *MANUAL])
        raise document.error(f"the kind {kind!r} is not known. {hint}", line)
    for text in (opened, closed):
        if yes_or_no(text) is None:
            raise document.error(f"{text!r} says neither yes nor no. Write 1 or 0.", line)
    if opened or closed:
        return known, bool(yes_or_no(opened)) if opened else not yes_or_no(closed)
    return known, known == "tie"


def _letters(text: object) -> str:
    return re.sub(r"[\W\d_]", "", str(text).casefold())
