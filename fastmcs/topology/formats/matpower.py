"""MATPOWER's cases: what their matrices say of links, sources and loads."""

import math

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft
from fastmcs.topology.formats.matpower_case import Case
from fastmcs.topology.status import IN_SERVICE

REFERENCE, ISOLATED = 3, 4  # types of bus


def read(document: Document) -> Draft:
    case = Case(document)
    draft = Draft(document, says_service=True, says_one_way=True, link_names="name")
    draft.attributes["load_unit"] = "MW"
    draft.says_directed = document.options.directed
    types = {}
    for line, bus in case.rows("bus"):
        id = f"{bus['BUS_I']:.0f}"
        attributes = {"is_source": False, "load": bus["PD"], "base_kv": bus["BASE_KV"]}
        draft.add_node(id, None, attributes, line)
        types[id] = bus["BUS_TYPE"]
    _add_generators(draft, case, types)
    for kind in ("branch", "dcline", "switch"):
        for number, (line, row) in enumerate(case.rows(kind), 1):
            start, end = _bus(draft, row["F_BUS"], line), _bus(draft, row["T_BUS"], line)
            is_on = row["BR_STATUS"] > 0 and row.get("STATE", 1) > 0
            forward, backward = row.get("PMAX", 1) > 0, row.get("PMIN", -1) < 0
            works = is_on and (forward or backward) and ISOLATED not in (types[start], types[end])
            link: Attributes = {"name": f"{kind} {number}", "kind": kind, IN_SERVICE: works}
            if forward == backward:
                draft.add_link(start, end, link, line, directed=False)
            elif forward:
                draft.add_one_way_link(start, end, link, line)
            else:
                draft.add_one_way_link(end, start, link, line)
    return draft


def _add_generators(draft: Draft, case: Case, types: dict[str, float]) -> None:
    """One that can only take power is a load. The reference bus gives whatever is needed."""
    capacities: dict[str, float] = {}
    for line, generator in case.rows("gen"):
        id = _bus(draft, generator["GEN_BUS"], line)
        if generator["GEN_STATUS"] <= 0:
            continue
        least, most = generator.get("PMIN", 0), generator["PMAX"]
        if least < 0 and most <= 0:
            draft.nodes[id][1]["load"] -= least
        elif types[id] == REFERENCE or (most > 0 and types[id] != ISOLATED):
            capacities[id] = capacities.get(id, 0) + most
    for id, capacity in capacities.items():
        draft.nodes[id][1]["is_source"] = True
        if 0 < capacity < math.inf:
            draft.nodes[id][1]["capacity_mw"] = capacity


def _bus(draft: Draft, number: float, line: int) -> str:
    id = f"{number:.0f}"
    if id not in draft.nodes:
        raise draft.document.error(f"there is no bus {id} in mpc.bus. Correct the row.", line)
    return id
