"""The paper's claims, held to the measured totals."""

import html
import math
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from fastmcs.bench.contenders import FAST_MCS
from fastmcs.bench.store import read_results
from fastmcs.files import write_text
from fastmcs.report import published

TOPOLOGIES = list(published.SECONDS)
SMALL, MEDIUM, LARGE = TOPOLOGIES[:5], TOPOLOGIES[5:10], TOPOLOGIES[10:]
HEADINGS = ["The paper says", "Test", "Measured ratio", "Verdict", "Authors' own ratio"]
TITLES = {
    "paper": "The verdicts, on the paper's footing",
    "native": "What is left with equal care for all methods, on the native engine",
    "python": "What is left with equal care for all methods, on the Python engine",
}
METHOD = (
    "A ratio is the other method's total CPU time over that of Fast-MCS on the same footing, path "
    "sets included, with its interval in brackets. Where a method could not finish, it is from a "
    "random sample of the pairs, and a bound if a limit cut some of those short. A claim holds, "
    "or does not hold, only if that is so for every value within the intervals; else it is too "
    "close to call, which longer limits may settle. The paper does not list its groups. Here the "
    "small topologies are the five of up to 17 nodes, the larger ones the five of 24 to 28, and "
    "the large ones India35, janos-us-ca and pioro40. The last column is from the published times "
    f"({published.CREDIT})."
)


class Ratio(NamedTuple):
    value: float = math.nan
    low: float = 0
    high: float = math.inf
    sample: str = ""  # in words, where it is not from all pairs

    def __str__(self) -> str:
        if self.low and self.high < math.inf:
            figure = f"{_number(self.value)} ({_number(self.low)} to {_number(self.high)})"
        elif self.low or self.high < math.inf:
            figure = f"≥ {_number(self.low)}" if self.low else f"≤ {_number(self.high)}"
        else:
            figure = "unknown"
        return figure + self.sample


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


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def measured_ratio(rows: pd.DataFrame, topology: str, rival: str) -> Ratio:
    """`rows` are those of one footing."""
    algorithms = rows.algorithm.str.removeprefix("paper_")[rows.paper_topology == topology]
    if not {rival, "fast_mcs"} <= set(algorithms):
        return Ratio()
    row = rows.loc[algorithms[algorithms == rival].index[0]]
    used = row.relative_time_pairs
    sample = f" from {used:,} of {row.pairs:,} pairs" * int(used < row.pairs)
    if math.isnan(row.relative_time):
        return Ratio(sample=sample)
    return Ratio(row.relative_time, row.relative_time_low, row.relative_time_high, sample)


def table_for(rows: pd.DataFrame) -> list[list[str]]:
    table = []
    for claim in CLAIMS:
        ratios = [measured_ratio(rows, topology, claim.rival) for topology in claim.topologies]
        known = [f"{t} {r}" for t, r in zip(claim.topologies, ratios, strict=True) if r != Ratio()]
        missing = len(ratios) - len(known)
        listed = "; ".join(known + [f"{missing} of {len(ratios)} not run"] * bool(missing))
        times = [published.SECONDS[topology] for topology in claim.topologies]
        theirs = [seconds[claim.rival] / seconds["fast_mcs"] for seconds in times]
        own = f"{_number(min(theirs))} to {_number(max(theirs))}"
        own += "" if claim.holds(theirs) else " (fails this test)"
        table.append([claim.words, claim.test, listed, claim.verdict(ratios), own])
    return table


def write_claims(
    summary_file: Path, markdown: Path, page: Path, screen: Path | None = None
) -> None:
    """`page` is the same as a piece of HTML, for Snakemake's report, and `screen` ends the run."""
    summary = read_results(summary_file)
    about, summary.attrs = summary.attrs["provenance"], {}
    paragraphs = [METHOD, f"Measured on: {'; '.join(about['machines'])}.", *about["warnings"]]
    with_reference = set(summary.footing[summary.algorithm.isin(FAST_MCS)])
    footings = [footing for footing in TITLES if footing in with_reference] or ["paper"]
    if "paper" not in with_reference:
        paragraphs.append(
            "The claims are about the paper's footing, which this run lacks. For that, add the "
            "methods paper_fast_mcs, paper_shannon and paper_combinatorial."
        )
    tables = {footing: table_for(summary[summary.footing == footing]) for footing in footings}
    text = ["# The paper's claims, checked", *paragraphs]
    markup = [f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs]
    for footing, table in tables.items():
        lines = [f"| {' | '.join(row)} |" for row in (HEADINGS, ["---"] * len(HEADINGS), *table)]
        text += [f"## {TITLES[footing]}", "\n".join(lines)]
        frame = pd.DataFrame(table, columns=HEADINGS)
        with pd.option_context("display.max_colwidth", None):
            markup += [f"<h2>{TITLES[footing]}</h2>", frame.to_html(index=False, classes="claims")]
    write_text(markdown, "\n\n".join(text) + "\n")
    write_text(page, "\n".join(markup) + "\n")
    if screen:
        where = (
            f"The figures are in figures/, the ratios in {markdown}, and the tables in results/."
        )
        write_text(screen, "\n".join([*_verdict_lines(tables), where]) + "\n")


def _verdict_lines(tables: dict[str, list[list[str]]]) -> list[str]:
    names = ["paper's footing" if footing == "paper" else f"{footing} engine" for footing in tables]
    rows = [["The paper's claim on Fast-MCS", *names]]
    for claim, *results in zip(CLAIMS, *tables.values(), strict=True):
        verdicts = [result[HEADINGS.index("Verdict")] for result in results]
        rows += [[claim.short, *verdicts]] * (set(verdicts) != {"not measured"})
    lines = [
        "".join([f"{row[0]:52}", *(f"{cell:19}" for cell in row[1:])]).rstrip() for row in rows
    ]
    return [*lines, ""] if len(rows) > 1 else []
