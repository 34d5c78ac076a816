"""Finds the place of each device in a network, and brings back the ties that `load` left out."""

import os
import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import InputError, suggest
from fastmcs.topology.document import Document
from fastmcs.topology.draft import LEFT_OUT, OWN_DEVICES
from fastmcs.topology.lookup import LINK_NAMES, naming_attributes
from fastmcs.topology.status import is_normally_open, tells_of_ties
from fastmcs.topology.tables import device_table
from fastmcs.topology.tables.device_table import DeviceRow, DeviceTable
from fastmcs.topology.wiring import ONE_ELEMENT, Edge

Devices: TypeAlias = Any  # a path, a DataFrame, or True for the network's own
BY_ENDS = re.compile(r"(.+) (?:--|->) (.+?)(?: #(\S+))?")


class Device(NamedTuple):
    edge: Edge
    node: Hashable
    row: DeviceRow

    @property
    def is_automatic(self) -> bool:
        return self.row.kind in device_table.AUTOMATIC


class Equipped(NamedTuple):
    graph: nx.Graph  # with its ties
    devices: list[Device]
    table: DeviceTable


class Candidate(NamedTuple):
    """A link of the graph, or one that was left out of it, whose key is then None."""

    u: Hashable
    v: Hashable
    key: Hashable
    attributes: dict[Any, Any]
    is_left_out: bool


def count_own_devices(graph: nx.Graph) -> int:
    ties = sum(is_normally_open(attributes) for *_, attributes in graph.graph.get(LEFT_OUT, ()))
    return len(graph.graph.get(OWN_DEVICES, ())) + ties


def equip(graph: nx.Graph, given: Devices) -> Equipped:
    table, links = _table(graph, given), _Links(graph)
    placed: list[tuple[int, Hashable, DeviceRow]] = []
    for row in table.rows:
        try:
            placed += ((link, node, row) for link, node in links.ends_meant(row))
        except InputError as error:
            if given is not True:  # the file's own may be on links that the user has dropped
                raise table.document.error(str(error), row.where) from None
    placed = _with_open_points(placed, links)
    ties = {link for link, _, row in placed if row.is_open and links.all[link].is_left_out}
    whole, edges = _with_ties(graph, links.all, ties)
    devices = [Device(edges[link], node, row) for link, node, row in placed if edges[link]]
    if not placed:
        raise InputError(
            "The network has no switches or normally open links of its own. "
            f"Give a table of its devices, as in {spelled(devices='valves.csv')}."
        )
    if idle := [row for link, _, row in placed if not edges[link]]:
        table.document.notice(
            f"{len(idle):,} devices are on links that are out of service, such as "
            f"{idle[0].link!r}, and do not count. To make one a tie, mark it as normally_open."
        )
    table.document.warn()
    return Equipped(whole, devices, table)


def _table(graph: nx.Graph, given: Devices) -> DeviceTable:
    if given is True:
        rows = [DeviceRow(*row) for row in graph.graph.get(OWN_DEVICES, ())]
        return DeviceTable(Document("devices", b""), rows)
    if isinstance(given, str | os.PathLike):
        return device_table.read_file(Path(given).expanduser())
    if hasattr(given, "itertuples"):
        return device_table.read_frame(given)
    raise InputError(
        "devices must be the path of a table, a DataFrame, or True for the network's own, "
        f"not {type(given).__name__}."
    )


