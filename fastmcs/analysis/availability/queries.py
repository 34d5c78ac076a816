"""Availability and importance, one call each."""

from collections.abc import Hashable
from functools import reduce
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.analysis.availability import pairs
from fastmcs.analysis.availability.connection import Connection, diagram_limits, evaluated
from fastmcs.analysis.importance.measures import Conditionals, CutSetSums, importance_table
from fastmcs.analysis.probabilities import USUAL_AVAILABILITY, Availability
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.engines.choice import EngineName
from fastmcs.errors import InputError
from fastmcs.sets.limits import thread_count
from fastmcs.sets.problem import Problem
from fastmcs.topology.groups import Groups
from fastmcs.topology.wiring import both_ways

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray


def availability(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    terminals_fail: bool = False,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "float | NDArray[np.float64]":
    """The exact probability that `source` reaches `target`, when elements fail independently.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work: one number, a mapping from elements to numbers, the name of an
        attribute, or a `Repairable`. In place of any number, an array gives its values over time.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : float, str, mapping, array or Repairable
        How likely each group is to hold.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    float, or an array over time

    Raises
    ------
    TooLargeError
        If the network is too wide. `availability_bounds` still answers.

    Examples
    --------
    >>> availability(nx.cycle_graph(4), 0, 2, nodes=0.5)
    0.75
    """
    model = FailureModel(G, nodes, links, groups, group_availability, terminals_fail)
    return _probability(True, model, source, target, engine, timeout)


def unavailability(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    terminals_fail: bool = False,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "float | NDArray[np.float64]":
    """1 - `availability`, computed directly, so that 1e-15 keeps its digits.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : float, str, mapping, array or Repairable
        How likely each group is to hold.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    float, or an array over time
    """
    model = FailureModel(G, nodes, links, groups, group_availability, terminals_fail)
    return _probability(False, model, source, target, engine, timeout)


def likely_cut_sets(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    top: int = 10,
    terminals_fail: bool = False,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """The minimal cut sets with the highest probability that all their elements are down.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    top : int
        How many sets to give.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : float, str, mapping, array or Repairable
        How likely each group is to hold.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    pandas.DataFrame
        With `rank`, `probability`, `order` and `elements`; over time also `time`, the position
        in the arrays.
    """
    fail = FailureModel(G, nodes, links, groups, group_availability, terminals_fail).fail
    connection = Connection(
        G,
        source,
        target,
        fail=fail,
        groups=groups,
        terminals_fail=terminals_fail,
        engine=engine,
        timeout=timeout,
    )
    return connection.likely_cut_sets(
        nodes=nodes, links=links, group_availability=group_availability, top=top
    )


def all_pairs_availability(
    G: nx.Graph,
    *,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    terminals_fail: bool = False,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """The availability of every pair, at one point in time.

    Parameters
    ----------
    G : any networkx graph
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : float, str, mapping, array or Repairable
        How likely each group is to hold.
    terminals_fail : bool
        Whether source and target can fail too.
    threads : int, optional
        For all pairs. By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    pandas.DataFrame
        A row per pair, with `source`, `target`, `availability` and `unavailability`.
    """
    import numpy as np
    import pandas as pd

    model = FailureModel(both_ways(G), nodes, links, groups, group_availability, terminals_fail)
    network, threads = model.network(engine), thread_count(threads)
    up, down = model.probabilities(network).at_one_time("all_pairs_availability")
    with diagram_limits(timeout) as limits:
        limits.check()
        if diagram := pairs.shared_diagram(network, up, down, terminals_fail, limits):
            unavailabilities = pairs.by_pair(diagram, pairs.SEPARATED, threads, limits)
            # Near 1, the subtraction loses no digit.
            chances = (
                1 - unavailabilities
                if unavailabilities.max() < 0.5
                else pairs.by_pair(diagram, pairs.JOINED, threads, limits)
            )
        else:

            def of_pair(pair: Any) -> tuple[float, float]:
                return pairs.swept(
                    Problem(network, pair[0], pair[1], terminals_fail), up, down, limits
                )

            unavailabilities, chances = np.transpose(
                list(pairs.on_threads(of_pair, pairs.every_pair(network), threads, limits))
            )
    is_pair = ~np.eye(len(G), dtype=bool) if network.directed else ~np.tri(len(G), dtype=bool)
    names = pd.Series(network.nodes)
    source, target = (names.take(ends).array for ends in is_pair.nonzero())
    return pd.DataFrame(
        {
            "source": source,
            "target": target,
            "availability": chances,
            "unavailability": unavailabilities,
        }
    )


def importance(
    G: nx.Graph,
    source: Hashable = None,
    target: Hashable = None,
    *,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    terminals_fail: bool = False,
    cut_set_measures: bool = True,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """How much each element matters to a pair; without one, to the mean over all pairs.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
        Leave both out for all pairs.
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : float, str, mapping, array or Repairable
        How likely each group is to hold.
    terminals_fail : bool
        Whether source and target can fail too.
    cut_set_measures : bool
        Whether to give `smallest_order`, `cut_sets` and `fussell_vesely`. Over all pairs they need
        a diagram for each pair, where the other measures share one.
    threads : int, optional
        For all pairs. By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    pandas.DataFrame
        A row per element, most critical first: its `unavailability`, `smallest_order`,
        `cut_sets`, `birnbaum`, `criticality`, `fussell_vesely`, `risk_achievement` and
        `risk_reduction`.

    Examples
    --------
    >>> importance(nx.cycle_graph(5), 0, 2, nodes=0.5).birnbaum.to_dict()
    {1: 0.75, 3: 0.25, 4: 0.25}
    """
    if (source is None) != (target is None):
        raise InputError("Give both a source and a target, or neither for all pairs.")
    graph = both_ways(G) if source is None else G
    model = FailureModel(graph, nodes, links, groups, group_availability, terminals_fail)
    network, threads = model.network(engine), thread_count(threads)
    one = [] if source is None else [Problem(network, source, target, terminals_fail)]
    exempt = one[0].perfect_ends if one else []
    up, down = model.probabilities(network, exempt).at_one_time("Importance")

    def of_pair(problem: Problem) -> tuple[Conditionals, CutSetSums | None]:
        diagram = problem.bdd(limits)
        cuts = CutSetSums.of(diagram.cuts(limits), down, limits) if cut_set_measures else None
        return Conditionals.of(diagram, up, down, limits), cuts

    with diagram_limits(timeout) as limits:
        limits.check()
        shared = (
            None
            if one or cut_set_measures
            else pairs.shared_diagram(network, up, down, terminals_fail, limits)
        )
        if shared:
            return importance_table(
                network.elements, down, pairs.summed(network, shared, limits), None
            )
        problems = one or (
            Problem(network, s, t, terminals_fail) for s, t in pairs.every_pair(network)
        )
        each = pairs.on_threads(of_pair, problems, threads, limits)
        conditionals, cuts = reduce(
            lambda a, b: (a[0].plus(b[0]), a[1] and b[1] and a[1].plus(b[1])), each
        )
    return importance_table(network.elements, down, conditionals, cuts, exempt)


def _probability(
    connected: bool,
    model: FailureModel,
    source: Hashable,
    target: Hashable,
    engine: str,
    timeout: float | None,
) -> Any:
    problem = model.problem(source, target, engine)
    chances = model.probabilities(problem.network, problem.perfect_ends)
    with diagram_limits(timeout) as limits:
        limits.check()
        if not chances.over_time:
            unavailability, availability = pairs.swept(problem, *chances.at_one_time(""), limits)
            return availability if connected else unavailability
        return evaluated(problem.bdd(limits), connected, chances, limits)
