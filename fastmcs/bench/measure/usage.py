"""What a process and its helpers use."""

import resource
import sys
from contextlib import suppress
from typing import NamedTuple

import psutil


class Usage(NamedTuple):
    cpu_seconds: float  # of the process, on the clock of `cpu_clock`
    helper_seconds: float  # of the processes that it has started and that still run
    memory_mb: float
    running: bool  # whether any of them has a core, or waits for one


def usage_of(process: psutil.Process, helpers: list[psutil.Process]) -> Usage:
    family = [process, *helpers]
    return Usage(
        _cpu_seconds(process),
        sum(map(_cpu_seconds, helpers)),
        _memory_bytes(family) / 2**20,
        any(map(_is_running, family)),
    )


def forget_peak_memory() -> None:
    """Only Linux can."""
    with suppress(OSError), open("/proc/self/clear_refs", "wb", buffering=0) as file:
        file.write(b"5")


def peak_memory_mb(used: resource.struct_rusage | None = None) -> float:
    """Of this process, or of the one that `used` is about."""
    unit = 1 if sys.platform == "darwin" else 1024
    return (used or resource.getrusage(resource.RUSAGE_SELF)).ru_maxrss * unit / 2**20


def _cpu_seconds(process: psutil.Process) -> float:
    with suppress(psutil.Error):  # it has just ended
        return sum(process.cpu_times()[:4])
    return 0


def _memory_bytes(family: list[psutil.Process]) -> int:
    if len(family) == 1:
        with suppress(psutil.Error):
            return family[0].memory_info().rss
    # A helper that ends during a reading leaves its share to those that are read after it.
    return min(sum(map(_share_of_memory, family)) for _ in range(2))


def _share_of_memory(process: psutil.Process) -> int:
    """Forked processes share pages. Linux divides each among them, and others leave those out."""
    with suppress(psutil.Error):
        memory = process.memory_full_info()
        return getattr(memory, "pss", memory.uss)
    return 0


def _is_running(process: psutil.Process) -> bool:
    """On Linux, the status of a process is that of its first thread."""
    with suppress(psutil.Error):
        if process.status() == psutil.STATUS_RUNNING:
            return True
        for thread in process.threads() if sys.platform == "linux" else []:
            with suppress(psutil.Error):
                if psutil.Process(thread.id).status() == psutil.STATUS_RUNNING:
                    return True
    return False
