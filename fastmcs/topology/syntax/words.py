"""Formats with a record on each line, split into words."""

import re

from fastmcs.topology.document import Document
from fastmcs.topology.draft import clean


def records(document: Document, comment: str) -> list[tuple[int, list[str]]]:
    """With their line numbers. Quotes keep words together."""
    found = []
    for number, line in enumerate(document.text.split("\n"), 1):
        words = [clean(word.strip('"')) for word in re.findall(r'"[^"]*"|\S+', line)]
        if words and not re.match(comment, line.lstrip()):
            found.append((number, words))
    return found


def integers(document: Document, words: list[str], count: int, line: int) -> list[int]:
    """The first `count` words as whole numbers."""
    if len(words) < count or not all(re.fullmatch("[0-9]{1,12}", word) for word in words[:count]):
        shown = " ".join(words)[:60]
        raise document.error(
            f"expected {count} whole numbers in {shown!r}. Correct the line.", line
        )
    return list(map(int, words[:count]))
