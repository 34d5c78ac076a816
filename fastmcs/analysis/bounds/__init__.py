"""Guaranteed bounds on availability, for networks that are too wide for the exact figure."""

import warnings
from collections.abc import Hashable
from typing import NamedTuple

import networkx as nx

from fastmcs.analysis.availability.connection import diagram_limits
from fastmcs.analysis.bounds.interval import Interval, checked_tolerance
from fastmcs.analysis.probabilities import USUAL_AVAILABILITY, Availability
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.engines.choice import EngineName
from fastmcs.errors import Notice
from fastmcs.sets.limits import whole_number
from fastmcs.topology.groups import Groups


class Bounds(NamedTuple):
    """The availability is from `lower` to `upper`. The others are 1 minus these, to all digits."""

    lower: float
    upper: float
    least_unavailability: float
    most_unavailability: float


def availability_bounds(
    G: nx.Graph,
    source: Hashable,
    target: Hashable,
    *,
    tolerance: float | None = None,
    max_order: int | None = None,
    nodes: Availability = USUAL_AVAILABILITY,
    links: Availability = 1.0,
    groups: Groups = None,
    group_availability: Availability = USUAL_AVAILABILITY,
    terminals_fail: bool = False,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> Bounds:
    """Guaranteed bounds on `availability`.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    tolerance : float, optional
        Narrow them until most_unavailability <= (1 + tolerance) * least_unavailability. It is 0.01
        unless `max_order` is given. Where that is not reached, the closest bounds so far come with
        a `Notice`.
    max_order : int, optional
        Take bounds from the cut sets up to this order.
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
        Seconds on the clock for narrowing, by default about half a minute. `TimeLimitError` is
        raised only if there are no bounds yet, or if the sets up to `max_order` take longer.

    Returns
    -------
    Bounds

    Examples
    --------
    >>> availability_bounds(nx.cycle_graph(4), 0, 2, nodes=0.5).least_unavailability
    0.25
    """
    model = FailureModel(G, nodes, links, groups, group_availability, terminals_fail)
    problem = model.problem(source, target, engine)
    chances = model.probabilities(problem.network, problem.perfect_ends)
    with diagram_limits(timeout) as limits:
        limits.check()
        interval = Interval(G, problem, *chances.at_one_time("availability_bounds"), limits)
        if max_order is not None:
            interval.use_cut_sets(whole_number(max_order, "max_order", 0))
        if tolerance is not None or max_order is None:
            tolerance = checked_tolerance(tolerance)
            if not interval.narrow(tolerance):
                message = (
                    f"The bounds did not come within {tolerance:g} of each other. "
                    "A longer timeout allows more work."
                )
                warnings.warn(message, Notice, stacklevel=2)
    return Bounds(1 - interval.most, 1 - interval.least, interval.least, interval.most)
