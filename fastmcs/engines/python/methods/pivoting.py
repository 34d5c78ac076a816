"""What Fast-MCS and Shannon expansion share: split on the most frequent element."""

from collections import Counter
from itertools import chain

from fastmcs.engines.python.base.family import Family


def most_frequent(paths: Family) -> int | None:
    """The element in the most paths, the first among equals; None where no element repeats."""
    counts = Counter(chain.from_iterable(paths))
    most = max(counts.values(), default=0)
    return min(e for e, count in counts.items() if count == most) if most > 1 else None


def split(paths: Family, pivot: int) -> tuple[Family, Family]:
    """The paths without the pivot; and those with it, less the pivot."""
    without = [path for path in paths if pivot not in path]
    return without, [path - {pivot} for path in paths if pivot in path]
