"""Holds one activity of a worker to its limits, from outside."""

import time

from fastmcs.bench.measure.activity import Activity
from fastmcs.bench.measure.statuses import Row, out_of_memory, out_of_time
from fastmcs.bench.measure.usage import Usage

GRACE_SECONDS = 0.2  # for a method that watches the clock itself to stop first
LONGEST_NAP_SECONDS = 0.5  # between two looks; more means that this process was suspended too


class Watch:
    """A limit counts CPU time, and time spent asleep; but not time spent waiting for a core."""

    def __init__(self, activity: Activity) -> None:
        self.activity = activity
        self._began = self._last_look = time.monotonic()
        self._helpers_at_first: float | None = None
        self._cpu_seconds = self._asleep_seconds = self._peak_mb = 0.0
        self._was_running = True

    def look(self, usage: Usage) -> float:
        """Takes note of what the worker has used. Gives the seconds slept since the last look."""
        if self._helpers_at_first is None:
            self._helpers_at_first = usage.helper_seconds
        own = usage.cpu_seconds - self.activity.began
        cpu_seconds = max(0, own + usage.helper_seconds - self._helpers_at_first)
        now = time.monotonic()
        passed = min(now - self._last_look, LONGEST_NAP_SECONDS)
        # One look can fall on a moment's wait for a helper or the disk, so it takes two.
        is_asleep = not usage.running and not self._was_running
        slept = max(0, passed - (cpu_seconds - self._cpu_seconds)) if is_asleep else 0
        self._was_running = usage.running
        self._cpu_seconds, self._last_look = cpu_seconds, now
        self._asleep_seconds += slept
        self._peak_mb = max(self._peak_mb, usage.memory_mb)
        return slept

    def broken_limit(self, memory_mb: float) -> Row | None:
        if self._peak_mb > memory_mb:
            return out_of_memory(memory_mb)
        if self._cpu_seconds + self._asleep_seconds <= self.activity.seconds + GRACE_SECONDS:
            return None
        if self.activity.is_timed:
            return out_of_time(self.activity.seconds)
        untimed = f"Setting it up, or reading its answer, took over {self.activity.seconds:g} s."
        return {"status": "error", "message": untimed}

    def spent(self) -> Row:
        return {
            "cpu_seconds": self._cpu_seconds if self.activity.is_timed else 0.0,
            "wall_seconds": time.monotonic() - self._began,
            "peak_memory_mb": self._peak_mb,
        }
