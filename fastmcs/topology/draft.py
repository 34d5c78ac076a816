"""What a reader found in a file, and the one place where that becomes a graph."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from fastmcs.errors import suggest
from fastmcs.topology.document import MOST_NODES, Document
from fastmcs.topology.options import spelled

Attributes = dict[str, Any]
NamedLink = tuple[str, str, Attributes]
NUMBER = re.compile(
    r"(0|-?[1-9][0-9]{0,17})|[-+]?(?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))(?:[eE][-+]?[0-9]+)?"
)
COORDINATES = [("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("x", "y")]


def clean(text: object) -> str:
    """Text as it looks: without stray or invisible spaces, and with accents composed."""
    if type(text) is str and text.isascii():
        return text.strip(" \t\r\n")
    return unicodedata.normalize("NFC", str(text)).replace("\xa0", " ").strip(" \t\r\n\ufeff\u200b")


def plain_value(text: str) -> int | float | str:
    """A number, where the text is one as a program would write it: `01` stays text."""
    found = NUMBER.fullmatch(text)
    return text if found is None else int(text) if found[1] else float(text)


@dataclass
class Draft:
    """Nodes by the file's own ids, and links as listed. `where` is a line, or words for a place."""

    document: Document
    reading: str = ""  # in words, where the format's name does not say it all
    says_directed: bool = False
    lists_arcs: bool = False  # whether the format needs A-B and B-A for a link that goes both ways
    two_way: set[int] = field(default_factory=set)  # positions of undirected links among directed
    attributes: Attributes = field(default_factory=dict)
    nodes: dict[Hashable, tuple[str, Attributes]] = field(default_factory=dict)
    links: list[tuple[Hashable, Hashable, Attributes, int | str]] = field(default_factory=list)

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
        if count > MOST_NODES:
            raise self.document.error(f"it declares {count:,} nodes. Is that a slip?", where)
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
        try:
            links = [(names[u], names[v], attributes) for u, v, attributes, _ in self.links]
        except KeyError as missing:
            (end,) = missing.args
            where = next(link[3] for link in self.links if end in link[:2])
            problem = f"a link ends at {end!r}, which is not among the nodes."
            raise self.document.error(f"{problem} {suggest(end, self.nodes)}", where) from None
        nodes = [
            (names[id], _with_position(data) | {"id": _own_id(id)})
            for id, (_, data) in self.nodes.items()
        ]

        links = self._with_both_ways(links) if options.directed else self._merged(links)
        ends = [(u, v) if options.directed or u < v else (v, u) for u, v, _ in links]
        parallel = len(set(ends)) < len(ends)
        if parallel and options.parallel_links == "merge":
            first = dict(zip(reversed(ends), reversed(range(len(ends))), strict=True))
            links, parallel = [links[i] for i in sorted(first.values())], False
        kinds = (nx.DiGraph, nx.MultiDiGraph) if options.directed else (nx.Graph, nx.MultiGraph)
        graph = kinds[parallel]()
        graph.graph.update(self.attributes)
        graph.add_nodes_from(nodes)
        graph.add_edges_from(links)
        return graph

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

    def _with_both_ways(self, links: list[NamedLink]) -> list[NamedLink]:
        """In a directed graph, an undirected link needs one in each direction."""
        if not (self.says_directed and self.two_way):
            return links
        self.document.note(
            f"{len(self.two_way)} links have no direction, and are read as one each way. "
            "Where links fail, the two fail apart."
        )
        back = (links[i] for i in sorted(self.two_way))
        return links + [(v, u, dict(attributes)) for u, v, attributes in back if u != v]

    def _merged(self, links: list[NamedLink]) -> list[NamedLink]:
        """For an undirected graph: A-B and B-A as one link, where that is what they mean."""
        asked = self.document.options.opposite_links
        listed = Counter([(u, v) for u, v, _ in links if u != v])
        both_ways = sum(min(n, listed[v, u]) for (u, v), n in listed.items() if (v, u) in listed)
        every = bool(listed) and both_ways == listed.total()
        if self.says_directed and not every:
            self.document.notice(
                "the file gives its links a direction, which is ignored. "
                f"To follow it, set {spelled(directed=True)}."
            )
        if not both_ways or not (
            asked == "merge" or (asked == "auto" and (every or self.lists_arcs))
        ):
            if asked == "auto" and both_ways > listed.total() / 2:
                self.document.notice(
                    "most links, but not all, are listed in both directions, so these are read as "
                    f"parallel links. Set {spelled(opposite_links='merge')} to make them one, or "
                    f"{spelled(opposite_links='keep')} to confirm."
                )
            return links
        self.document.note(
            f"{'Every link is' if every else f'{both_ways // 2} links are'} listed once in each "
            f"direction, and read as one link. To have two, set {spelled(opposite_links='keep')}."
        )
        kept = []
        unanswered: Counter[tuple[str, str]] = Counter()
        for link in links:
            u, v, _ = link
            if u != v and unanswered[v, u]:
                unanswered[v, u] -= 1
            else:
                unanswered[u, v] += 1
                kept.append(link)
        return kept


def _own_id(id: Hashable) -> Hashable:
    return plain_value(id) if isinstance(id, str) and id.isdigit() else id


def _tidy(id: Hashable) -> Hashable:
    return clean(id) if isinstance(id, str) else id


def _with_position(attributes: Attributes) -> Attributes:
    """Adds `pos`, as (x, y) or (longitude, latitude), from whatever the format calls it."""
    if not attributes:
        return attributes
    lower = {str(key).lower(): value for key, value in attributes.items()}
    for found in (lower.get("pos"), *((lower.get(x), lower.get(y)) for x, y in COORDINATES)):
        if position := as_position(found):
            return attributes | {"pos": position}
    return attributes


def as_position(value: Any) -> tuple[float, float] | None:
    try:
        x, y = map(float, value.split(",") if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None
