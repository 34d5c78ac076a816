"""A small table of shared-risk groups: a row for each member, and maybe the groups' own figures."""

from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.errors import InputError, suggest
from fastmcs.topology.cells import is_placeholder
from fastmcs.topology.document import Document
from fastmcs.topology.tables.figures import figures_by_name
from fastmcs.topology.tables.headers import find_header
from fastmcs.topology.tables.node_table import table_in
from fastmcs.topology.tables.rows import Row, Table

GROUP_HEADINGS = ("group", "srlg", "srg", "duct", "name")
EXAMPLE = "Head the columns group, source and target; or group and node; or all four."


class GroupFigures(NamedTuple):
    """From the other columns of a table of groups."""

    by_group: dict[str, dict[str, Any]]
    units: dict[str, str]
    problems: dict[str, str]  # by heading: why a column cannot be used


NO_FIGURES = GroupFigures({}, {}, {})


class GroupTable(dict[Any, list[Any]]):
    """The members of each group."""

    figures = NO_FIGURES


class Layout(NamedTuple):
    """The columns of a table of groups."""

    group: int
    node: int | None
    ends: tuple[int, ...]  # two, or none
    key: int | None


def read_group_table(path: Path, graph: nx.Graph) -> GroupTable:
    """A row names a link by its ends, and maybe its `key`; or a node, with one name. A row with
    neither gives only figures.
    """
    document = Document.open(path)
    table = table_in(document, sheet="groups")
    top, layout = _layout(document, table.rows)
    naming = {layout.group, layout.node, layout.key, *layout.ends} - {None}
    others = [column for column in range(len(table.rows[top].cells)) if column not in naming]
    nodes = {str(node): node for node in graph}
    found = GroupTable()
    for row in table.rows[top + 1 :]:
        filled = {column for column, cell in enumerate(row.cells) if cell}
        if filled & naming <= {layout.group} and filled.intersection(others):
            continue
        member = _member(document, row, layout, graph, nodes)
        if not is_placeholder(row.cell(layout.group)):
            found.setdefault(row.cell(layout.group), []).append(member)
    found.figures = _figures(document, table, top, layout, others)
    if not found and not found.figures.by_group:
        raise document.error("it has headings, but no row with a member.")
    document.warn()
    return found


def _figures(
    document: Document, table: Table, top: int, layout: Layout, others: list[int]
) -> GroupFigures:
    """A column may as well be about the members, so a conflict counts only once it is used."""
    found = GroupFigures({}, {}, {})
    for column in others:
        try:
            values, units = figures_by_name(document.scratch(), table, top, layout.group, [column])
        except InputError as error:
            found.problems[table.rows[top].cell(column)] = str(error)
            continue
        found.units.update(units)
        for name, own in values.items():
            found.by_group.setdefault(name, {}).update(own)
    return found


def _layout(document: Document, rows: list[Row]) -> tuple[int, Layout]:
    """And the row of the headings."""
    for top, row in enumerate(rows):
        if (group := _column(row, *GROUP_HEADINGS)) is not None:
            header = find_header(document, [row])
            ends = (header.source, header.target) if header else ()
            return top, Layout(group, _column(row, "node", "member"), ends, _column(row, "key"))
    raise document.error(f"no column is headed group. {EXAMPLE}")


def _member(
    document: Document, row: Row, layout: Layout, graph: nx.Graph, nodes: dict[str, Any]
) -> Any:
    columns = layout.ends if layout.node is None else (layout.node, *layout.ends)
    names = list(filter(None, map(row.cell, columns)))
    is_half_a_link = len(names) == 1 and layout.node is not None and not row.cell(layout.node)
    if not row.cell(layout.group) or len(names) not in (1, 2) or is_half_a_link:
        raise document.error(f"expected a group, and one node or one link. {EXAMPLE}", row.line)
    for name in names:
        if name not in nodes:
            raise document.error(f"there is no node {name!r}. {suggest(name, nodes)}", row.line)
    if len(names) == 1:
        return nodes[names[0]]
    u, v = (nodes[name] for name in names)
    if not graph.has_edge(u, v):
        raise document.error("there is no link from {!r} to {!r}.".format(*names), row.line)
    if layout.key is None or not row.cell(layout.key):
        return [u, v]
    if graph.is_multigraph():
        links = {str(key): [u, v, key] for key in graph[u][v]}
    else:
        links = {"0": [u, v]}
    if row.cell(layout.key) not in links:
        raise document.error(f"that link's keys are {', '.join(links)}.", row.line)
    return links[row.cell(layout.key)]


def _column(row: Row, *headings: str) -> int | None:
    cells = [cell.casefold() for cell in row.cells]
    return next((cells.index(heading) for heading in headings if heading in cells), None)
