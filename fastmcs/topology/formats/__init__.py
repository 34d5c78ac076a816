"""One reader per format, and the choice among them, which goes by content first."""

import importlib
import re
from pathlib import PurePath
from typing import NamedTuple

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.formats import refusals
from fastmcs.topology.formats.refusals import BLANK
from fastmcs.topology.tables.brackets import is_bracketed


class Format(NamedTuple):
    module: str  # of this folder, with a function `read(document) -> Draft`
    title: str = ""
    signature: str | None = None  # a pattern that the start of such a text matches
    suffixes: tuple[str, ...] = ()  # for a text that matches no signature
    magic: bytes = b""  # with which a binary file starts


FORMATS = {
    "edges": Format("table"),
    "counts": Format("table"),
    "matrix": Format("table"),
    "adjacency": Format("table"),
    "neighbours": Format("table"),
    "graphml": Format(
        "graphml", "GraphML", r"\A(?=<)[\s\S]*<(\w+:)?graphml\b", (".graphml", ".xml")
    ),
    "sndlib-xml": Format("sndlib_xml", "SNDlib's XML", r"\A<[\s\S]*<networkStructure\b"),
    "gexf": Format("gexf", "GEXF", r"\A(?=<)[\s\S]*<(\w+:)?gexf\b", (".gexf",)),
    "sndlib": Format("sndlib", "SNDlib's native format", r"\A\?SNDlib|^ *NODES *\( *$"),
    "matpower": Format(
        "matpower", "a MATPOWER case", rf"^{BLANK}\w+\.(bus|baseMVA){BLANK}=", (".m",)
    ),
    "epanet": Format(
        "epanet",
        "EPANET's input",
        rf"(?i)^{BLANK}\[(junctions|pipes|reservoirs)\]{BLANK}(;.*)?$",
        (".inp",),
    ),
    "tntp": Format("tntp", "TNTP", rf"^{BLANK}<NUMBER OF (ZONES|NODES|LINKS)>", (".tntp",)),
    "pandapower": Format("pandapower", "pandapower's JSON", r'\A\{[\s\S]*"pandapowerNet"'),
    "geojson": Format("geojson", "GeoJSON", r'\A\{[\s\S]*"FeatureCollection"', (".geojson",)),
    "shapefile": Format("gis", "a Shapefile", magic=b"\x00\x00\x27\x0a"),
    "geopackage": Format("gis", "a GeoPackage", magic=b"SQLite format 3\x00"),
    "ofds": Format("ofds", "the Open Fibre Data Standard"),
    "gnpy": Format("gnpy", "GNPy's JSON", r'\A\{(?=[\s\S]*"elements"\s*:\s*\[)[\s\S]*"uid"\s*:'),
    "json": Format("node_link", "node-link JSON", r'\A(\{\s*["}]|\[\s*[\[{])', (".json", ".cyjs")),
    "dot": Format(
        "dot",
        "DOT",
        rf'(?i)^{BLANK}(strict\s+)?(di)?graph\b\s*("[^"\n]*"|[\w.-]*)\s*\{{',
        (".dot", ".gv"),
    ),
    "gml": Format("gml", "GML", rf"^{BLANK}graph\s*\[", (".gml",)),
    "matrix-market": Format("matrix_market", "Matrix Market", r"(?i)\A%%?MatrixMarket"),
    "pajek": Format("pajek", "Pajek", rf"(?i)^{BLANK}\*vertices\s+\d"),
    "dimacs": Format(
        "dimacs", "DIMACS", rf"\A({BLANK}(c\b.*)?\n)*{BLANK}p\s+[a-z]{{2,}}\s+\d+\s+\d+{BLANK}$"
    ),
    "repetita": Format("repetita", "REPETITA", r"\ANODES\s+\d+\s+label\b"),
    "containerlab": Format(
        "containerlab", "containerlab", rf"^{BLANK}topology:{BLANK}(#.*)?$", (".yml", ".yaml")
    ),
    "sif": Format("sif", "Cytoscape's SIF", None, (".sif",)),
}


def read(document: Document) -> Draft:
    suffix = PurePath(document.name).suffix.lower()
    is_pickle = suffix in (".pkl", ".pickle", ".gpickle")
    for signature, refusal in refusals.BY_BYTES.items():
        if is_pickle or re.match(signature, document.data):
            raise document.error(refusal)
    chosen = FORMATS["edges" if document.is_workbook else _format(document, suffix)]
    draft: Draft = importlib.import_module(f"{__name__}.{chosen.module}").read(document)
    draft.reading = draft.reading or chosen.title
    return draft


def _format(document: Document, suffix: str) -> str:
    for name, known in FORMATS.items():
        if known.magic and document.data.startswith(known.magic):
            return name
    start = document.text.lstrip()[:20_000]
    if not start:
        raise document.error("it is empty.")
    if re.match(r"(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|h1|title)\b", start, re.I):
        raise document.error("this is a web page, not a topology. Get the raw file instead.")
    if document.options.format:
        return document.options.format
    for signature, refusal in refusals.BY_TEXT.items():
        if re.search(signature, start, re.MULTILINE):
            raise document.error(refusal)
    if is_bracketed(document.text):
        return "edges"
    for name, known in FORMATS.items():
        if known.signature and re.search(known.signature, start, re.MULTILINE):
            return name
    if suffix in refusals.BY_SUFFIX:
        raise document.error(refusals.BY_SUFFIX[suffix])
    by_suffix = (name for name, known in FORMATS.items() if suffix in known.suffixes)
    return "graphml" if start.startswith("<?xml") else next(by_suffix, "edges")
