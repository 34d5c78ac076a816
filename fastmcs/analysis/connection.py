"""The exact availability of one pair."""

from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.analysis.measures import ImportanceTerms, importance_table
from fastmcs.analysis.probabilities import Availability, Probabilities, probabilities
from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Array, Bdd, Zdd
from fastmcs.errors import InputError
from fastmcs.sets.encoding import Network, all_pairs
from fastmcs.sets.limits import CallLimits, whole_number

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray

TOO_WIDE = (
    "This network is too wide for an exact answer. availability_bounds (or `fastmcs critical "
    "--max-order`) gives guaranteed lower and upper bounds from the cut sets up to an order."
)


def diagram_limits(timeout: float | None) -> CallLimits:
    return CallLimits(timeout, TOO_WIDE)


class Connection:
    """One pair's decision diagram: built once, then evaluated for any probabilities.

    Parameters
    ----------
    G : any networkx graph
    source, target : nodes of `G`
    fail : "nodes", "links" or "both"
        Which of the two may be given an availability other than 1.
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
        fail: str = "both",
        terminals_fail: bool = False,
        engine: str = "auto",
        timeout: float | None = None,
    ) -> None:
        self._graph, self._timeout = G, timeout
        self._network = network = Network(G, fail, get_engine(engine))
        self._exempt = () if terminals_fail else (source, target)
        self._cuts: Zdd | None = None
        pair = network.pair(source, target)
        with diagram_limits(timeout) as limits:
            limits.check()
            self._diagram = network.engine.bdd(network.graph, *pair, terminals_fail, limits)

    def availability(
        self, *, nodes: Availability = 1.0, links: Availability = 1.0
    ) -> "float | NDArray[np.float64]":
        """The probability that the source reaches the target.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`.

        Returns
        -------
        float, or an array over time
        """
        return self._probability(True, self._probabilities(nodes, links))

    def unavailability(
        self, *, nodes: Availability = 1.0, links: Availability = 1.0
    ) -> "float | NDArray[np.float64]":
        """The probability that it does not, computed directly.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`.

        Returns
        -------
        float, or an array over time
        """
        return self._probability(False, self._probabilities(nodes, links))

    def importance(self, *, nodes: Availability = 1.0, links: Availability = 1.0) -> "pd.DataFrame":
        """How much each element matters to this pair, at one point in time.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`.

        Returns
        -------
        pandas.DataFrame
            As from `fastmcs.importance`.
        """
        up, down = self._probabilities(nodes, links).at_one_time("Importance")
        with diagram_limits(self._timeout) as limits:
            terms = ImportanceTerms.of(self._diagram, self._cut_diagram(limits), up, down, limits)
        return importance_table(self._network.elements, down, terms, without=self._exempt)

    def likely_cut_sets(
        self, *, nodes: Availability = 1.0, links: Availability = 1.0, top: int = 10
    ) -> "pd.DataFrame":
        """The minimal cut sets that are most likely to have failed.

        Parameters
        ----------
        nodes, links : float, str, mapping, array or Repairable
            How likely each is to work, as for `fastmcs.availability`.
        top : int
            How many sets to give.

        Returns
        -------
        pandas.DataFrame
            As from `fastmcs.likely_cut_sets`.
        """
        import pandas as pd

        top = whole_number(top, "top", 1)
        given = self._probabilities(nodes, links)
        with diagram_limits(self._timeout) as limits:
            rows = [
                (time, rank, *row)
                for time, down in enumerate(given.down.T.copy())
                for rank, row in enumerate(
                    likeliest(self._network, self._cut_diagram(limits), down, top, limits), 1
                )
            ]
        table = pd.DataFrame(rows, columns=["time", "rank", "probability", "order", "elements"])
        return table if given.over_time else table.drop(columns="time")

    def _probabilities(self, nodes: Availability, links: Availability) -> Probabilities:
        return probabilities(self._graph, self._network, nodes, links, self._exempt)

    def _probability(self, connected: bool, given: Probabilities) -> Any:
        import numpy as np

        values = self._diagram.probability(
            connected, given.up, given.down, CallLimits(self._timeout)
        )
        # Rounding can carry a sum just past 1.
        return np.minimum(values, 1.0) if given.over_time else min(float(values[0]), 1.0)

    def _cut_diagram(self, limits: CallLimits) -> Zdd:
        self._cuts = self._cuts or self._diagram.cuts(limits)
        return self._cuts


def likeliest(
    network: Network, cuts: Zdd, down: Array, top: int, limits: CallLimits
) -> list[tuple[float, int, tuple[Hashable, ...]]]:
    """The probability, order and elements of the cut sets that are most likely to have failed."""
    found = [(float(down[cut].prod()), sorted(cut)) for cut in cuts.heaviest(down, top, limits)]
    found.sort(key=lambda entry: (-entry[0], len(entry[1]), entry[1]))
    return [(chance, len(cut), tuple(network.elements[e] for e in cut)) for chance, cut in found]


def diagrams(
    network: Network, terminals_fail: bool, limits: CallLimits, pairs: Any = None
) -> Iterator[tuple[Any, Bdd]]:
    """Each of the pairs given, or of all, with its diagram."""
    if len(network.nodes) < 2:
        raise InputError("The graph has fewer than two nodes, so it has no pair.")
    for pair in all_pairs(network.nodes, network.directed) if pairs is None else pairs:
        limits.check()
        yield (
            pair,
            network.engine.bdd(network.graph, *network.pair(*pair), terminals_fail, limits),
        )
