"""How well nodes are served, how often they lose service, and for how long."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

import networkx as nx

from fastmcs.analysis.impact.weights import Weight, node_weights
from fastmcs.analysis.importance.measures import Conditionals
from fastmcs.analysis.probabilities import USUAL_AVAILABILITY, Availability
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.analysis.supply.node_bounds import SupplyBounds
from fastmcs.analysis.supply.node_table import GRACE, all_but, effort_of, node_table, supplied_by
from fastmcs.engines.choice import EngineName
from fastmcs.errors import InputError
from fastmcs.sets.ends import check_source, nodes_of
from fastmcs.sets.limits import CallLimits
from fastmcs.topology.garbage import without_garbage_collection
from fastmcs.topology.groups import Groups

if TYPE_CHECKING:
    import pandas as pd

TOO_WIDE = (
    "This network is too wide for an exact outage rate. supply_availability gives a close one "
    "for every node."
)


def supply_availability(
    G: nx.Graph,
    source: Hashable,
    *,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    terminals_fail: bool = False,
    weight: Weight = None,
    tolerance: float | None = None,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "pd.DataFrame":
    """For every node, how likely it is to be cut off from `source`.

    This is connectivity alone: it knows nothing of power flow, pressure or capacity.

    Parameters
    ----------
    G : any networkx graph
    source : a node of `G`, or `AnyOf` some
    nodes, links : float, str, mapping or Repairable
        How likely each is to work, as for `availability`, at one point in time.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : float, str, mapping or Repairable
        How likely each group is to hold.
    terminals_fail : bool
        Whether the sources, and the node that a row is about, can fail too.
    weight : the name of an attribute of the nodes, or a mapping, optional
        Such as their loads. It becomes the column `weight`.
    tolerance : float, optional
        Narrow each row until most_unavailability <= (1 + tolerance) * least_unavailability. It is
        0.01 by default, and 0 asks for exact figures.
    threads : int, optional
        By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, by default 60. Then the bounds so far come with a `Notice`. If there
        are none yet, `TimeLimitError` is raised.

    Returns
    -------
    pandas.DataFrame
        A row for each node that is no source, in the graph's order. Its true unavailability is from
        `least_unavailability` to `most_unavailability`, and `unavailability` is a figure between
        them. Where all that fails is `Repairable`, there are also `outage_rate` and `mean_outage`.

    Examples
    --------
    >>> supply_availability(nx.path_graph(3), 0, nodes=1, links=0.5).unavailability.to_dict()
    {1: 0.5, 2: 0.75}
    """
    effort = effort_of(tolerance, threads, timeout, stops_when_useful=False)
    model = FailureModel(G, nodes, links, groups, group_availability, terminals_fail)
    check_source(source)
    with without_garbage_collection():
        limits = effort.limits.with_grace(GRACE)
        network = model.network(engine, limits)
        is_asked = all_but(network, source)
        weights = None if weight is None else node_weights(G, weight, set(nodes_of(source)))
        limits.check()
        supplied, has_rates = supplied_by(model, network, source)
        limits.check()
        rows = SupplyBounds(supplied, is_asked, effort).narrowed()
    return node_table(network, rows, is_asked, weights, has_rates, effort)


def outage_rate(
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
) -> float:
    """How often, in the long run, `target` goes from being reached by `source` to being cut off.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    nodes, links : Repairable, or 1 for those that never fail
        The default of `nodes` is that of `availability`, and has no times. So always give it.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    group_availability : Repairable, or 1
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, after which `TimeLimitError` is raised.

    Returns
    -------
    float
        Outages per unit of the times given; per hour, if those have units.

    Examples
    --------
    >>> from fastmcs import Repairable
    >>> outage_rate(nx.path_graph(2), 0, 1, nodes=1, links=Repairable(mtbf=99, mttr=1))
    0.01
    """
    model = FailureModel(G, nodes, links, groups, group_availability, terminals_fail)
    problem = model.problem(source, target, engine)
    found = model.probabilities(problem.network, problem.perfect_ends)
    chances = found.at_one_time("outage_rate")
    if found.frequencies is None:
        by_default = f"By default nodes is {nodes}, which has none. " * (
            nodes is USUAL_AVAILABILITY
        )
        raise InputError(
            f"An outage rate needs the times of all that can fail. {by_default}"
            "Give nodes, links and groups "
            "each as Repairable(mtbf, mttr), or as 1 where they never fail, as in nodes=1."
        )
    with CallLimits(timeout, TOO_WIDE) as limits:
        limits.check()
        conditionals = Conditionals.of(problem.bdd(limits), *chances, limits)
    return float(conditionals.birnbaum @ found.frequencies)
