"""Tables with each row in brackets, as Python prints a list of links and NumPy a matrix."""

import ast
import json
import re
import warnings

from fastmcs.topology.document import Document
from fastmcs.topology.tables.rows import Table, tidy

ROW = re.compile(r"\(([^()\[\]]*)\)|\[([^()\[\]]*)\]")
# With a mark in place of each row: all in one pair of brackets, or one in each line.
FRAME = re.compile(r"\s*(?:array\()?[\[(](?:\s*\0,?)++\s*[\])]\)?\s*|(?:\s*+\0,? *(?:\n|\Z))++\s*")
QUOTED = r"""\{.*\}|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'"""


def is_bracketed(text: str) -> bool:
    return bool(
        re.match(r"\s*(array)?[\[(]", text)
        and not re.match(r"\s*\[\s*\{", text)  # JSON's objects
        and FRAME.fullmatch(ROW.sub("\0", text))
    )


def table_in(document: Document) -> Table:
    text, rows, line, at = document.text, [], 1, 0
    for row in ROW.finditer(text):
        line, at = line + text.count("\n", at, row.start()), row.start()
        inside = row[1] or row[2] or ""
        bare = r"[^,\s][^,]*" if "," in re.sub(QUOTED, "", inside) else r"\S+"
        cells = re.findall(f"{QUOTED}|{bare}", inside)
        rows.append((line, [_unquoted(document, cell, line) for cell in cells]))
    return Table(tidy(rows), ",")


def _unquoted(document: Document, cell: str, line: int) -> str:
    if cell[0] not in "\"'":
        return cell
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd escapes
            return str((json.loads if cell[0] == '"' else ast.literal_eval)(cell))
    except (ValueError, SyntaxError):
        raise document.error(f"a quote in {cell} is misplaced or never closed.", line) from None
