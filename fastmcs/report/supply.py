"""The report on a supply network: how often each node loses its sources, and for how long."""

import math
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.analysis.bounds.interval import TOLERANCE
from fastmcs.analysis.impact.weights import Weight
from fastmcs.analysis.importance.ties import ranks
from fastmcs.analysis.probabilities import USUAL_TIMES, Availability, FailureRate
from fastmcs.analysis.probabilities.model import FailureModel, model_with_defaults
from fastmcs.analysis.probabilities.quantities import HOURS_IN_A_YEAR
from fastmcs.analysis.supply.findings import NO_TABLE, Findings, Question, assess_supply
from fastmcs.analysis.supply.indices import Bounded
from fastmcs.analysis.supply.node_table import GRACE, effort_of
from fastmcs.analysis.supply.sources import find_sources, given_or_usual
from fastmcs.engines.choice import EngineName
from fastmcs.errors import InputError
from fastmcs.report import devices as device_report
from fastmcs.report.base import Report
from fastmcs.report.content import Content, Map, Table, chosen_columns, model_in_words, name_of
from fastmcs.report.writers import records_of
from fastmcs.sets.encoding import Fail, check_graph
from fastmcs.sets.ends import nodes_of
from fastmcs.sets.limits import whole_number
from fastmcs.topology.devices import Devices, equip
from fastmcs.topology.garbage import without_garbage_collection
from fastmcs.topology.groups import Groups
from fastmcs.wording import availability_text, duration_text, first_few, number_text, span

if TYPE_CHECKING:
    import pandas as pd

TOP = 8
CAVEAT = "This is connectivity alone: no power flow, pressure or capacity."


def supply(
    G: nx.Graph,
    source: Hashable = None,
    *,
    fail: Fail = "links",
    nodes: "Availability | None" = None,
    links: "Availability | None" = None,
    groups: Groups = None,
    group_availability: "Availability | None" = None,
    terminals_fail: bool = False,
    weight: Weight = None,
    customers: Weight = None,
    devices: Devices = None,
    switching_time: float | str | None = None,
    tolerance: float | None = None,
    list_nodes: bool = False,
    top: int = TOP,
    threads: int | None = None,
    engine: EngineName = "auto",
    timeout: float | None = None,
) -> "SupplyReport":
    """The report of `fastmcs supply`: SAIFI, SAIDI and each node's outages.

    This is connectivity alone: it knows nothing of power flow, pressure or capacity.

    Parameters
    ----------
    G : any networkx graph
    source : a node of `G`, or `AnyOf` some, optional
        By default those of `find_sources`.
    fail : "nodes", "links", "both" or "groups"
        What fails though it is given no figure. It then works for 999 days, and is down for one.
    nodes, links, group_availability : float, str, mapping or Repairable, optional
        How likely each is to work, as for `availability`. Times without a unit are hours.
    groups : mapping, attribute name or path, optional
        Shared-risk groups, as in {"duct": [("A", "B"), ("A", "C")]}. Each is one more element.
    terminals_fail : bool
        Whether the sources, and the node that a row is about, can fail too.
    weight, customers : the name of an attribute of the nodes, or a mapping, optional
        The loads, and the numbers of customers. By default `load` and `customers`.
    devices : path, pandas.DataFrame or True, optional
        The breakers, fuses, switches and valves: a row for each, with its `link` and `node`, and
        maybe `kind`, `normally_open` and `switching_time`. True takes the file's own. Without any,
        a fault takes out its own link alone.
    switching_time : float or text, optional
        Until a crew has worked a device that has no time of its own. By default it is 1 hour.
    tolerance : float, optional
        How close each node's bounds must be. By default 0.01 or a thousandth of the mean node's
        figure, and the call may leave some nodes open once the indices are within 0.01.
    list_nodes : bool
        Whether the table of failures names the nodes, besides counting them.
    top : int
        The rows of each table on the screen.
    threads : int, optional
        By default one for each core.
    engine : "auto", "native" or "python"
    timeout : float, optional
        Seconds on the clock, by default 60. Then the bounds so far come with a `Notice`. If there
        are none yet, `TimeLimitError` is raised.

    Returns
    -------
    SupplyReport

    Examples
    --------
    >>> report = supply(nx.path_graph(2), 0)
    >>> report.nodes.hours_per_year.round(2).to_dict()
    {1: 8.76}
    """
    top, given = whole_number(top, "top", 1), (nodes, links, group_availability)
    effort = effort_of(tolerance, threads, timeout, stops_when_useful=tolerance is None)
    check_graph(G)
    with without_garbage_collection():
        equipped = None if devices is None or devices is False else equip(G, devices)
        effort.limits.with_grace(GRACE).check()
        graph = equipped.graph if equipped else G
        model = model_with_defaults(graph, fail, given, groups, terminals_fail, USUAL_TIMES)
    if switching_time is not None and not equipped:
        raise InputError(
            f"A switching time needs devices to switch. Add {spelled(devices='devices.csv')}."
        )
    chosen = "as given"
    if source is None:
        if (mark := given_or_usual(G, None, "is_source")) is None:
            raise InputError(
                f"The network names no sources. Give them with {spelled(source='NAME')}, or load "
                f"it with {spelled(node_table='nodes.csv')} and a column is_source."
            )
        source, chosen = find_sources(G, mark), f"by the file's {mark}"
    load, customers = given_or_usual(G, weight, "load"), given_or_usual(G, customers, "customers")
    question = Question(model, source, load, customers, equipped, switching_time, list_nodes)
    found = assess_supply(question, engine, effort)
    sources = f"Sources, {chosen}: {first_few(nodes_of(source), 6)}."
    protection = device_report.in_words(G, found.protected, switching_time is not None)
    notes = [sources, _failing(model, found), protection, _weighting(load, customers), CAVEAT]
    counted = "customers" if customers is not None else "nodes" if load is None else "load"
    return SupplyReport(
        model, source, found, load if isinstance(load, str) else "weight", counted, notes, top
    )


