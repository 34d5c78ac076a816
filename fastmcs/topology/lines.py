"""A map's lines as links. They meet where their ends do, and points name those places."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft
from fastmcs.topology.geometry import Place, Plane, surface_of
from fastmcs.topology.lookup import naming_attributes
from fastmcs.topology.opposite import PHYSICAL
from fastmcs.topology.status import is_a_status

NEAR = 10  # metres within which two ends were probably meant to meet
ROUNDING = 0.001  # metres within which they do
# What the parts of a feature share, by its heading. A figure for each km holds for each part.
GROWS_WITH_LENGTH = re.compile(r"len|l[äa]e?nge|dist|^(km|miles?)$|(fail|fault|outage).*(rate|per)")
SHRINKS_WITH_LENGTH = re.compile(r"mt[bt]f")
PER_LENGTH = re.compile(r"(per|/|mt[bt]f|rate).*(km|mile)")
NodeAt = dict[Place, Place]  # for each place, the first of those that are one node with it


class Shape(NamedTuple):
    """A point, or one unbroken line. The parts of a feature have one `where`."""

    places: list[Place]
    attributes: Attributes
    where: str


def draft_of(document: Document, shapes: list[Shape], coordinate_system: str) -> Draft:
    lines = [shape for shape in shapes if len(shape.places) > 1]
    points = [shape for shape in shapes if len(shape.places) == 1]
    if not lines:
        raise document.error("it holds no LineString. Export the layer with the lines.")
    surface = surface_of([place for shape in shapes for place in shape.places], coordinate_system)
    places = list(dict.fromkeys([point.places[0] for point in points] + _ends(lines)))
    reach = max(document.options.join_within or 0, ROUNDING)
    near = list(surface.near_pairs(places, max(reach, NEAR)))
    node_at = _joined(places, [(a, b) for a, b, distance in near if distance <= reach])
    lines = _once_each(document, list(_whole_features(document, surface, lines, points, node_at)))

    draft = Draft(document, is_map=True)
    _add_nodes(draft, points, [node_at[end] for end in _ends(lines)], node_at)
    for course, attributes, where in lines:
        length = {} if surface.why_no_length else {"length_km": surface.length(course) / 1000}
        u, v = _name(node_at[course[0]]), _name(node_at[course[-1]])
        draft.add_link(u, v, length | attributes, where, directed=False)
    if surface.why_no_length and not all("length_km" in line.attributes for line in lines):
        document.notice(f"the links get no length_km, as {surface.why_no_length}")
    names = naming_attributes(line.attributes for line in lines)
    draft.link_names = next((key for key in names if _all_differ(lines, key)), None)
    _point_out_near_misses(document, lines, node_at, [(a, b) for a, b, _ in near])
    return draft


def _ends(lines: list[Shape]) -> list[Place]:
    return [line.places[end] for line in lines for end in (0, -1)]


def _joined(places: list[Place], meeting: list[tuple[Place, Place]]) -> NodeAt:
    order = {place: i for i, place in enumerate(places)}
    node_at = {place: place for place in places}
    for together in nx.connected_components(nx.Graph(meeting)):
        node_at |= dict.fromkeys(together, min(together, key=order.__getitem__))
    return node_at


def _whole_features(
    document: Document, surface: Plane, lines: list[Shape], points: list[Shape], node_at: NodeAt
) -> Iterator[Shape]:
    """A feature's parts are one line where nothing else meets them. Others share its figures."""
    uses = Counter(node_at[end] for end in _ends(lines) + _ends(points))
    by_feature = defaultdict(list)
    for line in lines:
        by_feature[line.where].append(line.places)
    attributes = {line.where: line.attributes for line in lines}
    in_pieces = 0
    for where, parts in by_feature.items():
        courses = _chained(parts, node_at, uses) if len(parts) > 1 else parts
        if len(courses) == 1:
            yield Shape(courses[0], attributes[where], where)
            continue
        in_pieces += 1
        lengths = list(map(surface.length, courses))
        for course, length in zip(courses, lengths, strict=True):
            share = length / sum(lengths) if all(lengths) else 1 / len(lengths)
            yield Shape(course, _share_of(attributes[where], share), where)
    if in_pieces:
        document.note(
            f"{in_pieces:,} features are several links, which share its length and its MTBF."
        )


