"""A row of the timings while it is being made, and the ways in which a stage can fail."""

import sys
import traceback
from typing import Any

from fastmcs.errors import Error, TimeLimitError

Row = dict[str, Any]


def whole_seconds(row: Row) -> float:
    """What counts against the limits, which is also a program's start-up."""
    return row["cpu_seconds"] + row.get("startup_seconds", 0)


def out_of_time(seconds: float) -> Row:
    return {"status": "timeout", "message": f"Stopped at the limit of {seconds:.3g} s."}


def out_of_memory(limit_mb: float) -> Row:
    return {"status": "memory", "message": f"Stopped at the memory limit of {limit_mb:g} MB."}


def skipped(reason: str) -> Row:
    return {"status": "skipped", "message": reason}


def failure(error: BaseException, memory_limit_mb: float) -> Row:
    if isinstance(error, TimeLimitError):
        return {"status": "timeout"}
    if isinstance(error, MemoryError):
        return out_of_memory(memory_limit_mb)
    return {"status": "error", "message": describe(error)}


def describe(error: BaseException) -> str:
    """In a line. The traceback goes into the job's log."""
    traceback.print_exception(error, file=sys.stdout)
    sys.stdout.flush()
    return (str(error) if type(error) is Error else f"{type(error).__name__}: {error}")[:1000]
