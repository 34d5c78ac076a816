"""A text table as rows of cells, all of them text."""

import csv
import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from fastmcs.topology.document import Document
from fastmcs.topology.draft import clean

DELIMITERS = "\t;|,"  # where two fit as well, the first: names and decimals hold commas
SPACE = " "
SAMPLE = 3000  # rows from which the signs are taken, in a longer table
COMMENT = re.compile(
    r"^[^\S\n]*(#([^\S\n]|#|$)|%([^\S\n]|%|$)|//[^\S\n]).*|\A#.*(?=\n# GMT )", re.MULTILINE
)
WORD = re.compile(r'\{.*\}|#.*|"[^"]*"|\([^()]{0,80}\)(?!\S)|\S+')
NAME = re.compile(r'(?=.*[^\W\d])[^"{#]*')  # with a letter, and no quote, attributes or comment
NUMBER = re.compile(r"[-+]?[\d.,]+(e[-+]?\d+)? ?%?", re.IGNORECASE)
PORT = re.compile(
    r"(eth|ethernet|ens|swp|port|p|e|gi|ge|te|xe|et|fa)-?\d[\d/.:-]*|[a-z-]*\d+/[\d/]+", re.I
)


class Row(NamedTuple):
    line: int
    cells: list[str]  # without empty ones at the end

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Table(NamedTuple):
    rows: list[Row]  # without blank rows and comments
    delimiter: str | None = None


def is_number(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell))


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 13


def column_of(rows: list[Row], column: int) -> list[str]:
    return [cells[column] if column < len(cells) else "" for _, cells in rows]


def names_in(rows: list[Row], *columns: int) -> set[str]:
    return set().union(*(column_of(rows, column) for column in columns)) - {""}


def starts_with_units(body: list[Row], names: int) -> bool:
    """Such a row has no number, and nothing in the column of the `names`."""
    return bool(body) and not body[0].cell(names) and not any(map(is_number, body[0].cells))


def check_width(document: Document, row: Row, width: int, delimiter: str | None) -> None:
    if delimiter and len(row.cells) > width:
        problem = f"too many cells in {row.cells}. Put quotes around any that holds {delimiter!r}."
        raise document.error(problem, row.line)


def point_out_repeated_headings(
    document: Document, headings: dict[int, str], body: list[Row], taken: str
) -> None:
    """`headings` are by column. `taken` says which of two columns gets the name."""
    first: dict[str, int] = {}
    for column, heading in headings.items():
        other = first.setdefault(heading, column)
        is_repeated = other != column and heading and not is_number(heading)
        if is_repeated and column_of(body, column) != column_of(body, other):
            document.notice(
                f"columns {other + 1} and {column + 1} are both headed {heading!r}, and that name "
                f"means the {taken}. Give each its own."
            )


def lines_of(document: Document) -> tuple[list[str], list[str]]:
    """The lines, with comments blanked; and the delimiters that may fit, the likeliest first."""
    text = document.text
    lines = (
        COMMENT.sub("", text) if any(mark in text for mark in ("#", "%", "//")) else text
    ).split("\n")
    delimiter = document.options.delimiter
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[0]):  # a hint for Excel
        delimiter, lines[0] = delimiter or declared[1], ""
    if delimiter:
        return lines, [delimiter]
    sample = [
        re.sub(r"\{.*\}", "", line[:10_000]) for line in islice(filter(str.strip, lines), 500)
    ]
    hashes = {line.count("#") for line in sample}
    if len(sample) > 2 and len(hashes) == 1 and re.fullmatch(r"\w+(#\w+){2,}", sample[0].strip()):
        return lines, ["#"]  # as in the grids that SciGRID and GridKit take from OpenStreetMap

    def fit(delimiter: str) -> tuple[int, int]:
        """How many rows it splits, and how many names are then in both of the first columns."""
        rows = [list(map(clean, next(csv.reader([line], delimiter=delimiter)))) for line in sample]
        rows = [row for row in rows if sum(map(bool, row)) > 1]
        return len(rows), len({row[0] for row in rows} & {row[1] for row in rows})

    fits = {delimiter: fit(delimiter) for delimiter in DELIMITERS}
    best, *others = sorted(DELIMITERS, key=fits.__getitem__, reverse=True)
    spaced = sum(len(line.split()) > 1 for line in sample)
    needed = 1 if document.name.lower().endswith((".csv", ".tsv")) else len(sample) / 2
    if fits[best][0] < needed and fits[best][0] <= spaced:
        return lines, [SPACE, best] if fits[best][0] else [SPACE]
    others = [other for other in others if fits[other][0] >= max(1, fits[best][0] / 2)]
    # Spaces are worth a try only if they would give other cells, and in nearly every line.
    has_words = spaced >= 0.8 * fits[best][0] and any(
        re.search(r"[^\s,;|] +[^\s,;|]", line) for line in sample
    )
    return lines, [best, *others, SPACE] if has_words else [best, *others]


def split(document: Document, lines: list[str], delimiter: str) -> Table:
    text = "\n".join(lines)
    if delimiter == SPACE and _is_aligned(lines):
        cells: Iterable[tuple[int, list[str]]] = enumerate(map(_between_gaps, lines), 1)
    elif delimiter == SPACE and not any(mark in text for mark in '{#"('):
        cells = enumerate(map(str.split, lines), 1)
    elif delimiter == SPACE:
        words = ([w.strip('"') for w in WORD.findall(line) if w[0] != "#"] for line in lines)
        cells = enumerate(words, 1)
    elif '"' not in text:
        cells = enumerate([line.split(delimiter) for line in lines], 1)
    else:
        cells = _quoted(document, lines, delimiter)
    padding = set(' \t"') - {delimiter}
    return Table(
        tidy(cells, is_clean=text.isascii() and not any(c in text for c in padding)), delimiter
    )


def _between_gaps(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def _is_aligned(lines: list[str]) -> bool:
    """Whether wider gaps part the columns, and single spaces are within names."""
    rows = list(map(_between_gaps, islice(filter(str.strip, lines), 500)))
    if len({len(row) for row in rows}) != 1 or len(rows[0]) < 2:
        return False
    sources, targets = ({row[end] for row in rows} for end in (0, 1))
    spaced = [name for name in sources | targets if " " in name]
    shared = sources & targets
    if not (spaced and shared and all(map(NAME.fullmatch, spaced))):
        return False
    # A stray gap in a list of plain words must not join two of them.
    return not shared <= {word for name in spaced for word in name.split()}


def tidy(numbered: Iterable[tuple[int, list[str]]], is_clean: bool = False) -> list[Row]:
    """Drops stray spaces, blank rows, and blank columns at the left."""
    rows = []
    for line, cells in numbered:
        cells = cells if is_clean else list(map(clean, cells))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    if rows and not any(row.cells[0] for row in rows):
        margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
        rows = [Row(row.line, row.cells[margin:]) for row in rows]
    return rows


def _quoted(document: Document, lines: list[str], delimiter: str) -> list[tuple[int, list[str]]]:
    padded_quote = re.compile(f'" +(?={re.escape(delimiter)}|$)')
    text = (padded_quote.sub('"', line) + "\n" for line in lines)
    rows, line = [], 1
    try:
        reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)
        for cells in reader:
            rows.append((line, cells))
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        raise document.error(f"a quote is misplaced or never closed ({error}).", line) from None
    return rows
