"""Did one run reproduce another? Answers must be equal, and ratios within their intervals."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from fastmcs.bench.publish.ratios import Ratio, ratio_of
from fastmcs.bench.publish.run import Run, read_run
from fastmcs.errors import InputError
from fastmcs.wording import first_few

ANSWER_COLUMNS = ["topology", "stage", "source", "target", "n_sets_a", "n_sets_b"]
RATIO_COLUMNS = ["topology", "method", "a", "a_low", "a_high", "b", "b_low", "b_high", "verdict"]
SAME, MOVED, OTHER_MACHINE = "same", "moved", "other machine"
SETS = {"mps": "path sets", "mcs": "cut sets"}
MOST_SHOWN = 10


@dataclass(frozen=True, eq=False)
class Comparison:
    """Of two runs. Printed, it is the screen of `fastmcs compare`.

    Attributes
    ----------
    compared : int
        How many answers both runs have: the path sets or the cut sets of a pair.
    differences : pandas.DataFrame
        A row for each of those that differs.
    ratios : pandas.DataFrame
        A row for each method and topology with a `relative_time` in both. Its `verdict` is "moved"
        if the two intervals do not meet, "other machine" if it depends on that, and else "same".
    notes : list of str
        What could not be compared, and why.
    """

    compared: int
    differences: pd.DataFrame
    ratios: pd.DataFrame
    notes: list[str]

    @property
    def answers_agree(self) -> bool:
        return self.differences.empty

    def __str__(self) -> str:
        parts = [_answer_lines(self), _ratio_lines(self.ratios), self.notes]
        return "\n\n".join("\n".join(lines) for lines in map(list, parts) if lines)

    __repr__ = __str__


def compare(a: str | os.PathLike[str], b: str | os.PathLike[str]) -> Comparison:
    runs = read_run(a), read_run(b)
    shared = [name for name in runs[0].topologies if name in runs[1].topologies]
    if not shared:
        raise InputError(f"{a} and {b} have no topology of the same name, so nothing compares.")
    notes = list(_what_only_one_has(*runs))
    compared, differences, alike = 0, [], []
    for topology in shared:
        stages, note = _what_compares(topology, *runs)
        notes += [f"{topology}: {note}"] if note else []
        alike += [] if note else [topology]
        for stage in stages:
            count, differing = _compare_answers(topology, stage, *runs)
            compared += count
            differences += differing
    ratios = pd.DataFrame(_compare_ratios(alike, *runs), columns=RATIO_COLUMNS)
    notes += _about_the_machines(*runs)
    return Comparison(compared, pd.DataFrame(differences, columns=ANSWER_COLUMNS), ratios, notes)


def _what_only_one_has(a: Run, b: Run) -> Iterator[str]:
    for run, other in ((a, b), (b, a)):
        for column in ("topology", "method"):
            if only := [
                n for n in run.summary[column].unique() if n not in set(other.summary[column])
            ]:
                yield f"Only in {run.folder}: {first_few(only)}."
        if not run.has_timings:
            yield f"{run.folder} has no timings.parquet, so only the numbers of sets are compared."


def _what_compares(topology: str, a: Run, b: Run) -> tuple[list[str], str]:
    """The stages whose answers should be equal, and why the two runs of a topology are unlike."""
    rows = [run.rows_of(topology).iloc[0] for run in (a, b)]
    facts = [run.about["topologies"][topology] for run in (a, b)]
    if rows[0].fail != rows[1].fail:
        return (
            [],
            f"not compared, as fail is {rows[0].fail} in one and {rows[1].fail} in the other.",
        )
    if a.about["config"]["max_order"] != b.about["config"]["max_order"]:
        return ["mps"], "cut sets and ratios are not compared, as max_order differs."
    if facts[0]["paper"] and facts[0]["paper"] == facts[1]["paper"]:
        return list(SETS), ""
    if any(facts[0][key] != facts[1][key] for key in ("sha256", "nodes", "links")):
        return list(SETS), "the two networks are not the same, so ratios are not compared."
    if a.entry_of(topology)["pairs"] != b.entry_of(topology)["pairs"]:
        return list(SETS), "the pairs are not the same, so ratios are not compared."
    return list(SETS), ""


def _compare_answers(
    topology: str, stage: str, a: Run, b: Run
) -> tuple[int, list[tuple[Any, ...]]]:
    """How many answers both have, and a row for each that differs."""
    facts = [run.about["topologies"][topology] for run in (a, b)]
    # The packaged copy and the original of one of the paper's networks name their nodes apart.
    is_renamed = (
        facts[0]["paper"] and facts[1]["paper"] and facts[0]["sha256"] != facts[1]["sha256"]
    )
    if is_renamed or not (a.has_timings and b.has_timings):
        return _compare_totals(topology, stage, a, b)
    ours, theirs = (run.answers.get((topology, stage), {}) for run in (a, b))
    pairs = [pair for pair in ours if pair in theirs]
    differing = []
    for pair in pairs:
        if ours[pair] != theirs[pair]:
            only_ours, only_theirs = ours[pair] - theirs[pair], theirs[pair] - ours[pair]
            counts = min(only_ours or ours[pair])[1], min(only_theirs or theirs[pair])[1]
            differing.append((topology, stage, *pair, *counts))
    return len(pairs), differing


def _compare_totals(topology: str, stage: str, a: Run, b: Run) -> tuple[int, list[tuple[Any, ...]]]:
    column = {"mps": "path_sets", "mcs": "cut_sets"}[stage]
    whole = [run.rows_of(topology).query(f"complete and {column} > 0") for run in (a, b)]
    if whole[0].empty or whole[1].empty:
        return 0, []
    if a.entry_of(topology)["pairs"] != b.entry_of(topology)["pairs"]:
        return 0, []
    counts = [int(rows[column].iloc[0]) for rows in whole]
    differing = [] if counts[0] == counts[1] else [(topology, stage, None, None, *counts)]
    return int(whole[0].pairs.iloc[0]), differing


def _compare_ratios(topologies: list[str], a: Run, b: Run) -> Iterator[tuple[Any, ...]]:
    theirs = {(row.topology, row.method): row for row in b.summary.itertuples()}
    for row in a.summary[a.summary.topology.isin(topologies)].itertuples():
        other = theirs.get((row.topology, row.method))
        if other is None or (row.algorithm, row.footing) != (other.algorithm, other.footing):
            continue
        first, second = ratio_of(row), ratio_of(other)
        is_reference = first.low == first.high
        if is_reference or not (first.is_known and second.is_known):
            continue
        verdict = MOVED if first.high < second.low or second.high < first.low else SAME
        if row.machine != other.machine and row.footing == "native":
            verdict = OTHER_MACHINE
        yield row.topology, row.method, *first[:3], *second[:3], verdict


def _about_the_machines(a: Run, b: Run) -> list[str]:
    notes = []
    if a.about["machines"] != b.about["machines"]:
        notes += [f"{run.folder} ran on: {'; '.join(run.about['machines'])}." for run in (a, b)]
        notes.append(
            "Between machines, seconds cannot be compared. Nor can the native engine's ratios, "
            "which depend on the processor. Answers can, and so can ratios in plain Python."
        )
    for key, what in [("python", "Python"), ("fastmcs", "fastmcs")]:
        if a.about[key] != b.about[key]:
            notes.append(f"The versions of {what} differ: {a.about[key]} and {b.about[key]}.")
    return notes


def _answer_lines(comparison: Comparison) -> Iterator[str]:
    differences = comparison.differences
    if not comparison.compared:
        yield "No answer could be compared: the runs finished no question in common."
    elif differences.empty:
        yield f"The answers agree: all {comparison.compared:,} that both runs have."
    else:
        yield f"The answers DIFFER, in {len(differences):,} of {comparison.compared:,}:"
    for row in differences[:MOST_SHOWN].itertuples():
        pair = "all pairs" if pd.isna(row.source) else f"{row.source} to {row.target}"
        counts = f"{row.n_sets_a:,} and {row.n_sets_b:,}"
        how = "as many, but other sets" if row.n_sets_a == row.n_sets_b else counts
        yield f"  {row.topology}, {SETS[row.stage]} of {pair}: {how}"
    if len(differences) > MOST_SHOWN:
        yield f"  and {len(differences) - MOST_SHOWN:,} more"


def _ratio_lines(ratios: pd.DataFrame) -> Iterator[str]:
    comparable, moved = ratios[ratios.verdict != OTHER_MACHINE], ratios[ratios.verdict == MOVED]
    if comparable.empty:
        yield "No ratio to Fast-MCS could be compared."
    elif moved.empty:
        yield f"All {len(comparable)} ratios to Fast-MCS are the same, within their intervals."
    else:
        yield f"{len(moved)} of {len(comparable)} ratios to Fast-MCS moved beyond their intervals:"
    for row in moved.itertuples():
        before, after = Ratio(row.a, row.a_low, row.a_high), Ratio(row.b, row.b_low, row.b_high)
        yield f"  {row.method} on {row.topology}: from {before} to {after}"
    if left_out := len(ratios) - len(comparable):
        yield f"{left_out} ratios of the native engine are left out, as the machines differ."
