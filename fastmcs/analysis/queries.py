"""Availability and importance, one call each."""

from collections.abc import Hashable
from functools import reduce
from operator import add
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.analysis.connection import Connection, diagram_limits, diagrams
from fastmcs.analysis.measures import ImportanceTerms, importance_table
from fastmcs.analysis.probabilities import Availability, fail_mode, probabilities
from fastmcs.engines.choice import get_engine
from fastmcs.errors import InputError
from fastmcs.sets.encoding import Network

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray


def availability(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    nodes: Availability = 0.999,
    links: Availability = 1.0,
    terminals_fail: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
) -> "float | NDArray[np.float64]":
    """The exact probability that `source` reaches `target`, when elements fail independently.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work: one number, a mapping from elements to numbers, the name of an
        attribute, or a `Repairable`. In place of any number, an array gives its values over time.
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
    connection = Connection(
        G,
        source,
        target,
        fail=fail_mode(nodes, links),
        terminals_fail=terminals_fail,
        engine=engine,
        timeout=timeout,
    )
    return connection.availability(nodes=nodes, links=links)


def unavailability(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    nodes: Availability = 0.999,
    links: Availability = 1.0,
    terminals_fail: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
) -> "float | NDArray[np.float64]":
    """1 - `availability`, computed directly, so that 1e-15 keeps its digits.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    float, or an array over time
    """
    connection = Connection(
        G,
        source,
        target,
        fail=fail_mode(nodes, links),
        terminals_fail=terminals_fail,
        engine=engine,
        timeout=timeout,
    )
    return connection.unavailability(nodes=nodes, links=links)


def likely_cut_sets(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    nodes: Availability = 0.999,
    links: Availability = 1.0,
    top: int = 10,
    terminals_fail: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """The minimal cut sets with the highest probability that all their elements are down.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    top : int
        How many sets to give.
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
    connection = Connection(
        G,
        source,
        target,
        fail=fail_mode(nodes, links),
        terminals_fail=terminals_fail,
        engine=engine,
        timeout=timeout,
    )
    return connection.likely_cut_sets(nodes=nodes, links=links, top=top)


def all_pairs_availability(
    G: nx.Graph,
    *,
    nodes: Availability = 0.999,
    links: Availability = 1.0,
    terminals_fail: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """The availability of every pair, at one point in time.

    Parameters
    ----------
    G : any networkx graph
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    pandas.DataFrame
        A row per pair, with `source`, `target`, `availability` and `unavailability`.
    """
    import pandas as pd

    network = Network(G, fail_mode(nodes, links), get_engine(engine))
    given = probabilities(G, network, nodes, links)
    given.at_one_time("all_pairs_availability")
    with diagram_limits(timeout) as limits:
        rows = [
            (
                *pair,
                *(
                    min(diagram.probability(side, given.up, given.down, limits)[0], 1.0)
                    for side in (True, False)
                ),
            )
            for pair, diagram in diagrams(network, terminals_fail, limits)
        ]
    return pd.DataFrame(rows, columns=["source", "target", "availability", "unavailability"])


def importance(
    G: nx.Graph,
    source: Hashable = None,
    target: Hashable = None,
    *,
    nodes: Availability = 0.999,
    links: Availability = 1.0,
    terminals_fail: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """How much each element matters to a pair; without one, to the mean over all pairs.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, optional
    nodes, links : float, str, mapping, array or Repairable
        How likely each is to work, as for `availability`.
    terminals_fail : bool
        Whether source and target can fail too.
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
    fail = fail_mode(nodes, links)
    if (source is None) != (target is None):
        raise InputError("Give both a source and a target, or neither for all pairs.")
    if source is not None:
        options: Any = {"terminals_fail": terminals_fail, "engine": engine, "timeout": timeout}
        return Connection(G, source, target, fail=fail, **options).importance(
            nodes=nodes, links=links
        )
    network = Network(G, fail, get_engine(engine))
    up, down = probabilities(G, network, nodes, links).at_one_time("Importance")
    with diagram_limits(timeout) as limits:
        each = diagrams(network, terminals_fail, limits)
        terms = reduce(
            add, (ImportanceTerms.of(d, d.cuts(limits), up, down, limits) for _, d in each)
        )
    return importance_table(network.elements, down, terms)
