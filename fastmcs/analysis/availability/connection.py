"""The exact availability of one pair."""

import warnings
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.analysis.importance.measures import Conditionals, CutSetSums, importance_table
from fastmcs.analysis.importance.ties import likeliest_table
from fastmcs.analysis.probabilities import USUAL_AVAILABILITY, Availability
from fastmcs.analysis.probabilities.model import FailureModel, Probabilities
from fastmcs.engines.choice import EngineName, get_engine
from fastmcs.engines.protocol import Bdd, Zdd
from fastmcs.errors import Notice
from fastmcs.sets.encoding import Fail, Network
from fastmcs.sets.limits import CallLimits, whole_number
from fastmcs.sets.problem import Problem
from fastmcs.topology.groups import Groups, read_groups

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray

TOO_WIDE = (
    "This network is too wide for an exact answer. availability_bounds gives guaranteed "
    "bounds, within a tolerance of your choice."
)


class _NotGiven(float):
    """A default that can be told from the same number typed."""


NOT_GIVEN = _NotGiven(1)


def diagram_limits(timeout: float | None) -> CallLimits:
    return CallLimits(timeout, TOO_WIDE)


class Connection:
    """One pair's decision diagram: built once, then evaluated for any probabilities.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`, or `AnyOf` some; the target also `AllOf` some
    fail : "nodes", "links", "both" or "groups"
        Which of the two may be given an availability other than 1.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    terminals_fail : bool
        Whether source and target can fail too.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds for each call, after which `TimeLimitError` is raised.

    Examples
    --------
    >>> link = Connection(nx.path_graph(3), 0, 2, fail="nodes")
    >>> link.availability(nodes=0.75), link.unavailability(nodes=0.5)
    (0.75, 0.5)
    """

    def __init__(
        self,
        G: nx.Graph,
        source: Hashable,
        target: Hashable,
        *,
        fail: Fail = "both",
        groups: Groups = None,
        terminals_fail: bool = False,
        engine: EngineName = "auto",
        timeout: float | None = None,
    ) -> None:
        self._graph, self._timeout = G, timeout
        self._network = network = Network(G, fail, get_engine(engine), read_groups(G, groups))
        problem = Problem(network, source, target, terminals_fail)
        self._exempt = problem.perfect_ends
        self._cuts: Zdd | None = None
        with diagram_limits(timeout) as limits:
            limits.check()
            self._diagram = problem.bdd(limits)

    def availability(
        self,
        *,
        nodes: Availability = NOT_GIVEN,
        links: Availability = NOT_GIVEN,
        group_availability: Availability = USUAL_AVAILABILITY,
    ) -> "float | NDArray[np.float64]":
        """The probability that the source reaches the target.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`, but by default 1.
        group_availability : the same
            And each shared-risk group.

        Returns
        -------
        float, or an array over time
        """
        return self._probability(True, self._probabilities(nodes, links, group_availability))

    def unavailability(
        self,
        *,
        nodes: Availability = NOT_GIVEN,
        links: Availability = NOT_GIVEN,
        group_availability: Availability = USUAL_AVAILABILITY,
    ) -> "float | NDArray[np.float64]":
        """The probability that it does not, computed directly.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`, but by default 1.
        group_availability : the same
            And each shared-risk group.

        Returns
        -------
        float, or an array over time
        """
        return self._probability(False, self._probabilities(nodes, links, group_availability))

    def importance(
        self,
        *,
        nodes: Availability = NOT_GIVEN,
        links: Availability = NOT_GIVEN,
        group_availability: Availability = USUAL_AVAILABILITY,
    ) -> "pd.DataFrame":
        """How much each element matters to this pair, at one point in time.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`, but by default 1.
        group_availability : the same
            And each shared-risk group.

        Returns
        -------
        pandas.DataFrame
            As from `fastmcs.importance`.
        """
        up, down = self._probabilities(nodes, links, group_availability).at_one_time("Importance")
        with diagram_limits(self._timeout) as limits:
            conditionals = Conditionals.of(self._diagram, up, down, limits)
            cuts = CutSetSums.of(self._cut_diagram(limits), down, limits)
        return importance_table(self._network.elements, down, conditionals, cuts, self._exempt)

    def likely_cut_sets(
        self,
        *,
        nodes: Availability = NOT_GIVEN,
        links: Availability = NOT_GIVEN,
        group_availability: Availability = USUAL_AVAILABILITY,
        top: int = 10,
    ) -> "pd.DataFrame":
        """The minimal cut sets that are most likely to have failed.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`, but by default 1.
        group_availability : the same
            And each shared-risk group.
        top : int
            How many sets to give.

        Returns
        -------
        pandas.DataFrame
            As from `fastmcs.likely_cut_sets`.
        """
        top = whole_number(top, "top", 1)
        given = self._probabilities(nodes, links, group_availability)
        with diagram_limits(self._timeout) as limits:
            cuts = self._cut_diagram(limits)
            return likeliest_table(cuts, self._network.elements, given, top, limits)

    def _probabilities(
        self, nodes: Availability, links: Availability, of_groups: Availability
    ) -> Probabilities:
        if nodes is NOT_GIVEN and links is NOT_GIVEN and not self._network.groups:
            message = (
                "No availability is given, so nothing fails. Unlike fastmcs.availability, a "
                f"Connection assumes none: give one, as in nodes={USUAL_AVAILABILITY}."
            )
            warnings.warn(message, Notice, stacklevel=3)
        model = FailureModel(self._graph, nodes, links, group_availability=of_groups)
        return model.probabilities(self._network, self._exempt)

    def _probability(self, connected: bool, given: Probabilities) -> Any:
        return evaluated(self._diagram, connected, given, CallLimits(self._timeout))

    def _cut_diagram(self, limits: CallLimits) -> Zdd:
        self._cuts = self._cuts or self._diagram.cuts(limits)
        return self._cuts


def evaluated(diagram: Bdd, connected: bool, given: Probabilities, limits: CallLimits) -> Any:
    import numpy as np

    values = diagram.probability(connected, given.up, given.down, limits)
    # Rounding can carry a sum just past 1.
    return np.minimum(values, 1.0) if given.over_time else min(float(values[0]), 1.0)
