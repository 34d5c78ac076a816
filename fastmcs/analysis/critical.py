"""All that `fastmcs critical` reports, from one pass over the pairs."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.analysis.bounds import availability_bounds
from fastmcs.analysis.connection import diagram_limits, diagrams, likeliest
from fastmcs.analysis.measures import ImportanceTerms, importance_table
from fastmcs.analysis.probabilities import Availability, fail_mode, probabilities
from fastmcs.engines.choice import get_engine
from fastmcs.sets.encoding import Network
from fastmcs.sets.family import rows
from fastmcs.sets.queries import minimal_cut_sets

if TYPE_CHECKING:
    import pandas as pd

Cut = tuple[Hashable, ...]


@dataclass(frozen=True)
class Scenario:
    graph: nx.Graph
    pairs: Sequence[Sequence[Hashable]]
    nodes: Availability
    links: Availability
    terminals_fail: bool = False
    max_order: int | None = None  # asks for bounds
    top: int = 8
    engine: str = "auto"
    timeout: float | None = None


@dataclass
class Assessment:
    """Over time, all but `timeline` is for the last point."""

    elements: "pd.DataFrame"  # most critical first
    risks: list[tuple[float, float]]  # the least and the most unavailability of each pair
    likely: list[tuple[float, Cut]]
    timeline: list[tuple[float, Cut | None]] = field(default_factory=list)  # mean risk, likeliest

    @property
    def mean_risk(self) -> tuple[float, float]:
        least, most = zip(*self.risks, strict=True)
        return fmean(least), fmean(most)


def assess(scenario: Scenario, advance: Callable[[], None]) -> Assessment:
    """`advance` is called after each pair."""
    graph, nodes, links = scenario.graph, scenario.nodes, scenario.links
    network = Network(graph, fail_mode(nodes, links), get_engine(scenario.engine))
    exempt = scenario.pairs[0] if len(scenario.pairs) == 1 and not scenario.terminals_fail else ()
    given = probabilities(graph, network, nodes, links, exempt)
    if scenario.max_order is not None:
        return _bounded(scenario, network, given.at_one_time("max_order")[1], exempt, advance)

    import numpy as np

    up, downs = given.up[:, -1].copy(), given.down.T.copy()
    terms, risks, over_time = None, [], np.zeros(len(downs))
    likely: list[dict[Cut, float]] = [{} for _ in downs]
    with diagram_limits(scenario.timeout) as limits:
        for _, diagram in diagrams(network, scenario.terminals_fail, limits, scenario.pairs):
            cuts = diagram.cuts(limits)
            own = ImportanceTerms.of(diagram, cuts, up, downs[-1], limits)
            terms = terms + own if terms else own
            risks.append((own.unavailability, own.unavailability))
            if given.over_time:
                over_time += diagram.probability(False, given.up, given.down, limits)
            for found, down in zip(likely, downs, strict=True):
                found |= {
                    cut: p for p, _, cut in likeliest(network, cuts, down, scenario.top, limits)
                }
            advance()
    assert terms is not None  # `diagrams` refuses a graph without a pair
    table = importance_table(network.elements, downs[-1], terms, exempt)
    assessment = Assessment(table, risks, _top(likely[-1], scenario.top))
    if given.over_time:
        firsts = [next((cut for p, cut in _top(found, 1) if p), None) for found in likely]
        assessment.timeline = list(zip(over_time / len(risks), firsts, strict=True))
    return assessment


def _top(found: dict[Cut, float], count: int) -> list[tuple[float, Cut]]:
    ranked = sorted(found, key=lambda cut: (-found[cut], len(cut)))
    return [(found[cut], cut) for cut in ranked[:count]]


def _bounded(
    scenario: Scenario, network: Network, down: Any, exempt: Any, advance: Callable[[], None]
) -> Assessment:
    """The measures that the cut sets up to an order give."""
    import pandas as pd

    chance = dict(zip(network.elements, down.tolist(), strict=True))
    options: Any = {key: getattr(scenario, key) for key in ("max_order", "engine", "timeout")}
    more: Any = {key: getattr(scenario, key) for key in ("nodes", "links", "terminals_fail")}
    risks, cuts = [], []
    for source, target in scenario.pairs:
        risks.append(availability_bounds(scenario.graph, source, target, **options, **more)[2:])
        found = list(
            rows(minimal_cut_sets(scenario.graph, source, target, fail=network.fail, **options))
        )
        ends_count = scenario.terminals_fail and network.fail != "links" and found != [()]
        cuts += found + [(source,), (target,)] * ends_count
        advance()
    probability = {cut: math.prod(map(chance.__getitem__, cut)) for cut in cuts}
    total = sum(map(probability.__getitem__, cuts))
    holding: dict[Hashable, list[Cut]] = {e: [] for e in network.elements if e not in exempt}
    for cut in cuts:
        for element in cut:
            holding[element].append(cut)
    columns = {
        "unavailability": [chance[element] for element in holding],
        "smallest_order": pd.array(
            [min(map(len, c), default=None) for c in holding.values()], "Int64"
        ),
        "cut_sets": list(map(len, holding.values())),
        "fussell_vesely": [
            sum(probability[cut] for cut in c) / (total or math.nan) for c in holding.values()
        ],
    }
    table = pd.DataFrame(columns, index=pd.Index(list(holding), dtype=object, name="element"))
    table = table.sort_values("fussell_vesely", ascending=False, kind="stable")
    return Assessment(table, risks, _top(probability, scenario.top))
