"""Lists of links: two ends in each row, and any other columns as attributes."""

import ast
import re
import warnings
from collections.abc import Container
from typing import NamedTuple

from fastmcs.advice import spelled
from fastmcs.topology import lookalikes
from fastmcs.topology.cells import ERROR_CELL, Value, values_by_column
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft
from fastmcs.topology.lookup import naming_attributes
from fastmcs.topology.opposite import PORT
from fastmcs.topology.tables.rows import (
    SAMPLE,
    SPACE,
    Row,
    column_of,
    is_number,
    names_in,
    point_out_repeated_headings,
)


class Column(NamedTuple):
    place: int
    attribute: str
    values: dict[str, Value]  # of its texts


class EdgeList(NamedTuple):
    above: list[Row]  # titles, or another table
    headings: list[str]
    body: list[Row]
    source: int
    target: int
    delimiter: str | None

    def read(self, document: Document) -> Draft:
        draft = Draft(document)
        rows = self._rows_of_links(draft)
        nodes, source, target = draft.nodes, self.source, self.target
        columns = self._other_columns(document, rows)
        if self.headings:
            usual_cells = len(self.headings)
        else:
            usual_cells = 2 if self.delimiter == SPACE else len(columns) + 2
        odd = []  # the rows that need a closer look
        for row in rows:
            line, cells = row
            if len(cells) <= source or len(cells) <= target:
                raise self._incomplete(document, row)
            u, v = cells[source], cells[target]
            if u not in nodes or v not in nodes:
                nodes.setdefault(u, (u, {}))
                nodes.setdefault(v, (v, {}))
                odd.append(row)
            elif len(cells) > usual_cells:
                odd.append(row)
            draft.links.append((u, v, self._attributes(cells, columns) if columns else {}, line))
        for row in odd:
            self._check(document, row, nodes)
        self._account_for_the_rest(document, nodes)
        self._point_out_repeats(document, rows, columns)
        ends = ((str(u), str(v)) for u, v, *_ in draft.links)
        lookalikes.point_out(document, list(map(str, nodes)), ends)
        return draft if document.options.columns else _without_ports(draft)

    def _rows_of_links(self, draft: Draft) -> list[Row]:
        """Without units, comments, and headings that come again where two files were joined."""
        rows = self.body
        if self._starts_with_units(draft.document):
            units = zip(self.headings, rows[0].cells, strict=False)
            draft.add_units("links", {heading: unit for heading, unit in units if unit})
            rows = rows[1:]
        repeated = None if all(map(is_number, filter(None, self.headings))) else self.headings
        return [
            row
            for row in rows
            if row.cells != repeated and (len(row.cells) > 1 or row.cells[0][0] not in "#%")
        ]

    def _point_out_repeats(
        self, document: Document, rows: list[Row], columns: list[Column]
    ) -> None:
        """Equal rows are parallel links. With an id or a name, that is unlikely to be meant."""
        ends = (self.source, self.target)
        others = {
            column: heading
            for column, heading in enumerate(self.headings)
            if column not in ends and not PORT.search(heading.casefold())  # one for each end
        }
        point_out_repeated_headings(document, others, rows, "first")
        ids = [column.place for column in columns if naming_attributes([{column.attribute: 0}])]
        first_lines: dict[tuple[str, ...], int] = {}
        for row in rows if ids else []:
            first = first_lines.setdefault(tuple(row.cells), row.line)
            if first != row.line and any(map(row.cell, ids)):
                document.notice(
                    f"line {row.line} repeats line {first}, and is read as a parallel link. "
                    "If the two are one, remove it."
                )
                return

    def _other_columns(self, document: Document, rows: list[Row]) -> list[Column]:
        keys = _attribute_names(self.headings, max((len(row.cells) for row in rows), default=0))
        places = {key: c for c, key in enumerate(keys) if c not in (self.source, self.target)}
        texts = {key: names_in(rows, place) for key, place in places.items()}
        values = values_by_column(document, texts, self.delimiter)
        return [Column(place, key, values[key]) for key, place in places.items()]

    def _attributes(self, cells: list[str], columns: list[Column]) -> Attributes:
        attributes: Attributes = {}
        for place, key, values in columns:
            if place >= len(cells) or not (cell := cells[place]):
                continue
            may_be_a_dict = cell[0] == "{" and key not in self.headings
            if may_be_a_dict and (written := written_by_networkx(cell)) is not None:
                attributes |= written
            else:
                attributes[key] = values[cell]
        return attributes

    def _starts_with_units(self, document: Document) -> bool:
        """A second row of headings has words above numbers, and no node that comes again."""
        if not self.headings or len(self.body) < 2:
            return False
        first, rest = self.body[0], self.body[1:SAMPLE]
        u, v = first.cell(self.source), first.cell(self.target)
        if len(self.body) == 2 and (u or v):
            return False
        worded = (c for c, cell in enumerate(first.cells) if cell and not is_number(cell))
        if not any(all(map(is_number, column_of(rest, c))) for c in worded):
            return False
        if {u, v} & names_in(self.body[1:], self.source, self.target):
            return False
        if u == v:
            document.note(f"Line {first.line} is read as units.")
        elif u and v:
            document.notice(
                f"line {first.line} is read as a link from {u!r} to {v!r}. "
                "If it is more headings, start it with '# '."
            )
        return u == v

    def _incomplete(self, document: Document, row: Row) -> Exception:
        problem = f"a link needs two ends, and this row is {row.cells}. Complete or remove it."
        return document.error(problem, row.line)

    def _check(self, document: Document, row: Row, names: Container[object]) -> None:
        u, v = row.cells[self.source], row.cells[self.target]
        extra = row.cells[max(len(self.headings), 2, self.source + 1, self.target + 1) :]
        if not (u and v):
            raise self._incomplete(document, row)
        if "\n" in u or "\n" in v:
            problem = "a name runs over two lines. Look for a stray quote."
        elif error := next(filter(ERROR_CELL.fullmatch, (u, v)), None):
            problem = f"{error} is a spreadsheet's error, and no name. Correct the cell."
        elif u[0] == "#" and u[1:] in names:
            problem = "this could be a comment or a link. For a comment, put a space after the '#'."
        elif extra and self._has_too_many([cell for cell in extra if cell[:1] != "{"], document):
            problem = (
                f"too many cells in {row.cells}. Put quotes around any that holds "
                f"{self.delimiter!r}. If they are neighbours, set {spelled(format='adjacency')}"
            )
            ends = spelled(columns=[self.source + 1, self.target + 1])
            problem += "." if self.headings else f"; if attributes, set {ends}."
        else:
            return
        raise document.error(problem, row.line)

    def _has_too_many(self, extra: list[str], document: Document) -> bool:
        if self.headings:
            return bool(self.delimiter and extra)
        may_be_split_names = (
            self.delimiter == SPACE and self.target == 1 and not document.options.columns
        )
        return may_be_split_names and not all(map(is_number, extra))

    def _account_for_the_rest(self, document: Document, names: Container[object]) -> None:
        for row in self.above:
            named = [row.cell(column) in names for column in (self.source, self.target)]
            if all(named) or (
                len(self.above) <= 2 and any(cell in names for cell in row.cells[:2])
            ):
                problem = "this looks like a link, but has one end or stands above the header."
                raise document.error(
                    f"{problem} Correct it, or start the line with '# '.", row.line
                )
        if sum(any(cell in names for cell in row.cells) for row in self.above) > 2:
            document.notice(
                f"lines {self.above[0].line} to {self.above[-1].line} are passed over, as they "
                "stand above the header. Any node that only they list is missing."
            )
        else:
            for row in self.above[:5]:
                document.note(f"Line {row.line} is read as a title.")


