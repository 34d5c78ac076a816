"""Times one call, and identifies its answer."""

import hashlib
import math
import resource
import time
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

import numpy as np

from fastmcs.engines.protocol import Packed
from fastmcs.errors import TimeLimitError

# A first call this short is only a warm-up, as cold caches and one-off set-up would distort it.
SHORT_SECONDS = 0.003
# Reading the CPU clocks takes about a microsecond, half a percent of this.
LOOP_SECONDS = 0.0002
LONGEST_REPEATED_SECONDS = 1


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


class Timed(NamedTuple):
    result: Any
    cpu_seconds: float
    wall_seconds: float
    calls: int


def timed(call: Callable[[], Any], start: Callable[[], None], doubt_above: float) -> Timed:
    """The time of one call. `start` is called before each attempt that may be long.

    A virtual machine can stall for tenths of a second and charge that as CPU time, which would
    swamp a total of milliseconds. So a call that took over `doubt_above` is made again, and a short
    one gets the median of three loops.
    """
    start()
    once = _loop(call, 1)
    if max(SHORT_SECONDS, doubt_above) < once.cpu_seconds < LONGEST_REPEATED_SECONDS:
        start()
        once = _loop(call, 1)
    if once.cpu_seconds > SHORT_SECONDS or once.wall_seconds > 0.1:  # it mostly waited
        return once
    loops: list[Timed] = []
    while len(loops) < 3:
        once = _loop(call, math.ceil(1.3 * LOOP_SECONDS / max(once.cpu_seconds, 1e-7)))
        if once.cpu_seconds * once.calls >= LOOP_SECONDS:
            loops.append(once)
    return sorted(loops, key=lambda loop: loop.cpu_seconds)[1]


def _loop(call: Callable[[], Any], calls: int) -> Timed:
    wall, cpu = time.perf_counter(), cpu_clock()
    for _ in range(calls):
        result = call()
    cpu, wall = cpu_clock() - cpu, time.perf_counter() - wall
    return Timed(result, cpu / calls, wall / calls, calls)


class Digester:
    """Identifies a family by its elements' names, whatever the order of sets and elements."""

    def __init__(self, elements: list[Hashable]) -> None:
        hashes = (hashlib.blake2b(_identity(e).encode(), digest_size=8).digest() for e in elements)
        self._keys = np.frombuffer(b"".join(hashes), "<u8")

    def __call__(self, family: Packed) -> str:
        total, batch = 0, 1 << 16
        for start in range(0, len(family), batch):
            sizes, members = (
                np.frombuffer(d, np.uint32) for d in family.flat(start, start + batch)
            )
            running = np.zeros(len(members) + 1, np.uint64)
            np.cumsum(self._keys[members], out=running[1:])
            ends = np.cumsum(sizes, dtype=np.int64)
            sets = running[ends] - running[ends - sizes] + np.uint64(1)
            for _ in range(3):  # mixed, or moving an element to another set would keep the sum
                sets = (sets ^ sets >> np.uint64(31)) * np.uint64(0x9E3779B97F4A7C15)
            total += int(sets.sum())
        return f"{total % 2**64:016x}"


def _identity(element: Any) -> str:
    if isinstance(element, str):
        return repr(element)
    ends = [element.u, element.v]
    return repr((ends if element.directed else sorted(ends), element.key or 0))
