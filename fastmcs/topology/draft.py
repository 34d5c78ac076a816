"""What a reader found in a file, and the one place where that becomes a graph."""

import math
import unicodedata
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import suggest
from fastmcs.topology import opposite
from fastmcs.topology.cells import plain_value
from fastmcs.topology.document import MOST_DECLARED_NODES, Document
from fastmcs.topology.opposite import Listed
from fastmcs.topology.status import out_of_service
from fastmcs.topology.wiring import ONE_WAY, ONE_WAY_FROM

Attributes = dict[str, Any]
UNITS = "units"  # the key of `G.graph` with those of a row of units
LEFT_OUT = "left_out"  # the key of `G.graph` with the links that are not in service
OWN_DEVICES = "devices"  # and that with the file's own: link, node, kind, and whether it is open
COORDINATES = [("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("x", "y")]


def clean(text: object) -> str:
    """Text as it looks: without stray or invisible spaces, and with accents composed."""
    if type(text) is str and text.isascii():
        return text.strip(" \t\r\n")
    return unicodedata.normalize("NFC", str(text)).replace("\xa0", " ").strip(" \t\r\n\ufeff\u200b")


@dataclass
class Draft:
    """Nodes by the file's own ids, and links as listed. `where` is a line, or words for a place."""

    document: Document
    reading: str = ""  # in words, where the format's name does not say it all
    is_table: bool = False
    is_map: bool = False  # whose links are lines
    says_directed: bool = False
    says_one_way: bool = False  # whether the format knows links that carry one way
    lists_arcs: bool = False  # whether the format needs A-B and B-A for a link that goes both ways
    says_service: bool = False  # whether the reader has set `in_service` wherever it is False
    node_columns: list[str] = field(default_factory=list)  # that a table of nodes has added
    link_names: str | None = None  # the attribute by which results are to name a link
    two_way: set[int] = field(default_factory=set)  # positions of the links said to be undirected
    attributes: Attributes = field(default_factory=dict)
    nodes: dict[Hashable, tuple[str, Attributes]] = field(default_factory=dict)
    links: list[tuple[Hashable, Hashable, Attributes, int | str]] = field(default_factory=list)
    devices: list[tuple[str, Hashable, str, bool]] = field(default_factory=list)

    def add_node(
        self, id: Hashable, label: object, attributes: Attributes, where: int | str
    ) -> None:
        id = _tidy(id)
        if id is None or id == "":
            raise self.document.error("a node has no id. Give it one.", where)
        if id in self.nodes:
            raise self.document.error(f"a second node has the id {id!r}. Change one.", where)
        self.nodes[id] = ("" if label is None else clean(label)) or clean(id), attributes

    def add_numbered_nodes(self, first: int, count: int, where: int) -> None:
        """Those that a file declares by their number alone, and has not listed."""
        if count > MOST_DECLARED_NODES:
            raise self.document.error(f"it declares {count:,} nodes. Is that a typo?", where)
        for id in map(str, range(first, first + count)):
            self.nodes.setdefault(id, (id, {}))

    def add_link(
        self,
        u: Hashable,
        v: Hashable,
        attributes: Attributes,
        where: int | str,
        directed: bool | None = None,
    ) -> None:
        """`directed` is for formats in which each link says so."""
        if directed is False:
            self.two_way.add(len(self.links))
        self.says_directed |= bool(directed)
        self.links.append((_tidy(u), _tidy(v), attributes, where))

    def add_one_way_link(
        self, tail: Hashable, head: Hashable, attributes: Attributes, where: int | str
    ) -> None:
        """Such as a pump, among links that carry both ways."""
        options = self.document.options
        is_obeyed = options.one_way is not False
        if is_obeyed and not options.directed:
            attributes[ONE_WAY_FROM] = _tidy(tail)
        self.add_link(tail, head, attributes, where, is_obeyed and options.directed)

    def add_units(self, whose: str, units: dict[str, str]) -> None:
        """From a row of units. `whose` is "nodes" or "links"."""
        if units:
            self.attributes.setdefault(UNITS, {}).setdefault(whose, {}).update(units)

    def expect_links(self, count: int, where: int) -> None:
        if count != len(self.links):
            problem = f"it announces {count:,} links, and lists {len(self.links):,}."
            raise self.document.error(
                f"{problem} Was it cut off? If not, correct the number.", where
            )

    def graph(self) -> nx.Graph:
        """A multigraph only if it has parallel links."""
        options = self.document.options
        if not self.nodes:
            raise self.document.error("it holds no nodes. Is this the right file?")
        names = self._names()
        nodes = {
            names[id]: _with_position(data) | {"id": _own_id(id)}
            for id, (_, data) in self.nodes.items()
        }
        links, two_way = self._in_service(nodes, self._named_links(names))
        listed = links
        if options.directed:
            links = self._with_both_ways(links, two_way)
        else:
            self._point_out_direction(links)
            links = opposite.merged(self.document, links, two_way, self.lists_arcs)

        ends = [(u, v) if options.directed or u < v else (v, u) for u, v, _ in links]
        has_parallel_links = len(set(ends)) < len(ends)
        if has_parallel_links and options.parallel_links == "merge":
            first: dict[tuple[str, str], Listed] = {}
            for pair, link in zip(ends, links, strict=True):
                first.setdefault(pair, link)
            links, has_parallel_links = list(first.values()), False
        if options.directed:
            graph = nx.MultiDiGraph() if has_parallel_links else nx.DiGraph()
        else:
            graph = nx.MultiGraph() if has_parallel_links else nx.Graph()
        graph.graph.update(self.attributes)
        if self.devices:
            graph.graph[OWN_DEVICES] = [
                (link, names[id], *rest) for link, id, *rest in self.devices
            ]
        if self.says_one_way and (count := _name_the_tails(links, listed)):
            graph.graph[ONE_WAY] = True
            self.document.note(
                f"{count:,} of its links carry one way, which questions with a source obey. "
                f"To turn that off, set {spelled(one_way=False)}."
            )
        graph.add_nodes_from(nodes.items())
        if has_parallel_links:  # networkx's own loop takes three times as long for these
            for u, v, attributes in links:
                graph.get_edge_data(u, v, graph.add_edge(u, v)).update(attributes)
        else:
            graph.add_edges_from(links)
        return graph

    def _named_links(self, names: dict[Hashable, str]) -> list[Listed]:
        try:
            return [(names[u], names[v], attributes) for u, v, attributes, _ in self.links]
        except KeyError as missing:
            (end,) = missing.args
            where = next(link[3] for link in self.links if end in link[:2])
            problem = f"a link ends at {end!r}, which is not among the nodes."
            raise self.document.error(f"{problem} {suggest(end, self.nodes)}", where) from None

    def _in_service(
        self, nodes: dict[str, Attributes], links: list[Listed]
    ) -> tuple[list[Listed], set[int]]:
        """The links that are, and the new positions of `two_way`. Takes the others from `nodes`."""
        names = list(nodes)
        columns = self.node_columns if self.says_service else None
        for i in out_of_service(self.document, list(nodes.values()), "nodes", columns):
            del nodes[names[i]]
        attributes = [link[2] for link in links]
        idle = out_of_service(self.document, attributes, "links", [] if self.says_service else None)
        if not idle and len(nodes) == len(names):
            return links, self.two_way
        if left_out := [links[i] for i in sorted(idle) if set(links[i][:2]) <= nodes.keys()]:
            self.attributes[LEFT_OUT] = list(map(_with_named_tail, left_out))
        kept = [i for i, (u, v, _) in enumerate(links) if i not in idle and {u, v} <= nodes.keys()]
        two_way = {new for new, old in enumerate(kept) if old in self.two_way}
        return [links[i] for i in kept], two_way

    def _names(self) -> dict[Hashable, str]:
        """Labels, with the id added to those that several nodes share."""
        uses = Counter(label for label, _ in self.nodes.values())
        taken = {label for label, count in uses.items() if count == 1}
        names = {}
        for id, (label, _) in self.nodes.items():
            names[id] = label
            if uses[label] > 1:
                names[id] = f"{label} ({id})"
                while names[id] in taken:
                    names[id] += "'"
                taken.add(names[id])
        if shared := sum(count for count in uses.values() if count > 1):
            self.document.note(f"{shared} nodes share a label, so their names include their ids.")
        return names

    def _with_both_ways(self, links: list[Listed], two_way: set[int]) -> list[Listed]:
        """In a directed graph, an undirected link needs one in each direction."""
        if not (self.says_directed and two_way):
            return links
        self.document.note(
            f"{len(two_way)} links have no direction, and are read as one each way. "
            "Where links fail, the two fail apart."
        )
        back = (links[i] for i in sorted(two_way))
        return links + [(v, u, dict(attributes)) for u, v, attributes in back if u != v]

    def _point_out_direction(self, links: list[Listed]) -> None:
        if self.says_directed and not opposite.all_have_a_twin(links):
            self.document.notice(
                "the file gives its links a direction, which is ignored. "
                f"To follow it, set {spelled(directed=True)}."
            )


def _name_the_tails(links: list[Listed], listed: list[Listed]) -> int:
    """Counts the one-way links. One that stands for several carries wherever any of them did."""
    one_way = [link for link in links if ONE_WAY_FROM in link[2]]
    if len(links) < len(listed):
        arcs = {(u, v) for u, v, _ in listed}
        arcs |= {(v, u) for u, v, attributes in listed if ONE_WAY_FROM not in attributes}
        uses = Counter(frozenset((u, v)) for u, v, _ in links)
        for u, v, attributes in one_way:
            if (v, u) in arcs and uses[frozenset((u, v))] == 1:
                del attributes[ONE_WAY_FROM]
    for tail, _, attributes in one_way:
        if ONE_WAY_FROM in attributes:
            attributes[ONE_WAY_FROM] = tail
    return sum(ONE_WAY_FROM in attributes for *_, attributes in one_way)


def _with_named_tail(link: Listed) -> Listed:
    tail, head, attributes = link
    return tail, head, attributes | ({ONE_WAY_FROM: tail} if ONE_WAY_FROM in attributes else {})


def _own_id(id: Hashable) -> Hashable:
    return plain_value(id) if isinstance(id, str) and id.isdigit() else id


def _tidy(id: Hashable) -> Hashable:
    return clean(id) if isinstance(id, str) else id


def _with_position(attributes: Attributes) -> Attributes:
    """Adds `pos`, as (x, y) or (longitude, latitude), from whatever the format calls it."""
    if not attributes:
        return attributes
    lower = {str(key).lower(): value for key, value in attributes.items()}
    if "pos" in lower and (position := as_position(lower["pos"])):
        return attributes | {"pos": position}
    for x, y in COORDINATES:
        if x in lower and (position := as_position((lower[x], lower.get(y)))):
            return attributes | {"pos": position}
    return attributes


def as_position(value: Any) -> tuple[float, float] | None:
    try:
        x, y = map(float, value.split(",") if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None
