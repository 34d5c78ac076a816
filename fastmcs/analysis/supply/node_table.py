"""From a model to the table of every node's supply."""

import warnings
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from fastmcs.analysis.bounds.interval import checked_tolerance
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.analysis.supply.node_bounds import Effort, NodeRows, Supplied
from fastmcs.engines.protocol import Array
from fastmcs.errors import Notice
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import nodes_of
from fastmcs.sets.limits import CallLimits, thread_count

if TYPE_CHECKING:
    import pandas as pd

USUAL_SECONDS = 60  # where no timeout is given
GRACE = 0.25  # seconds past the timeout, for the steps without which there are no bounds at all


def effort_of(
    tolerance: float | None, threads: int | None, timeout: float | None, stops_when_useful: bool
) -> Effort:
    """It starts the clock, once the libraries are loaded."""
    import pandas  # noqa: F401

    limits = CallLimits(USUAL_SECONDS if timeout is None else timeout)
    return Effort(checked_tolerance(tolerance), stops_when_useful, thread_count(threads), limits)


def all_but(network: Network, source: Hashable) -> Array:
    """By node: whether it is no source."""
    import numpy as np

    marked = np.ones(len(network.nodes), dtype=bool)
    marked[network.numbers(source)] = False
    return marked


def supplied_by(model: FailureModel, network: Network, source: Hashable) -> tuple[Supplied, bool]:
    """And whether it is known how often all things fail."""
    import numpy as np

    found = model.probabilities(network, () if model.terminals_fail else nodes_of(source))
    up, down = found.at_one_time("supply_availability")
    frequencies = np.zeros(network.size) if found.frequencies is None else found.frequencies
    odds = map(np.ascontiguousarray, (up, down, frequencies))
    supplied = Supplied(model.graph, network, source, model.terminals_fail, *odds)
    return supplied, found.frequencies is not None


def node_table(
    network: Network,
    rows: NodeRows,
    has_row: Array,
    weights: Sequence[float] | None,
    has_rates: bool,
    effort: Effort,
) -> "pd.DataFrame":
    import numpy as np
    import pandas as pd

    tolerance = effort.tolerance
    if missed := (rows.is_open & has_row).sum():
        has_stopped = effort.stops_when_useful and effort.limits.left()
        advice = (
            "Give a tolerance to work on them."
            if has_stopped
            else "A longer timeout allows more work."
        )
        message = (
            f"For {missed:,} of the {has_row.sum():,} nodes the bounds did not come within "
            f"{tolerance:g} of each other. They still hold. {advice}"
        )
        warnings.warn(message, Notice, stacklevel=3)
    # The least is the nearer bound where the two are far apart.
    unavailability = (rows.least + np.minimum(rows.most, (1 + tolerance) * rows.least)) / 2
    unavailability = np.where(rows.least > 0, unavailability, rows.most)  # on the safe side
    columns = {
        "unavailability": unavailability,
        "least_unavailability": rows.least,
        "most_unavailability": rows.most,
    }
    if weights is not None:
        columns["weight"] = np.array(weights, dtype=float)
    if has_rates:
        columns |= _outages(rows, unavailability)
    index = pd.Index(network.nodes, dtype=object, name="node", tupleize_cols=False)
    return pd.DataFrame(columns, index=index)[has_row]


def _outages(rows: NodeRows, unavailability: Array) -> dict[str, Array]:
    """An outage is taken to last as long as in the network that gave the lower bound."""
    import numpy as np

    rate = np.maximum(rows.rate, 0)  # which rounding may pass
    with np.errstate(divide="ignore", invalid="ignore"):
        rate = np.where(rows.least < rows.most, rate * (unavailability / rows.least), rate)
        return {"outage_rate": rate, "mean_outage": unavailability / rate}
