"""A fault tree in words: its report, its facts, and what its picture shows."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from fastmcs.errors import InputError, suggest
from fastmcs.report.content import TreeView
from fastmcs.report.ranking import CriticalReport, Subject
from fastmcs.sets.limits import CallLimits, whole_number
from fastmcs.trees.assessment import assess_tree
from fastmcs.trees.diagrams import TOO_HARD
from fastmcs.trees.gates import Gate
from fastmcs.trees.tree import FaultTree
from fastmcs.wording import printable, shortened, span


def refuse_for_a_tree(**options: Any) -> None:
    """Those that are not None."""
    if given := [name for name, value in options.items() if value is not None]:
        raise InputError(f"{given[0]} is for a network, and this is a fault tree. Leave it out.")


def tree_report(
    tree: FaultTree, max_order: int | None, top: int, most_cut_sets: int, engine: str, timeout: Any
) -> CriticalReport:
    given, events = tree._probabilities(), list(tree.basic_events)
    with CallLimits(timeout, TOO_HARD) as limits:
        diagrams = tree._diagrams(engine, limits)
        found, count = assess_tree(diagrams, events, given, max_order, most_cut_sets, limits)
    least, most = found.mean_unavailability
    headline = [("probability", span(f"{least:.6g}", f"{most:.6g}"))]
    headline.append(("minimal cut sets", f"{'at least ' if found.notes else ''}{count:,}"))
    if any(not cut for _, cut in found.likely):
        headline.append(("caution", "the top event occurs while no basic event has"))
    assumptions = [f"Gates: {len(tree._structure.gates):,}; basic events: {len(events):,}"]
    if tree._times and not given.over_time:
        assumptions.append(f"mission time {tree._times[0]:g} h")
    times = (tree._times or _times_given(tree, len(found.timeline))) if given.over_time else []
    subject = Subject(TreeView(_title(tree), tree), assumptions, headline, times)
    return CriticalReport(found, subject, max_order, top)


def _times_given(tree: FaultTree, count: int) -> list[Any]:
    """Those of a Repairable, or else the places in the arrays."""
    times = getattr(tree._given, "times", None)
    is_a_list = isinstance(times, Iterable) and not isinstance(times, str)
    return list(range(count)) if times is None else list(times) if is_a_list else [times]


def _title(tree: FaultTree) -> str:
    top = getattr(tree.top, "name", None)
    return tree.name if top in (None, tree.name) else f"{tree.name}: {top}"


def facts_of(tree: FaultTree) -> dict[str, Any]:
    gates, depth = tree._structure.gates, dict[int, int]()
    for gate in gates:
        below = (depth[id(own)] for own in gate.inputs if isinstance(own, Gate))
        depth[id(gate)] = 1 + max(below, default=0)
    kinds = Counter(type(gate).__name__ for gate in gates)
    return {
        "name": tree.name,
        "top": getattr(tree.top, "name", None) or str(tree.top),
        "gates": len(gates),
        "kinds_of_gate": dict(kinds.most_common()),
        "basic_events": len(tree.basic_events),
        "depth": max(depth.values(), default=0),
        "coherent": tree._structure.is_coherent,
        "mission_times": tree._times,
        "event_names": list(map(str, tree.basic_events)),
        "notes": [*tree._notes, *filter(None, [tree._why_no_probabilities])],
    }


def tree_view(tree: FaultTree, cut: Any, depth: int | None, **running: Any) -> TreeView:
    """`cut` is some basic events, the place of a minimal cut set from 1, or None."""
    marked, words = [], ""
    if isinstance(cut, str):
        raise InputError(f"cut must be a collection of basic events, such as [{cut!r}].")
    if isinstance(cut, Iterable):
        marked = list(cut)
        if wrong := [event for event in marked if event not in tree._structure.number]:
            hint = suggest(wrong[0], tree.basic_events)
            raise InputError(f"The tree has no basic event {wrong[0]!r}. {hint}")
        words = "Marked"
    elif cut is not None:
        marked, words = _cut_set(tree, whole_number(cut, "cut", 1), **running), "Minimal cut set"
    marked.sort(key=tree._structure.number.__getitem__)
    caption = shortened(f"{words}: {', '.join(map(str, marked))}", 100) if words else ""
    levels = None if depth is None else whole_number(depth, "depth", 1)
    return TreeView(f"{_title(tree)}\n{caption}".strip(), tree, levels, cut=marked)


def _cut_set(tree: FaultTree, place: int, engine: Any, timeout: float | None) -> list[Any]:
    """The order rises only as needed, as all may be too many."""
    limits, order = CallLimits(timeout), 0
    while True:
        cuts = tree.minimal_cut_sets(
            order := order + 1 + order // 8, engine=engine, timeout=limits.left()
        )
        if len(cuts) >= place:
            return list(cuts[place - 1])
        if not cuts.left_out or order >= len(tree.basic_events):
            raise InputError(f"The tree has only {len(cuts):,} minimal cut sets, not {place:,}.")


def sets_of_a_tree(tree: FaultTree, count: int, kind: str, max_order: Any, cutoff: Any) -> str:
    found = f"{count:,} minimal {kind} {'set' if count == 1 else 'sets'} of {_title(tree)}"
    limits = [f"of order up to {max_order}"] * (max_order is not None)
    limits += [] if cutoff is None else [f"with a probability of at least {cutoff:g}"]
    return printable(", ".join([found, *limits]) + ".")
