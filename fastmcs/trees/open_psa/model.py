"""The definitions in some files, and the names by which they refer to each other."""

from collections.abc import Callable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from fastmcs.errors import InputError, suggest
from fastmcs.topology.document import Document
from fastmcs.topology.syntax.xml_tree import line, parse

EVENTS = ("gate", "basic-event", "house-event")
CONTAINERS = ("define-fault-tree", "define-component", "model-data")
REMARKS = ("label", "attributes")
OWN_NAME = "fastmcs-name"  # an attribute, for a name that the format does not allow
NOT_IMPLEMENTED = {
    "define-event-tree": "Event trees",
    "define-initiating-event": "Initiating events and their event trees",
    "define-rule": "The rules of event trees",
    "define-substitution": "Substitutions",
    "define-alignment": "Alignments and their phases",
    "define-extern-library": "External libraries",
    "define-extern-function": "External functions",
    "include": "Included files",
}


class Definition(NamedTuple):
    kind: str  # one of EVENTS, "parameter" or "CCF-group"
    name: str  # with its path, if it is private
    path: str  # of the fault tree and the components that it is in
    element: Element
    document: Document

    @property
    def body(self) -> list[Element]:
        return parts_of(self.element)

    @property
    def label(self) -> str:
        return " ".join((self.element.findtext("label") or "").split())

    def error(self, problem: str, at: Element | None = None) -> InputError:
        return self.document.error(problem, line(self.element if at is None else at))

    def only_part(self) -> Element:
        if len(self.body) != 1:
            what = "formula" if self.kind == "gate" else "value"
            raise self.error(f"{self} has {len(self.body)} parts. Give it one {what}.")
        return self.body[0]

    def __str__(self) -> str:
        return f"the {self.kind.replace('-', ' ')} {self.name!r}"


class Model:
    def __init__(self, documents: list[Document]) -> None:
        self.definitions: list[Definition] = []
        self.group_of: dict[str, Definition] = {}  # by member
        self._known: dict[tuple[str, str], Definition] = {}  # by name space, and name or full path
        for document in documents:
            root = parse(document)
            if root.tag not in ("opsa-mef", "open-psa"):
                raise document.error(f"it starts with <{root.tag}>, and Open-PSA with <opsa-mef>.")
            self._read(document, root, "", is_private=False)

    def of_kind(self, kind: str) -> list[Definition]:
        return [definition for definition in self.definitions if definition.kind == kind]

    def find(self, user: Definition, reference: Element) -> Definition:
        """A name means first what is in the same container."""
        name = reference.get("name", "")
        kind = reference.get("type", "event") if reference.tag == "event" else reference.tag
        for key in (f"{user.path}.{name}", name):
            found = self._known.get((_name_space(kind), key))
            if found and kind in (found.kind, "event"):
                return found
        if found:
            problem = f"{user} uses {name!r} as a {kind}, but it is {found}. Write <{found.kind}>."
            raise user.error(problem, reference)
        names = [own.name for own in self.definitions if kind in (own.kind, "event")]
        hint = suggest(name, names) if names else "If another file defines it, give that too."
        problem = f"{user} uses the {kind.replace('-', ' ')} {name!r}, which is not defined."
        raise user.error(f"{problem} {hint}", reference)

    def in_order(
        self, kind: str, uses: Callable[[Definition], list[Definition]]
    ) -> Iterator[Definition]:
        """Each after those that it uses."""
        done: set[str] = set()
        for start in self.of_kind(kind):
            way = {start.name: (start, iter(uses(start)))} if start.name not in done else {}
            while way:
                last, left = way[next(reversed(way))]
                following = next((own for own in left if own.name not in done), None)
                if following is None:
                    done.add(way.popitem()[0])
                    yield last
                elif following.name in way:
                    raise last.error(_cycle(list(way), following))
                else:
                    way[following.name] = following, iter(uses(following))

    def _read(self, document: Document, container: Element, path: str, is_private: bool) -> None:
        for element in parts_of(container):
            kind, role = element.tag.removeprefix("define-"), element.get("role")
            own_is_private = is_private if role is None else role == "private"
            if element.tag in CONTAINERS:
                inner = ".".join(filter(None, [path, element.get("name")]))
                self._read(document, element, inner, own_is_private)
            elif element.tag != kind and kind in (*EVENTS, "parameter", "CCF-group"):
                added = self._add(kind, element, document, path, own_is_private)
                for member in element.iterfind("members/*") if kind == "CCF-group" else ():
                    own = self._add("basic-event", member, document, path, own_is_private)
                    self.group_of[own.name] = added
            else:
                what = NOT_IMPLEMENTED.get(element.tag, "Such elements")
                raise document.error(
                    f"it has <{element.tag}>. {what} are not implemented, and leaving them out "
                    "could change the answer. Give a file with the fault tree alone.",
                    line(element),
                )

    def _add(
        self, kind: str, element: Element, document: Document, path: str, is_private: bool
    ) -> Definition:
        if not (name := element.get("name")):
            raise document.error(f"<{element.tag}> has no name. Give it one.", line(element))
        full_name = f"{path}.{name}" if path else name
        added = Definition(kind, full_name if is_private else name, path, element, document)
        for key in (added.name, full_name):
            other = self._known.setdefault((_name_space(kind), key), added)
            if other is not added:
                place = f"{other.document.name}, " * (other.document is not document)
                raise added.error(
                    f"{name!r} is defined already, on {place}line {line(other.element)}. "
                    "Remove one, or rename it."
                )
        self.definitions.append(added)
        return added


def parts_of(element: Element) -> list[Element]:
    return [part for part in element if part.tag not in REMARKS]


def _name_space(kind: str) -> str:
    return "event" if kind in EVENTS else kind


def _cycle(way: list[str], first: Definition) -> str:
    names = [*way[way.index(first.name) :], first.name]
    shown = names if len(names) <= 12 else [*names[:6], "...", *names[-3:]]
    return f"{first} depends on itself: {' -> '.join(shown)}. Break that cycle."
