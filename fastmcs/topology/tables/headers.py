"""The row of a table that names the two ends of its links."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fastmcs.topology.document import Document
from fastmcs.topology.options import spelled
from fastmcs.topology.tables.rows import Row, is_count, names_in

# Headings of the two ends, in lower case, without punctuation and without any filler words.
ENDS = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("from", "to"),
    ("start", "end"),
    ("origin", "destination"),
    ("tail", "head"),
    ("von", "nach"),
    ("quelle", "ziel"),
]
# These are headings beside a filler word ("Node A"). Alone, they may well be nodes.
SHORT_ENDS = [
    ("a", "b"),
    ("a", "z"),
    ("u", "v"),
    ("1", "2"),
    ("0", "1"),
    ("f", "t"),
    ("init", "term"),
]
SHORT_ENDS += [
    (near, far) for near in ("local", "") for far in ("remote", "peer", "neighbor", "neighbour")
]
SHORT_ENDS += [("near", "far"), ("left", "right"), ("parent", "child")]
PLACE = r"node|site|city|router|vertex|endpoint|name|id$|(?<=^[abz])end$|^end(?=[ab12]$)"
DEVICE = r"device|host|switch|system|chassis|bus|station|junction|location|pop|side|number"
FILLERS = [re.compile(PLACE), re.compile(f"{DEVICE}|{PLACE}")]  # a site goes before its devices
SIDES = {side for pair in ENDS + SHORT_ENDS for side in pair} - {""}
ROWS_SEARCHED = 30  # below these, a header must follow a break in the table


class Header(NamedTuple):
    row: int
    source: int
    target: int


def find_header(document: Document, rows: list[Row]) -> Header | None:
    options = document.options
    width = max(len(row.cells) for row in rows[:ROWS_SEARCHED])
    by_number = options.columns and all(
        is_count(str(c)) and 0 < int(c) <= width for c in options.columns
    )
    if options.header is False or by_number:
        return None
    first = next((i for i, row in enumerate(rows) if len(row.cells) > 1), 0)
    for i in _places(rows, anywhere=bool(options.columns)):
        cells = rows[i].cells
        if options.columns:
            wanted, headings = (
                [str(c).casefold() for c in texts] for texts in (options.columns, cells)
            )
            found = [_columns(document, rows[i], headings, *wanted)]
            sure = [True] * len(found)
        else:
            found, sure = _ends_in(document, rows[i])
        headers = [
            Header(i, *ends)
            for ends, is_sure in zip(found, sure, strict=True)
            if ends and ((is_sure and i <= first) or _stands_out(rows, i, *ends))
        ]
        if headers:
            if other := next((h for h in headers if not {*h[1:]} & {*headers[0][1:]}), None):
                taken, instead = ([cells[h.source], cells[h.target]] for h in (headers[0], other))
                document.notice(
                    f"the ends of its links could be in two pairs of columns. It is read with "
                    f"{spelled(columns=taken)}. For the others, set {spelled(columns=instead)}."
                )
            return headers[0]
    return None


def _places(rows: list[Row], anywhere: bool) -> Iterator[int]:
    yield from range(min(len(rows), ROWS_SEARCHED))
    for i, (above, row) in enumerate(
        zip(rows[ROWS_SEARCHED - 1 :], rows[ROWS_SEARCHED:], strict=False), ROWS_SEARCHED
    ):
        if anywhere or len(row.cells) != len(above.cells) or row.line > above.line + 1:
            yield i


def _ends_in(document: Document, row: Row) -> tuple[list[tuple[int, int] | None], list[bool]]:
    """Pairs of columns, and for each whether its words are hardly ever the names of nodes."""
    plain = [re.sub(r"[\W_]", "", cell.casefold()) or "-" for cell in row.cells]
    found: list[tuple[int, int] | None] = []
    sure = []
    for filler in FILLERS:
        words = [filler.sub("", word) for word in plain]
        # Beside "A Device", the column "A Name" is that of its port.
        devices = {word for word, cell in zip(words, plain, strict=True) if "device" in cell}
        words = [
            "-" if word in devices and "name" in cell and "device" not in cell else word
            for word, cell in zip(words, plain, strict=True)
        ]
        for source, target in ENDS + SHORT_ENDS if not SIDES.isdisjoint(words) else ():
            is_long = (source, target) in ENDS
            if (
                source in words
                and target in words
                and (is_long or source not in plain or source in ("u", "local"))
            ):
                if any(found) and max(words.count(source), words.count(target)) > 1:
                    found.append((_last(words, source), _last(words, target)))
                else:
                    found.append(_columns(document, row, words, source, target))
                sure.append(is_long)
    return found, sure


def _last(words: list[str], word: str) -> int:
    return len(words) - 1 - words[::-1].index(word)


def _columns(
    document: Document, row: Row, words: list[str], source: str, target: str
) -> tuple[int, int] | None:
    if source not in words or target not in words:
        return None
    first, last = (
        (words.index(source), words.index(target)),
        (_last(words, source), _last(words, target)),
    )
    if first != last:
        choices = " or ".join(
            spelled(columns=[a + 1, b + 1], header=True) for a, b in (first, last)
        )
        raise document.error(f"two columns could be one end of a link. Set {choices}.", row.line)
    return first


def _stands_out(rows: list[Row], i: int, source: int, target: int) -> bool:
    """Whether two cells are unlike the names below them, as switch1 is not above switch7."""
    headings = {rows[i].cells[source], rows[i].cells[target]}
    names = names_in([row for row in rows if row.cells != rows[i].cells], source, target)
    stems = {re.sub(r"\d+$|(?<=[\W_])\w$|(?<=[a-z])[A-Z]$", "#", text) for text in headings}
    alike = len(stems) == 1 and any(
        name.startswith(min(stems).rstrip("#") or "#") for name in names
    )
    return headings.isdisjoint(names) and not alike
