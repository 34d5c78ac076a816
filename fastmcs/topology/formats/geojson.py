"""GeoJSON: its features as lines and points, unless they are Open Fibre Data."""

from collections.abc import Iterator
from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft, as_position
from fastmcs.topology.formats import ofds
from fastmcs.topology.lines import Shape, draft_of
from fastmcs.topology.syntax.json_tree import objects, parse, plain_items, within

DIGITS = 8  # of a coordinate, beyond which it is rounding


def read(document: Document) -> Draft:
    data = parse(document)
    features = objects(document, data, "features", '{"type": "Feature", "geometry": {}}')
    if draft := _as_open_fibre_data(document, features):
        return draft
    shapes = [s for i, f in enumerate(features, 1) for s in shapes_of(document, f, f"feature {i}")]
    return draft_of(document, shapes, _coordinate_system(within(data, "crs", "properties")))


def _as_open_fibre_data(document: Document, features: list[dict[str, Any]]) -> Draft | None:
    """There, each line names its two nodes."""
    nodes, spans = [], []
    for feature in features:
        properties, geometry = within(feature, "properties"), within(feature, "geometry")
        has_ends = "start" in properties or "end" in properties
        if geometry.get("type") == "Point" or not (geometry or has_ends):
            nodes.append(properties | {"location": geometry})
        else:
            spans.append(properties)
    ids = [node["id"] for node in nodes if node.get("id") is not None]
    ends = [span.get(end) for span in spans for end in ("start", "end")]
    is_named = any(within(end).get("id") for end in ends) or all(end in ids for end in ends)
    return ofds.from_nodes_and_spans(document, nodes, spans) if ends and is_named else None


def shapes_of(document: Document, feature: dict[str, Any], where: str) -> Iterator[Shape]:
    geometry = within(feature, "geometry")
    kind, coordinates = geometry.get("type"), geometry.get("coordinates")
    if kind in ("Point", "LineString"):
        parts: Any = [[coordinates]] if kind == "Point" else [coordinates]
    elif kind == "MultiPoint" and isinstance(coordinates, list):
        parts = [[position] for position in coordinates]
    elif kind == "MultiLineString":
        parts = coordinates
    else:
        document.notice(f"{where} is {kind or 'without a geometry'}, and is left out.")
        return
    try:
        lines = [[as_position(position[:2]) for position in part] for part in parts]
    except (TypeError, KeyError):
        lines = [[None]]
    for line in lines:
        places = [(round(p[0], DIGITS), round(p[1], DIGITS)) for p in line if p is not None]
        if len(places) < max(len(line), 1 if kind.endswith("Point") else 2):
            raise document.error(f"these are not the coordinates of a {kind}.", where)
        yield Shape(places, plain_items(within(feature, "properties")), where)


def _coordinate_system(about: dict[str, Any]) -> str:
    return f"EPSG:{about['code']}" if "code" in about else str(about.get("name", ""))
