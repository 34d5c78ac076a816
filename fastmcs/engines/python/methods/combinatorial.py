"""The combinatorial method: try every combination of elements, by rising order."""

from collections.abc import Iterator

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Family, Packed
from fastmcs.engines.python.methods.absorption import Task


def combinatorial(paths: Packed, max_order: int | None, limits: Limits) -> Packed:
    """The paper's table has a row per path and a column per element, here one integer.

    A combination's column is the OR of its elements' columns, and all ones marks a cut set. Only
    the columns of one combination and its prefixes are held at a time.
    """
    if not all(paths.sets):
        return Packed([])  # an empty path cannot be cut
    task = Task(max_order, limits)
    table: dict[int, int] = {}
    for row, path in enumerate(paths.sets):
        limits.check()
        for element in path:
            table[element] = table.get(element, 0) | 1 << row
    elements = sorted(table)
    all_ones = (1 << len(paths)) - 1

    def extend(
        chosen: tuple[int, ...], column: int, start: int, more: int
    ) -> Iterator[tuple[tuple[int, ...], int]]:
        if not more:
            yield chosen, column
        elif column != all_ones:  # or whatever starts like this is a superset of a known cut set
            limits.check()
            for i in range(start, len(elements) - more + 1):
                element = elements[i]
                yield from extend((*chosen, element), column | table[element], i + 1, more - 1)

    cuts: Family = []
    order, extensible = 0, True
    while extensible and order <= task.max_order:
        extensible = False
        for chosen, column in extend((), 0, 0, order):
            if column != all_ones:
                extensible = True
            elif not task.absorbed(frozenset(chosen), cuts):
                cuts.append(frozenset(chosen))
        order += 1
    return Packed(cuts)
