"""How a user's program is timed: once for each pair, and less what it takes to start."""

import statistics
from collections import deque
from collections.abc import Callable, Iterable

from fastmcs.bench.contenders.command import Call, Exit
from fastmcs.bench.measure.statuses import Row
from fastmcs.bench.measure.usage import peak_memory_mb

START_UP_RUNS = 5  # the median of the latest so many counts
PAIRS_BETWEEN_RUNS = 8  # as the machine's speed drifts
NOT_ASKED: Row = {"cpu_seconds": 0.0, "wall_seconds": 0.0, "cpu_seconds_median": 0.0, "calls": 0}


class ProgramTimer:
    """For one program, over the pairs of a job. Its start-up is its time on the smallest input."""

    def __init__(self, smallest: Call) -> None:
        self._smallest = smallest
        self._start_ups: deque[float] = deque(maxlen=START_UP_RUNS)
        self._pairs = 0

    def time(self, call: Call, start_limit: Callable[[], None]) -> tuple[Row, Iterable[set[int]]]:
        """The times for the row, and the answer, which is read as it is used."""
        is_due = self._pairs % PAIRS_BETWEEN_RUNS == 0
        for _ in range(int(is_due) if self._start_ups else START_UP_RUNS):
            start_limit()
            ended = self._smallest.run()
            self._start_ups.append(0 if ended.status else _cpu_seconds(ended))
        self._pairs += 1

        start_limit()
        ended = call.run()
        call.check(ended)
        start_up = min(statistics.median(self._start_ups), _cpu_seconds(ended))
        row = {
            "cpu_seconds": _cpu_seconds(ended) - start_up,
            "cpu_seconds_median": _cpu_seconds(ended) - start_up,
            "startup_seconds": start_up,
            "wall_seconds": ended.wall_seconds,
            "calls": 1,
            "peak_memory_mb": peak_memory_mb(ended.used),
        }
        return row, call.sets()


def _cpu_seconds(ended: Exit) -> float:
    return ended.used.ru_utime + ended.used.ru_stime
