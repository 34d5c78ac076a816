"""What the nodes count for in the indices: their customers and their loads."""

import warnings
from collections.abc import Hashable

import networkx as nx

from fastmcs.analysis.impact.weights import Weight, node_weights
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.engines.protocol import Array
from fastmcs.errors import InputError, Notice
from fastmcs.sets.ends import nodes_of


class Demand:
    """The arrays are by node, and 0 for those that count for no index."""

    def __init__(
        self,
        model: FailureModel,
        source: Hashable,
        load: Weight,
        customers: Weight,
        is_reached: Array,
    ) -> None:
        import numpy as np

        graph, sources = model.graph, set(nodes_of(source))
        self.given_loads = _amounts(graph, load, sources)
        numbers = _amounts(graph, customers, sources)
        _point_out_parts_of_customers(graph, numbers or [])
        self.is_counted = is_reached & np.array([node not in sources for node in graph])
        # A negative load feeds the network, and is no demand.
        shares = np.maximum(numbers or self.given_loads or [1.0] * len(graph), 0)
        self.customers = shares * self.is_counted
        self.loads: Array | None = None
        if self.given_loads:
            self.loads = np.maximum(self.given_loads, 0) * self.is_counted
        # A source that cannot fail always serves its own customers. One that can has no row.
        is_in_total = self.is_counted if model.terminals_fail else is_reached
        self.total = float(shares @ is_in_total)
        if not self.total:
            what = "customers" if numbers else "load" if self.given_loads else "node"
            raise InputError(
                f"The sources reach no {what} at all. Check the sources and the weights."
            )

    @property
    def amounts(self) -> list[Array]:
        """By which the indices weigh the nodes."""
        return [self.customers] if self.loads is None else [self.customers, self.loads]


def _amounts(graph: nx.Graph, weight: Weight, sources: set[Hashable]) -> list[float] | None:
    if weight is None:
        return None
    weights = node_weights(graph, weight, sources)
    if negative := sum(amount < 0 for amount in weights):
        what = repr(weight) if isinstance(weight, str) else "The weight"
        message = f"{what} is below 0 for {negative:,} nodes. The indices take that as 0."
        warnings.warn(message, Notice, stacklevel=2)
    return weights


def _point_out_parts_of_customers(graph: nx.Graph, numbers: list[float]) -> None:
    for node, number in zip(graph, numbers, strict=False):
        if number % 1:
            message = (
                f"The node {node!r} has {number:g} customers, which is not a whole "
                "number. If a point marks thousands, leave it out."
            )
            warnings.warn(message, Notice, stacklevel=3)
            return
