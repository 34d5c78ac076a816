"""Formats with a record on each line, split into words."""

import math
import re

from fastmcs.topology.document import Document
from fastmcs.topology.draft import clean

Record = tuple[int, list[str]]  # a line's number and its words


def records(document: Document, comment: str) -> list[Record]:
    found = []
    for line, text in enumerate(document.text.split("\n"), 1):
        if not re.match(comment, text.lstrip()) and (words := words_of(text)):
            found.append((line, words))
    return found


def words_of(text: str) -> list[str]:
    """Quotes keep words together."""
    if text.isascii() and '"' not in text:
        return text.split()
    return [clean(word.strip('"')) for word in re.findall(r'"[^"]*"|\S+', text)]


def number(document: Document, words: list[str], place: int, line: int) -> float:
    """The word at that place, counted from 0."""
    try:
        if not math.isnan(value := float(words[place])):
            return value
    except (IndexError, ValueError):
        pass
    problem = f"expected a number as value {place + 1} of {' '.join(words)[:60]!r}."
    raise document.error(f"{problem} Correct the line.", line)


def integers(document: Document, words: list[str], count: int, line: int) -> list[int]:
    """The first `count` words as whole numbers."""
    if len(words) < count or not all(re.fullmatch("[0-9]{1,12}", word) for word in words[:count]):
        shown = " ".join(words)[:60]
        raise document.error(
            f"expected {count} whole numbers in {shown!r}. Correct the line.", line
        )
    return list(map(int, words[:count]))
