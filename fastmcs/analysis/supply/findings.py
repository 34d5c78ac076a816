"""All that a report on supply holds: the sources, each node's figures, and the indices."""

import warnings
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from fastmcs.analysis.impact.capacity import point_out_small_sources
from fastmcs.analysis.impact.queries import impact_table
from fastmcs.analysis.impact.weights import Weight
from fastmcs.analysis.outages.faults import fault_table
from fastmcs.analysis.outages.protected import Protected
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.analysis.probabilities.quantities import HOURS_IN_A_YEAR
from fastmcs.analysis.supply.demand import Demand
from fastmcs.analysis.supply.indices import Bounded, Indices, expected_loss
from fastmcs.analysis.supply.node_bounds import Effort, NodeRows, SupplyBounds
from fastmcs.analysis.supply.node_table import GRACE, all_but, node_table, supplied_by
from fastmcs.engines.protocol import Failures
from fastmcs.errors import Notice, TimeLimitError
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import check_source, nodes_of, reached_from
from fastmcs.sets.failures import failures
from fastmcs.sets.limits import CallLimits
from fastmcs.topology.devices import Equipped
from fastmcs.topology.garbage import without_garbage_collection

if TYPE_CHECKING:
    import pandas as pd

NO_TABLE = "There was no time for the table of failures. A longer timeout brings it."


class Question(NamedTuple):
    model: FailureModel
    source: Hashable
    load: Weight
    customers: Weight
    equipped: Equipped | None
    switching_time: Any
    list_nodes: bool


@dataclass(frozen=True)
class Findings:
    network: Network
    nodes: "pd.DataFrame"  # as from supply_availability, with the figures for a year
    unreached: list[Hashable]  # even while nothing has failed; they count for no index
    indices: Indices
    load_not_served: Bounded | None
    loads: dict[Hashable, float] | None
    failures: "pd.DataFrame"
    has_all_failures: bool
    protected: Protected | None


def assess_supply(question: Question, engine: str, effort: Effort) -> Findings:
    check_source(question.source)
    assess = _without_devices if question.equipped is None else _with_devices
    with without_garbage_collection():
        found = assess(question, engine, effort, effort.limits.with_grace(GRACE))
    network, demand = found.network, found.demand
    has_row = all_but(network, question.source)
    table = node_table(network, found.rows, has_row, demand.given_loads, found.has_rates, effort)
    if found.has_rates:
        table["outages_per_year"] = table.outage_rate * HOURS_IN_A_YEAR
    table["hours_per_year"] = table.unavailability * HOURS_IN_A_YEAR
    failure_table = found.failures
    if failure_table is None:
        wanted = demand.loads is not None, question.list_nodes
        failure_table = impact_table(network, Failures([], [], [], []), True, *wanted, CallLimits())
    return Findings(
        network,
        table,
        table.index[~demand.is_counted[has_row]].tolist(),
        Indices.of(table, demand.customers[has_row], demand.total),
        None if demand.loads is None else expected_loss(table, demand.loads[has_row]),
        dict(zip(network.nodes, demand.given_loads, strict=True)) if demand.given_loads else None,
        failure_table,
        found.failures is not None,
        found.protected,
    )


class _Assessed(NamedTuple):
    network: Network
    demand: Demand
    rows: NodeRows
    has_rates: bool
    failures: "pd.DataFrame | None"
    protected: Protected | None = None


def _without_devices(
    question: Question, engine: str, effort: Effort, limits: CallLimits
) -> _Assessed:
    model, source = question.model, question.source
    limits.check()
    network = model.network(engine, limits)
    sources = network.numbers(source)
    network = network.seen_from(sources)
    limits.check()
    supplied, has_rates = supplied_by(model, network, source)
    limits.check()
    demand = _demand(question, reached_from(model.graph, nodes_of(source)), limits)
    bounds = SupplyBounds(supplied, demand.is_counted, effort, demand.amounts)
    table = _failure_table(question, network, demand, effort, limits)
    rows = bounds.narrowed()
    return _Assessed(network, demand, _with_unreached(rows, demand), has_rates, table)


def _with_devices(question: Question, engine: str, effort: Effort, limits: CallLimits) -> _Assessed:
    model, source, _, _, equipped, switching_time, list_nodes = question
    assert equipped is not None
    limits.check()
    protected = Protected(model, source, equipped, switching_time, engine, limits)
    network = protected.network
    demand = _demand(question, protected.reached(), limits)
    table = fault_table(protected, demand, list_nodes, limits)
    limits.check()
    rows = _with_unreached(protected.rows(demand.is_counted, demand.amounts, effort), demand)
    return _Assessed(network, demand, rows, protected.has_rates, table, protected)


def _demand(question: Question, reached: set[Hashable], limits: CallLimits) -> Demand:
    import numpy as np

    graph = question.model.graph
    limits.check()
    is_reached = np.array([node in reached for node in graph])
    demand = Demand(question.model, question.source, question.load, question.customers, is_reached)
    point_out_small_sources(graph, set(nodes_of(question.source)))
    limits.check()
    return demand


def _with_unreached(rows: NodeRows, demand: Demand) -> NodeRows:
    import numpy as np

    never_served = (1.0, 1.0, 0.0, False)
    return NodeRows(
        *(np.where(demand.is_counted, *both) for both in zip(rows, never_served, strict=True))
    )


def _failure_table(
    question: Question, network: Network, demand: Demand, effort: Effort, limits: CallLimits
) -> "pd.DataFrame | None":
    """It gets half of the time."""
    part = limits.part(GRACE + effort.limits.left() / 2)
    weights = None if demand.loads is None else demand.loads.tolist()
    wanted = weights is not None, question.list_nodes
    try:
        found = failures(network, question.source, 1, effort.threads, part, weights, wanted[1])
        return impact_table(network, found, True, *wanted, part)
    except TimeLimitError:
        warnings.warn(NO_TABLE, Notice, stacklevel=5)
        return None
