"""GNPy's JSON. The ROADMs are the nodes, and each run of fibres and amplifiers is a link."""

from collections import defaultdict
from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.syntax.json_tree import objects, parse, within


def read(document: Document) -> Draft:
    data = parse(document)
    elements: dict[str, dict[str, Any]] = {}
    for element in objects(document, data, "elements", '{"uid": "A", "type": "Roadm"}'):
        if elements.setdefault(str(element.get("uid")), element) is not element:
            raise document.error(
                f"a second element has the uid {element.get('uid')!r}. Change one."
            )
    kinds = {uid: str(element.get("type")).lower() for uid, element in elements.items()}
    ahead, line_ends = defaultdict(list), set()
    for i, link in enumerate(
        objects(document, data, "connections", '{"from_node": "A", "to_node": "B"}'), 1
    ):
        ends = [str(link.get(end)) for end in ("from_node", "to_node")]
        for end in set(ends) - set(elements):
            raise document.error(
                f"it ends at {end!r}, which is not among the elements.", f"connection {i}"
            )
        if {kinds[end] for end in ends} != {"roadm", "transceiver"}:  # which is one site
            ahead[ends[0]].append(ends[1])
            line_ends.update(ends)

    draft = Draft(document, says_directed=True, lists_arcs=True)
    nodes = [
        uid
        for uid, kind in kinds.items()
        if kind == "roadm" or (kind == "transceiver" and uid in line_ends)
    ]
    for uid in nodes:
        draft.add_node(uid, None, dict(within(elements[uid], "metadata", "location")), uid)
    is_node = set(nodes)
    for uid in nodes:
        for at in ahead[uid]:
            passed: dict[str, float] = {}
            while at not in is_node:
                if len(ahead[at]) != 1 or at in passed:
                    problem = f"the line from {uid!r} ends, forks or loops at {at!r}."
                    raise document.error(f"{problem} Lead it to one ROADM.")
                passed[at] = _kilometres(within(elements[at], "params"))
                (at,) = ahead[at]
            draft.add_link(uid, at, {"length_km": sum(passed.values())} if passed else {}, uid)
    return draft


def _kilometres(fibre: dict[str, Any]) -> float:
    length = fibre.get("length")
    return (
        length / (1000 if fibre.get("length_units") == "m" else 1)
        if isinstance(length, int | float)
        else 0
    )
