"""Writes fastmcs/_core.pyi from the compiled module. mypy holds that to engines/protocol.py."""

import re
import sys
from pathlib import Path

from nanobind.stubgen import StubGen

from fastmcs import _core

HEAD = """# Written by `make stubs`.
# mypy: disable-error-code="type-arg, no-untyped-def"
"""


def stubs() -> str:
    generator = StubGen(module=_core, include_docstrings=False, quiet=True)
    generator.put(_core)
    # An engine takes back only its own families, graphs and systems, which no protocol can say.
    opaque = re.sub(r"(arg\d*): (Packed|Graph|System)\b", r"\1: object", generator.get())
    return HEAD + opaque


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(stubs(), encoding="utf-8")
