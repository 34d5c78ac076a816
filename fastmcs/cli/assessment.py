"""The assessment of `fastmcs critical` as a screen of text, as rows, and as JSON."""

import math
import textwrap
from collections.abc import Iterator
from typing import Any

from fastmcs.analysis.critical import Assessment, Scenario
from fastmcs.analysis.probabilities import Availability, Repairable
from fastmcs.cli.output import finite, printable, table_lines

HEADINGS = {
    "smallest_order": "order",
    "cut_sets": "cut sets",
    "birnbaum": "Birnbaum",
    "criticality": "criticality",
    "fussell_vesely": "F-V",
    "risk_achievement": "RAW",
    "risk_reduction": "RRW",
}
YEAR = 365.25 * 24 * 3600


def screen(
    scenario: Scenario, assessment: Assessment, times: list[float] | None = None
) -> Iterator[str]:
    yield printable(title(scenario))
    yield printable(assumptions(scenario, times))
    yield ""
    mean = "Mean " if len(scenario.pairs) > 1 else ""
    least, most = assessment.mean_risk
    lines = [
        (f"{mean}availability", _span(_availability_text(most), _availability_text(least))),
        (f"{mean}unavailability", _span(f"{least:.4g}", f"{most:.4g}")),
        (f"{mean}downtime per year", _span(_downtime(least), _downtime(most))),
    ]
    if mean:
        (_, worst), (source, target) = max(
            zip(assessment.risks, scenario.pairs, strict=True), key=lambda r: r[0]
        )
        lines.append(
            (
                "worst pair",
                f"{source} to {target}, down {'up to ' * (least < most)}{_downtime(worst)} a year",
            )
        )
    if any(not cut for _, cut in assessment.likely):
        lines.append(
            ("caution", f"{'some pairs are' if mean else 'the pair is'} disconnected already")
        )
    single = _single_points(assessment)
    more = [f"and {len(single) - 12} more"] * (len(single) > 12)
    none = "not looked for" if scenario.max_order == 0 else "none"
    lines.append(("single points of failure", ", ".join(single[:12] + more) or none))
    for label, value in lines:
        indents: Any = {"initial_indent": f"{label.capitalize():26}", "subsequent_indent": " " * 26}
        yield from textwrap.wrap(printable(value), 88, **indents)

    if times:
        yield "\nOver time"
        steps = zip(times, assessment.timeline, strict=True)
        yield from table_lines(
            {
                "time": float,
                "availability": str,
                "unavailability": float,
                "most likely cut set": list,
            },
            (
                (f"{t:g}", _availability_text(risk), risk, cut and list(map(str, cut)))
                for t, (risk, cut) in steps
            ),
        )
    if not assessment.likely:
        yield f"\nThere is no cut set{'' if scenario.max_order is None else ' up to that order'}."
        return
    yield "\nMost likely cut sets"
    likely = ((chance, list(map(str, cut))) for chance, cut in assessment.likely)
    yield from table_lines({"probability": float, "elements": list}, likely)
    yield "\nWhat to protect first"
    columns, rows = ranking(assessment)
    shown = [i for i, name in enumerate(columns) if name != "unavailability"]
    headings = {
        HEADINGS.get(name, name): kind for name, kind in columns.items() if name != "unavailability"
    }
    yield from table_lines(
        headings, ([_brief(row[i]) for i in shown] for row in rows[: scenario.top])
    )


def title(scenario: Scenario) -> str:
    if len(scenario.pairs) > 1:
        return f"{scenario.graph.name}: {len(scenario.pairs):,} pairs"
    return "{}: {} to {}".format(scenario.graph.name, *scenario.pairs[0])


def assumptions(scenario: Scenario, times: list[float] | None = None) -> str:
    def described(given: Availability) -> str:
        if isinstance(given, Repairable):
            return f"MTBF {given.mtbf}, MTTR {given.mttr}"
        return given if isinstance(given, str) else f"{given:g}"

    parts = [f"Nodes: {described(scenario.nodes)}", f"links: {described(scenario.links)}"]
    parts.append(f"source and target {'fail too' if scenario.terminals_fail else 'never fail'}")
    if times:
        parts.append(f"at time {times[-1]:g}")
    if scenario.max_order is not None:
        parts.append(f"from cut sets up to order {scenario.max_order}")
    return "; ".join(parts)


def _span(low: str, high: str) -> str:
    return low if low == high else f"from {low} to {high}"


def _availability_text(risk: float) -> str:
    """With four digits beyond the nines."""
    if 0 < risk < 1e-12:
        return f"1 - {risk:.4g}"
    return f"{1 - risk:.{3 - math.floor(math.log10(risk))}f}" if risk else "1"


def _downtime(risk: float) -> str:
    seconds = risk * YEAR
    for unit, length in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:.3g} {unit}"
    return f"{seconds:.3g} seconds"


def _brief(cell: Any) -> Any:
    if isinstance(cell, int) and cell >= 10**7:
        return float(cell)
    return round(cell) if isinstance(cell, float) and 100 <= cell < 10**7 else cell


def _single_points(assessment: Assessment) -> list[str]:
    table = assessment.elements
    return list(map(str, table.index[table.smallest_order.eq(1).fillna(False)]))


def ranking(assessment: Assessment) -> tuple[dict[str, type], list[list[Any]]]:
    table = assessment.elements
    columns: dict[str, type] = {
        name: int if kind.kind == "i" else float for name, kind in table.dtypes.items()
    }
    cells = table.astype(object).where(table.notna(), None)
    return {"element": str, **columns}, [
        [str(element), *row] for element, *row in cells.itertuples()
    ]


def as_json(
    scenario: Scenario, assessment: Assessment, times: list[float] | None
) -> dict[str, Any]:
    columns, rows = ranking(assessment)
    least, most = assessment.mean_risk
    exact = scenario.max_order is None
    timeline = zip(times or [], assessment.timeline, strict=True)
    return {
        "availability": 1 - least if exact else None,
        "unavailability": least if exact else None,
        "unavailability_bounds": [least, most],
        "single_points_of_failure": _single_points(assessment),
        "likely_cut_sets": [
            {"probability": p, "elements": list(map(str, cut))} for p, cut in assessment.likely
        ],
        "elements": [dict(zip(columns, row, strict=True)) for row in map(finite, rows)],
        "over_time": [
            {"time": t, "unavailability": risk, "likely_cut_set": cut and list(map(str, cut))}
            for t, (risk, cut) in timeline
        ],
    }
