"""Holds the methods' answers to one another."""

from typing import Any

import pandas as pd

from fastmcs.bench.contenders import is_own
from fastmcs.errors import Error

WRONG_ANSWER = "A wrong answer:"
QUESTION = ["topology", "source", "target", "stage"]


def mark_wrong_answers(timings: pd.DataFrame, peers: list[str]) -> None:
    """A peer's fault is not ours to mend, so its row becomes an error and the run goes on."""
    finished = timings[timings.status == "ok"]
    from_peer = finished.method.isin(peers)
    ours = finished[~from_peer].drop_duplicates(QUESTION).set_index(QUESTION)
    checked = finished[from_peer].join(ours.add_suffix("_ours"), on=QUESTION, how="inner")
    wrong = checked[checked.digest != checked.digest_ours]
    timings.loc[wrong.index, "status"] = "error"
    timings.loc[wrong.index, "message"] = [
        f"{WRONG_ANSWER} {row.n_sets:.0f} sets, where the other methods find {row.n_sets_ours:.0f}."
        for row in wrong.itertuples()
    ]


def check_agreement(timings: pd.DataFrame, methods: list[dict[str, Any]]) -> None:
    finished = timings[timings.status == "ok"]
    disputed = finished[finished.groupby(QUESTION).digest.transform("nunique") > 1]
    if disputed.empty:
        return
    built_in = {method["name"] for method in methods if not is_own(method)}
    disputes = disputed.groupby(QUESTION, sort=False)
    (topology, source, target, stage), first = next(iter(disputes))
    answers = [
        (list(dict.fromkeys(rows.method)), int(rows.n_sets.iloc[0]), digest)
        for digest, rows in first.groupby("digest", sort=False)
    ]
    answers.sort(key=lambda answer: (-len(built_in.intersection(answer[0])), -len(answer[0])))
    lines = [
        f"  {', '.join(names)}: {count} sets, digest {digest}" for names, count, digest in answers
    ]
    suspects = ", ".join(name for names, _, _ in answers[1:] for name in names)
    raise Error(
        f"Methods disagree on the {'path' if stage == 'mps' else 'cut'} sets from {source!r} to "
        f"{target!r} in {topology}, and on {disputes.ngroups - 1} more:\n" + "\n".join(lines) + "\n"
        f"Look at {suspects} first. Correct it, or take it out of the config. Other jobs are kept."
    )
