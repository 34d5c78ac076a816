"""De Morgan's product: multiply the paths out one by one, absorbing after each."""

from fastmcs.engines.python.base.family import Family, Set
from fastmcs.engines.python.methods.absorption import Task


def product(paths: Family, task: Task) -> Family:
    cuts: Family = [frozenset()]
    for path in paths:
        cuts = multiply(cuts, path, task)
    return cuts


def multiply(cuts: Family, path: Set, task: Task) -> Family:
    """Turn the cut sets of some paths into the cut sets of those paths and one more."""
    task.limits.check()
    meeting = [cut for cut in cuts if not cut.isdisjoint(path)]
    grown = (cut | {element} for cut in cuts if cut.isdisjoint(path) for element in path)
    # Grown cuts cannot absorb one another, so only the cuts that meet the path need a look.
    return meeting + task.new(grown, meeting)
