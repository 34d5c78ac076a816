"""One job: some methods on the pairs of one topology, or of a shard of it."""

import random
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from fastmcs.bench.contenders.base import Pair
from fastmcs.bench.measure.budget import SHARE_FOR_STEPS, Budget
from fastmcs.bench.measure.job_file import Entry, write_job
from fastmcs.bench.measure.statuses import skipped
from fastmcs.bench.measure.step_sample import StageSample, StepSample
from fastmcs.bench.measure.supervisor import Outcome, Supervisor
from fastmcs.bench.measure.turns import Allowance
from fastmcs.bench.sampling import can_sample
from fastmcs.bench.store import archive, provenance
from fastmcs.bench.store.journal import Journal
from fastmcs.bench.store.prepared import Prepared, read_prepared
from fastmcs.bench.store.progress import ProgressFile
from fastmcs.bench.store.stamps import fingerprint
from fastmcs.bench.store.tables import JOB_SPENT, PASSED_OVER


def measure(spec: dict[str, Any], topology: Path, output: Path) -> None:
    """Unless the archive has this very job."""
    result = archive.archived_job(output, fingerprint(spec, [topology]))
    with closing(Journal(result.with_suffix(".journal"))) as journal:
        if not result.exists():
            with closing(ProgressFile(output)) as progress:
                _measure(spec, read_prepared(topology), journal, progress, result)
        journal.path.unlink(missing_ok=True)
    archive.copy(result, output)


def _measure(
    spec: dict[str, Any], prepared: Prepared, journal: Journal, progress: ProgressFile, result: Path
) -> None:
    with (
        TemporaryDirectory(prefix="fastmcs-") as scratch,  # for the files of a command
        closing(Supervisor(prepared.graph, spec | {"scratch": scratch})) as supervisor,
    ):
        supervisor.start()
        job = Job(spec, prepared, supervisor, journal, progress)
        samples = [job.run(repeat) for repeat in range(spec["repeats"])]
    write_job(spec, prepared, journal.entries, samples, supervisor.absent, result)


class Job:
    def __init__(
        self,
        spec: dict[str, Any],
        prepared: Prepared,
        supervisor: Supervisor,
        journal: Journal,
        progress: ProgressFile,
    ) -> None:
        self._spec, self._methods = spec, spec["methods"]
        self._supervisor, self._journal, self._progress = supervisor, journal, progress
        self._machine = provenance.machine()
        self._done = {(entry["repeat"], entry["pair"]): entry for entry in journal.entries}
        # In a seeded random order, so that a method that runs out of time has done a fair sample.
        order = list(range(len(prepared.pairs)))
        random.Random(0).shuffle(order)
        self.pairs = order[spec["shard"] :: spec["shards"]]
        self._named_pairs = {pair: prepared.pairs[pair] for pair in sorted(self.pairs)}
        self._places = {pair: place for place, pair in enumerate(self._named_pairs)}

    def run(self, repeat: int) -> list[dict[str, Any] | None]:
        """One repeat. Its rows go into the journal; it gives each method's sample of steps."""
        budgets = self._budgets(repeat)
        for count, pair in enumerate(self.pairs, start=1):
            entry = self._done.get((repeat, pair)) or self._run_pair(repeat, pair, budgets)
            if entry is None:
                break
            for budget, outcome in zip(budgets, entry["outcomes"], strict=True):
                budget.charge(Outcome(*outcome))
                budget.keep_pace(count / len(self.pairs))
            share = max(count / len(self.pairs), min(budget.share_spent for budget in budgets))
            if (repeat, pair) not in self._done:
                self._progress.tell((repeat + share) / self._spec["repeats"])
        return [budget.final_sample(len(self.pairs)) for budget in budgets]

    def _budgets(self, repeat: int) -> list[Budget]:
        budgets = [Budget(method["timeouts"], self._spec["shards"]) for method in self._methods]
        if not self.pairs:  # there are more shards than pairs
            return budgets
        pairs: list[Pair] = list(self._named_pairs.values())
        paths = StageSample([1] * len(pairs), seed=repeat)
        for i, (method, budget) in enumerate(zip(self._methods, budgets, strict=True)):
            if can_sample(method) and method["name"] != self._spec["reference"]:
                allowed = SHARE_FOR_STEPS * budget.job_limit
                budget.decide_by(StepSample(self._supervisor, i, pairs, paths, allowed, repeat))
        return budgets

    def _run_pair(self, repeat: int, pair: int, budgets: list[Budget]) -> Entry | None:
        """None if no method has any use for more pairs."""
        outcomes = [Outcome([], 0.0) for _ in budgets]
        allowed = {}
        for i, budget in enumerate(budgets):
            if budget.passes_over(self._places[pair]):
                outcomes[i] = Outcome([skipped(PASSED_OVER)], 0.0)
            elif budget.allowance() and i not in self._supervisor.absent:
                allowed[i] = Allowance(budget.allowance(), counts=not budget.cannot_finish)
        only_reference = all(self._methods[i]["name"] == self._spec["reference"] for i in allowed)
        if only_reference and not any(outcome.rows for outcome in outcomes):
            return None
        if allowed:
            for i, outcome in self._supervisor.run(self._named_pairs[pair], allowed).items():
                outcomes[i] = outcome
                is_cut_short = allowed[i].seconds < budgets[i].pair_limit
                if outcome.rows[-1]["status"] == "timeout" and is_cut_short:
                    outcome.rows[-1]["message"] = JOB_SPENT
        entry = Entry(repeat=repeat, pair=pair, outcomes=outcomes, machine=self._machine)
        self._journal.add(entry)
        return entry
