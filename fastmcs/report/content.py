"""What a report holds, in a form that knows neither its subject nor how it is shown."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import networkx as nx

from fastmcs.analysis.probabilities import Availability, FailureRate, Repairable, is_perfect
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.topology.devices import Device
from fastmcs.trees.tree import FaultTree

if TYPE_CHECKING:
    import pandas as pd


class Table(NamedTuple):
    """For people to read. One column has tuples of nodes, links or groups: what a row is about."""

    id: str
    title: str
    columns: Mapping[str, Sequence[Any]]  # by heading
    click: Literal["toggle", "fail only", "show"]  # what a click on a row of the page does
    if_empty: str = ""
    digits: int = 3
    not_on_screen: Sequence[str] = ()  # headings for which a terminal has no room
    is_whole_on_screen: bool = False


class Map(NamedTuple):
    """A network with either a measure of its elements, or a cut set."""

    title: str
    graph: nx.Graph
    groups: Mapping[Any, list[Hashable]]
    ends: Sequence[Hashable]  # a source and a target, only a source, or neither
    measure: str = ""
    values: Any = None  # a Series by element
    cut: Sequence[Hashable] = ()


class TreeView(NamedTuple):
    """A fault tree with either a measure of its basic events, or a cut set."""

    title: str
    tree: FaultTree
    depth: int | None = None  # of a still picture; None for as deep as stays legible
    measure: str = ""
    values: Any = None  # a Series by event
    cut: Sequence[Hashable] = ()


@dataclass(frozen=True)
class Content:
    title: str
    assumptions: list[str]
    headline: list[tuple[str, str]]
    tables: list[Table]
    top: int  # rows of each on a screen
    map: Map | TreeView
    sheets: dict[str, "pd.DataFrame"]  # the tables for programs, the main one first
    # What the page needs to tell who is cut off.
    terminals_fail: bool
    loads: Mapping[Hashable, float] | None = None
    load_unit: str = ""
    devices: Sequence[Device] = ()


def chosen_columns(table: "pd.DataFrame", headings: dict[str, str]) -> dict[str, Any]:
    """For a `Table`: those that `headings` names and the table has, each under its heading."""
    return {heading: table[name].tolist() for name, heading in headings.items() if name in table}


def model_in_words(model: FailureModel) -> str:
    nodes, links, groups = map(_described, model.availabilities)
    return f"Nodes: {nodes}; links: {links}" + (f"; groups: {groups}" if model.groups else "")


def name_of(graph: nx.Graph) -> str:
    return str(graph.name or "Network")


def _described(given: Availability) -> str:
    if isinstance(given, Repairable):
        per = f" for one unit of {_as_typed(given.per)}" if given.per else ""
        if isinstance(given.mtbf, FailureRate):
            per = f", times {_as_typed(given.per)}" if given.per else ""
            rate = _as_typed(given.mtbf.given)
            return f"failure rate ({rate}{per}), MTTR {_as_typed(given.mttr)}"
        return f"MTBF {_as_typed(given.mtbf)}{per}, MTTR {_as_typed(given.mttr)}"
    return "perfect" if is_perfect(given) else _as_typed(given)


def _as_typed(value: Any) -> str:
    if isinstance(value, str | int | float):
        return value if isinstance(value, str) else f"{value:.15g}"
    return "each its own" if hasattr(value, "keys") else "changing over time"
