"""How far a running job is, in a file, as the job may run on another machine."""

import json
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

SECONDS_BETWEEN_WRITES = 1
LEAST_SHARE = 0.03  # of a job, that tells its pace


class Progress(NamedTuple):
    seconds_so_far: float
    seconds_left: float  # at the pace so far


class ProgressFile:
    def __init__(self, job_file: Path) -> None:
        self._path = _path_for(job_file)
        self._began = self._written = time.monotonic()
        self._first: tuple[float, float] | None = None  # a job that goes on does not start at 0

    def tell(self, share_done: float) -> None:
        now = time.monotonic()
        self._first = self._first or (now, share_done)
        seconds, gained = now - self._first[0], share_done - self._first[1]
        if now - self._written > SECONDS_BETWEEN_WRITES and gained > LEAST_SHARE:
            self._written = now
            progress = Progress(now - self._began, seconds / gained * (1 - share_done))
            with suppress(OSError):
                self._path.write_text(json.dumps(progress))

    def close(self) -> None:
        self._path.unlink(missing_ok=True)


def read_progress(job_file: Path) -> Progress | None:
    try:
        return Progress(*json.loads(_path_for(job_file).read_bytes()))
    except (OSError, ValueError):  # not there yet, or being written
        return None


def _path_for(job_file: Path) -> Path:
    return job_file.with_name(f".{job_file.stem}.progress")
