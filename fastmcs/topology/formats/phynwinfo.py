"""PhyNWInfo's pairs of files: Nodes_NAME.json and Links_NAME.json."""

import math
from pathlib import Path
from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft, as_position
from fastmcs.topology.syntax.json_tree import parse


def pair_of_files(path: Path) -> tuple[Path, Path] | None:
    """The nodes file and the links file, if `path` is named like one of them."""
    kind, _, rest = path.name.partition("_")
    if kind not in ("Nodes", "Links") or path.suffix != ".json":
        return None
    return path.with_name(f"Nodes_{rest}"), path.with_name(f"Links_{rest}")


def read(nodes: Document, links: Document) -> Draft:
    draft = Draft(links, "PhyNWInfo's two files")
    # Spreadsheet rows that were left blank come out with NaN for a name.
    named = {key: row for key, row in node_entries(nodes).items() if not _is_nan(row[0])}
    places = {key: as_position(row[1:3]) for key, row in named.items()}
    known = [place for place in places.values() if place]
    # Some files give the latitude first, which shows where the second number cannot be one.
    swap = all(abs(a) <= 90 and -180 <= b < 0 for a, b in known) and any(b < -90 for _, b in known)
    ids: dict[str, list[str]] = {}
    for key, row in named.items():
        place = places[key]
        draft.add_node(key, row[0], {"pos": place[::-1] if swap else place} if place else {}, key)
        ids.setdefault(str(row[0]), []).append(key)
    for key, link in link_entries(links).items():
        ends = [str(link.pop(end)) for end in ("startNode", "endNode")]
        for name in ends:
            if (count := len(ids.get(name, []))) != 1:
                problem = f"it ends at {name!r}, which names {count} nodes in {nodes.name}."
                raise links.error(f"{problem} It must name one.", f"link {key}")
        draft.add_link(ids[ends[0]][0], ids[ends[1]][0], link, f"link {key}")
    return draft


def node_entries(document: Document) -> dict[str, Any]:
    return _entries(document, lambda row: isinstance(row, list) and row, '["Name", x, y]')


def link_entries(document: Document) -> dict[str, Any]:
    def fits(link: Any) -> bool:
        return isinstance(link, dict) and {"startNode", "endNode"} <= set(link)

    return _entries(document, fits, '{"startNode": "A", "endNode": "B"}')


def _entries(document: Document, fits: Any, example: str) -> dict[str, Any]:
    data = parse(document)
    if not isinstance(data, dict) or not data or not all(map(fits, data.values())):
        raise document.error(f'expected PhyNWInfo\'s entries, such as {{"0": {example}}}.')
    return data


def _is_nan(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)