def _without_ports(draft: Draft) -> Draft:
    """Ends such as leaf1:eth1, if no two links would else touch."""
    if not all(re.fullmatch(r".+:[^:]*[a-zA-Z/][^:]*", str(name)) for name in draft.nodes):
        return draft
    device = {name: str(name).rpartition(":")[0] for name in draft.nodes}
    cables = {frozenset(link[:2]) for link in draft.links}
    if 2 * len(cables) != len(device) or len(set(device.values())) == len(device):
        return draft
    draft.document.notice(
        f"ends such as {next(iter(device))!r} are read as a device and its port. To keep them "
        f"whole, name their columns, as in {spelled(columns=[1, 2])}."
    )
    draft.nodes = {name: (name, {}) for name in device.values()}
    draft.links = [
        (device[u], device[v], data | {"ports": [u, v]}, line) for u, v, data, line in draft.links
    ]
    return draft


def _attribute_names(headings: list[str], width: int) -> list[str]:
    names = [f"column_{column + 1}" for column in range(max(width, len(headings)))]
    for heading in filter(None, set(headings)):
        names[headings.index(heading)] = heading
    return names


def written_by_networkx(cell: str) -> Attributes | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd escapes
            value = {} if cell == "{}" else ast.literal_eval(cell)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return value if isinstance(value, dict) else None
