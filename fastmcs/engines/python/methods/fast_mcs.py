"""Fast-MCS: the paper's Algorithm 2, with the pivot in the right branch (docs/methods.md)."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Packed
from fastmcs.engines.python.base.recursion import Call, recurse
from fastmcs.engines.python.methods.absorption import Task
from fastmcs.engines.python.methods.pivoting import most_frequent, split
from fastmcs.engines.python.methods.product import product


def fast_mcs(paths: Packed, max_order: int | None, limits: Limits) -> Packed:
    return Packed(recurse(evaluate(paths.sets, Task(max_order, limits))))


def evaluate(paths: Family, task: Task) -> Call[Family]:
    """Grow the decision tree below one node, and evaluate it bottom-up."""
    task.limits.check()
    pivot = most_frequent(paths)
    if pivot is None:
        return product(paths, task)
    without, with_pivot = split(paths, pivot)
    left = yield evaluate(without, task)
    right = yield evaluate(with_pivot, task)
    return combine(left, [*right, frozenset({pivot})], task)


def combine(left: Family, right: Family, task: Task) -> Family:
    """The minimal sets among the unions of one set from each side."""
    # A set that contains one from the other side is settled: it is a minimal union as it stands,
    # and absorbs every other union that it is part of.
    settled = {cut for cut in left if task.absorbed(cut, right)}
    settled |= {cut for cut in right if task.absorbed(cut, left)}
    open_left = [cut for cut in left if cut not in settled]
    open_right = [cut for cut in right if cut not in settled]
    cuts = sorted((cut for cut in settled if len(cut) <= task.max_order), key=len)
    return cuts + task.minimal(task.new((a | b for a in open_left for b in open_right), cuts))
