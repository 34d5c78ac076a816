"""A file being read: its bytes, its text, and what there is to say about it."""

import codecs
import re
import warnings
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from fastmcs.advice import spelled
from fastmcs.errors import InputError, Notice
from fastmcs.topology.options import ReadOptions

MOST_BYTES = 100 * 2**20
MOST_DECLARED_NODES = 2_000_000  # that a file may declare without listing them
DEEPEST = 100
TOO_BIG = (
    f"it is over the limit of {MOST_BYTES // 2**20} MB. Build the graph with networkx instead."
)
TOO_DEEP = f"it is nested over {DEEPEST} levels deep, which no topology is. Is this the right file?"

MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
WESTERN = set("àáâãäåæçèéêëìíîïñòóôõöøùúûüßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜ")
WESTERN |= set("\xa0\u2013\u2014\u2018\u2019“”„€°µ")


@dataclass
class Document:
    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    notes: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @classmethod
    def open(cls, path: Path, options: ReadOptions | None = None, name: str = "") -> "Document":
        name = name or str(path)
        try:
            with path.open("rb") as file:
                data = file.read(MOST_BYTES + 1)
        except OSError as error:
            raise InputError(
                f"{name}: {error.strerror}. Give the path of a readable file."
            ) from None
        document = cls(name, data, options or ReadOptions())
        if len(data) > MOST_BYTES:
            raise document.error(TOO_BIG)
        return document

    def scratch(self) -> "Document":
        """The same file, for trying a reading whose notes may not be wanted."""
        return replace(self, notes=[], notices=[])

    def error(self, problem: str, where: int | str | None = None) -> InputError:
        place = f", line {where}" if isinstance(where, int) else f", {where}" if where else ""
        return InputError(f"{self.name}{place}: {problem}")

    def note(self, fact: str) -> None:
        """Record something that `fastmcs info` shows."""
        self.notes.append(fact[0].upper() + fact[1:])

    def notice(self, choice: str) -> None:
        """Record a choice that could be wrong, of which the user is also warned."""
        self.note(choice)
        self.notices.append(f"{self.name}: {choice}")

    def warn(self) -> None:
        for notice in self.notices:
            warnings.warn(notice, Notice, stacklevel=3)

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))  # .xlsx, .xls

    @cached_property
    def text(self) -> str:
        """Decoded, with Unix line ends."""
        encoding = self.options.encoding or self._encoding()
        try:
            text = self.data.decode(encoding)
        except (UnicodeError, LookupError) as error:
            problem = f"this is not {encoding} text. Save the file as UTF-8, or name its "
            problem += f"encoding, as in {spelled(encoding='cp1252')}."
            raise self.error(problem, self._line_at(getattr(error, "start", 0))) from None
        text = text.rstrip("\0")  # with which some programs pad a file
        if "\0" in text:
            raise self.error("this is not a text file. Export the network as CSV or GraphML.")
        return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")

    def _line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1

    def _encoding(self) -> str:
        for mark, encoding in MARKS:
            if self.data.startswith(mark):
                return encoding
        start = self.data.rstrip(b"\0")[:1000]
        if start.count(0) > len(start) / 8:
            return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        try:
            self.data.decode("utf-8")
        except UnicodeDecodeError as error:
            if declared := re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?!utf|UTF)([\w-]+)", start):
                return declared[1].decode()
            return "latin-1" if 0 in self.data.rstrip(b"\0") else self._code_page(error.start)
        return "utf-8"

    def _code_page(self, offset: int) -> str:
        """A file does not say which code page it is in. Western text can be told by its looks."""
        text = self.data.decode("cp1252", "replace")
        line = self._line_at(offset)
        sample = text.split("\n")[line - 1].strip()[:60]
        foreign = {character for character in set(text) if not character.isascii()}
        if foreign <= WESTERN and not re.search(r"[^\x00-\x7f\xa0]{3}|Ã[^A-Z]", text):
            self.notice(
                f"line {line} is not UTF-8, so the file is read as Windows-1252: {sample!r}. "
                f"If that looks wrong, name its encoding, as in {spelled(encoding='cp1250')}."
            )
            return "cp1252"
        raise self.error(
            "this is not UTF-8, and the file does not say which code page it is in. Save it as "
            f"UTF-8, or set {spelled(encoding='cp1250')} for Central European text. Cyrillic is "
            "cp1251, Western cp1252, Japanese cp932 and Chinese gbk.",
            line,
        )
