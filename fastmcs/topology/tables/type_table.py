"""A table with a row for each type of link, whose columns become attributes of such links."""

from collections import Counter
from pathlib import Path
from typing import Any

from fastmcs.errors import suggest
from fastmcs.topology.cells import plain_value
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft
from fastmcs.topology.lookup import folded
from fastmcs.topology.tables.figures import figures_by_name
from fastmcs.topology.tables.node_table import table_in
from fastmcs.topology.tables.rows import Table

MOST_TITLE_ROWS = 10


def add_file(draft: Draft, path: Path) -> None:
    """A link's own value comes before that of its type."""
    document = Document.open(path)
    document.notes, document.notices = draft.document.notes, draft.document.notices
    table = table_in(document, sheet="types")
    links = [attributes for _, _, attributes, _ in draft.links]
    own_key = {folded(key): key for attributes in links for key in attributes}
    top, types = _place_of_types(document, table, own_key)
    heading = table.rows[top].cells[types]
    columns = [column for column in range(len(table.rows[top].cells)) if column != types]
    figures, units = figures_by_name(document, table, top, types, columns)
    draft.add_units("links", units)
    by_type: dict[Any, Attributes] = {}
    for name, values in figures.items():
        values = {own_key.get(folded(key), key): value for key, value in values.items()}
        if by_type.setdefault(_comparable(name), values) != values:
            raise document.error(f"{name!r} has two rows, which differ. Keep one.")
    _hand_out(document, links, own_key[folded(heading)], by_type)


def _place_of_types(document: Document, table: Table, own_key: dict[str, Any]) -> tuple[int, int]:
    """The row of headings, which may follow a title, and its first that the links have too."""
    candidates = [i for i, row in enumerate(table.rows[:-1]) if sum(map(bool, row.cells)) > 1]
    for top in candidates[:MOST_TITLE_ROWS]:
        for column, heading in enumerate(table.rows[top].cells):
            if folded(heading) in own_key:
                return top, column
    if not candidates:
        raise document.error("expected headings such as material, rate and mttr, and a row a type.")
    first = table.rows[candidates[0]].cells[0]
    problem = f"the links have no attribute {first!r}, nor any other of its headings."
    raise document.error(f"{problem} {suggest(first, sorted(own_key.values(), key=str))}")


def _hand_out(
    document: Document, links: list[Attributes], key: Any, by_type: dict[Any, Attributes]
) -> None:
    unlisted: Counter[str] = Counter()
    kept = 0
    for link in links:
        name = str(link.get(key, ""))
        if (values := by_type.get(_comparable(name))) is None:
            unlisted[name] += 1
            continue
        kept += not values.keys().isdisjoint(link)
        link.update(values | link)
    if unlisted:
        names = " or ".join(repr(name) for name, _ in unlisted.most_common(4))
        document.notice(
            f"it has no row for {unlisted.total():,} links, whose {key!r} is {names}. "
            "They get nothing from it."
        )
    if kept:
        document.note(f"{kept:,} links have a value of their own, and keep it over their type's.")


def _comparable(name: str) -> Any:
    """PVC is pvc, and a diameter of 150 is one of 150.0."""
    return plain_value(name.casefold())