class SupplyReport(Report):
    """What `supply` returns.

    Attributes
    ----------
    indices : pandas.DataFrame
        The rows SAIFI, SAIDI, CAIDI, ASAI and "load not served", each with its `value`, the `least`
        and the `most` that it can be, and its `unit`. What is not known is NaN.
    nodes : pandas.DataFrame
        As from `supply_availability`, with `hours_per_year`, and `outages_per_year` where all that
        fails is `Repairable`.
    failures : pandas.DataFrame
        What each single failure cuts off, as from `impact`. With devices: how many nodes and
        customers it interrupts, how many of them are switched back, how many wait for the repair,
        and what it adds to `saifi` and `saidi`.
    notes : list of str
        What was assumed.
    """

    def __init__(
        self,
        model: FailureModel,
        source: Hashable,
        found: Findings,
        load: str,
        counted: str,
        notes: list[str],
        top: int,
    ) -> None:
        self._model, self._found, self._source = model, found, source
        self._load, self._counted, self._top = load, counted, top
        self._file_unit = model.graph.graph.get("load_unit")
        self._unit = self._file_unit if self._file_unit and load == "load" else f"units of {load}"
        self.nodes, self.failures, self.notes = found.nodes, found.failures, notes
        self.indices = self._indices()

    @cached_property
    def _content(self) -> Content:  # type: ignore[override]
        graph, found, count = self._model.graph, self._found, len(nodes_of(self._source))
        sources = "1 source" if count == 1 else f"{count:,} sources"
        title = f"{name_of(graph)}: {len(found.nodes):,} nodes fed by {sources}"
        served = found.nodes.drop(found.unreached)
        return Content(
            title,
            self.notes,
            list(self._headline()),
            [self._worst_nodes(served), self._worst_failures()],
            self._top,
            Map(
                f"{title}\n{CAVEAT}",
                graph,
                found.network.groups,
                [self._source],
                "unavailability",
                served.unavailability,
            ),
            {"nodes": self.nodes, "failures": self.failures, "indices": self.indices},
            self._model.terminals_fail,
            found.loads,
            self._unit,
            found.protected.devices if found.protected else (),
        )

    def to_dict(self) -> dict[str, Any]:
        """What `fastmcs supply` prints with `--format json`."""
        indices, lost = self._found.indices, self._found.load_not_served
        return {
            "sources": list(map(str, nodes_of(self._source))),
            "notes": self.notes,
            "saifi_per_year": indices.saifi,
            "saifi_is_an_estimate": not self._has_exact_rates,
            "saidi_hours_per_year": indices.saidi.value,
            "saidi_bounds": [indices.saidi.least, indices.saidi.most],
            "caidi_hours": indices.caidi,
            "asai": 1 - indices.unavailability.value,
            "load_not_served": lost and lost.value,
            "load_not_served_bounds": lost and [lost.least, lost.most],
            "load_unit": self._file_unit,
            "unreached": list(map(str, self._found.unreached)),
            "failures": records_of(self.failures),
            "nodes": records_of(self.nodes),
        }

    @property
    def _has_exact_rates(self) -> bool:
        """Rates have no bounds, but are exact where the unavailability is."""
        return self._found.indices.unavailability.is_within(1e-9)

    def _estimated(self, text: str) -> str:
        if self._has_exact_rates:
            return text
        is_close = self._found.indices.unavailability.is_within(TOLERANCE)
        return f"about {text} (an estimate{'' if is_close else ', which may be far off'})"

    def _indices(self) -> "pd.DataFrame":
        import pandas as pd

        indices, unknown = self._found.indices, (math.nan,) * 3
        down = indices.unavailability

        def unless_estimated(value: float | None) -> tuple[float, ...]:
            if value is None:
                return unknown
            return (value,) * 3 if self._has_exact_rates else (value, math.nan, math.nan)

        rows = {
            "SAIFI": (*unless_estimated(indices.saifi), "outages a year"),
            "SAIDI": (*indices.saidi, "hours a year"),
            "CAIDI": (*unless_estimated(indices.caidi), "hours"),
            "ASAI": (1 - down.value, 1 - down.most, 1 - down.least, "share of the time"),
            "load not served": (*(self._found.load_not_served or unknown), self._unit),
        }
        table = pd.DataFrame.from_dict(rows, "index", columns=["value", "least", "most", "unit"])
        return table.rename_axis("index")

    def _headline(self) -> Iterable[tuple[str, str]]:
        indices = self._found.indices
        if indices.saifi is not None:
            yield "SAIFI", self._estimated(f"{indices.saifi:.4g} outages a year")
        yield "SAIDI", f"{_bounded(indices.saidi)} hours without supply a year"
        if indices.caidi is not None:
            yield "CAIDI", self._estimated(f"{duration_text(3600 * indices.caidi)} for an outage")
        _, least, most = indices.unavailability
        yield "ASAI", span(availability_text(most), availability_text(least))
        if lost := self._found.load_not_served:
            energy = f", or {_bounded(lost.times(HOURS_IN_A_YEAR))} MWh a year" * (
                self._unit == "MW"
            )
            yield "Expected load not served", f"{_bounded(lost)} {self._unit}{energy}"
        if unreached := self._found.unreached:
            left_out = "These reach no source even while all works, and are left out"
            yield "Caution", f"{left_out}: {first_few(unreached)}"
        if "outage_rate" not in self.nodes:
            yield "Note", "SAIFI and CAIDI need the MTBF and MTTR of all that can fail."
        elif indices.saifi is None:
            yield "Note", "SAIFI and CAIDI are missing, as some nodes have no outage rate yet."

    def _worst_nodes(self, served: "pd.DataFrame") -> Table:
        """Those with a load come first."""
        is_idle = (served.weight <= 0).tolist() if "weight" in served else [False] * len(served)
        places = list(zip(is_idle, ranks(served.unavailability), strict=True))
        served = served.iloc[sorted(range(len(served)), key=places.__getitem__)]
        headings = {"weight": self._load, "unavailability": "unavailability"}
        if (served.most_unavailability > 1.011 * served.least_unavailability).any():
            headings["most_unavailability"] = "at most"
        headings |= {
            "hours_per_year": "hours a year",
            "outages_per_year": "outages a year",
            "mean_outage": "hours each",
        }
        columns = {"node": [(node,) for node in served.index]} | chosen_columns(served, headings)
        return Table(
            "nodes", "Worst-served nodes", columns, "show", "All nodes are sources.", digits=4
        )

    def _worst_failures(self) -> Table:
        if self._found.protected:
            return device_report.worst_faults(self.failures, self._counted)
        headings = {
            "elements": "failure",
            "nodes_lost": "nodes lost",
            "weight_lost": f"{self._load} lost",
            "cut_off": "cut off",
        }
        title, none = "Single failures that cost the most", "No single failure cuts a node off."
        none = none if self._found.has_all_failures else NO_TABLE
        return Table(
            "failures", title, chosen_columns(self.failures, headings), "fail only", none, digits=4
        )


def _failing(model: FailureModel, found: Findings) -> str:
    words = (
        f"{model_in_words(model)}; sources {'fail too' if model.terminals_fail else 'never fail'}."
    )
    if any(given is USUAL_TIMES for given in model.availabilities):
        assumed = f"{USUAL_TIMES.mtbf} and {USUAL_TIMES.mttr} are assumed"
        return f"{words} {assumed}. Give your own MTBF and MTTR."
    if any(isinstance(getattr(given, "mtbf", None), FailureRate) for given in model.availabilities):
        return f"{words} Without a unit, a rate is for a year and a time is in hours."
    return f"{words} A time without a unit is in hours." if "outage_rate" in found.nodes else words


def _weighting(load: Weight, customers: Weight) -> str:
    loads = f"Loads are from the attribute {load}. " if isinstance(load, str) else ""
    if customers is not None:
        by = f"the attribute {customers}" if isinstance(customers, str) else "the customers"
        return f"{loads}The indices are weighted by {by}."
    stand_in = (
        "Each node counts as one customer" if load is None else "Load stands in for customers"
    )
    return f"{loads}{stand_in}, as their number is not given."


def _bounded(figure: Bounded) -> str:
    return span(number_text(figure.least), number_text(figure.most))
