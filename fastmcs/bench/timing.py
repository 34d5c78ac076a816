"""The clocks, and how one piece of work is timed."""

import math
import resource
import statistics
import time
from collections.abc import Callable
from typing import Any

from fastmcs.errors import TimeLimitError

# Reading the CPU clocks takes about a microsecond, so a shorter call than this is run in a loop.
LOOP_SECONDS = 0.00008
# How many more turns a call gets after its first, if that took less than so many seconds.
MORE_TURNS = {0.0003: 3, 0.003: 1}
LONGEST_REPEATED_SECONDS = 1
SPARE_TURNS = {0.1: 3, LONGEST_REPEATED_SECONDS: 1}  # likewise, in place of disturbed ones


def cpu_clock() -> float:
    """The CPU time of all threads of this process, and of the children that it has waited for."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


class CpuLimit:
    """The `Limits` of a timed call. It seldom reads the CPU clock, which is the slower one."""

    def __init__(self) -> None:
        self.end = math.inf  # on `cpu_clock`; set when the call starts
        self._next_look = 0.0

    def check(self, upcoming: float = 0) -> None:
        if (now := time.monotonic()) > self._next_look:
            self._next_look = now + 0.005
            if cpu_clock() > self.end:
                raise TimeLimitError


class Timer:
    """Times one piece of work, over several turns. The fastest turn counts, as whatever else the
    machine does can only add time.
    """

    def __init__(self, work: Callable[[int], Any]) -> None:
        self._work = work
        self._turns: list[tuple[float, float, int]] = []  # CPU and wall seconds of a call; calls
        self.result = self._loop(1)

    def turns_wanted(self, job_seconds: float) -> int:
        """A virtual machine can stall and charge that as CPU time. So a long call is made again too
        if it would add over a tenth to the `job_seconds` so far.
        """
        is_doubtful = job_seconds / 10 < self._turns[0][0]
        return self._turns_by({**MORE_TURNS, LONGEST_REPEATED_SECONDS: int(is_doubtful)})

    def spare_turns(self) -> int:
        return self._turns_by(SPARE_TURNS)

    def turn(self) -> None:
        while True:
            self._loop(math.ceil(1.2 * LOOP_SECONDS / max(self._turns[-1][0], 2e-8)))
            cpu, _, calls = self._turns[-1]
            if cpu * calls >= LOOP_SECONDS:
                return

    def row(self) -> dict[str, Any]:
        turns = [turn for turn in self._turns if turn[0] * turn[2] >= LOOP_SECONDS] or self._turns
        cpu, wall, calls = min(turns)
        warm = [turn for turn in turns if turn is not self._turns[0]] or turns
        median = statistics.median(turn[0] for turn in warm)
        return {
            "cpu_seconds": cpu,
            "cpu_seconds_median": median,
            "wall_seconds": wall,
            "calls": calls,
        }

    def _turns_by(self, table: dict[float, int]) -> int:
        cpu, wall, _ = self._turns[0]
        if wall > 0.1 + 20 * cpu:  # it mostly waited
            return 0
        return next((turns for most, turns in table.items() if cpu < most), 0)

    def _loop(self, calls: int) -> Any:
        wall, cpu = time.perf_counter(), cpu_clock()
        result = self._work(calls)
        cpu, wall = cpu_clock() - cpu, time.perf_counter() - wall
        self._turns.append((cpu / calls, wall / calls, calls))
        return result
