"""Lists of links that come after their counts, or after a table of the nodes."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from fastmcs.advice import spelled
from fastmcs.topology.cells import plain_value
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft
from fastmcs.topology.tables import end_columns
from fastmcs.topology.tables.headers import find_header
from fastmcs.topology.tables.reading import CLEAR, STRONG, WEAK, Reading
from fastmcs.topology.tables.rows import (
    SAMPLE,
    Row,
    Table,
    column_of,
    is_count,
    is_number,
    names_in,
)
from fastmcs.topology.tables.weighing import choose

MARKER = re.compile(
    r"\W*(?:(?:number|num|no|n)[\W_]*(?:of)?[\W_]*)?(?:(nodes|vertices)|links|edges|arcs)\W*(\d{1,12})?\W*",
    re.IGNORECASE,
)
END = re.compile(r"-1( -1)*|end|eof", re.IGNORECASE)


class Sections(NamedTuple):
    links: Table
    nodes: list[Row]  # maybe none
    node_count: int | None = None
    link_count: int | None = None

    def read(self, document: Document) -> Draft:
        body = self.links.rows
        if header := find_header(document, body):
            draft = choose(document, [end_columns.under_header(self.links, header)])
        else:
            draft = choose(
                document, list(end_columns.readings(_headless(document, self), self.links))
            )
        names, count = set(map(str, draft.nodes)), self.node_count
        if self.nodes:
            draft.nodes = {}
            for row in self.nodes:
                draft.add_node(row.cells[0], *_label_and_place(row.cells[1:]), row.line)
        elif count and count > len(names) and all(map(is_count, names)):
            first = 0 if "0" in names else 1
            draft.add_numbered_nodes(first, count, body[0].line)
            document.note(
                f"Its {count - len(names)} nodes without links are numbered from {first}."
            )
        for what, stated, found in [
            ("nodes", count, (len(draft.nodes),)),
            ("links", self.link_count, (len(draft.links), len(draft.links) / 2)),
        ]:
            if stated is not None and stated not in found:
                document.notice(
                    f"it announces {stated:,} {what}, and has {found[0]:,}. Is it whole?"
                )
        return draft


def _headless(document: Document, sections: Sections) -> Document:
    """Where the count of links fits the rows, none of them is headings."""
    if sections.link_count != len(sections.links.rows):
        return document
    return replace(document, options=replace(document.options, header=False))


def _label_and_place(cells: list[str]) -> tuple[str | None, Attributes]:
    label = next((cell for cell in cells[:1] if not is_number(cell)), None)
    numbers = [plain_value(cell) for cell in cells if is_number(cell)]
    return label, dict(zip("xy", numbers, strict=True)) if len(numbers) == 2 else {}


def readings(document: Document, table: Table) -> Iterator[Reading]:
    for sections, evidence in _fitting(table):
        if not any(len(row.cells) > 1 for row in sections.links.rows):
            continue
        words = f"{'a table of nodes' if sections.nodes else 'counts'}, then a list of links"
        caution = ""
        if evidence == CLEAR:
            caution = (
                f"line {table.rows[0].line} is read as the numbers of nodes and links. "
                f"If it is a link, set {spelled(header=False)}."
            )
        yield Reading(words, {"format": "counts"}, evidence, sections.read, caution=caution)
        return


def _fitting(table: Table) -> Iterator[tuple[Sections, int]]:
    """The likeliest first."""
    rows = table.rows

    def links(found: list[Row]) -> Table:
        return Table(found, table.delimiter)

    breaks = [
        i for i, (a, b) in enumerate(pairwise(rows), 1) if b[0] > a[0] + 1 or len(a[1]) != len(b[1])
    ]
    places = sorted({*range(min(len(rows), SAMPLE)), *breaks[:SAMPLE]})
    marks = [
        (i, found) for i in places if (found := MARKER.fullmatch(" ".join(rows[i].cells)[:99]))
    ]
    if 1 <= len(marks) <= 2 and marks[0][0] <= 1 and (len(marks) == 1 or marks[0][1][1]):
        counts = {bool(found[1]): int(found[2]) for _, found in marks if found[2]}
        nodes, body = rows[marks[0][0] + 1 : marks[-1][0]], rows[marks[-1][0] + 1 :]
        if nodes and nodes[0].cells[0].casefold() in ("id", "name", "node", "label"):
            nodes = nodes[1:]
        yield Sections(links(body), nodes, counts.get(True), counts.get(False)), 3 * STRONG

    start = next(
        (i for i, row in enumerate(rows) if len(row.cells) > 1 or is_count(row.cells[0])), 0
    )
    first, rest = rows[start].cells, rows[start + 1 :]  # below any title
    if all(map(is_count, first)) and rest:
        numbers = list(map(int, first))
        if len(rest) > 1 and END.fullmatch(" ".join(rest[-1].cells)):
            rest = rest[:-1]
        if len(first) == 1 and len(rest[0].cells) == 1 and is_count(rest[0].cells[0]):
            numbers, rest = [*numbers, int(rest[0].cells[0])], rest[1:]
        if len(numbers) == 3 and numbers[0] == numbers[1]:  # as in Matrix Market
            numbers = numbers[1:]
        if len(numbers) == 1:
            yield from _after_one_count(numbers[0], links(rest))
        elif len(numbers) == 2 and rest:
            yield from _after_two_counts(numbers[0], numbers[1], links(rest), first)

    # Without any count: a table of nodes ends at a break, and is no list of links itself.
    if breaks and (end := breaks[0]) > 1 and _lists_nodes(rows[:end], rows[end:]):
        yield Sections(links(rows[end:]), rows[:end]), STRONG


def _after_one_count(count: int, rest: Table) -> Iterator[tuple[Sections, int]]:
    rows = rest.rows
    if (
        all(len(row.cells) == count == len(rows) > 2 for row in rows)
        and rows[0].cells[0] == rows[-1].cells[-1]
    ):
        return  # a matrix
    after = rows[count].cells if count + 1 < len(rows) else []
    if (
        len(after) == 1
        and is_count(after[0])
        and _lists_nodes(rows[:count], rows[count + 1 :], surely=True)
    ):
        yield (
            Sections(
                rest._replace(rows=rows[count + 1 :]),
                rows[:count],
                count,
                int(after[0]),
            ),
            2 * STRONG,
        )
    elif _lists_nodes(rows[:count], rows[count:]):
        yield Sections(rest._replace(rows=rows[count:]), rows[:count], count), STRONG
    elif count == len(rows) or _are_numbered(names_in(rows, 0, 1), count):
        yield Sections(rest, [], None if count == len(rows) else count), CLEAR + WEAK


def _after_two_counts(
    nodes: int, links: int, rest: Table, first: list[str]
) -> Iterator[tuple[Sections, int]]:
    rows = rest.rows
    stands_out = len(first) != len(rows[0].cells)
    is_even = len({len(row.cells) for row in rows[:SAMPLE]}) == 1
    if len(rows) == nodes + links and _lists_nodes(rows[:nodes], rows[nodes:], surely=stands_out):
        yield Sections(rest._replace(rows=rows[nodes:]), rows[:nodes], nodes, links), 2 * STRONG
    may_have_headings = stands_out and not is_count(rows[0].cells[0])
    fits = len(rows) in (links, 2 * links) or (may_have_headings and len(rows) == links + 1)
    names = names_in(rows, 0, 1) if fits or stands_out else set()
    if len(first) == 1 or (stands_out and is_even and (fits or len(names) == nodes)):
        yield Sections(rest, [], nodes, links), STRONG + WEAK
    elif fits and (len(names) == nodes or _are_numbered(names, nodes)):
        # It looks like a link too, and is a likely one if it joins two of the nodes.
        joined = len(names.intersection(first[:2]))
        is_likely = (joined == 2 and first[0] != first[1]) or (joined and len(rows) < 3)
        evidence = 0 if is_likely else CLEAR if joined else STRONG
        yield Sections(rest, [], nodes, links), evidence


def _are_numbered(names: set[str], count: int) -> bool:
    numbers = [int(name) if is_count(name) else count + 1 for name in names]
    return len(names) == count or (
        bool(names) and max(numbers) <= count - ("0" in names) and count < 10 * len(names)
    )


def _lists_nodes(nodes: list[Row], links: list[Row], surely: bool = False) -> bool:
    names, linked = set(column_of(nodes, 0)), names_in(links[:SAMPLE], 0, 1)
    covers = len(names) == len(nodes) and bool(linked) and linked <= names
    return covers and (
        surely or 2 * len(names_in(nodes, 1) & names) < max(1, len(names_in(nodes, 1)))
    )
