"""How one call is timed."""

import math
import statistics
from typing import Any, NamedTuple

from fastmcs.bench.contenders.base import Work
from fastmcs.bench.measure.clocks import Stopwatch
from fastmcs.bench.measure.statuses import Row

# Reading the CPU clocks takes about a microsecond, so a shorter call than this is run in a loop.
LOOP_SECONDS = 0.00008
VERY_SHORT_SECONDS = 0.0003
SHORT_SECONDS = 0.001
LONG_SECONDS = 1


class Timing(NamedTuple):
    """Of one call, as the mean of a loop of `calls`."""

    cpu_seconds: float
    wall_seconds: float
    calls: int

    @property
    def is_long_enough(self) -> bool:
        return self.cpu_seconds * self.calls >= LOOP_SECONDS


class Timer:
    """Times some work once, and then again on request. The fastest timing counts, as whatever else
    the machine does can only add time.
    """

    def __init__(self, work: Work) -> None:
        self._work = work
        self._timings: list[Timing] = []
        self.result = self._time(calls=1)

    def more_timings_wanted(self, total_so_far: float) -> int:
        first = self._timings[0]
        if first.wall_seconds > 0.1 + 20 * first.cpu_seconds:  # it mostly waited
            return 0
        if first.cpu_seconds < VERY_SHORT_SECONDS:
            return 2
        if first.cpu_seconds < SHORT_SECONDS:
            return 1
        # A virtual machine can stall and charge that as CPU time, which would spoil a small total.
        could_spoil_total = first.cpu_seconds > total_so_far / 10
        return 1 if could_spoil_total and first.cpu_seconds < LONG_SECONDS else 0

    def time_again(self) -> None:
        """In a loop that is made longer until the clock can be trusted."""
        while True:
            seconds_per_call = max(self._timings[-1].cpu_seconds, 2e-8)
            self._time(calls=math.ceil(1.2 * LOOP_SECONDS / seconds_per_call))
            if self._timings[-1].is_long_enough:
                return

    def row(self) -> Row:
        timings = [timing for timing in self._timings if timing.is_long_enough] or self._timings
        warm = [timing for timing in timings if timing is not self._timings[0]] or timings
        median = statistics.median(timing.cpu_seconds for timing in warm)
        return min(timings)._asdict() | {"cpu_seconds_median": median}

    def _time(self, calls: int) -> Any:
        stopwatch = Stopwatch()
        result = self._work(calls)
        cpu, wall = stopwatch.read()
        self._timings.append(Timing(cpu / calls, wall / calls, calls))
        return result
