"""A run's results, with the order, labels and colours that all its figures share."""

import math
import os
from collections import defaultdict
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fastmcs.bench.contenders import CONTENDERS, FAST_MCS, OWN
from fastmcs.bench.publish import published
from fastmcs.bench.store.tables import (
    BOUND,
    FAILED,
    FINISHED,
    NOT_RUN,
    NOTHING_FINISHED,
    read_results,
    read_tried,
)
from fastmcs.bench.study import reference_results
from fastmcs.errors import InputError
from fastmcs.wording import failing_words, shortened

# Each gets a panel. We cannot vouch for equal care in the user's code, or in a peer's.
FOOTINGS = {
    "paper": "As in the paper: plain Python",
    "native": "Equal care: the native engine",
    "python": "Equal care: the Python engine",
    "other": "Other code, beside Fast-MCS",
}
ENGINES = {"native": "native", "python": "Python", "program": "program"}
SPARE_COLOURS = ("#d1302f", "#e6b800", "#00429d", "#93003a", "#66a61e", "#f781bf", "#006d6f")
Answers = dict[tuple[str, str], set[tuple[str, int]]]  # by pair: each digest, with its count


class View(NamedTuple):
    """What of a figure is wanted."""

    footing: str | None = None
    width: float = math.inf  # inches; infinite for the user's own axes

    @property
    def is_one_panel(self) -> bool:
        return self.width == math.inf


def read_run(folder: str | os.PathLike[str]) -> "Run":
    """From a results folder, or from the study that has it. "reference" is the one that we ship."""
    places = [Path(folder), Path(folder, "results")]
    if Path(folder) in (Path("reference"), Path("results/reference")):
        places.append(reference_results())
    for place in places:
        if (place / "summary.parquet").exists():
            return Run(read_results(place / "summary.parquet"), place)
    raise InputError(
        f"{folder} is no folder with a summary.parquet. Give the results of a finished run."
    )


