"""One HTML file with findings, and a map on which things can be failed.

It needs no network. All names reach it as JSON, and page.js sets them only as text.
"""

import html
import json
from collections.abc import Hashable
from pathlib import Path
from string import Template
from typing import Any

import networkx as nx

from fastmcs.files import json_cell, write_text
from fastmcs.report.content import Content, Map, Table
from fastmcs.report.layout import positions
from fastmcs.report.tree_page import tree_for_page
from fastmcs.sets.ends import nodes_of, targets_needed
from fastmcs.sets.link import Link, as_links, links_of
from fastmcs.topology.wiring import one_way_edges, parts_of_elements

PARTS = Path(__file__).with_name("page_parts")
SCRIPTS = ("page_map.js", "page_table.js", "page_faults.js", "page.js")


def write_page(content: Content, output: Path) -> None:
    page = Template(_part("page.html")).substitute(
        title=html.escape(content.title),
        data=json.dumps(_data(content), allow_nan=False).replace("<", "\\u003c"),
        style=_part("page.css"),
        script="\n".join(map(_part, SCRIPTS)),
    )
    write_text(output, page)


def _data(content: Content) -> dict[str, Any]:
    view = content.map
    things, own = _of_network(content, view) if isinstance(view, Map) else tree_for_page(view)
    number = {thing: i for i, thing in enumerate(things)}
    # The page opens on the first, which should be the list of failures.
    tables = sorted(
        content.tables, key=lambda table: table.click != "fail only" or table.is_whole_on_screen
    )
    return {
        "heading": [content.title, " ".join(content.assumptions)],
        "headline": content.headline,
        "measure": view.measure,
        "tables": [_numbered(table, number) for table in tables],
        "sources": [],
        "targets": [],
        "devices": [],
    } | own


def _of_network(content: Content, view: Map) -> tuple[list[Hashable], dict[str, Any]]:
    """The page knows everything by its place in that list."""
    graph, ends = view.graph, view.ends
    links = [link for link in links_of(graph) if link.u != link.v]
    things: list[Hashable] = [*graph, *links, *view.groups]
    number = {thing: i for i, thing in enumerate(things)}
    sources, targets, *_ = [[number[n] for n in nodes_of(end)] for end in ends] + [[], []]
    return things, {
        "things": _described(view, things, number),
        "directed": graph.is_directed(),
        "sources": sources,
        "targets": targets,
        "targetsNeeded": targets_needed(ends[1]) if targets else 0,
        "terminalsFail": content.terminals_fail,
        "loads": content.loads and [max(content.loads[node], 0) for node in graph],
        "loadUnit": content.load_unit,
        "devices": _devices(content, graph, number),
    }


def _described(view: Map, things: list[Any], number: dict[Hashable, int]) -> list[dict[str, Any]]:
    at, _ = positions(view.graph)
    weight = dict(zip(view.values.index, map(json_cell, view.values), strict=True))
    tail = {Link(*edge): number[edge[0]] for edge in one_way_edges(view.graph)}
    elements = (as_links(view.graph, edges) for edges in parts_of_elements(view.graph))
    parts = {link: [number[part] for part in links] for links in elements for link in links}

    def described(thing: Any) -> dict[str, Any]:
        about = {"name": str(thing), "weight": weight.get(thing)}
        if isinstance(thing, Link):
            about |= {"kind": "link", "ends": [number[thing.u], number[thing.v]]}
            more = {"onlyFrom": tail.get(thing), "failsWith": parts.get(thing)}
            return about | {key: value for key, value in more.items() if value is not None}
        if thing in view.groups:
            members = [number[member] for member in view.groups[thing] if member in number]
            return about | {"kind": "group", "members": members}
        return about | {"kind": "node", "x": float(at[thing][0]), "y": -float(at[thing][1])}

    return list(map(described, things))


def _devices(
    content: Content, graph: nx.Graph, number: dict[Hashable, int]
) -> list[dict[str, Any]]:
    devices = [device for device in content.devices if device.edge[0] != device.edge[1]]
    links = as_links(graph, (device.edge for device in devices))
    return [
        {
            "name": device.row.name
            or f"{device.row.kind} on {link} at {device.node}".removeprefix(" on "),
            "link": number[link],
            "node": number[device.node],
            "automatic": device.is_automatic,
            "open": device.row.is_open,
        }
        for device, link in zip(devices, links, strict=True)
    ]


def _numbered(table: Table, number: dict[Hashable, int]) -> dict[str, Any]:
    def cell(value: Any) -> Any:
        return [number[thing] for thing in value] if isinstance(value, tuple) else json_cell(value)

    rows = [list(map(cell, row)) for row in zip(*table.columns.values(), strict=True)]
    return {
        "id": table.id,
        "title": table.title,
        "click": table.click,
        "headings": list(table.columns),
        "rows": rows,
    }


def _part(name: str) -> str:
    return (PARTS / name).read_text(encoding="utf-8")
