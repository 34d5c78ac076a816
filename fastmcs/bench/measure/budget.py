"""How one method spends its time in a job: on whole pairs, or on a sample of steps."""

from typing import Any

from fastmcs.bench.measure.step_sample import StepSample
from fastmcs.bench.measure.supervisor import Outcome

# A method that cannot finish gets this share of its limit for steps, and the rest for whole pairs.
SHARE_FOR_STEPS = 0.85
SHARE_TO_DECIDE = 0.25  # of that, at most, goes into finding out whether it can


class Budget:
    def __init__(self, timeouts: dict[str, float], shards: int) -> None:
        self.pair_limit = timeouts["pair"]
        self.job_limit = timeouts["job"] / shards
        self._left = self.job_limit
        self._longest_pair = 0.0
        self._finished_pairs = 0
        self._steps: StepSample | None = None
        self.cannot_finish = False

    def decide_by(self, steps: StepSample) -> None:
        """Times a few steps, to see whether all pairs would fit in the limit."""
        self._steps = steps
        steps.start(seconds_to_weigh=self.job_limit)
        while steps.has_room(SHARE_TO_DECIDE) and abs(steps.seconds - self.job_limit) < steps.error:
            steps.draw()
        self.cannot_finish = steps.is_usable and steps.seconds > self.job_limit
        if self.cannot_finish:
            self._left *= 1 - SHARE_FOR_STEPS

    def passes_over(self, pair: int) -> bool:
        """A method that cannot finish runs only some short pairs, to have its answers checked."""
        if not self.cannot_finish or self._steps is None:
            return False
        return self._steps.expected(pair) > min(self._left, self.pair_limit) / 3

    def allowance(self) -> float:
        """The seconds for the next pair: 0 once the job's limit is spent.

        The last pair may run a little over, so that an ordinary one ends and the sample of pairs
        stays fair. If even that is too little, the total can only be given as a bound.
        """
        if self._left <= 0:
            return 0
        return min(self.pair_limit, self.job_limit, max(self._left, 3 * self._longest_pair))

    def charge(self, outcome: Outcome) -> None:
        self._left -= outcome.charged
        if outcome.rows and all(row["status"] == "ok" for row in outcome.rows):
            self._finished_pairs += 1
            self._longest_pair = max(self._longest_pair, outcome.charged)

    @property
    def share_spent(self) -> float:
        """Of its limit. A method that draws steps keeps pace with the pairs."""
        return 0 if self.cannot_finish else min(1, 1 - self._left / self.job_limit)

    def keep_pace(self, share_of_pairs: float) -> None:
        """The draws are spread over the job, to meet the same load as the other methods."""
        while self.cannot_finish and self._steps and self._steps.has_room(share_of_pairs):
            self._steps.draw()

    def final_sample(self, pairs: int) -> dict[str, Any] | None:
        """The record of the sample of steps, which is completed if any pair is unfinished."""
        if self._steps is None:
            return None
        while self._finished_pairs < pairs and self._steps.has_room(1):
            self._steps.draw()
        return self._steps.record()
