"""How a file is to be read. docs/topologies.md explains each option."""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass

from fastmcs.errors import InputError, one_of

CHOICES = {
    "opposite_links": ("auto", "merge", "keep"),
    "parallel_links": ("keep", "merge"),
}


@dataclass(frozen=True)
class ReadOptions:
    directed: bool = False
    opposite_links: str = "auto"
    parallel_links: str = "keep"
    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    columns: Sequence[str] | None = None
    delimiter: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            one_of(getattr(self, name), choices, f"value of {name}:")
        if self.columns is not None and (isinstance(self.columns, str) or len(self.columns) != 2):
            raise InputError(f"columns must name the two columns of link ends: {self.columns!r}.")
        if self.delimiter is not None and len(self.delimiter) != 1:
            raise InputError(f"delimiter must be one character, not {self.delimiter!r}.")
        try:
            codecs.lookup(self.encoding or "utf-8")
        except LookupError:
            raise InputError(f"Unknown encoding {self.encoding!r}. Try utf-8 or cp1252.") from None
