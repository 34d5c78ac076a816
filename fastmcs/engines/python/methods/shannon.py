"""Boole-Shannon expansion, fully recursive: S = x S(x=1) + x' S(x=0), complemented."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Packed
from fastmcs.engines.python.base.recursion import Call, recurse
from fastmcs.engines.python.methods.absorption import Task
from fastmcs.engines.python.methods.pivoting import most_frequent, split
from fastmcs.engines.python.methods.product import product


def shannon(paths: Packed, max_order: int | None, limits: Limits) -> Packed:
    return Packed(recurse(expand(paths.sets, Task(max_order, limits))))


def expand(paths: Family, task: Task) -> Call[Family]:
    task.limits.check()
    pivot = most_frequent(paths)
    if pivot is None:
        return product(paths, task)
    without, with_pivot = split(paths, pivot)
    # With the pivot working, the paths that never needed it remain, unless a shorter one absorbs.
    working = with_pivot + [path for path in without if not task.absorbed(path, with_pivot)]
    up: Family = yield expand(working, task)
    down: Family = yield expand(without, task)
    return up + task.new((cut | {pivot} for cut in down), up)
