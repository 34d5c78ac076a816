"""Progress on standard error, for work that turns out to be long."""

import sys
import threading
import time


class Progress:
    """Silent for two seconds. Then it updates one line, or in a log adds one now and then."""

    def __init__(self, doing: str, pairs: int = 1, shown: bool = True) -> None:
        self._doing, self._pairs, self._shown, self._done = doing, pairs, shown, 0
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._report, daemon=True)

    def advance(self) -> None:
        self._done += 1

    def report(self, doing: str, done: int, pairs: int) -> None:
        self._doing, self._done, self._pairs = doing, done, pairs

    def __enter__(self) -> "Progress":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self._thread.join()

    def _report(self) -> None:
        start, terminal = time.monotonic(), sys.stderr.isatty()
        erase, wait = "\r\x1b[K" if terminal else "", 2.0
        while self._shown and not self._finished.wait(wait):
            pairs = f", {self._done:,} of {self._pairs:,} pairs" if self._pairs > 1 else ""
            line = f"{erase}{self._doing}{pairs}, {time.monotonic() - start:.0f} s"
            print(line, end="" if terminal else "\n", file=sys.stderr, flush=True)
            wait = 0.5 if terminal else 15
        if wait < 2:
            print(erase, end="", file=sys.stderr, flush=True)
