"""A job's progress, a line per pair, so that a killed job loses only the pair that it was on."""

import fcntl
import json
from contextlib import suppress
from pathlib import Path
from typing import Any


class Journal:
    def __init__(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        self.path = path
        self._file = path.open("ab+", buffering=0)
        with suppress(OSError):  # not every file system has locks
            fcntl.flock(self._file, fcntl.LOCK_EX)  # a killed run's job may not have noticed yet
        self._file.seek(0)
        self.entries: list[Any] = []
        whole = 0
        with suppress(ValueError):
            for line in self._file.read().split(b"\n")[:-1]:  # the rest was cut off
                self.entries.append(json.loads(line))
                whole += len(line) + 1
        self._file.truncate(whole)

    def add(self, entry: Any) -> None:
        unwritten = memoryview(json.dumps(entry).encode() + b"\n")
        try:
            while unwritten:
                unwritten = unwritten[self._file.write(unwritten) :]
        except OSError as error:
            raise OSError(error.errno, error.strerror, self._file.name) from None
        self.entries.append(entry)

    def close(self) -> None:
        self._file.close()
