"""What a reader of a run's results should be told."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pandas as pd

from fastmcs.bench.contenders import entry_of
from fastmcs.bench.store.tables import BOUND, ESTIMATE, FINISHED, NOTHING_FINISHED
from fastmcs.bench.summarize.agreement import QUESTION, WRONG_ANSWER
from fastmcs.wording import first_few

MOST_NAMED = 3


def notices(
    timings: pd.DataFrame, summary: pd.DataFrame, about: dict[str, Any], peers: list[str]
) -> Iterator[str]:
    """`about` is the run's provenance."""
    if len(about["machines"]) > 1:
        yield f"These timings mix machines, so compare with care: {'; '.join(about['machines'])}."
    yield from _absent_peers(about["jobs"])
    yield from _unused_methods(summary, about["config"]["methods"])
    yield from _disconnected(about["topologies"])
    yield from _failures(timings)
    yield from _too_large(summary)
    yield from _lost_in_start_up(summary)
    by_peers = timings[timings.method.isin(peers) & (timings.status == "ok")]
    if disputed := (by_peers.groupby(QUESTION).digest.nunique() > 1).sum():
        yield f"The peers disagree on {disputed} pairs that no other method finished."


def _absent_peers(jobs: list[dict[str, Any]]) -> Iterator[str]:
    absent = defaultdict(set)
    for job in jobs:
        for name, reason in job["absent"].items():
            absent[name, reason].add(job["topology"]["name"])
    for (name, reason), topologies in absent.items():
        where = min(topologies) if len(topologies) == 1 else f"{len(topologies)} topologies"
        yield f"{name} did not run on {where}. {reason}"


def _unused_methods(summary: pd.DataFrame, methods: list[dict[str, Any]]) -> Iterator[str]:
    used = set(summary.method)
    for method in methods:
        if method["name"] not in used:
            fail = entry_of(method).peer_for
            why = f": it is for fail: {fail}" if fail else ""
            yield f"{method['name']} ran on no topology{why}."


def _failures(timings: pd.DataFrame) -> Iterator[str]:
    errors = timings[timings.status == "error"].drop_duplicates(["topology", "pair", "method"])
    is_wrong = errors.message.astype(str).str.startswith(WRONG_ANSWER)
    for (name, wrong), rows in errors.groupby(["method", is_wrong], sort=False):
        what = "gave wrong answers" if wrong else "failed"
        first = rows.message.iloc[0].splitlines()[0][:200]
        yield f"{name} {what} on {len(rows)} pairs. The first message of the timings is: {first}"


def _disconnected(topologies: dict[str, dict[str, Any]]) -> Iterator[str]:
    counts = {name: facts.get("disconnected_pairs") for name, facts in topologies.items()}
    if found := [f"{name} ({count:,})" for name, count in counts.items() if count]:
        yield (
            f"Some pairs are not connected at all, in {first_few(found, MOST_NAMED)}. "
            "Their one cut set is the empty one, which says little of a method. "
            "If links are missing, see `fastmcs info`."
        )


def _too_large(summary: pd.DataFrame) -> Iterator[str]:
    kinds = summary.groupby("topology", sort=False).total_kind.agg(set)
    unknown = [name for name, found in kinds.items() if not found & {FINISHED, ESTIMATE}]
    if limited := [name for name in unknown if kinds[name] & {BOUND, NOTHING_FINISHED}]:
        yield (
            f"No method has a total for {first_few(limited, MOST_NAMED)}. Ask for less, with "
            "pairs: {sample: 100} in a topology's entry or with max_order: 3, or raise the limits."
        )


def _lost_in_start_up(summary: pd.DataFrame) -> Iterator[str]:
    is_small = summary.startup_seconds > summary.mcs_seconds
    for method, rows in summary[is_small & summary.total_seconds.notna()].groupby("method"):
        where = first_few(rows.topology, MOST_NAMED)
        yield (
            f"{method} takes longer to start than to work on {where}, "
            "so its time there is sure only to its interval."
        )
