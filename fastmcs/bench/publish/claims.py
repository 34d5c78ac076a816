"""The paper's claims, held to the measured totals."""

import html
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fastmcs.bench.contenders import FAST_MCS
from fastmcs.bench.publish import published
from fastmcs.bench.publish.ratios import Ratio, number, ratio_of
from fastmcs.bench.store.tables import read_results
from fastmcs.files import write_text

TOPOLOGIES = list(published.SECONDS)
SMALL, MEDIUM, LARGE = TOPOLOGIES[:5], TOPOLOGIES[5:10], TOPOLOGIES[10:]
HEADINGS = ["The paper says", "Test", "Measured ratio", "Verdict", "Authors' own ratio"]
TITLES = {
    "paper": "The verdicts, for the methods as the paper timed them",
    "native": "What is left with equal care for all methods, on the native engine ({})",
    "python": "What is left with equal care for all methods, on the Python engine",
}
METHOD = (
    "A ratio is the other method's total CPU time over that of Fast-MCS, path sets included, with "
    "its 95% interval in brackets. Where either could not finish, the ratio is marked as an "
    "estimate, and says what was sampled: single steps of the method, or whole pairs. A claim "
    "holds, or does not hold, only if that is so for every value within the intervals; else it is "
    "too close to call. The paper does not list its groups. Here the small topologies are the five "
    "of up to 17 nodes, the larger ones the five of 24 to 28, and the large ones India35, "
    "janos-us-ca and pioro40. The last column is from the published times "
    f"({published.CREDIT})."
)
LACKS_PAPER = (
    "The claims are about the methods as the paper timed them, which this run lacks. For those, "
    "add paper_fast_mcs, paper_shannon and paper_combinatorial."
)
Table = list[list[str]]


def _mean(values: list[float]) -> float:
    return math.prod(values) ** (1 / len(values)) if all(values) else 0


class Claim(NamedTuple):
    short: str
    words: str
    test: str
    rival: str
    topologies: list[str]
    holds: Callable[[list[float]], bool]  # must rise or fall with every ratio

    def verdict(self, ratios: list[Ratio]) -> str:
        at_ends = {self.holds([r.low for r in ratios]), self.holds([r.high for r in ratios])}
        if len(at_ends) == 1:
            return "holds" if at_ends.pop() else "does not hold"
        return "not measured" if Ratio() in ratios else "too close to call"


CLAIMS = [
    Claim(
        "100x the combinatorial method, small topologies",
        "About 100 times faster than the combinatorial method on small topologies",
        "geometric mean at least 33: within a factor of 3, or better",
        "combinatorial",
        SMALL,
        lambda ratios: _mean(ratios) >= 100 / 3,
    ),
    Claim(
        "1,000x on larger ones, on average",
        "Over 1,000 times faster than it on larger ones, read as: on average",
        "geometric mean above 1,000",
        "combinatorial",
        MEDIUM,
        lambda ratios: _mean(ratios) > 1000,
    ),
    Claim(
        "1,000x on each of them",
        "The same, read as: on each of them",
        "each above 1,000",
        "combinatorial",
        MEDIUM,
        lambda ratios: min(ratios) > 1000,
    ),
    Claim(
        "Faster than it on every topology",
        "Faster than it on every topology",
        "each of the paper's ten above 1",
        "combinatorial",
        SMALL + MEDIUM,
        lambda ratios: min(ratios) > 1,
    ),
    Claim(
        "Shannon is ahead on small topologies",
        "Shannon expansion is slightly ahead on small topologies",
        "geometric mean below 1",
        "shannon",
        SMALL,
        lambda ratios: _mean(ratios) < 1,
    ),
    Claim(
        "Shannon takes 80% longer on large ones",
        "Ahead of Shannon by at least 80% on the large ones, read as: Shannon takes 80% longer",
        "each at least 1.8",
        "shannon",
        LARGE,
        lambda ratios: min(ratios) >= 1.8,
    ),
    Claim(
        "Fast-MCS takes 80% less time on them",
        "The same, read as: Fast-MCS takes 80% less time",
        "each at least 5",
        "shannon",
        LARGE,
        lambda ratios: min(ratios) >= 5,
    ),
]


