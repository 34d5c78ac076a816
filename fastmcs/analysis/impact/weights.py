"""What each node counts for: its load, its customers, or the like."""

import math
import re
import warnings
from collections import Counter
from collections.abc import Collection, Hashable, Mapping
from numbers import Real
from typing import Any, TypeAlias

import networkx as nx

from fastmcs.analysis.probabilities import quantities
from fastmcs.analysis.probabilities.by_element import is_blank
from fastmcs.errors import InputError, Notice, suggest
from fastmcs.topology.lookup import attribute_named, attributes_of_nodes

Weight: TypeAlias = str | Mapping[Any, Any] | None
WITH_UNIT = re.compile(r"(?P<number>-?\d[\d.,' ]*?)\s*(?P<unit>(?![eE][-+\d])[^\W\d_][\w/]*)")
WATTS = {"W": 1, "kW": 1e3, "kw": 1e3, "KW": 1e3, "MW": 1e6, "GW": 1e9}


def node_weights(graph: nx.Graph, weight: Any, sources: Collection[Hashable]) -> list[float]:
    """In the graph's order. A node without one weighs 0. Sources need none."""
    given = _given(graph, weight)
    if set(map(type, given.values())) <= {int, float} and math.isfinite(sum(given.values())):
        return list(map(float, given.values()))  # as they nearly always are
    if missing := [node for node in graph if node not in sources and is_blank(given[node])]:
        where = repr(weight) if isinstance(weight, str) else "weight"
        message = (
            f"There is no {where} for {len(missing):,} of the {len(graph):,} nodes, "
            f"such as {missing[0]!r}. Those weigh 0."
        )
        warnings.warn(message, Notice, stacklevel=3)
    numbers = _in_one_unit(given, graph.graph.get("load_unit"))
    return [_number(value, node) for node, value in numbers.items()]


def demands(graph: nx.Graph, weight: Any, sources: Collection[Hashable]) -> list[float]:
    """A negative load feeds the network, and is no demand."""
    weights = node_weights(graph, weight, sources)
    negative = [i for i, amount in enumerate(weights) if amount < 0]
    for i in negative:
        weights[i] = 0
    if negative:
        what = repr(weight) if isinstance(weight, str) else "The weight"
        message = f"{what} is below 0 for {len(negative):,} nodes. What is lost counts that as 0."
        warnings.warn(message, Notice, stacklevel=3)
    return weights


def _in_one_unit(given: dict[Hashable, Any], file_unit: str | None) -> dict[Hashable, Any]:
    """Values such as 100 kW lose their unit. Several units become the file's, or the commonest."""
    texts = {node: value for node, value in given.items() if isinstance(value, str)}
    found = {node: WITH_UNIT.fullmatch(text.strip()) for node, text in texts.items()}
    parts = {node: both for node, both in found.items() if both}
    if not parts:
        return given
    units = Counter(both["unit"] for both in parts.values())
    commonest = units.most_common(1)[0][0]
    if len(units) == 1 and not (file_unit in WATTS and commonest in WATTS):
        return given | {node: both["number"] for node, both in parts.items()}
    bare = [node for node in given if node not in parts and _number(given[node], node)]
    if not units.keys() <= WATTS.keys() or (bare and file_unit not in WATTS):
        listed = " and ".join([*units, *["no unit"] * bool(bare)])
        raise InputError(f"The weights are in {listed}. Write them all in one unit.")
    unit = file_unit if file_unit and file_unit in WATTS else commonest
    warnings.warn(f"The weights are converted to {unit}.", Notice, stacklevel=4)
    return given | {
        node: _number(both["number"], node) * WATTS[both["unit"]] / WATTS[unit]
        for node, both in parts.items()
    }


def _given(graph: nx.Graph, weight: Any) -> dict[Hashable, Any]:
    if isinstance(weight, str):
        attributes = dict(zip(graph, attributes_of_nodes(graph), strict=True))
        key = attribute_named(weight, attributes.values(), "nodes")
        return {node: data.get(key) for node, data in attributes.items()}
    if not hasattr(weight, "items"):
        raise InputError(
            "weight must be an attribute of the nodes, such as 'load', or a mapping from nodes to "
            f"numbers, not {weight!r}."
        )
    default = getattr(weight, "default_factory", None)
    found = {node: default() if default else None for node in graph}
    for node, value in weight.items():
        if node not in graph:
            raise InputError(f"weight names {node!r}, which is no node. {suggest(node, graph)}")
        found[node] = value
    return found


def _number(value: Any, node: Hashable) -> float:
    if type(value) in (int, float) and math.isfinite(value):
        return float(value)
    if is_blank(value):
        return 0
    number = quantities.plain_number(value, f"The weight {value!r} of the node {node!r}")
    if not isinstance(number, Real) or math.isinf(number):
        raise InputError(f"The weight of the node {node!r} is {value!r}. Give a finite number.")
    return float(number)
