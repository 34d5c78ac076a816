"""Graphviz's DOT. Through pydot, networkx loses the links of subgraphs and keeps ports in names."""

import re
from itertools import pairwise, product

from fastmcs.topology.document import DEEPEST, TOO_DEEP, Document
from fastmcs.topology.draft import Attributes, Draft, clean, plain_value

TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|/\*.*?\*/|\#[^\n]*)
    |"(?P<quoted>(?:[^"\\]|\\.)*)" | <(?P<markup>(?:[^<>]|<[^<>]*>)*)>
    |(?P<mark>->|--|[{}\[\];,=:+]) | (?P<word>-?(?:[\w.]|[^\x00-\x7f\s])+) | (?P<stray>.)""",
    re.VERBOSE | re.DOTALL,
)
KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


def read(document: Document) -> Draft:
    return _Parser(document).graph()


class _Parser:
    def __init__(self, document: Document) -> None:
        self._document, self._draft = document, Draft(document)
        self._tokens: list[
            tuple[str, str, int]
        ] = []  # a kind, which for a name is "name"; text; line
        self._is_strict = self._is_directed = False
        self._links: set[object] = set()
        line = 1
        for found in TOKEN.finditer(document.text):
            group = str(found.lastgroup)
            text = found[group].replace("\\\n", "").replace('\\"', '"')
            if group in ("mark", "stray") or (group == "word" and text.lower() in KEYWORDS):
                self._tokens.append((text.lower(), text, line))
            elif group != "skip":
                self._tokens.append(("name", text, line))
            line += found[0].count("\n")
        self._tokens.append(("the end", "", line))
        self._tokens.reverse()

    def graph(self) -> Draft:
        self._is_strict = self._skip("strict")
        self._draft.lists_arcs = self._is_directed = self._skip("digraph")
        if not self._is_directed:
            self._take("graph")
        self._skip("name")
        self._block({"node": {}, "edge": {}}, depth=0)
        self._skip(";")
        self._take("the end")
        return self._draft

    def _block(self, outer: dict[str, Attributes], depth: int) -> list[str]:
        """The nodes that it mentions."""
        if depth > DEEPEST:
            raise self._document.error(TOO_DEEP, self._line)
        defaults = {kind: dict(attributes) for kind, attributes in outer.items()}
        mentioned: list[str] = []
        self._take("{")
        while not self._skip("}"):
            if (kind := self._tokens[-1][0]) in ("graph", "node", "edge"):
                self._take(kind)
                defaults.get(kind, {}).update(self._attributes())
            elif kind == "name" and self._tokens[-2][0] == "=":
                self._assignment()
            elif not self._skip(";"):
                mentioned += self._statement(defaults, depth)
        return list(dict.fromkeys(mentioned))

    def _statement(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        line, is_block = self._line, self._tokens[-1][0] != "name"
        chain = [self._end(defaults, depth)]
        while self._skip("->") or self._skip("--"):
            chain.append(self._end(defaults, depth))
        attributes = self._attributes()
        if len(chain) == 1 and not is_block:
            for name in chain[0]:
                self._draft.nodes[name][1].update(attributes)
        attributes = defaults["edge"] | attributes
        directed = self._is_directed and attributes.get("dir") not in ("both", "none")
        for u, v in (link for tails, heads in pairwise(chain) for link in product(tails, heads)):
            key = (u, v) if self._is_directed else frozenset((u, v))
            if not (self._is_strict and key in self._links):
                self._links.add(key)
                self._draft.add_link(u, v, dict(attributes), line, directed)
        return [name for names in chain for name in names]

    def _end(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        if self._skip("subgraph"):
            self._skip("name")
        if self._tokens[-1][0] == "{":
            return self._block(defaults, depth + 1)
        names: list[str] = []
        while not names or self._skip(","):
            names.append(clean(self._name()))
            if names[-1] not in self._draft.nodes:  # named by its id, as labels are for drawing
                self._draft.add_node(names[-1], None, dict(defaults["node"]), self._line)
            while self._skip(":"):  # a port
                self._name()
        return names

    def _attributes(self) -> Attributes:
        attributes: Attributes = {}
        while self._skip("["):
            while not self._skip("]"):
                if not (self._skip(",") or self._skip(";")):
                    attributes.update([self._assignment()])
        return attributes

    def _assignment(self) -> tuple[str, object]:
        key = self._name()
        value = self._name() if self._skip("=") else "true"
        return key, value.rstrip("!") if key == "pos" else plain_value(value)

    def _name(self) -> str:
        text = self._take("name")
        while self._skip("+"):
            text += self._take("name")
        return text

    @property
    def _line(self) -> int:
        return self._tokens[-1][2] if self._tokens else 1

    def _skip(self, kind: str) -> bool:
        return self._tokens[-1][0] == kind and bool(self._tokens.pop())

    def _take(self, kind: str) -> str:
        found, text, line = self._tokens.pop()
        if found != kind:
            wanted = {"name": "a name", "the end": "the end of the one graph"}.get(kind, repr(kind))
            shown = "the end. Was it cut off?" if found == "the end" else f"{text[:30]!r}."
            raise self._document.error(f"expected {wanted}, and found {shown}", line)
        return text