def measured_ratio(rows: pd.DataFrame, topology: str, rival: str) -> Ratio:
    """`rows` are those of one footing."""
    algorithms = rows.algorithm.str.removeprefix("paper_")[rows.paper_topology == topology]
    if not {rival, "fast_mcs"} <= set(algorithms):
        return Ratio()
    return ratio_of(rows.loc[algorithms[algorithms == rival].index[0]])


def table_for(rows: pd.DataFrame) -> Table:
    """A row for each claim, under HEADINGS."""
    table = []
    for claim in CLAIMS:
        ratios = {name: measured_ratio(rows, name, claim.rival) for name in claim.topologies}
        verdict = claim.verdict(list(ratios.values()))
        table.append([claim.words, claim.test, _listed(ratios), verdict, _authors_own(claim)])
    return table


def _listed(ratios: dict[str, Ratio]) -> str:
    parts = [f"{topology} {ratio}" for topology, ratio in ratios.items() if ratio != Ratio()]
    if missing := len(ratios) - len(parts):
        parts.append(f"{missing} of {len(ratios)} not run")
    return "; ".join(parts)


def _authors_own(claim: Claim) -> str:
    times = [published.SECONDS[topology] for topology in claim.topologies]
    ratios = [seconds[claim.rival] / seconds["fast_mcs"] for seconds in times]
    span = f"{number(min(ratios))} to {number(max(ratios))}"
    return span if claim.holds(ratios) else f"{span} (fails this test)"


def write_claims(
    spec: dict[str, Any], summary_file: Path, markdown: Path, page: Path, screen: Path | None = None
) -> None:
    """`page` is the same as a piece of HTML, for Snakemake's report, and `screen` ends the run."""
    summary = read_results(summary_file)
    about, summary.attrs = summary.attrs["provenance"], {}
    machines = "; ".join(about["machines"])
    paragraphs = [METHOD, f"Measured on: {machines}.", *about["warnings"]]
    with_fast_mcs = set(summary.footing[summary.algorithm.isin(FAST_MCS)])
    if "paper" not in with_fast_mcs:
        paragraphs.append(LACKS_PAPER)
    footings = [footing for footing in TITLES if footing in with_fast_mcs] or ["paper"]
    tables = {footing: table_for(summary[summary.footing == footing]) for footing in footings}
    titled = {TITLES[footing].format(machines): table for footing, table in tables.items()}
    write_text(markdown, _as_markdown(paragraphs, titled))
    write_text(page, _as_html(paragraphs, titled))
    if screen:
        results = markdown.parent
        where = f"The figures are in {results.with_name('figures')}/, the ratios in {markdown}, "
        where += f"and the tables in {results}/."
        write_text(screen, "\n".join([*_verdict_lines(tables, machines), where]) + "\n")


def _as_markdown(paragraphs: list[str], tables: dict[str, Table]) -> str:
    parts = ["# The paper's claims, checked", *paragraphs]
    for title, table in tables.items():
        rows = [HEADINGS, ["---"] * len(HEADINGS), *table]
        parts += [f"## {title}", "\n".join(f"| {' | '.join(row)} |" for row in rows)]
    return "\n\n".join(parts) + "\n"


def _as_html(paragraphs: list[str], tables: dict[str, Table]) -> str:
    parts = [f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs]
    for title, table in tables.items():
        frame = pd.DataFrame(table, columns=HEADINGS)
        with pd.option_context("display.max_colwidth", None):
            parts += [
                f"<h2>{html.escape(title)}</h2>",
                frame.to_html(index=False, classes="claims"),
            ]
    return "\n".join(parts) + "\n"


def _verdict_lines(tables: dict[str, Table], machines: str) -> list[str]:
    rows = []
    for place, claim in enumerate(CLAIMS):
        verdicts = [table[place][HEADINGS.index("Verdict")] for table in tables.values()]
        if set(verdicts) != {"not measured"}:
            rows.append([claim.short, *verdicts])
    if not rows:
        return []
    names = ["as in the paper" if name == "paper" else f"{name} engine" for name in tables]
    lines = []
    for claim_text, *cells in [["The paper's claim on Fast-MCS", *names], *rows]:
        lines.append((f"{claim_text:52}" + "".join(f"{cell:19}" for cell in cells)).rstrip())
    if "native" in tables:
        lines.append(f"The native verdicts depend on the processor. These are for: {machines}.")
    return [*lines, ""]
