"""A method's time for all pairs, from draws on random pairs. bench/sampling/ explains a draw."""

import math
import random
from bisect import bisect
from itertools import accumulate
from typing import Any

from fastmcs.bench.contenders.base import Pair
from fastmcs.bench.intervals import student_t
from fastmcs.bench.measure.supervisor import Supervisor
from fastmcs.bench.measure.worker import Draw, Weigh

FEWEST_DRAWS = {"mps": 3, "mcs": 8}  # that make an estimate
MOST_DRAWS = 500  # more would be more precise than the machine is steady
GOLDEN_RATIO = (1 + math.sqrt(5)) / 2


class StageSample:
    """Of one stage. A pair is drawn in proportion to its weight, and stands for all pairs."""

    def __init__(self, weights: list[float], seed: int) -> None:
        total = sum(weights)
        self.chances = [weight / total for weight in weights]
        self.totals: list[float] = []  # what each draw says that all pairs take
        self.pairs_drawn: set[int] = set()
        self.cost = self._sum = 0.0
        self._cumulative = list(accumulate(self.chances))
        self._position = random.Random(seed).random()

    def next_pair(self) -> int:
        """Strides of the golden ratio spread the draws more evenly than independent picks would."""
        self._position = (self._position + GOLDEN_RATIO) % 1
        return min(bisect(self._cumulative, self._position), len(self.chances) - 1)

    def add(self, pair: int, seconds: float, cost: float) -> None:
        self.totals.append(seconds / self.chances[pair])
        self._sum += self.totals[-1]
        self.pairs_drawn.add(pair)
        self.cost += cost

    @property
    def seconds(self) -> float:
        return self._sum / len(self.totals)

    @property
    def error(self) -> float:
        """Half the 95% interval, in seconds."""
        draws, mean = len(self.totals), self.seconds
        variance = sum((total - mean) ** 2 for total in self.totals) / (draws - 1)
        return student_t(draws) * math.sqrt(variance / draws)


class StepSample:
    """Of one method. `paths` is the sample of the path stage, which the methods of a job share."""

    def __init__(
        self,
        supervisor: Supervisor,
        method: int,
        pairs: list[Pair],
        paths: StageSample,
        allowed: float,
        seed: int,
    ) -> None:
        self._supervisor, self._method, self._pairs = supervisor, method, pairs
        self._allowed, self._random = allowed, random.Random(seed)
        self._stages = {"mps": paths}
        self._draws, self._cost = 0, 0.0
        self._has_failed = False

    def start(self, seconds_to_weigh: float) -> None:
        """Weighs the pairs, and makes the fewest draws that give an estimate."""
        weighed = self._supervisor.sample(Weigh(self._method, seconds_to_weigh, self._pairs))
        if weighed is None:
            self._has_failed = True
            return
        self._stages["mcs"] = StageSample(weighed.result, self._random.getrandbits(32))
        for stage, fewest in FEWEST_DRAWS.items():
            while len(self._stages[stage].totals) < fewest and not self._has_failed:
                self._has_failed = self._cost > self._allowed
                if not self._has_failed:
                    self._draw(stage)

    @property
    def is_usable(self) -> bool:
        """Not if a draw was cut short: the rest would lack just the slow cases."""
        return not self._has_failed

    @property
    def seconds(self) -> float:
        return sum(stage.seconds for stage in self._stages.values())

    @property
    def error(self) -> float:
        return math.hypot(*(stage.error for stage in self._stages.values()))

    def expected(self, pair: int) -> float:
        """The seconds for one pair, by its weight."""
        return sum(stage.seconds * stage.chances[pair] for stage in self._stages.values())

    def has_room(self, share: float) -> bool:
        """Whether another draw is within this share of the draws and the time that it may use."""
        within_time = self._cost < share * self._allowed
        return self.is_usable and within_time and self._draws < share * MOST_DRAWS

    def draw(self) -> None:
        """From the stage where a second of sampling narrows the interval most."""
        stages = self._stages
        self._draw(
            max(stages, key=lambda name: stages[name].error ** 2 / (stages[name].cost + 1e-6))
        )

    def record(self) -> dict[str, Any] | None:
        """For the job's provenance."""
        if not self.is_usable:
            return None
        return {
            "seconds": self.seconds,
            "error": self.error,
            "mps_seconds": self._stages["mps"].seconds,
            "draws": sum(len(stage.totals) for stage in self._stages.values()),
            "pairs": len(self._stages["mcs"].pairs_drawn),
        }

    def _draw(self, stage: str) -> None:
        pair = self._stages[stage].next_pair()
        seed = self._random.getrandbits(32)
        request = Draw(self._method, self._allowed, stage, self._pairs[pair], seed)
        drawn = self._supervisor.sample(request)
        if drawn is None:
            self._has_failed = True
            return
        self._stages[stage].add(pair, drawn.result, drawn.cost)
        self._draws += 1
        self._cost += drawn.cost