class Run:
    def __init__(self, summary: pd.DataFrame, folder: Path) -> None:
        self.about, self.folder = summary.attrs["provenance"], folder
        self.summary = _with_all_columns(summary)
        paper = {name: i for i, name in enumerate(published.SECONDS)}
        self.topologies = sorted(
            dict.fromkeys(self.summary.topology), key=lambda t: paper.get(t, len(paper))
        )
        methods = list(self.summary.drop_duplicates("method").itertuples())
        self.methods = [m for footing in FOOTINGS for m in methods if _panel_of(m) == footing]
        self.footings = list(dict.fromkeys(map(_panel_of, self.methods)))
        renamed = [m.method for m in self.methods if m.method not in CONTENDERS]
        self.colours = {name: entry.colour for name, entry in CONTENDERS.items()} | {
            name: SPARE_COLOURS[i % len(SPARE_COLOURS)] for i, name in enumerate(renamed)
        }

    @property
    def has_timings(self) -> bool:
        return (self.folder / "timings.parquet").exists()

    @cached_property
    def finished_pairs(self) -> pd.DataFrame:
        """A row per method and pair that it finished: the median `seconds`, and its cut `sets`."""
        pair = ["method", "fail", "topology", "pair"]
        columns = [*pair, "repeat", "stage", "status", "cpu_seconds", "n_sets"]
        timings = read_tried(self.folder / "timings.parquet", columns)
        timings["is_done"] = (timings.stage == "mcs") & (timings.status == "ok")
        runs = timings.groupby([*pair, "repeat"]).agg(
            seconds=("cpu_seconds", "sum"), sets=("n_sets", "last"), is_done=("is_done", "any")
        )
        by_pair = runs[runs.is_done][["seconds", "sets"]].astype(float).groupby(pair)
        return by_pair.median()[by_pair.size() == self.about["config"]["repeats"]].reset_index()

    @cached_property
    def answers(self) -> dict[tuple[str, str], Answers]:
        """By topology and stage."""
        columns = ["topology", "stage", "source", "target", "digest", "n_sets"]
        timings = read_tried(self.folder / "timings.parquet", [*columns, "status"])
        rows = timings[timings.status == "ok"][columns].drop_duplicates()
        found: dict[tuple[str, str], Answers] = defaultdict(lambda: defaultdict(set))
        for topology, stage, source, target, digest, count in rows.itertuples(index=False):
            found[topology, stage][source, target].add((digest, int(count)))
        return found

    def methods_on(self, footing: str | None) -> list[Any]:
        """A row of the summary for each. Other code has the Fast-MCS of its ratios beside it."""
        methods = [method for method in self.methods if footing in (None, _panel_of(method))]
        if footing != "other":
            return methods
        fast_mcs = {m.footing: m for m in reversed(self.methods) if m.algorithm in FAST_MCS}
        beside = dict.fromkeys(method.footing for method in methods)
        return [fast_mcs[name] for name in beside if name in fast_mcs] + methods

    def rows(self, method: Any) -> pd.DataFrame:
        return self.summary[self.summary.method == method.method]

    def rows_of(self, topology: str) -> pd.DataFrame:
        return self.summary[self.summary.topology == topology]

    def entry_of(self, topology: str) -> dict[str, Any]:
        """In the config."""
        return next(e for e in self.about["config"]["topologies"] if e["name"] == topology)

    def label(self, method: Any, with_footing: bool = False) -> str:
        name = CONTENDERS[method.method].label if method.method in CONTENDERS else method.method
        if not with_footing or (method.algorithm in CONTENDERS and _is_peer(method)):
            return shortened(name)
        footing = "as in the paper" if method.footing == "paper" else ENGINES[method.engine]
        return f"{shortened(name)} ({footing})"

    def note(self, what: str = "Total over the pairs of each topology") -> str:
        config, machines = self.about["config"], self.about["machines"]
        failing = " or ".join(map(failing_words, self.summary.fail.unique()))
        parts = [what, f"{failing} fail"]
        if config["max_order"] is not None:
            parts.append(f"up to order {config['max_order']}")
        if config["repeats"] > 1:
            parts.append(f"median of {config['repeats']} repeats")
        where = (
            f"Caution: {len(machines)} different machines" if machines[1:] else "".join(machines)
        )
        return ". ".join(filter(None, ["; ".join(parts), where])) + "."


def _is_peer(method: Any) -> bool:
    return CONTENDERS[method.algorithm].peer_for is not None


def _panel_of(method: Any) -> str:
    is_foreign = method.algorithm in OWN or _is_peer(method)
    return "other" if is_foreign and method.footing != "paper" else method.footing


def _with_all_columns(stored: pd.DataFrame) -> pd.DataFrame:
    """An earlier release wrote fewer, and totals for methods that finished nothing."""
    summary = stored.copy()
    kinds = summary.complete.map({True: FINISHED, False: BOUND})
    seconds = summary.get("total_seconds", summary.cpu_seconds)
    defaults = {
        "footing": summary.engine,
        "total_kind": kinds,
        **dict.fromkeys(["total_seconds", "total_seconds_low", "total_seconds_high"], seconds),
        "total_mps_seconds": summary.mps_seconds,
        **dict.fromkeys(["relative_time", "relative_time_low", "relative_time_high"], math.nan),
        "relative_time_basis": "",
        "startup_seconds": 0.0,
    }
    summary = summary.assign(**{key: defaults[key] for key in defaults if key not in summary})
    is_empty = (summary.total_kind == BOUND) & (summary.pairs_ok == 0) & (summary.repeats == 1)
    summary.loc[is_empty, "total_kind"] = NOTHING_FINISHED
    summary.loc[is_empty & (summary.pairs_error > 0), "total_kind"] = FAILED
    summary.loc[is_empty & (summary.pairs_skipped == summary.pairs), "total_kind"] = NOT_RUN
    return summary
