"""Shared-risk groups: elements that take several nodes and links down at once."""

import os
import re
import unicodedata
import warnings
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import networkx as nx

from fastmcs.errors import InputError, Notice, within
from fastmcs.sets.link import links_of, members_named
from fastmcs.topology.changes import attribute_named
from fastmcs.topology.group_table import read_groups

Groups: TypeAlias = "Mapping[Any, Iterable[Any]] | str | os.PathLike[str] | None"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Group:
    """A shared-risk group as an element of a set. It never equals a node.

    Parameters
    ----------
    name : hashable
        Its key in the mapping `groups`, or its name in an attribute. 7 and "7" are one name.
    """

    name: Hashable

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Group) and str(self.name) == str(other.name)

    def __hash__(self) -> int:
        return hash((Group, str(self.name)))

    def __repr__(self) -> str:
        return f"Group({self.name!r})"

    def __str__(self) -> str:
        return f"group {self.name}"


def members_by_group(graph: nx.Graph, groups: Groups) -> dict[Group, list[Hashable]]:
    """Each member is a node of the graph or a `Link`."""
    if groups is None:
        return {}
    is_typed = isinstance(groups, str | os.PathLike)
    if isinstance(groups, str):
        try:
            groups = _from_attribute(graph, groups)
        except InputError:
            if not os.path.isfile(str(groups)):
                raise
    if isinstance(groups, str | os.PathLike):
        groups = read_groups(Path(groups), graph)
    if not hasattr(groups, "items"):
        raise InputError(
            "groups must be a mapping such as {'duct': [('A', 'B'), ('A', 'C')]}, the name of an "
            f"attribute, or the path of a table, not {type(groups).__name__}."
        )
    found: dict[Group, list[Hashable]] = {}
    for name, members in groups.items():
        group = name if isinstance(name, Group) else Group(name)
        with within(f"The group {group.name!r}"):
            if group in found:
                raise InputError("It is given twice. Join its members, or rename one.")
            found[group] = members_named(graph, members)
    if is_typed:
        _warn_of_like_names(found)
    return found


def _warn_of_like_names(groups: Iterable[Group]) -> None:
    """One duct under two spellings would count as two chances."""
    first: dict[str, Group] = {}
    for group in groups:
        plain = unicodedata.normalize("NFKC", str(group.name)).casefold().strip(" .")
        if (other := first.setdefault(plain, group)) != group:
            message = (
                f"{other.name!r} and {group.name!r} are taken as two groups. "
                "If they are one, spell them alike."
            )
            warnings.warn(message, Notice, stacklevel=2)


def _from_attribute(graph: nx.Graph, name: str) -> dict[Hashable, list[Hashable]]:
    data = dict(graph.nodes(data=True)) | dict(links_of(graph))
    key = attribute_named(
        name,
        data.values(),
        "nodes and links",
        " A table of groups would do too, but no file has that name.",
    )
    found: dict[Hashable, list[Hashable]] = {}
    for member, attributes in data.items():
        for group in _names(attributes.get(key)):
            found.setdefault(group, []).append(member)
    return found


def _names(value: Any) -> list[Hashable]:
    if isinstance(value, str):
        return [name.strip() for name in re.split("[;|]", value) if name.strip()]
    if isinstance(value, list | tuple | set | frozenset):
        parts = value if isinstance(value, list | tuple) else sorted(value, key=str)
        return [
            name
            for part in parts
            for name in ([part] if isinstance(part, str) and part else _names(part))
        ]
    if value is None or value != value:  # NaN, as from an empty cell
        return []
    return [str(int(value) if isinstance(value, float) and value.is_integer() else value)]
