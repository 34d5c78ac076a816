"""Several nodes at one end of a connection."""

import warnings
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import InputError, Notice
from fastmcs.topology.wiring import as_it_carries


class Several:
    __slots__ = ("nodes",)

    def __init__(self, *nodes: Hashable) -> None:
        name = type(self).__name__
        if not nodes:
            raise InputError(f"{name}() has no node. Give at least one, as in {name}('A', 'B').")
        try:
            self.nodes = tuple(dict.fromkeys(nodes))
        except TypeError:
            raise InputError(
                f"{name} takes nodes one by one. For a list, write {name}(*nodes)."
            ) from None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and set(self.nodes) == set(other.nodes)

    def __hash__(self) -> int:
        return hash(frozenset(self.nodes))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.nodes))})"

    def _listed(self, word: str) -> str:
        names = list(map(str, self.nodes))
        return (
            f" {word} ".join(names)
            if len(names) <= 4
            else f"{'any' if word == 'or' else 'all'} of {len(names):,} nodes"
        )


class AnyOf(Several):
    """A source or a target that is any one of some nodes, such as either of two data centres.

    Parameters
    ----------
    *nodes : nodes of the graph
    """

    def __str__(self) -> str:
        return self._listed("or")


class AllOf(Several):
    """A target that is every one of some nodes. All but the source gives all-terminal reliability.

    Parameters
    ----------
    *nodes : nodes of the graph
    """

    def __str__(self) -> str:
        return self._listed("and")


class SomeOf(Several):
    """A target that is at least `count` of some nodes: more than one, and fewer than all."""

    __slots__ = ("count",)

    def __init__(self, count: int, *nodes: Hashable) -> None:
        super().__init__(*nodes)
        self.count = count

    def __str__(self) -> str:
        names = (
            ", ".join(map(str, self.nodes))
            if len(self.nodes) <= 4
            else f"{len(self.nodes):,} nodes"
        )
        return f"at least {self.count} of {names}"


def at_least(count: int, nodes: Sequence[Hashable]) -> Several:
    if not 1 <= count <= (size := len(set(nodes))):
        raise InputError(f"{spelled(at_least=count)} must be from 1 to the {size} targets given.")
    return (
        AnyOf(*nodes) if count == 1 else AllOf(*nodes) if count == size else SomeOf(count, *nodes)
    )


def targets_needed(target: Hashable) -> int:
    if isinstance(target, SomeOf):
        return target.count
    return len(target.nodes) if isinstance(target, AllOf) else 1


def nodes_of(end: Hashable) -> tuple[Hashable, ...]:
    return end.nodes if isinstance(end, Several) else (end,)


def check_source(source: Hashable) -> None:
    if isinstance(source, AllOf):
        raise InputError("A source is a node or AnyOf. AllOf can only be a target.")


def reached_from(graph: nx.Graph, sources: Iterable[Hashable]) -> set[Hashable]:
    return set(chain(*nx.bfs_layers(as_it_carries(graph), list(sources))))


def is_connected(graph: nx.Graph, source: Hashable, target: Hashable) -> bool:
    """While nothing has failed."""
    reached = reached_from(graph, nodes_of(source))
    return len(reached.intersection(nodes_of(target))) >= targets_needed(target)


def point_out_if_all_are_ends(graph: nx.Graph, pair: Sequence[Hashable], consequence: str) -> None:
    """As they are with --all-targets. Then no node is left to fail."""
    if len(graph) > 2 and sum(len(nodes_of(end)) for end in pair) == len(graph):
        message = f"Every node is a source or a target, and those do not fail. So {consequence}"
        warnings.warn(message, Notice, stacklevel=2)
