"""How likely a tree's basic events are."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from fastmcs.analysis.probabilities import Repairable, quantities
from fastmcs.analysis.probabilities.by_element import Kind
from fastmcs.analysis.probabilities.model import Probabilities, of_repairable
from fastmcs.errors import InputError, suggest
from fastmcs.sets.groups import Group
from fastmcs.sets.link import Link, as_edge, links_named
from fastmcs.topology.draft import UNITS
from fastmcs.trees.encoding import Structure

IF_BLANK = "Give its probability, or 0 if it never occurs."


class Events(Kind):
    """Those that are nodes or links of a network have its attributes."""

    def __init__(self, tree: Structure, events: list[Hashable]) -> None:
        self._tree, self._events = tree, events
        self._graphs = [connection.graph for connection in tree.connections]
        rows = (row for graph in self._graphs for row in graph.graph.get(UNITS, {}).values())
        units = {heading: unit for row in rows for heading, unit in row.items()}
        super().__init__("events", len(events), set(), units)

    @property
    def _elements(self) -> list[Hashable]:
        return self._events

    def attributes(self, name: str) -> Sequence[Mapping[Any, Any]]:
        return list(map(self._attributes_of, self._events))

    def _attributes_of(self, event: Hashable) -> Any:
        for graph in self._graphs:
            if isinstance(event, Link) and graph.has_edge(*as_edge(event)):
                return graph.get_edge_data(*as_edge(event))
            if event in graph:
                return graph.nodes[event]
        return {}

    def _named(self, key: Any) -> Sequence[Hashable]:
        """A node or link that is no event, such as an end, may be named all the same."""
        for event in (key, Group(key)):
            if event in self._tree.number:
                return [event]
        for graph in self._graphs:
            if key in graph:
                return []
            ends = as_edge(key) if isinstance(key, Link) else key
            if isinstance(ends, tuple) and len(ends) in (2, 3) and graph.has_edge(*ends[:2]):
                return links_named(graph, key)
        raise InputError(f"The tree has no basic event {key!r}. {suggest(key, self._tree.events)}")


def probabilities_of(tree: Structure, given: Any) -> Probabilities:
    if given is None:
        raise InputError(
            "The tree has no probabilities. Give them, as in "
            "FaultTree(top, failure_probability=0.001)."
        )
    events = Events(tree, tree.events)
    if isinstance(given, Repairable):
        return of_repairable(events, given)
    if hasattr(given, "keys"):
        given = _without_repairables(tree, events, given)
    (up, down), over_time = events.table(given, _failure_probability, IF_BLANK)
    return Probabilities(up, down, over_time)


def _failure_probability(value: Any, what: str) -> tuple[Any, Any]:
    down, up = quantities.probability(value, what, "probability")
    return up, down


def _without_repairables(tree: Structure, events: Events, given: Any) -> Any:
    """A mapping may give some events a `Repairable` of their own."""
    default = getattr(given, "default_factory", None)
    if not any(isinstance(value, Repairable) for value in [*given.values(), default and default()]):
        return given
    found = {}
    for event, value in zip(tree.events, events.values(given), strict=True):
        found[event] = value = default() if value is None and default else value
        if isinstance(value, Repairable):
            own = of_repairable(Events(tree, [event]), value)
            found[event] = own.down[0] if own.over_time else float(own.down[0, 0])
    return found
