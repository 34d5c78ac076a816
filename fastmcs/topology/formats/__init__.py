"""One reader per format, and the choice among them, which goes by content first."""

import importlib
import re
from pathlib import PurePath
from typing import NamedTuple

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft


class Format(NamedTuple):
    module: str  # of this folder, with a function `read(document) -> Draft`
    signature: str | None = None  # a pattern that the start of such a text matches
    suffixes: tuple[str, ...] = ()  # for a text that matches no signature


FORMATS = {
    "edges": Format("table"),
    "matrix": Format("table"),
    "graphml": Format("graphml", r"\A\s*<[\s\S]*<(\w+:)?graphml\b", (".graphml", ".xml")),
    "sndlib-xml": Format("sndlib_xml", r"\A\s*<[\s\S]*<networkStructure\b"),
    "sndlib": Format("sndlib", r"\A\s*\?SNDlib|^ *NODES *\( *$"),
    "json": Format("node_link", r'\A\s*\{\s*["}]', (".json",)),
    "gml": Format("gml", r"^[ \t]*graph\s*\[", (".gml",)),
}


def read(document: Document) -> Draft:
    suffix = PurePath(document.name).suffix.lower()
    if suffix in (".pkl", ".pickle", ".gpickle") or re.match(rb"\x80[\x02-\x05]", document.data):
        raise document.error(
            "pickles are not read, because opening one can run any code. If you trust this one, "
            "convert it: networkx.write_graphml(pickle.load(open(PATH, 'rb')), 'network.graphml')."
        )
    if document.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise document.error("this is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    module = FORMATS["edges" if document.is_workbook else _format(document, suffix)].module
    draft: Draft = importlib.import_module(f"{__name__}.{module}").read(document)
    return draft


def _format(document: Document, suffix: str) -> str:
    start = document.text.lstrip()[:20_000]
    if not start:
        raise document.error("it is empty.")
    if re.match(r"(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|h1|title)\b", start, re.I):
        raise document.error("this is a web page, not a topology. Get the raw file instead.")
    if document.options.format:
        return document.options.format
    for name, known in FORMATS.items():
        if known.signature and re.search(known.signature, start, re.MULTILINE):
            return name
    if re.match(r"(strict\s+)?(di)?graph\b[^\n,;]*\{", start):
        raise document.error("Graphviz files are not read. Export GraphML or a list of links.")
    by_suffix = (name for name, known in FORMATS.items() if suffix in known.suffixes)
    return "graphml" if start.startswith("<?xml") else next(by_suffix, "edges")
