"""A child process that cannot outlive this one."""

import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import Any

import psutil

from fastmcs.bench.measure.usage import Usage, usage_of


class Child:
    """Runs `main` in a process group of its own, so that all it starts can be killed with it.

    A second process does nothing but wait for this one to end, even by `kill -9`, and then kills
    that group.
    """

    def __init__(self, main: Callable[[Connection], None]) -> None:
        self.pipe, far_end = Pipe()

        def start() -> None:
            self.pipe.close()
            main(far_end)

        self._pid = _fork(start)
        far_end.close()
        self._process = psutil.Process(self._pid)
        self._exit_code: int | None = None
        watched, self._lifeline = os.pipe()

        def reap() -> None:
            os.close(self._lifeline)
            os.read(watched, 1)
            self._kill()

        self._reaper = _fork(reap)
        os.close(watched)

    def usage(self, with_helpers: bool) -> Usage:
        """Looking for helpers reads the whole process table."""
        return usage_of(self._process, self._family()[1:] if with_helpers else [])

    def receive(self, seconds: float) -> Any:
        """Its next message. Raises TimeoutError if none comes, and EOFError if none ever will."""
        try:
            if self.pipe.poll(seconds):
                return self.pipe.recv()
        except OSError:  # also if it died within a message
            raise EOFError from None
        # A process that it started may hold the pipe open.
        raise EOFError if self._process.status() == psutil.STATUS_ZOMBIE else TimeoutError

    def close(self) -> str:
        """Kill whatever is left, and say how the child ended."""
        if self._exit_code is None:
            self._kill()
            os.close(self._lifeline)
            os.waitpid(self._reaper, 0)
            self._exit_code = os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
            self.pipe.close()
        if self._exit_code >= 0:
            return f"exit code {self._exit_code}"
        return f"signal {-self._exit_code}, {signal.strsignal(-self._exit_code)}"

    def _family(self) -> list[psutil.Process]:
        try:
            return [self._process, *self._process.children(recursive=True)]
        except psutil.Error:
            return []

    def _kill(self) -> None:
        family = self._family()  # some may have left the group
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._pid, signal.SIGKILL)
        for process in family:
            with suppress(psutil.Error):
                process.kill()


def _fork(main: Callable[[], None]) -> int:
    sys.stdout.flush()
    sys.stderr.flush()
    if pid := os.fork():
        with suppress(OSError):
            os.setpgid(pid, pid)  # on both sides, whichever runs first
        return pid
    try:
        os.setpgid(0, 0)
        main()
    finally:
        os._exit(1)
