"""Node-link JSON, as networkx, D3, Gephi, Cytoscape and TopoHub write it."""

from collections.abc import Hashable
from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.formats import gnpy
from fastmcs.topology.syntax.json_tree import objects, parse, within

Object = dict[str, Any]


def read(document: Document) -> Draft:
    data = parse(document)
    if {"elements", "connections"} <= set(within(data)):  # beyond the reach of its signature
        return gnpy.read(document)
    return from_data(document, data)


def from_data(document: Document, data: Any) -> Draft:
    data = within(data) | within(data, "elements")  # where Cytoscape has them
    lists = [key for key in ("edges", "links", "adjacency") if key in data]
    if len(lists) != 1 or "nodes" not in data:
        hint = " PhyNWInfo files must be named Nodes_NAME.json and Links_NAME.json." * ("0" in data)
        raise document.error(
            f"expected an object with 'nodes' and either 'edges' or 'links'.{hint}"
        )
    directed = data.get("directed") is True or within(data, "options").get("type") in (
        "directed",
        "mixed",
    )
    draft = Draft(document, attributes=within(data, "graph"))
    nodes = list(map(_flattened, objects(document, data, "nodes", '{"id": "A"}')))
    if lists == ["adjacency"]:  # networkx's other form
        data |= {"adjacency": _listed_by_node(document, nodes, data["adjacency"])}
    links = list(
        map(_flattened, objects(document, data, lists[0], '{"source": "A", "target": "B"}'))
    )
    ends = [_take_ends(link) for link in links]

    key = next((key for key in ("id", "key") if any(key in node for node in nodes)), None)
    labels = [node.get("name", node.get("label")) for node in nodes]
    ids = [_id(node.get(key)) for node in nodes] if key else list(map(_id, labels))
    mentioned = {end for pair in ends for end in pair}
    if not mentioned <= set(ids) and key and {str(end) for end in mentioned} <= set(map(str, ids)):
        by_text = {str(id): id for id in ids}  # 1 and "1"
        ends = [(by_text[str(u)], by_text[str(v)]) for u, v in ends]
    elif all(isinstance(end, int) for end in mentioned) and not (key and mentioned <= set(ids)):
        if not key:  # D3's links give positions in the list of nodes
            ids = list(range(len(nodes)))
        elif mentioned <= set(range(len(nodes))):
            ends = [(ids[u], ids[v]) for u, v in ends]
            document.note("Links give their ends by position in the list of nodes.")
    for i, node in enumerate(nodes):
        draft.add_node(ids[i], labels[i], node, f"node {i + 1}")
    for i, link in enumerate(links):
        draft.add_link(
            *ends[i], link, f"link {i + 1}", directed and link.get("undirected") is not True
        )
    return draft


def _flattened(item: Object) -> Object:
    """Gephi keeps attributes under "attributes", and Cytoscape everything under "data"."""
    if "key" in item and "id" not in item and isinstance(item.get("attributes"), dict):
        return item.pop("attributes") | item
    return (
        item
        if "id" in item or "source" in item
        else within(item, "position") | within(item, "data") | item
    )


def _listed_by_node(document: Document, nodes: list[Object], adjacency: Any) -> list[Object]:
    if not isinstance(adjacency, list) or len(adjacency) != len(nodes):
        raise document.error("'adjacency' must hold a list of neighbours for each node.")
    return [
        {"source": node.get("id"), "target": neighbour.pop("id", None)} | neighbour
        for node, listed in zip(nodes, adjacency, strict=True)
        for neighbour in objects(document, {"adjacency": listed}, "adjacency", '{"id": "B"}')
    ]


def _take_ends(link: Object) -> tuple[Any, Any]:
    spelling = {key.lower(): key for key in link} | {key: key for key in link}
    names = ("source", "target") if "source" in spelling else ("from", "to")
    source, target = (link.pop(spelling.get(name, name), None) for name in names)
    # After a layout, D3 has put the nodes themselves there.
    return _id(within(source).get("id", source)), _id(within(target).get("id", target))


def _id(value: Any) -> Hashable:
    if isinstance(value, list):  # a tuple, before it was written
        return tuple(map(_id, value))
    return str(value) if isinstance(value, dict | bool) else value
