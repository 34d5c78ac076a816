"""The Open Fibre Data Standard: networks of nodes and spans, as JSON or as GeoJSON."""

from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft
from fastmcs.topology.status import IN_SERVICE
from fastmcs.topology.syntax.json_tree import objects, parse, plain_items, within

TITLE = "the Open Fibre Data Standard"
NOT_IN_SERVICE = ("proposed", "planned", "underConstruction", "decommissioned", "inactive")
Object = dict[str, Any]


def read(document: Document) -> Draft:
    data = within(parse(document))
    networks = (
        objects(document, data, "networks", '{"nodes": []}') if "networks" in data else [data]
    )
    nodes, spans = [], []
    for i, network in enumerate(networks):
        own = {"network": {"id": i, "name": network.get("name")}}
        nodes += [node | own for node in objects(document, network, "nodes", '{"id": "1"}')]
        example = '{"start": "1", "end": "2"}'
        spans += [span | own for span in objects(document, network, "spans", example)]
    return from_nodes_and_spans(document, nodes, spans)


def from_nodes_and_spans(document: Document, nodes: list[Object], spans: list[Object]) -> Draft:
    """In GeoJSON, a span holds its two nodes whole. Ids are unique only within a network."""
    draft = Draft(document, TITLE, says_service=True, link_names="name")
    networks = {str(within(item, "network").get("id")) for item in nodes + spans}

    def id_of(node: Any, owner: Object) -> str | None:
        own = within(node).get("id", node)
        if own is None or len(networks) == 1:
            return None if own is None else str(own)
        return f"{own} of network {within(owner, 'network').get('id')}"

    for i, node in enumerate(nodes, 1):
        draft.add_node(id_of(node.get("id"), node), node.get("name"), _about(node), f"node {i}")
    for i, span in enumerate(spans, 1):
        ends = [span.get("start"), span.get("end")]
        if None in ends:
            raise document.error("it lacks its start or its end. Name both nodes.", f"span {i}")
        for end in ends:
            if isinstance(end, dict) and id_of(end, span) not in draft.nodes:
                draft.add_node(id_of(end, span), end.get("name"), _about(end), f"span {i}")
        attributes = _about(span) | {"name": span.get("name") or f"span {span.get('id', i)}"}
        start, end = (id_of(end, span) for end in ends)
        draft.add_link(start, end, attributes, f"span {i}", span.get("directed") is True)
    draft.says_directed |= document.options.directed
    if len(networks) > 1:
        document.notice(f"it holds {len(networks)} networks, which are read as not joined.")
    return draft


def _about(item: Object) -> Attributes:
    attributes = {k: v for k, v in plain_items(item).items() if k not in ("start", "end")}
    attributes[IN_SERVICE] = item.get("status") not in NOT_IN_SERVICE
    if isinstance(point := within(item, "location").get("coordinates"), list):
        attributes["pos"] = point[:2]
    return attributes
