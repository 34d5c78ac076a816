"""Reads shared-risk groups from an attribute of a graph, or from a table."""

import os
import re
import unicodedata
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any, TypeAlias

import networkx as nx

from fastmcs.errors import InputError, Notice, suggest
from fastmcs.topology.cells import is_a_measure, is_placeholder
from fastmcs.topology.lookup import attribute_named, attributes_of_links, attributes_of_nodes
from fastmcs.topology.tables.group_table import (
    NO_FIGURES,
    GroupFigures,
    GroupTable,
    read_group_table,
)

# From each group's name to its members: nodes, and links by their ends and maybe their key.
GroupMembers: TypeAlias = Mapping[Any, Iterable[Any]]
Groups: TypeAlias = "GroupMembers | str | os.PathLike[str] | None"

SEPARATOR = re.compile(r"[;|\n]")


def read_groups(graph: nx.Graph, groups: Groups) -> GroupMembers | None:
    """`groups` as the user gave them. A mapping needs no reading."""
    if groups is None or not isinstance(groups, str | os.PathLike):
        return groups
    found = _from_attribute_or_table(graph, groups)
    _check_for_members(found)
    _point_out_like_names(found)
    return found


def read_all_groups(graph: nx.Graph, places: list[str]) -> GroupMembers | None:
    """From several attributes or tables. Groups of one name are one group."""
    if not places:
        return None
    merged = GroupTable()
    merged.figures = GroupFigures({}, {}, {})
    place_of: dict[Hashable, str] = {}
    shared = []
    for place in dict.fromkeys(places):
        found = _from_attribute_or_table(graph, place)
        _add_figures(merged.figures, getattr(found, "figures", NO_FIGURES))
        for name, members in found.items():
            merged.setdefault(name, []).extend(members)
            if place_of.setdefault(name, place) != place:
                shared.append(f"{name!r} is in both {place_of[name]} and {place}")
    if shared:
        _notice(f"{shared[0]}, and is taken as one group. If they are two, rename one.")
    _check_for_members(merged)
    _point_out_like_names(merged)
    return merged


def _add_figures(figures: GroupFigures, more: GroupFigures) -> None:
    figures.units.update(more.units)
    figures.problems.update(more.problems)
    for name, values in more.by_group.items():
        own = figures.by_group.setdefault(name, {})
        for key, value in values.items():
            if own.setdefault(key, value) != value:
                figures.problems[key] = f"Two tables give {name!r} its {key!r}. Keep one."


def _check_for_members(groups: GroupMembers) -> None:
    figures = getattr(groups, "figures", NO_FIGURES).by_group
    for name in figures:
        if name not in groups and not is_placeholder(name):
            raise InputError(
                f"The group {name!r} has figures, but no member. Give it rows with its links, or "
                f"also name the attribute that has them. {suggest(name, groups) if groups else ''}"
            )


def _from_attribute_or_table(graph: nx.Graph, place: Any) -> dict[Any, list[Any]]:
    if isinstance(place, str):
        try:
            return from_attribute(graph, place)
        except InputError:
            if not os.path.isfile(place):
                raise
    return read_group_table(Path(place), graph)


def from_attribute(graph: nx.Graph, name: str) -> dict[Hashable, list[Any]]:
    if not isinstance(graph, nx.Graph):
        raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
    no_table = " A table of groups would do too, but no file has that name."
    everything = chain(attributes_of_nodes(graph), attributes_of_links(graph))
    key = attribute_named(name, everything, "nodes and links", no_table)
    values = _values_of(graph, key)
    floats = [value for _, value in values if isinstance(value, float) and value == value]
    floats_are_counts = all(map(float.is_integer, floats))  # as in pandas, in a column with gaps
    found: dict[Hashable, list[Any]] = {}
    names_in_text = cache(lambda text: list(_names_in_text(text)))
    for member, value in values:
        for group in (
            names_in_text(value) if type(value) is str else _names(value, floats_are_counts)
        ):
            found.setdefault(group, []).append(member)
    if floats and is_a_measure(str(key)):
        message = f"{key!r} looks like a measure, and each of its values is taken as a group."
        warnings.warn(message, Notice, stacklevel=2)
    _point_out_commas(key, [value for _, value in values])
    return found


def _values_of(graph: nx.Graph, key: Any) -> list[tuple[Any, Any]]:
    """Each node and link that has one, with it. A link is a list, which no node can be."""
    found = [(node, value) for node, value in graph.nodes(data=key) if value is not None]
    links = graph.edges(data=key, keys=True) if graph.is_multigraph() else graph.edges(data=key)
    return found + [(link, value) for *link, value in links if value is not None]


def _names(value: Any, floats_are_counts: bool) -> Iterator[str]:
    """Of the groups in one cell."""
    if isinstance(value, str):
        yield from _names_in_text(value)
    elif isinstance(value, list | tuple | set | frozenset):
        for part in value if isinstance(value, list | tuple) else sorted(value, key=str):
            if not isinstance(part, str):
                yield from _names(part, floats_are_counts)
            elif not is_placeholder(part):
                yield part
    elif isinstance(value, float) and value.is_integer() and floats_are_counts:
        yield str(int(value))
    elif value is not None and not is_placeholder(str(value)):
        yield str(value)


def _names_in_text(text: str) -> Iterator[str]:
    """Commas part the names only where nothing else does."""
    text = text.strip()
    if re.fullmatch(r"\[[^\[\]]*\]", text):  # a list, as Python prints it
        parts = [part.strip(" '\"") for part in re.split("[,;]", text[1:-1])]
    else:
        parts = SEPARATOR.split(text) if SEPARATOR.search(text) else text.split(",")
    return (part.strip() for part in parts if not is_placeholder(part))


def _point_out_commas(attribute: Any, values: list[Any]) -> None:
    """`quay, campus` is two ducts, but `Main Street, north` may be one."""
    texts = dict.fromkeys(value for value in values if isinstance(value, str))
    lists = [text for text in texts if "," in text and not SEPARATOR.search(text)]
    alone = {text.strip() for text in texts}
    for text in lists:
        names = list(_names_in_text(text))
        if len(names) > 1 and text[0] != "[" and alone.isdisjoint(names):
            _notice(
                f"{text!r} in {attribute!r} is taken as {len(names)} groups. "
                "If it is one, put a semicolon after it."
            )
            return


def _point_out_like_names(names: Iterable[Hashable]) -> None:
    """One duct under two spellings would count as two chances."""
    first: dict[str, Hashable] = {}
    for name in names:
        look = unicodedata.normalize("NFKC", str(name)).casefold()
        look = re.sub(r"[\s_-]", "", look).strip(".").removesuffix(".0")
        if (other := first.setdefault(look, name)) != name:
            _notice(
                f"{other!r} and {name!r} are taken as two groups. "
                "If they are one, spell them alike."
            )


def _notice(message: str) -> None:
    warnings.warn(message, Notice, stacklevel=2)
