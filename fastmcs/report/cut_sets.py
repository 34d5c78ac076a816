"""A pair's sets in words, and on a map."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.engines.choice import EngineName
from fastmcs.errors import InputError
from fastmcs.report.content import Map, name_of
from fastmcs.report.trees import refuse_for_a_tree, tree_view
from fastmcs.sets.encoding import Fail, check_graph
from fastmcs.sets.ends import is_connected, nodes_of
from fastmcs.sets.family import rows
from fastmcs.sets.groups import Group, members_by_group
from fastmcs.sets.limits import whole_number
from fastmcs.sets.link import members_named
from fastmcs.sets.queries import first_cut_sets
from fastmcs.topology.groups import Groups, read_groups
from fastmcs.trees.tree import FaultTree
from fastmcs.wording import failing_words, printable, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class _First(int):
    """A default that can be told from the same number typed."""


FIRST = _First(1)


def draw(
    G: nx.Graph | FaultTree,
    source: Hashable = None,
    target: Hashable = None,
    *,
    cut: Iterable[Any] | int = FIRST,
    ax: "Axes | None" = None,
    depth: int | None = None,
    fail: Fail = "nodes",
    groups: Groups = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "Axes":
    """Draws a network at its coordinates, with a pair and one of its cut sets; or a fault tree.

    Parameters
    ----------
    G : any networkx graph, or a FaultTree
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
        Leave both out for the network alone.
    cut : a collection of elements, or int
        What to mark. A number is the place, from 1, of a set among those of `minimal_cut_sets`.
        In a tree, nothing is marked by default.
    ax : matplotlib Axes, optional
        By default those of a new figure.
    depth : int, optional
        For a tree: how many levels to show under the top. By default as many as stay legible.
    fail : "nodes", "links", "both" or "groups"
        What can fail, where `cut` is a number.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock for finding the set, after which `TimeLimitError` is raised.

    Returns
    -------
    matplotlib Axes
    """
    from fastmcs.report.picture import draw_map

    if isinstance(G, FaultTree):
        refuse_for_a_tree(
            source=source, target=target, fail=None if fail == "nodes" else fail, groups=groups
        )
        marked = None if cut is FIRST else cut
        return draw_map(tree_view(G, marked, depth, engine=engine, timeout=timeout), ax)
    if depth is not None:
        raise InputError("depth is for a fault tree, and this is a network. Leave it out.")
    if (source is None) != (target is None):
        raise InputError("Give both a source and a target, or neither.")
    pair = () if source is None else (source, target)
    return draw_map(cut_set_map(G, pair, cut, fail, groups, engine=engine, timeout=timeout), ax)


def cut_set_map(
    graph: nx.Graph, pair: Any, cut: Any, fail: Fail, groups: Groups, **running: Any
) -> Map:
    check_graph(graph)
    groups = read_groups(graph, groups)
    members = members_by_group(graph, groups)
    members_named(graph, [node for end in pair for node in nodes_of(end)])  # which must be there
    subject = f"{len(graph):,} nodes, {graph.number_of_edges():,} links"
    marked, words = [], ""
    if isinstance(cut, Iterable):
        marked = _elements_named(graph, cut, members)
        words = f"Marked: {', '.join(sorted(map(str, marked)))}"
    elif pair and not (words := why_no_ordinary_set(graph, pair, "cut", fail, groups)):
        number = whole_number(cut, "cut", 1)
        cuts = first_cut_sets(graph, pair[0], pair[1], number, fail=fail, groups=groups, **running)
        if len(cuts) < number:
            raise InputError(
                f"{spelled(cut=number)} is too many: this pair has only {len(cuts)} cut sets."
            )
        marked = list(next(rows(cuts[-1:])))
        words = shortened(f"Minimal cut set: {', '.join(map(str, marked))}", 80)
    subject = "{} to {}".format(*pair) if pair else subject
    title = f"{name_of(graph)}: {subject}\n{shortened(words, 110)}"
    return Map(title.strip(), graph, members, pair, cut=marked)


def _elements_named(graph: nx.Graph, cut: Any, groups: dict[Group, Any]) -> list[Hashable]:
    if isinstance(cut, str):
        raise InputError(f"cut must be a collection of elements, such as [{cut!r}].")
    listed = list(cut)
    named_groups = [element for element in listed if isinstance(element, Group)]
    if unknown := [group for group in named_groups if group not in groups]:
        raise InputError(
            f"The cut set has the {unknown[0]}. Give the groups that it was found with."
        )
    return [*named_groups, *members_named(graph, [e for e in listed if not isinstance(e, Group)])]


def why_no_ordinary_set(graph: nx.Graph, pair: Any, kind: str, fail: Fail, groups: Groups) -> str:
    """Empty if the pair has some. `kind` is "cut" or "path"."""
    source, target = (printable(str(end)) for end in pair)
    if not is_connected(graph, *pair):
        result = "its one cut set is the empty set" if kind == "cut" else "there is no path set"
        return f"{source} is disconnected from {target} already, so {result}."
    if fail == "nodes" and not groups and graph.has_edge(*pair):
        result = (
            "no failure of nodes parts them" if kind == "cut" else "their one path set is empty"
        )
        return f"{source} and {target} are adjacent, so {result}. Try {spelled(fail='links')}."
    return ""


def sets_in_words(
    pair: Any, count: int, kind: str, fail: Fail, groups: Groups, max_order: int | None
) -> str:
    found = f"{count:,} minimal {kind} {'set' if count == 1 else 'sets'}"
    if max_order is not None:
        found += f" of order up to {max_order}"
    failing = failing_words(fail)
    if groups and fail != "groups":
        failing += " and groups"
    return printable(f"{found} from {pair[0]} to {pair[1]}, when {failing} fail")
