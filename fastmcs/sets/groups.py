"""Shared-risk groups: elements that take several nodes and links down at once."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import networkx as nx

from fastmcs.engines.keeps_hash import KeepsHash
from fastmcs.engines.protocol import Limits
from fastmcs.errors import InputError, within
from fastmcs.sets.link import members_named


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Group(KeepsHash):
    """A shared-risk group as an element of a set. It never equals a node.

    Parameters
    ----------
    name : hashable
        Its key in the mapping `groups`, or its name in an attribute. 7 and "7" are one name.
    """

    name: Hashable

    @property
    def _identity(self) -> Hashable:
        return Group, str(self.name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Group) and self._identity == other._identity

    __hash__ = KeepsHash.__hash__

    def __repr__(self) -> str:
        return f"Group({self.name!r})"

    def __str__(self) -> str:
        return f"group {self.name}"


def members_by_group(
    graph: nx.Graph, groups: Mapping[Any, Iterable[Any]] | None, limits: Limits | None = None
) -> dict[Group, list[Hashable]]:
    """Each member is a node of the graph or a `Link`."""
    if groups is None:
        return {}
    if not hasattr(groups, "items"):
        raise InputError(
            "groups must be a mapping such as {'duct': [('A', 'B'), ('A', 'C')]}, the name of an "
            f"attribute, or the path of a table, not {type(groups).__name__}."
        )
    found: dict[Group, list[Hashable]] = {}
    for name, members in groups.items():
        if limits:
            limits.check()
        group = name if isinstance(name, Group) else Group(name)
        with within(f"The group {group.name!r}"):
            if group in found:
                raise InputError("It is given twice. Join its members, or rename one.")
            found[group] = members_named(graph, members)
    return found
