"""How long a run will still take, from what its jobs have taken so far."""

import functools
import statistics
import time
from collections import deque
from pathlib import Path

from fastmcs.bench.store.folders import topology_of_job
from fastmcs.bench.store.prepared import read_prepared
from fastmcs.bench.store.progress import read_progress

RECENT_JOBS = 6


class TimeLeft:
    """Only measuring counts, as it takes nearly all the time. Jobs go by their files."""

    def __init__(self, shards: dict[Path, int]) -> None:
        """`shards` has each job that is to run, with the number that share its topology's pairs."""
        self._shards, self._unfinished = shards, set(shards)
        self._running: dict[int, tuple[Path, float]] = {}  # by id, with the time when it began
        self._paces: deque[float] = deque(maxlen=RECENT_JOBS)  # seconds for a pair

    def started(self, job_id: int, job: Path) -> None:
        self._running[job_id] = job, time.monotonic()

    def finished(self, job_id: int) -> None:
        if job_id in self._running:
            job, began = self._running.pop(job_id)
            self._unfinished.discard(job)
            self._paces.append((time.monotonic() - began) / self._pairs(job))

    def seconds(self) -> float | None:
        """None while no job can tell. Pairs to come are taken to be like the latest ones."""
        running = [job for job, _ in list(self._running.values())]
        told = {job: progress for job in running if (progress := read_progress(job))}
        paces = [
            *self._paces,
            *(sum(progress) / self._pairs(job) for job, progress in told.items()),
        ]
        if not running or not paces:
            return None
        left = [progress.seconds_left for progress in told.values()]
        pairs_to_come = sum(map(self._pairs, self._unfinished.copy() - set(told)))
        shared_out = (sum(left) + pairs_to_come * statistics.median(paces)) / len(running)
        return max(shared_out, *left, 0)

    def _pairs(self, job: Path) -> float:
        try:
            return _count_pairs(topology_of_job(job)) / self._shards.get(job, 1)
        except OSError:  # it is still to be read
            return 1


@functools.cache
def _count_pairs(topology: Path) -> int:
    return len(read_prepared(topology).pairs)
