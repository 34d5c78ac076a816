"""The report on a connection, or on all pairs: its availability, and what to protect first."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.analysis.importance.assessment import Assessment, Assessor
from fastmcs.analysis.probabilities import USUAL_AVAILABILITY, Availability, Repairable, is_perfect
from fastmcs.analysis.probabilities.model import FailureModel, model_with_defaults
from fastmcs.engines.choice import EngineName
from fastmcs.errors import InputError
from fastmcs.report.content import Map, model_in_words, name_of
from fastmcs.report.ranking import CriticalReport, Subject
from fastmcs.report.trees import refuse_for_a_tree, tree_report
from fastmcs.sets.encoding import Fail
from fastmcs.sets.ends import point_out_if_all_are_ends
from fastmcs.sets.limits import whole_number
from fastmcs.topology.groups import Groups
from fastmcs.trees.tree import FaultTree
from fastmcs.wording import availability_text, duration_text, span

TOP = 6
SECONDS_IN_A_YEAR = 365.25 * 24 * 3600  # of the downtime, as telecoms count it


def critical(
    G: nx.Graph | FaultTree,
    source: Hashable = None,
    target: Hashable = None,
    *,
    pairs: Iterable[Sequence[Hashable]] | None = None,
    fail: Fail = "nodes",
    nodes: "Availability | None" = None,
    links: "Availability | None" = None,
    groups: Groups = None,
    group_availability: "Availability | None" = None,
    terminals_fail: bool = False,
    max_order: int | None = None,
    tolerance: float | None = None,
    cut_set_measures: bool | None = None,
    top: int = TOP,
    most_cut_sets: int = 100,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "CriticalReport":
    """The report of `fastmcs critical`: how available a connection is, and what to protect first.

    It is exact where it can be. A network that is too wide gets guaranteed bounds, and a note.

    Parameters
    ----------
    G : any networkx graph, or a FaultTree
        A tree takes only `max_order`, `top`, `most_cut_sets`, `engine` and `timeout`.
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
        Leave both out for the mean over all pairs.
    pairs : iterable of (source, target), optional
        For the mean over these pairs.
    fail : "nodes", "links", "both" or "groups"
        What fails though it is given no availability. That is then 0.999.
    nodes, links, group_availability : float, str, mapping, array or Repairable, optional
        How likely each is to work, as for `availability`.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    terminals_fail : bool
        Whether source and target can fail too.
    max_order, tolerance : int and float, optional
        Either goes straight to bounds, as for `availability_bounds`.
    cut_set_measures : bool, optional
        Over all pairs: whether to give the measures that need each pair's cut sets. By default,
        where they take seconds.
    top : int
        The rows of each table on the screen.
    most_cut_sets : int
        The rows of `cut_sets`, and of that table on the page. There are at least `top`.
    threads : int, optional
        For many pairs. By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    CriticalReport

    Examples
    --------
    >>> report = critical(nx.cycle_graph(5), 0, 2, nodes=0.5)
    >>> report.unavailability, report.elements.index[0], report.cut_sets.elements[0]
    (0.375, 1, (1, 3))
    """
    most = max(whole_number(top, "top", 1), whole_number(most_cut_sets, "most_cut_sets", 1))
    if isinstance(G, FaultTree):
        refuse_for_a_tree(
            source=source,
            target=target,
            pairs=pairs,
            fail=None if fail == "nodes" else fail,
            nodes=nodes,
            links=links,
            groups=groups,
            group_availability=group_availability,
            terminals_fail=terminals_fail or None,
            tolerance=tolerance,
            cut_set_measures=cut_set_measures,
            threads=threads,
        )
        return tree_report(G, max_order, top, most, engine, timeout)
    if (source is None) != (target is None) or not (source is None or pairs is None):
        raise InputError("Give a source and a target, or pairs, or none of them for all pairs.")
    listed = None if pairs is None else list(pairs)
    if listed is not None and not (listed and all(_is_a_pair(pair) for pair in listed)):
        raise InputError("pairs must be a list such as [('Ulm', 'Hamburg')], with at least one.")
    if source is not None:
        listed = [(source, target)]
    only_pair = listed[0] if listed and len(listed) == 1 else ()
    given = nodes, links, group_availability
    model = model_with_defaults(G, fail, given, groups, terminals_fail, USUAL_AVAILABILITY)
    nothing_else_fails = is_perfect(model.links) and not model.groups
    if (nodes is not None or nothing_else_fails) and not (
        is_perfect(model.nodes) or terminals_fail
    ):
        idle = (
            spelled(nodes=model.nodes)
            if isinstance(model.nodes, str | float)
            else "what the nodes are given"
        )
        advice = f"Set {spelled(terminals_fail=True)}, or give the links an availability."
        point_out_if_all_are_ends(G, only_pair, f"{idle} has no effect. {advice}")
    assessor = Assessor(
        model, listed, max_order, tolerance, cut_set_measures, most, threads, engine, timeout
    )
    found = assessor.assessment()
    return CriticalReport(found, _subject(model, only_pair, found, max_order), max_order, top)


def _subject(
    model: FailureModel, pair: Sequence[Hashable], found: Assessment, max_order: int | None
) -> Subject:
    ends = "{} to {}".format(*pair) if pair else f"{found.pair_count:,} pairs"
    terminals = "fail too" if model.terminals_fail else "never fail"
    return Subject(
        Map(f"{name_of(model.graph)}: {ends}", model.graph, found.groups, pair),
        [model_in_words(model), f"source and target {terminals}"],
        list(_headline(found)),
        _times(model, found),
        model.terminals_fail,
        model.fail,
    )


def _headline(found: Assessment) -> Iterable[tuple[str, str]]:
    least, most = found.mean_unavailability
    mean = "mean " if found.pair_count > 1 else ""
    yield f"{mean}availability", span(availability_text(most), availability_text(least))
    yield f"{mean}unavailability", span(f"{least:.4g}", f"{most:.4g}")
    yield f"{mean}downtime per year", span(_downtime(least), _downtime(most))
    if mean:
        (source, target), worst = found.worst
        down = f"up to {_downtime(worst)}" if least < most else _downtime(worst)
        yield "worst pair", f"{source} to {target}, down {down} a year"
    if any(not cut for _, cut in found.likely):
        yield "caution", f"{'some pairs are' if mean else 'the pair is'} disconnected already"


def _is_a_pair(pair: Any) -> bool:
    return isinstance(pair, tuple | list) and len(pair) == 2


def _times(model: FailureModel, found: Assessment) -> list[float | str]:
    """As the user gave them, or else the places in the arrays."""
    for given in model.availabilities:
        if isinstance(given, Repairable) and (times := given.times) is not None:
            listed = [times] if isinstance(times, str | int | float) else times
            return [time if isinstance(time, str) else float(time) for time in listed]
    return list(range(len(found.timeline)))


def _downtime(unavailability: float) -> str:
    return duration_text(unavailability * SECONDS_IN_A_YEAR)
