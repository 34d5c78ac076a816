"""EPANET's input files. Reservoirs are the sources: a tank empties, so it is none.

As in EPANET, a keyword counts by its start.
"""

import re
from collections import defaultdict

from fastmcs.errors import suggest
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft, as_position
from fastmcs.topology.formats.epanet_status import OPEN, Operation, Sections
from fastmcs.topology.status import IN_SERVICE
from fastmcs.topology.syntax.words import Record, number, words_of

LINKS = {"PIPES": "pipe", "PUMPS": "pump", "VALVES": "valve"}
SECTIONS = {
    "read": "JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES DEMANDS STATUS CONTROLS RULES PATTERNS "
    "OPTIONS COORDINATES END",
    "outflows that depend on pressure": "EMITTERS LEAKAGE",
    "hydraulics, energy and time": "CURVES ROUGHNESS ENERGY TIMES",
    "water quality": "QUALITY SOURCES REACTIONS MIXING",
    "looks": "TITLE REPORT VERTICES LABELS BACKDROP TAGS",
}
OPTIONS = {
    "read": "UNIT DEMA",
    "hydraulics": "PRES HEADL SPEC VISC PATT EMIT BACK MINI REQ",
    "the solver": "TRIAL UNBA CHECKFREQ MAXCHECK DAMPLIMIT",
    "its accuracy": "ACCU HEADERROR FLOWCHANGE HTOL QTOL RQTOL",
    "water quality": "QUAL DIFF TOLER SEGM",
    "files": "HYDR MAP VERI PREC",
}
US_FLOW_UNITS = ("CFS", "GPM", "MGD", "IMGD", "AFD")  # with which lengths are in feet
SI_FLOW_UNITS = ("LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI")
KM_PER_FOOT = 0.0003048
VALVES = {"one way": ("PRV", "PSV"), "both ways": ("PBV", "FCV", "TCV", "GPV", "PCV")}
TANK_DIAMETER = 5  # its place in a row


def read(document: Document) -> Draft:
    sections = _sections(document)
    _point_out_the_unknown(document, sections)
    units = _flow_units(document, sections)
    draft = Draft(document, says_service=True, says_one_way=True, link_names="name")
    draft.says_directed = document.options.directed
    draft.attributes["load_unit"] = units
    _add_nodes(draft, sections)
    _add_demands(draft, sections)
    _add_places(draft, sections["COORDINATES"])
    _add_links(draft, sections, KM_PER_FOOT if units in US_FLOW_UNITS else 0.001)
    if "END" not in sections:
        _check_for_a_cut(draft)
    return draft


def _sections(document: Document) -> Sections:
    sections: Sections = defaultdict(list)
    rows: list[Record] | None = None
    for line, text in enumerate(document.text.split("\n"), 1):
        if "[" in text and (heading := re.match(r"\s*\[([\w -]+)\]", text)):
            name = heading[1].upper()
            rows = sections[name]
            if name == "END":
                break
            if name in ("VERTICES", "LABELS", "TAGS"):  # which can be most of a file
                rows = None
        elif rows is not None and (words := words_of(text.partition(";")[0])):
            rows.append((line, words))
    return sections


def _point_out_the_unknown(document: Document, sections: Sections) -> None:
    known = " ".join(SECTIONS.values()).split()
    for name, rows in sections.items():
        if rows and name not in known:
            document.notice(
                f"the section [{name}], from line {rows[0][0]}, is not EPANET's, and is left out. "
                f"{suggest(name, known)}"
            )
    starts = tuple(" ".join(OPTIONS.values()).split())
    for line, words in sections["OPTIONS"]:
        if not words[0].upper().startswith(starts):
            document.notice(
                f"the option {words[0]!r} on line {line} is not known, and is left out."
            )
    for name in SECTIONS["outflows that depend on pressure"].split():
        if sections[name]:
            document.note(f"What flows out by [{name}] depends on pressure, and is in no load.")


def _flow_units(document: Document, sections: Sections) -> str:
    units = "GPM"
    for line, words in sections["OPTIONS"]:
        if words[0].upper().startswith("UNIT") and words[1:]:
            known = US_FLOW_UNITS + SI_FLOW_UNITS
            units = next(filter(words[1].upper().startswith, known), "")
            if not units:
                problem = f"{words[1]!r} is no unit of flow. Use one of {', '.join(known)}."
                raise document.error(problem, line)
    return "LPS" if units == "SI" else units


