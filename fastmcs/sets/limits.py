"""Limits on order, time, memory and threads."""

import copy
import math
import os
import time
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from fastmcs.engines.protocol import TooWideError
from fastmcs.errors import InputError, TimeLimitError, TooLargeError

# Sorting an answer needs as much memory again, and the rest of the machine needs some too.
MEMORY_SHARE = 0.4
TOO_MANY_SETS = (
    "There are more sets than fit in memory. Use iter_cut_sets to go through cut sets one by one, "
    "count_cut_sets or --count to count them, or max_order to keep only the small ones."
)


def whole_number(value: Any, name: str, least: int) -> int:
    is_whole = type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))
    if not is_whole or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def order_limit(max_order: int | None, elements: int) -> int | None:
    """`max_order`, or None where it excludes nothing."""
    if max_order is None:
        return None
    order = whole_number(max_order, "max_order", 0)
    return order if order < elements else None


class CallLimits:
    """The `Limits` of a library call. As a context, it explains an engine's refusals."""

    def __init__(
        self, timeout: Any = None, too_large: str = TOO_MANY_SETS, threads: int | None = 1
    ) -> None:
        if timeout is not None and (
            isinstance(timeout, bool) or not isinstance(timeout, Real) or not float(timeout) >= 0
        ):
            raise InputError(f"timeout must be a number of seconds or None, not {timeout!r}.")
        now = time.monotonic()
        self._timeout = math.inf if timeout is None else float(timeout)
        self._start, self._deadline = now, now + self._timeout
        self._next_look = now + 0.05
        self._memory_at_first: int | None = None
        self._too_large = too_large
        self._threads = threads if threads is None else thread_count(threads)

    def check(self, upcoming: float = 0) -> None:
        now = time.monotonic()
        if now >= self._deadline:
            raise TimeLimitError(
                f"No answer within the timeout of {self._timeout:g} s. "
                "Allow more time, or ask for less, as with max_order."
            )
        if upcoming > 1e6 or now > self._next_look:
            self._next_look = now + 0.05
            self._check_memory(upcoming)

    def threads(self) -> int:
        return self._threads or thread_count(None)

    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def left(self) -> float:
        return max(0, self._deadline - time.monotonic())

    def part(self, seconds: float) -> "CallLimits":
        """The limits for a part of the call."""
        return CallLimits(min(seconds, self.left()), self._too_large)

    def with_grace(self, seconds: float) -> "CallLimits":
        """For steps without which there is no answer at all."""
        longer = copy.copy(self)
        longer._deadline += seconds
        return longer

    def stop(self) -> None:
        """Ends the work of other threads."""
        self._deadline = 0

    def anew(self) -> "CallLimits":
        """Check now, and count memory afresh: what the caller has kept so far is not our answer."""
        self._memory_at_first = None
        self._next_look = time.monotonic() + 0.05
        self.check()
        return self

    def _check_memory(self, upcoming: float) -> None:
        import psutil  # most calls end before they need it

        used = psutil.Process().memory_info().rss
        if self._memory_at_first is None:
            self._memory_at_first = used
        grown = used - self._memory_at_first
        if grown + upcoming > memory_allowed(grown):
            raise TooLargeError(self._too_large)

    def __enter__(self) -> "CallLimits":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind in (MemoryError, TooWideError):
            raise TooLargeError(self._too_large) from None


def memory_allowed(in_use: float = 0) -> float:
    """The bytes that an answer may take, of which `in_use` are taken already."""
    import psutil

    free = min(psutil.virtual_memory().available, _free_in_cgroup())
    return min(MEMORY_SHARE * (free + in_use), number_from("FASTMCS_MEMORY_MB", math.inf) * 2**20)


def thread_count(threads: int | None) -> int:
    if threads is not None:
        return min(whole_number(threads, "threads", 1), 1024)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def number_from(variable: str, default: float) -> float:
    """Of the environment."""
    text = os.environ.get(variable, default)
    try:
        return float(text)
    except ValueError:
        raise InputError(f"{variable} must be a number, not {text!r}.") from None


def _free_in_cgroup() -> float:
    """What a container or a batch job may still take, which the machine's total does not show."""
    free = math.inf
    try:
        own = Path(Path("/proc/self/cgroup").read_text().rpartition("0::/")[2].strip())
    except OSError:
        return free
    for group in (own, *own.parents):
        folder = "/sys/fs/cgroup" / group
        try:
            limit = int((folder / "memory.max").read_text())
            usage = dict(line.split() for line in (folder / "memory.stat").read_text().splitlines())
            free = min(free, limit - int(usage["anon"]))
        except (OSError, ValueError, KeyError):
            continue  # no limit at this level
    return free
