"""One way to read a table, with the evidence for it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft

# Evidence is counted in signs. A lead of two is clear.
WEAK, CLEAR, STRONG = 1, 2, 4


@dataclass
class Reading:
    words: str
    options: dict[str, Any]  # that pick it
    evidence: int  # the signs for it, less those against
    build: Callable[[Document], Draft]
    customary: bool = False  # what version 0.1 read, and so what programs may rely on
    caution: str = ""  # a notice, even where it wins