class _Links:
    """The links by what a table of devices may call them. Each is known by its place in `all`."""

    def __init__(self, graph: nx.Graph) -> None:
        self._graph = graph
        self.all = [*_links_in(graph), *_links_left_out(graph)]
        self._attributes = [link.attributes for link in self.all]
        keys = [graph.graph.get(LINK_NAMES), *naming_attributes(self._attributes)]
        self._keys = [key for key in dict.fromkeys(keys) if key is not None]
        self._indexes: dict[Any, dict[Any, list[int]]] = {}

    def ends_meant(self, row: DeviceRow) -> list[tuple[int, Hashable]]:
        """One link and its end, unless several links are one element."""
        named = self._named(row.link)
        if not named:
            names = (data[key] for key in self._keys for data in self._attributes if key in data)
            hint = suggest(row.link, names) if self._keys else "Write its ends, as in A -- B."
            raise InputError(f"there is no link {row.link!r}. {hint}")
        ends = [(link, end) for link in named for end in self.all[link][:2]]
        found = [(link, end) for link, end in ends if str(end) == row.node]
        found = found or [(link, end) for link, end in ends if self._id_of(end) == row.node]
        if not found:
            own = " and ".join(map(repr, self.all[named[0]][:2]))
            raise InputError(f"{row.node!r} is no end of {row.link!r}, which joins {own}.")
        if len(found) > 1 and not self._are_one_element(link for link, _ in found):
            raise InputError(
                f"{len(found)} links at {row.node!r} go by {row.link!r}. Give each its own name."
            )
        return found

    def normally_open(self) -> list[int]:
        keys = {key for attributes in self._attributes for key in attributes}
        if not any(map(tells_of_ties, keys)):
            return []
        return [i for i, attributes in enumerate(self._attributes) if is_normally_open(attributes)]

    def _named(self, name: Any) -> list[int]:
        if not isinstance(name, str):
            ends = name if isinstance(name, tuple) else (name.u, name.v, name.key)
            return self._between(*ends[:3]) if len(ends) > 1 else []
        for text in (name, name.removeprefix("link ")):
            for key in self._keys:
                if found := self._index(key).get(text.casefold()):
                    exact = [i for i in found if str(self._attributes[i][key]) == text]
                    return exact or found
        by_ends = BY_ENDS.fullmatch(name)
        return self._between(*by_ends.groups()) if by_ends else []

    def _index(self, key: Any) -> dict[Any, list[int]]:
        """By the value of an attribute; for None, by the ends."""
        if key not in self._indexes:
            index = self._indexes[key] = defaultdict(list)
            for i, (u, v, _, attributes, _) in enumerate(self.all):
                if key is None:
                    index[frozenset((str(u), str(v)))].append(i)
                elif key in attributes:
                    index[str(attributes[key]).casefold()].append(i)
        return self._indexes[key]

    def _between(self, u: Hashable, v: Hashable, key: Hashable = None) -> list[int]:
        found = self._index(None).get(frozenset((str(u), str(v))), [])
        if self._graph.is_directed():
            found = [i for i in found if str(self.all[i].u) == str(u)]
        return [i for i in found if key is None or str(self.all[i].key or 0) == str(key)]

    def _id_of(self, node: Hashable) -> str:
        return str(self._graph.nodes[node].get("id", node))

    def _are_one_element(self, links: Iterator[int]) -> bool:
        listed = set(links)
        key = self._graph.graph.get(ONE_ELEMENT)
        elements = {self._attributes[i].get(key) for i in listed}
        return len(listed) == 1 or (len(elements) == 1 and None not in elements)


def _links_in(graph: nx.Graph) -> list[Candidate]:
    if graph.is_multigraph():
        edges = graph.edges(keys=True, data=True)
        return [Candidate(u, v, key, attributes, False) for u, v, key, attributes in edges]
    return [Candidate(u, v, None, attributes, False) for u, v, attributes in graph.edges(data=True)]


def _links_left_out(graph: nx.Graph) -> list[Candidate]:
    listed = graph.graph.get(LEFT_OUT, ())
    return [Candidate(u, v, None, data, True) for u, v, data in listed if u in graph and v in graph]


def _with_open_points(
    placed: list[tuple[int, Hashable, DeviceRow]], links: _Links
) -> list[tuple[int, Hashable, DeviceRow]]:
    """A link that is marked as normally open is open at its devices, or else at both its ends."""
    unopened = set(links.normally_open()) - {link for link, _, row in placed if row.is_open}
    found = [
        (link, node, row._replace(is_open=True) if link in unopened else row)
        for link, node, row in placed
    ]
    for link in sorted(unopened - {link for link, _, _ in placed}):
        found += ((link, end, DeviceRow("", "", "tie", True)) for end in links.all[link][:2])
    return found


def _with_ties(
    graph: nx.Graph, links: list[Candidate], ties: set[int]
) -> tuple[nx.Graph, list[Edge]]:
    """And each link as an edge of that graph. One that stays out is empty."""
    whole = graph
    if ties:
        ends = {frozenset(links[tie][:2]) for tie in ties}
        are_parallel = len(ends) < len(ties) or any(graph.has_edge(*links[t][:2]) for t in ties)
        multigraph = nx.MultiDiGraph if graph.is_directed() else nx.MultiGraph
        whole = multigraph(graph) if are_parallel and not graph.is_multigraph() else graph.copy()
    has_keys = whole.is_multigraph()
    edges: list[Edge] = [
        () if is_left_out else (u, v, 0 if key is None else key) if has_keys else (u, v)
        for u, v, key, _, is_left_out in links
    ]
    for tie in sorted(ties):
        u, v, _, attributes, _ = links[tie]
        key = whole.add_edge(u, v)
        edges[tie] = (u, v, key) if has_keys else (u, v)
        whole.edges[edges[tie]].update(attributes)
    return whole, edges
