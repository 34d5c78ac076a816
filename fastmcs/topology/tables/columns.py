"""Which two columns of a table may hold the ends of its links, and what speaks against them."""

import re
import string
from itertools import combinations

from fastmcs.topology.tables.reading import CLEAR, STRONG, WEAK
from fastmcs.topology.tables.rows import (
    PORT,
    SAMPLE,
    SPACE,
    Row,
    column_of,
    is_count,
    is_number,
    names_in,
)

Ends = tuple[int, int]  # two columns, counted from 0
ID_HEADINGS = ("id", "nr", "#", "index", "link", "edge", "link_id", "edge_id", "link id")
FRACTION = re.compile(r"[-+]?\d*\.\d+(e.*)?")
MOST_COLUMNS = 12  # in which ends are looked for


class Columns:
    def __init__(self, body: list[Row], headings: list[str], delimiter: str | None) -> None:
        if len(body) < SAMPLE:  # where a comment would weigh
            body = [row for row in body if not row.cells[0].startswith(("#", "%"))]
        self._headings, self._delimiter = headings, delimiter
        self._row_count = len(body)
        self._sample = body[:: 1 + len(body) // SAMPLE]
        self._first_cells = column_of(body[:SAMPLE], 0)
        width = min(MOST_COLUMNS, max((len(row.cells) for row in self._sample), default=0))
        self._values = [names_in(body, column) for column in range(3)]
        self._values += [names_in(body[:SAMPLE], column) for column in range(3, width)]
        self._is_numeric = [
            all(map(is_number, names_in(self._sample, column)))
            for column in range(len(self._values))
        ]

    def possible_ends(self) -> list[Ends]:
        """The first two columns, and others only if something is amiss with those."""
        others: list[Ends] = []
        if not self._meet(0, 1):
            pairs = combinations(range(len(self._values)), 2)
            others += [pair for pair in pairs if self._meet(*pair)]
            if len(self._values[1]) == 1 or self._holds_ports(1):
                others.append((0, 2))
        has_ids = self._is_numbering() or self.starts_with_ids()
        if has_ids and self._is_numeric[1] == self._is_numeric[2]:
            others.append((1, 2))
        usable = [(a, b) for a, b in others if self._is_filled(b) and len(self._names(a, b)) > 2]
        return list(dict.fromkeys([(0, 1), *usable]))

    def doubts(self, source: int, target: int) -> int:
        """The weight of all signs against these two columns being the ends."""
        signs = [
            *self._signs_in_the_names(source, target),
            *self._signs_in_other_cells(source, target),
        ]
        if source == 0:
            signs.append((STRONG, self.follow_an_index()))
            signs.append((CLEAR, self.starts_with_ids() or self._numbers_its_links()))
        return sum(weight for weight, is_there in signs if is_there)

    def _signs_in_the_names(self, source: int, target: int) -> list[tuple[int, bool]]:
        several = self._row_count > 1
        never_meet = not self._meet(source, target)
        one_word_in_every_row = len(self._values[target]) == 1 and not self._is_numeric[target]
        numbers_at_one_end_only = self._is_numeric[source] != self._is_numeric[target]
        fractions = any(all(map(FRACTION.fullmatch, self._values[end])) for end in (source, target))
        ports = self._holds_ports(target) and not self._holds_ports(0)
        return [
            (CLEAR, several and never_meet),
            (WEAK, several and one_word_in_every_row),
            (CLEAR, numbers_at_one_end_only),
            (STRONG, never_meet and fractions),
            (STRONG, _are_torn(self._names(source, target))),
            (CLEAR, ports),
            (STRONG, never_meet and self._holds_whole_links(source)),
        ]

    def _signs_in_other_cells(self, source: int, target: int) -> list[tuple[int, bool]]:
        left_over = [
            cell
            for row in self._sample
            for column, cell in enumerate(row.cells)
            if cell and column not in (source, target)
        ]
        names = self._names(source, target)
        are_names = bool(left_over) and 2 * sum(c in names for c in left_over) >= len(left_over)
        are_words = not all(is_number(cell) or cell[0] == "{" for cell in left_over)
        nodes_are_numbers = self._is_numeric[source] and self._is_numeric[target]
        names_may_hold_spaces = self._delimiter == SPACE and target == 1 and not self._headings
        row_lengths = len({len(row.cells) for row in self._sample})
        return [
            (CLEAR, are_names and not nodes_are_numbers),
            (CLEAR, are_words and names_may_hold_spaces),
            (WEAK, row_lengths == 2),
            (CLEAR, row_lengths > 2),
            (CLEAR, not self._is_filled(target)),
        ]

    def follow_an_index(self) -> bool:
        """Whether the first column is headed as one, or not at all, as by pandas."""
        return len(self._headings) > 2 and self._headings[0].casefold() in ("", *ID_HEADINGS)

    def starts_with_ids(self) -> bool:
        first, second, third = self._values[:3]
        if not third:
            return False
        if self.follow_an_index():
            return True
        if self._row_count <= 2:
            return False
        if not first & second:
            return len(first) == self._row_count and bool(second & third)
        mostly_meet = len(second & third) > len(third) / 2
        more_links_than_nodes = self._row_count > len(second | third)
        return self._is_numbering() and mostly_meet and more_links_than_nodes

    def _numbers_its_links(self) -> bool:
        """Whether the first column counts the rows, and the next two hold all numbers up to one."""
        names = self._names(1, 2)
        is_dense = all(map(is_count, names)) and max(map(int, names), default=1) <= len(names)
        return bool(self._values[2]) and is_dense and self._is_numbering()

    def _is_numbering(self) -> bool:
        """Whether the first column counts the rows, as in 0, 1, 2 or L1, L2, L3."""
        stem = self._first_cells[0].rstrip(string.digits) if self._first_cells else ""
        numbers = [cell.removeprefix(stem).lstrip("0") or "0" for cell in self._first_cells]
        counted = list(map(str, range(len(numbers) + 1)))
        return numbers in (counted[:-1], counted[1:])

    def _holds_whole_links(self, column: int) -> bool:
        """Whether its cells are like `A B 1` and `B C 2`, from rows that were split too late."""
        words = [cell.split() for cell in column_of(self._sample, column)]
        if self._delimiter in (SPACE, None) or any(len(cell) < 2 for cell in words):
            return False
        return not {cell[0] for cell in words}.isdisjoint(cell[1] for cell in words)

    def _names(self, source: int, target: int) -> set[str]:
        return self._values[source] | self._values[target]

    def _meet(self, a: int, b: int) -> bool:
        return not self._values[a].isdisjoint(self._values[b])

    def _is_filled(self, column: int) -> bool:
        return all(row.cell(column) for row in self._sample)

    def _holds_ports(self, column: int) -> bool:
        return len(self._values) > 3 and all(map(PORT.fullmatch, self._values[column]))


def _are_torn(names: set[str]) -> bool:
    """Whether most have half a bracket."""
    some = sorted(names)[:: 1 + len(names) // 200]
    torn = [n for n in some if n.count("(") != n.count(")") or n.count("[") != n.count("]")]
    return 2 * len(torn) > len(some)
