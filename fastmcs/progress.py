"""Progress on standard error, for work that turns out to be long."""

import sys
import threading
import time
from contextvars import ContextVar

_shown: "ContextVar[Progress | None]" = ContextVar("progress", default=None)


def tell(doing: str, done: int = 0, pairs: int = 1) -> None:
    """To the `Progress` that a command shows, if there is one."""
    if progress := _shown.get():
        progress.doing, progress.done, progress.pairs = doing, done, pairs


class Progress:
    """Silent for two seconds. Then it updates one line, or in a log adds one now and then."""

    def __init__(self, doing: str, shown: bool = True) -> None:
        self.doing, self.done, self.pairs, self._shown = doing, 0, 1, shown
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._report, daemon=True)

    def __enter__(self) -> "Progress":
        self._token = _shown.set(self)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        _shown.reset(self._token)
        self._finished.set()
        self._thread.join()

    def _report(self) -> None:
        start, terminal = time.monotonic(), sys.stderr.isatty()
        erase, wait = "\r\x1b[K" if terminal else "", 2.0
        while self._shown and not self._finished.wait(wait):
            pairs = f", {self.done:,} of {self.pairs:,} pairs" if self.pairs > 1 else ""
            line = f"{erase}{self.doing}{pairs}, {time.monotonic() - start:.0f} s"
            print(line, end="" if terminal else "\n", file=sys.stderr, flush=True)
            wait = 0.5 if terminal else 15
        if wait < 2:
            print(erase, end="", file=sys.stderr, flush=True)
