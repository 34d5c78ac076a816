"""The readings of a table as a list of links: whether it has headings, and where its ends are."""

from collections.abc import Iterator
from itertools import takewhile

from fastmcs.advice import spelled
from fastmcs.topology.document import Document
from fastmcs.topology.tables.columns import Columns, Ends
from fastmcs.topology.tables.edge_list import EdgeList
from fastmcs.topology.tables.first_row import FirstRow, kind_of_first_row
from fastmcs.topology.tables.headers import Header
from fastmcs.topology.tables.reading import STRONG, WEAK, Reading
from fastmcs.topology.tables.rows import Row, Table, is_count, is_number

FIRST_TWO = (0, 1)


def under_header(table: Table, header: Header) -> Reading:
    """For a table in which a row names both ends."""
    top = table.rows[header.row]
    above, body = table.rows[: header.row], table.rows[header.row + 1 :]
    links = EdgeList(above, top.cells, body, header.source, header.target, table.delimiter)
    words = f"a list of links, from {top.cell(header.source)!r} to {top.cell(header.target)!r}"
    return Reading(words, {"format": "edges"}, 2 * STRONG, links.read, customary=True)


def readings(document: Document, table: Table) -> Iterator[Reading]:
    """For a table in which no row does: each choice of ends, with headings or without."""
    unheaded = _Unheaded(document, table)
    for ends, first_row in unheaded.possible_ends():
        if first_row is not FirstRow.HEADINGS:
            yield unheaded.reading(ends, first_row, has_headings=False)
        if first_row is not FirstRow.LINK:
            yield unheaded.reading(ends, first_row, has_headings=True)


class _Unheaded:
    def __init__(self, document: Document, table: Table) -> None:
        self._document, self._options = document, document.options
        self._delimiter = table.delimiter
        self._titles = list(takewhile(lambda row: len(row.cells) < 2, table.rows))
        self._rows = table.rows[len(self._titles) :]
        self._top = self._rows[0]
        self._chosen_ends = _chosen_columns(document, self._top)
        self._known_columns: dict[bool, Columns] = {}

    def possible_ends(self) -> Iterator[tuple[Ends, FirstRow]]:
        """Each with what the first row is, if those are the ends."""
        first_row = self._first_row(self._chosen_ends or FIRST_TWO)
        if self._chosen_ends:
            yield self._chosen_ends, first_row
            return
        for ends in self._columns(first_row is not FirstRow.LINK).possible_ends():
            is_settled = ends == FIRST_TWO or first_row is FirstRow.HEADINGS
            yield ends, first_row if is_settled else self._first_row(ends)

    def reading(self, ends: Ends, first_row: FirstRow, has_headings: bool) -> Reading:
        # A first row that may be a numbering is no evidence, however it is read.
        columns = self._columns(has_headings or first_row is FirstRow.NUMBERING)
        numbers = [end + 1 for end in ends]
        words = "a list of links in columns {} and {}".format(*numbers)
        headings, body = self._parted(has_headings)
        return Reading(
            f"{words}, under headings" if has_headings else words,
            {"format": "edges", "header": has_headings, "columns": numbers},
            self._evidence(columns, ends),
            EdgeList(self._titles, headings, body, *ends, self._delimiter).read,
            _is_obvious(first_row, has_headings) and self._are_usual(columns, ends),
            self._caution() if has_headings else "",
        )

    def _first_row(self, ends: Ends) -> FirstRow:
        if self._options.header is None:
            return kind_of_first_row(self._document, self._rows, ends, self._delimiter)
        return FirstRow.HEADINGS if self._options.header else FirstRow.LINK

    def _parted(self, has_headings: bool) -> tuple[list[str], list[Row]]:
        """The headings and the body."""
        return (self._top.cells, self._rows[1:]) if has_headings else ([], self._rows)

    def _columns(self, has_headings: bool) -> Columns:
        if has_headings not in self._known_columns:
            headings, body = self._parted(has_headings)
            self._known_columns[has_headings] = Columns(body, headings, self._delimiter)
        return self._known_columns[has_headings]

    def _evidence(self, columns: Columns, ends: Ends) -> int:
        if self._chosen_ends:
            return 0
        usual = (1, 2) if columns.follow_an_index() else FIRST_TWO
        return -columns.doubts(*ends) - (0 if ends == usual else WEAK)

    def _are_usual(self, columns: Columns, ends: Ends) -> bool:
        if self._chosen_ends:
            return True
        is_square = 3 < len(self._top.cells) == len(self._rows)
        may_be_matrix = is_square and all(map(is_number, self._top.cells))
        if may_be_matrix and not self._options.format:
            return False
        return ends == FIRST_TWO and not columns.starts_with_ids()

    def _caution(self) -> str:
        if self._options.header is not None or all(map(is_count, self._top.cells[1:])):
            return ""
        fix = f"If it is a link, set {spelled(header=False)}."
        return f"line {self._top.line} is read as headings. {fix}"


def _is_obvious(first_row: FirstRow, has_headings: bool) -> bool:
    if has_headings:
        return first_row is FirstRow.HEADINGS
    return first_row in (FirstRow.LINK, FirstRow.NUMBERING)


def _chosen_columns(document: Document, top: Row) -> Ends | None:
    if not (columns := document.options.columns):
        return None
    if not all(is_count(str(column)) and int(column) > 0 for column in columns):
        problem = f"no row has the headings {list(columns)}. The first is {top.cells}."
        raise document.error(problem, top.line)
    return int(columns[0]) - 1, int(columns[1]) - 1