def _add_nodes(draft: Draft, sections: Sections) -> None:
    document = draft.document
    for section in ("JUNCTIONS", "RESERVOIRS", "TANKS"):
        for line, words in sections[section]:
            kind = "junction" if section == "JUNCTIONS" else _tank_or_not(document, words, line)
            has_demand = kind == "junction" and len(words) > 2
            attributes = {
                "kind": kind,
                "is_source": kind == "reservoir",
                "is_source_or_tank": kind != "junction",
                "load": number(document, words, 2, line) if has_demand else 0.0,
            }
            draft.add_node(words[0], None, attributes, line)


def _tank_or_not(document: Document, words: list[str], line: int) -> str:
    """EPANET goes by the row, and not by its section."""
    has_size = len(words) > 3 and number(document, words, TANK_DIAMETER, line) > 0
    return "tank" if has_size else "reservoir"


def _add_demands(draft: Draft, sections: Sections) -> None:
    """Those of [DEMANDS] replace the one in the junction's own row."""
    document = draft.document
    multipliers = {  # by line
        line: number(document, words, 2, line)
        for line, words in sections["OPTIONS"]
        if re.match(r"DEMA\S* (?!MODEL)", " ".join(words).upper())
    }
    demands: dict[str, float] = defaultdict(float)
    for line, words in sections["DEMANDS"]:
        name = words[0]
        if name in draft.nodes:
            demands[name] += number(document, words, 1, line)
        elif name.upper().startswith("MULT"):
            multipliers[line] = number(document, words, 1, line)
        else:
            raise document.error(f"there is no node {name!r}. {suggest(name, draft.nodes)}", line)
    multiplier = multipliers[max(multipliers)] if multipliers else 1
    for id, (_, node) in draft.nodes.items():
        if node["kind"] == "junction":
            node["load"] = multiplier * (demands[str(id)] if id in demands else node["load"])
    if multiplier != 1:
        document.note(f"The loads include its Demand Multiplier of {multiplier:g}.")


def _add_places(draft: Draft, rows: list[Record]) -> None:
    """A bad one does not change the network."""
    for line, (name, *coordinates) in rows:
        place = as_position(coordinates[:2])
        if place is None:
            draft.document.note(f"The coordinates on line {line} are no numbers, and are left out.")
        elif name in draft.nodes:
            draft.nodes[name][1].update(x=place[0], y=place[1])


def _add_links(draft: Draft, sections: Sections, km_per_unit: float) -> None:
    document = draft.document
    operation = Operation(document, sections)
    for section, kind in LINKS.items():
        for line, words in sections[section]:
            if len(words) < (6 if kind == "pipe" else 4):
                raise document.error(f"this {kind} has too few values. Was it cut off?", line)
            operation.add(_type_of(document, kind, words, line), words, line)
    states = operation.states()
    for section, kind in LINKS.items():
        for line, words in sections[section]:
            id, start, end = words[:3]
            length = number(document, words, 3, line) if kind == "pipe" else 0.0
            attributes: Attributes = {
                "name": f"{kind} {id}",
                "id": id,
                "kind": kind,
                "length": length,
                "length_km": length * km_per_unit,
                IN_SERVICE: bool(states[id]),
            }
            link_type = operation.types[id]
            regulates = link_type in VALVES["one way"] and OPEN not in states[id]
            if regulates or link_type in ("CV", "PUMP"):
                draft.add_one_way_link(start, end, attributes, line)
            else:
                draft.add_link(start, end, attributes, line, directed=False)


def _type_of(document: Document, kind: str, words: list[str], line: int) -> str:
    if kind == "pump":
        return "PUMP"
    if kind == "pipe":
        return "CV" if any(word.upper().startswith("CV") for word in words[6:8]) else "PIPE"
    known = VALVES["one way"] + VALVES["both ways"]
    if valve := next(filter("".join(words[4:5]).upper().startswith, known), None):
        return valve
    raise document.error(f"this valve has no known type. Use one of {', '.join(known)}.", line)


def _check_for_a_cut(draft: Draft) -> None:
    """For a file without [END]. EPANET itself takes no node that has no link."""
    last_line = draft.document.text.rstrip().count("\n") + 1
    if set(draft.nodes) - {end for link in draft.links for end in link[:2]}:
        problem = "it ends without [END], and some nodes have no link. Was it cut off?"
        raise draft.document.error(problem, last_line)
    draft.document.notice(f"it ends on line {last_line} without [END]. If it is whole, add that.")
