"""The table of single faults in a network with devices."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

from fastmcs.analysis.outages.areas import Losses
from fastmcs.analysis.outages.protected import Protected
from fastmcs.analysis.probabilities.quantities import HOURS_IN_A_YEAR
from fastmcs.analysis.supply.demand import Demand
from fastmcs.engines.protocol import Array, Limits

if TYPE_CHECKING:
    import pandas as pd


def fault_table(
    protected: Protected, demand: Demand, list_nodes: bool, limits: Limits
) -> "pd.DataFrame":
    """A row for each that interrupts a node, with what it adds to the indices on its own."""
    import numpy as np
    import pandas as pd

    columns = _costs(protected, demand)
    can_fail = (protected.down > 0) | (protected.frequencies > 0)
    faults = np.flatnonzero(can_fail & (columns["nodes_interrupted"] > 0))
    saidi = columns["saidi"][faults].astype(np.float32)  # so that rounding breaks no tie
    faults = faults[np.lexsort((-columns["nodes_interrupted"][faults], -saidi))]
    elements = protected.network.elements_by_number(faults.tolist(), limits)
    named = pd.Series([(elements[fault],) for fault in faults.tolist()], dtype=object)
    table = pd.DataFrame({"order": 1, "elements": named})
    for name, column in columns.items():
        table[name] = column[faults].astype("int64" if name.startswith("nodes") else float)
    if list_nodes:
        lists = _who(protected, demand, faults, limits)
        for i, name in enumerate(("interrupted", "switched", "waiting")):
            table[name] = pd.Series([row[i] for row in lists], dtype=object)
    return table


def _costs(protected: Protected, demand: Demand) -> dict[str, Array]:
    """By fault."""
    import numpy as np

    def lost(losses: Losses, weights: Array) -> Array:
        """A node that fails itself counts only where terminals can."""
        found = losses.by_fault(weights)
        if not protected.terminals_fail:
            found[: len(weights)] -= weights
        return np.maximum(found, 0)

    switching, columns = protected.switching, {}
    for name, weights in (("nodes", 1.0 * demand.is_counted), ("customers", demand.customers)):
        interrupted, waiting = (
            lost(switching.interrupted, weights),
            lost(switching.waiting, weights),
        )
        columns[f"{name}_interrupted"] = interrupted
        columns[f"{name}_switched"] = np.maximum(interrupted - waiting, 0)
        columns[f"{name}_waiting"] = waiting
    if demand.loads is not None:
        columns["weight_lost"] = lost(switching.waiting, demand.loads)
    yearly = HOURS_IN_A_YEAR / demand.total
    if protected.has_rates:
        columns["saifi"] = yearly * protected.frequencies * columns["customers_interrupted"]
    switched = protected.frequencies * switching.hours_switched(demand.customers)
    columns["saidi"] = yearly * (protected.down * columns["customers_waiting"] + switched)
    return columns


def _who(
    protected: Protected, demand: Demand, faults: Array, limits: Limits
) -> list[list[tuple[Hashable, ...]]]:
    """By fault: the nodes that are interrupted, those switched back, and those that wait."""
    switching, nodes, found = protected.switching, protected.network.nodes, []
    both = (
        losses.listed(faults, demand.is_counted)
        for losses in (switching.interrupted, switching.waiting)
    )
    for fault, interrupted, waiting in zip(faults.tolist(), *both, strict=True):
        limits.check()
        own = set() if protected.terminals_fail else {fault}
        three = interrupted - own, interrupted - waiting, waiting - own
        found.append([tuple(nodes[node] for node in sorted(each)) for each in three])
    return found
