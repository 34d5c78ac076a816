"""The clocks of CPU time."""

import math
import os
import resource
import sys
import time
from contextlib import suppress

import psutil

from fastmcs.errors import TimeLimitError


def cpu_clock() -> float:
    """The CPU time of all threads of this process, and of its children that have ended."""
    # Under `ulimit -t`, Linux brings the process's clock up to date only at each tick, every 4 ms
    # or so. Reading the thread's clock makes it do so now.
    time.thread_time()
    ended = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + ended.ru_utime + ended.ru_stime


def helper_clock() -> float:
    """The CPU time of the processes below this one that are still there, such as a pool's.

    When one ends and is waited for, its time moves from this clock to `cpu_clock`.
    """
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return 0.0  # there is none, and looking for them would read the whole process table
    seconds = 0.0
    for helper in psutil.Process().children(recursive=True):
        with suppress(psutil.Error, OSError):  # it has just ended
            seconds += _cpu_seconds_of(helper)
    return seconds


def _cpu_seconds_of(process: psutil.Process) -> float:
    times = process.cpu_times()
    of_its_children = times.children_user + times.children_system
    if sys.platform != "linux":
        return times.user + times.system + of_its_children
    # psutil's figure is in steps of 10 ms. This is the clock that clock_getcpuclockid(3) gives.
    clock = ~process.pid << 3 | 2
    return time.clock_gettime(clock) + of_its_children


class CpuLimit:
    """The `Limits` of a timed call. It seldom reads the CPU clock, which is the slower one."""

    def __init__(self) -> None:
        self._end = math.inf  # on `cpu_clock`
        self._next_look = 0.0

    def end_at(self, reading: float) -> None:
        self._end = reading

    def check(self, upcoming: float = 0) -> None:
        if (now := time.monotonic()) > self._next_look:
            self._next_look = now + 0.005
            if cpu_clock() > self._end:
                raise TimeLimitError

    def threads(self) -> int:
        return 1


class Stopwatch:
    """CPU and wall time from now on. Looking for helpers is slow, so that is not on the clocks."""

    def __init__(self) -> None:
        self._helpers = helper_clock()
        self._wall = time.perf_counter()
        self._cpu = cpu_clock()

    def read(self) -> tuple[float, float]:
        cpu = cpu_clock() - self._cpu
        wall = time.perf_counter() - self._wall
        return max(0, cpu + helper_clock() - self._helpers), wall
