"""The readings of a table as a list of links: whether it has headings, and where its ends are."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from itertools import combinations, takewhile

from fastmcs.topology.document import Document
from fastmcs.topology.options import spelled
from fastmcs.topology.tables.edge_list import EdgeList
from fastmcs.topology.tables.headers import ENDS, Header
from fastmcs.topology.tables.reading import CLEAR, STRONG, WEAK, Reading
from fastmcs.topology.tables.rows import (
    SAMPLE,
    SPACE,
    Row,
    Table,
    column_of,
    is_count,
    is_number,
    names_in,
)

ID_HEADINGS = ("id", "nr", "#", "index", "link", "edge", "link_id", "edge_id", "link id")
FRACTION = re.compile(r"[-+]?\d*\.\d+(e.*)?")
PORT = re.compile(
    r"(eth|ethernet|ens|swp|port|p|e|gi|ge|te|xe|et|fa)-?\d[\d/.:-]*|[a-z-]*\d+/[\d/]+", re.I
)


def under_header(table: Table, header: Header) -> Reading:
    top, ends = table.rows[header.row], header[1:]
    links = EdgeList(
        table.rows[: header.row], top.cells, table.rows[header.row + 1 :], *ends, table.delimiter
    )
    words = "a list of links, from {!r} to {!r}".format(*map(top.cell, ends))
    return Reading(words, {"format": "edges"}, 2 * STRONG, links.read, customary=True)


class FirstRow(Enum):
    LINK = auto()
    HEADINGS = auto()
    NUMBERING = auto()  # 0, 1, ...: a link, or what pandas puts above columns without names
    APART = auto()  # headings, or a link that touches no other


def readings(document: Document, table: Table) -> Iterator[Reading]:
    """For a table in which no row names both ends."""
    options = document.options
    above = list(takewhile(lambda row: len(row.cells) < 2, table.rows))
    rows = table.rows[len(above) :]
    top, chosen = rows[0], _chosen_columns(document, rows[0])
    may_be_matrix = 3 < len(top.cells) == len(rows) and all(map(is_number, top.cells))

    @cache
    def columns(header: bool) -> Columns:
        return Columns(rows[header:], top.cells if header else [], table.delimiter)

    def reading(header: bool, ends: tuple[int, int], first: FirstRow) -> Reading:
        judged = columns(header or first is FirstRow.NUMBERING)  # a doubtful link is no evidence
        usual = (1, 2) if judged.follow_an_index() else (0, 1)
        evidence = 0 if chosen else -judged.doubts(*ends) - WEAK * (ends != usual)
        customary = first is not FirstRow.APART and header == (first is FirstRow.HEADINGS)
        if not chosen:
            is_clear = not judged.starts_with_ids() and (bool(options.format) or not may_be_matrix)
            customary &= ends == (0, 1) and is_clear
        caution = ""
        if header and options.header is None and not all(map(is_count, top.cells[1:])):
            fix = f"If it is a link, set {spelled(header=False)}."
            caution = f"line {top.line} is read as headings. {fix}"
        numbers = [end + 1 for end in ends]
        links = EdgeList(above, top.cells * header, rows[header:], *ends, table.delimiter)
        return Reading(
            "a list of links in columns {} and {}".format(*numbers) + ", under headings" * header,
            {"format": "edges", "header": header, "columns": numbers},
            evidence,
            links.read,
            customary,
            caution,
        )

    if options.header is not None:
        first = FirstRow.HEADINGS if options.header else FirstRow.LINK
        for ends in [chosen] if chosen else columns(options.header).possible_ends():
            yield reading(options.header, ends, first)
        return
    first = _first_row(document, rows, chosen or (0, 1), table.delimiter)
    for ends in [chosen] if chosen else columns(first is not FirstRow.LINK).possible_ends():
        own = (
            first
            if first is FirstRow.HEADINGS or ends == (0, 1)
            else _first_row(document, rows, ends, table.delimiter)
        )
        for header in {FirstRow.LINK: [False], FirstRow.HEADINGS: [True]}.get(own, [False, True]):
            yield reading(header, ends, own)


def _chosen_columns(document: Document, top: Row) -> tuple[int, int] | None:
    if not (columns := document.options.columns):
        return None
    if not all(is_count(str(column)) and int(column) > 0 for column in columns):
        problem = f"no row has the headings {list(columns)}. The first is {top.cells}."
        raise document.error(problem, top.line)
    return int(columns[0]) - 1, int(columns[1]) - 1


def _first_row(
    document: Document, rows: list[Row], ends: tuple[int, int], delimiter: str | None
) -> FirstRow:
    top, rest = rows[0], rows[1:]
    if not rest:
        return FirstRow.LINK
    numbering = top.cells[not top.cells[0] :]
    if numbering == list(map(str, range(len(numbering)))):
        if not top.cells[0] or not all(map(is_count, names_in(rest[:SAMPLE], 0, 1))):
            return FirstRow.HEADINGS
        if delimiter != SPACE and len(top.cells) == len(rest[0].cells):
            return FirstRow.NUMBERING
    if not names_in(rest[:SAMPLE], *ends).isdisjoint(map(top.cell, ends)):  # which is quick
        return FirstRow.LINK
    names = names_in(rest, *ends)
    if not names.isdisjoint(map(top.cell, ends)):
        return FirstRow.LINK
    if len(top.cells) == 2 and any(
        cell.casefold() in pair for cell in top.cells for pair in ENDS[:5]
    ):
        problem = f"the headings {top.cells} name only one end of a link. Use source and target."
        raise document.error(problem, top.line)
    for column, cell in enumerate(top.cells):
        below = names_in(rest[:SAMPLE], column)
        is_word = not is_number(cell) and bool(cell or column == 0)
        if (
            is_word
            and below
            and all(map(is_number, below))
            and (column not in ends or len(rest) > 2)
        ):
            return FirstRow.HEADINGS
    # Where no link touches another, the first is nothing special. Nor are weights headings.
    is_data = len(names) == 2 * len(rest) or (len(top.cells) > 2 and is_number(top.cells[-1]))
    return FirstRow.LINK if is_data else FirstRow.APART


def _is_torn(name: str) -> bool:
    return name.count("(") != name.count(")") or name.count("[") != name.count("]")


class Columns:
    """The body of a table, and what speaks against two of its columns being the ends of links."""

    def __init__(self, body: list[Row], headings: list[str], delimiter: str | None) -> None:
        self.headings, self._delimiter = headings, delimiter
        body = (
            [row for row in body if row.cells[0][:1] not in ("#", "%")]
            if len(body) < SAMPLE
            else body
        )
        self._count, self._rows = len(body), body[:: 1 + len(body) // SAMPLE]
        self._first = column_of(body[:SAMPLE], 0)
        width = min(12, max((len(row.cells) for row in self._rows), default=0))
        self._values = [names_in(body if c < 3 else body[:SAMPLE], c) for c in range(max(width, 3))]
        self._numeric = [
            all(map(is_number, set(column_of(self._rows, c)) - {""}))
            for c in range(len(self._values))
        ]

    def possible_ends(self) -> list[tuple[int, int]]:
        """The first two columns, and others only if something is amiss with those."""
        found = [(0, 1)]
        if not self._meet(0, 1):
            found += [
                pair for pair in combinations(range(len(self._values)), 2) if self._meet(*pair)
            ]
            if len(self._values[1]) == 1 or self._holds_ports(1):
                found.append((0, 2))
        if (self._is_numbering() or self.starts_with_ids()) and self._numeric[1] == self._numeric[
            2
        ]:
            found.append((1, 2))
        others = [
            (a, b)
            for a, b in dict.fromkeys(found)
            if self._is_filled(b) and len(self._values[a] | self._values[b]) > 2
        ]
        return list(dict.fromkeys([(0, 1), *others]))

    def doubts(self, source: int, target: int) -> int:
        names = self._values[source] | self._values[target]
        some = sorted(names)[:: 1 + len(names) // 200]
        numeric, meet = (self._numeric[source], self._numeric[target]), self._meet(source, target)
        others = (
            row.cells[:source] + row.cells[source + 1 : target] + row.cells[target + 1 :]
            for row in self._rows
        )
        left_over = [cell for cells in others for cell in cells if cell]
        has_fractions = not meet and any(
            all(map(FRACTION.fullmatch, self._values[c])) for c in (source, target)
        )
        has_words = not all(is_number(cell) or cell[0] == "{" for cell in left_over)
        split_at_spaces = self._delimiter == SPACE and target == 1 and not self.headings
        signs = {
            "the ends never meet": (CLEAR, self._count > 1 and not meet),
            "one word in every row": (
                WEAK,
                self._count > 1 and len(self._values[target]) == 1 and not numeric[1],
            ),
            "numbers at one end only": (CLEAR, numeric[0] != numeric[1]),
            "fractions as names": (STRONG, has_fractions),
            "half a bracket in most names": (STRONG, 2 * sum(map(_is_torn, some)) > len(some)),
            "ports as names": (CLEAR, self._holds_ports(target) and not self._holds_ports(0)),
            "names left over": (
                CLEAR,
                not all(numeric)
                and 2 * sum(cell in names for cell in left_over) >= len(left_over) > 0,
            ),
            "rows of different lengths": (
                min(CLEAR, len({len(row.cells) for row in self._rows}) - 1),
                True,
            ),
            "rows without two ends": (CLEAR, not self._is_filled(target)),
            "words left over, as where names hold spaces": (CLEAR, split_at_spaces and has_words),
            "an index as names": (STRONG, source == 0 and self.follow_an_index()),
            "ids as names": (
                CLEAR,
                source == 0 and (self.starts_with_ids() or self._numbers_its_links()),
            ),
        }
        return sum(weight for weight, is_there in signs.values() if is_there)

    def _numbers_its_links(self) -> bool:
        """Whether the first column counts the rows, and the next two hold all numbers up to one."""
        names = self._values[1] | self._values[2]
        is_dense = all(map(is_count, names)) and max(map(int, names), default=1) <= len(names)
        return bool(self._values[2]) and is_dense and self._is_numbering()

    def follow_an_index(self) -> bool:
        """Whether the first column is headed as one, or not at all, as by pandas."""
        return len(self.headings) > 2 and self.headings[0].casefold() in ("", *ID_HEADINGS)

    def starts_with_ids(self) -> bool:
        first, second, third = self._values[:3]
        if not third or self._count <= 2 or self.follow_an_index():
            return bool(third) and self.follow_an_index()
        if not first & second:
            return len(first) == self._count and bool(third & second)
        linked = len(second & third) > len(third) / 2 and self._count > len(second | third)
        return self._is_numbering() and linked

    def _is_numbering(self) -> bool:
        """Whether the first column counts the rows, as in 0, 1, 2 or L1, L2, L3."""
        stem = re.sub(r"\d+$", "", self._first[0]) if self._first else ""
        numbers = [cell.removeprefix(stem).lstrip("0") or "0" for cell in self._first]
        return any(
            numbers == list(map(str, range(start, start + len(numbers)))) for start in (0, 1)
        )

    def _meet(self, a: int, b: int) -> bool:
        return not self._values[a].isdisjoint(self._values[b])

    def _is_filled(self, column: int) -> bool:
        return all(row.cell(column) for row in self._rows)

    def _holds_ports(self, column: int) -> bool:
        return len(self._values) > 3 and all(map(PORT.fullmatch, self._values[column]))