def _chained(parts: list[list[Place]], node_at: NodeAt, uses: Counter[Place]) -> list[list[Place]]:
    courses = dict(enumerate(parts))
    ending_at = defaultdict(list)
    for i, part in courses.items():
        for end in (0, -1):
            ending_at[node_at[part[end]]].append(i)
    for joint, meeting in ending_at.items():
        if uses[joint] != 2 or len(set(meeting)) != 2:
            continue
        kept, gone = meeting
        first, second = courses[kept], courses.pop(gone)
        first = first if node_at[first[-1]] == joint else first[::-1]
        second = second if node_at[second[0]] == joint else second[::-1]
        courses[kept] = first + second
        far_end = ending_at[node_at[second[-1]]]
        far_end[far_end.index(gone)] = kept
    return list(courses.values())


def _share_of(attributes: Attributes, share: float) -> Attributes:
    def shared(heading: str, value: object) -> object:
        if PER_LENGTH.search(heading):
            return value
        if GROWS_WITH_LENGTH.search(heading):
            return _times(value, share)
        return _times(value, 1 / share) if SHRINKS_WITH_LENGTH.search(heading) else value

    return {key: shared(key.casefold(), value) for key, value in attributes.items()}


def _times(value: object, factor: float) -> object:
    """A number, which may be text with a unit."""
    if isinstance(value, str) and (parts := re.fullmatch(r"(\d+\.?\d*)(\s*[^\W\d]*)", value)):
        return f"{float(parts[1]) * factor:.12g}{parts[2]}"
    return value * factor if type(value) is int or type(value) is float else value


def _once_each(document: Document, lines: list[Shape]) -> list[Shape]:
    """A two-way street is often listed once for each direction, along the very same course."""
    if document.options.directed or document.options.opposite_links != "auto":
        return lines
    waiting: dict[tuple[Place, ...], Shape] = {}
    kept = []
    for line in lines:
        twin = waiting.pop(tuple(reversed(line.places)), None)
        if twin is None or _are_two_things(line.attributes, twin.attributes):
            waiting[tuple(line.places)] = line
            kept.append(line)
    if len(kept) < len(lines):
        document.notice(
            f"{len(lines) - len(kept):,} lines are listed once in each direction, and read as one "
            f"link. To have two, set {spelled(opposite_links='keep')}."
        )
    return kept


def _are_two_things(a: Attributes, b: Attributes) -> bool:
    telling = (key for key in a | b if PHYSICAL.search(key.casefold()) or is_a_status(key))
    return any(a.get(key) != b.get(key) and not isinstance(a.get(key), float) for key in telling)


def _add_nodes(draft: Draft, points: list[Shape], ends: list[Place], node_at: NodeAt) -> None:
    """A node that no point names is called by its coordinates."""
    described: dict[Place, Attributes] = {place: {} for place in ends}
    astray = 0
    for (place,), attributes, _ in points:
        if node_at[place] in described:
            described[node_at[place]] = attributes | described[node_at[place]]
        else:
            astray += 1
    for place, attributes in described.items():
        label = next((attributes[key] for key in naming_attributes([attributes])), None)
        draft.add_node(_name(place), label, attributes | {"pos": place}, _name(place))
    if astray:
        draft.document.notice(
            f"{astray:,} of its points are at no end of a line, and are left out."
        )


def _name(place: Place) -> str:
    return "{:.12g} {:.12g}".format(*place)


def _all_differ(lines: list[Shape], key: str) -> bool:
    return len({line.attributes[key] for line in lines if key in line.attributes}) == len(lines)


def _point_out_near_misses(
    document: Document, lines: list[Shape], node_at: NodeAt, near: list[tuple[Place, Place]]
) -> None:
    links = {frozenset((node_at[line.places[0]], node_at[line.places[-1]])) for line in lines}
    nodes = dict.fromkeys(node_at[end] for end in _ends(lines))
    misses = [
        (a, b) for a, b in near if a in nodes and b in nodes and frozenset((a, b)) not in links
    ]
    if misses and document.options.join_within is None:
        document.notice(
            f"{len({end for pair in misses for end in pair}):,} ends of lines are within {NEAR} m "
            f"of another and do not meet it, as at {_name(misses[0][0])}. To join them, set "
            f"{spelled(join_within=NEAR)}; to keep them apart, {spelled(join_within=0)}."
        )
    bends = {place for line in lines for place in line.places[1:-1]}
    if on_a_bend := [end for end in nodes if end in bends]:
        document.notice(
            f"{len(on_a_bend):,} ends lie in the course of another line, as at "
            f"{_name(on_a_bend[0])}, and are not joined to it. If they should be, split that line."
        )
