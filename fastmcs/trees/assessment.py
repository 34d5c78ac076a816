"""All that `fastmcs critical` reports on a tree. It is exact where it can be."""

from collections.abc import Hashable
from contextlib import suppress

from fastmcs.analysis.importance.assessment import Assessment
from fastmcs.analysis.importance.measures import Conditionals, CutSetSums, importance_table
from fastmcs.analysis.importance.ties import heaviest_with_ties, likeliest
from fastmcs.analysis.probabilities.model import Probabilities
from fastmcs.engines.protocol import Array
from fastmcs.progress import tell
from fastmcs.sets.family import numbered_rows
from fastmcs.sets.limits import CallLimits, whole_number
from fastmcs.trees.diagrams import MOST_NODES, TOO_MUCH, Diagrams, SmallCuts
from fastmcs.trees.listing import sorted_sets


def bounds_of(
    diagrams: Diagrams, given: Probabilities, max_order: int | None, limits: CallLimits
) -> tuple[Array, Array, SmallCuts | None]:
    """By time: the least and the most probability. And what they are from, unless it is exact."""
    import numpy as np

    if max_order is not None:
        small = diagrams.small_cuts(whole_number(max_order, "max_order", 0), limits, MOST_NODES)
        return *diagrams.bounds(small, given, limits.part(0.8 * limits.left())), small
    with suppress(*TOO_MUCH):
        diagram = diagrams.exact(limits.part(limits.left() / 2))
        exact = np.minimum(diagram.probability(False, given.up, given.down, limits), 1)
        return exact, exact, None
    tell("Finding the small cut sets")
    small = diagrams.most_small_cuts(limits.part(limits.left() / 3))
    return *diagrams.bounds(small, given, limits.part(0.7 * limits.left())), small


def assess_tree(
    diagrams: Diagrams,
    events: list[Hashable],
    given: Probabilities,
    max_order: int | None,
    top: int,
    limits: CallLimits,
) -> tuple[Assessment, int]:
    """And the number of the cut sets that it rests on."""
    least, most, small = bounds_of(diagrams, given, max_order, limits)
    times, up, down = given.down.T.copy(), given.up[:, -1].copy(), given.down[:, -1].copy()
    conditionals, notes = None, []
    if small is None:
        conditionals = Conditionals.of(diagrams.exact(limits), up, down, limits)
        try:
            cuts = diagrams.cuts(limits.part(0.7 * limits.left()))
        except TOO_MUCH:
            small = diagrams.most_small_cuts(limits.part(0.8 * limits.left()))
    if small is None:
        sums, count = CutSetSums.of(cuts, down, limits), sum(cuts.count(None, False, limits))
        candidates = [heaviest_with_ties(cuts, at, top, limits) for at in times]
    else:
        listed = list(numbered_rows(sorted_sets(small.cuts, 0, small.order, limits)))
        sums, count = CutSetSums.of_listed(listed, down), len(listed)
        candidates = [listed] * len(times)
        if least[-1] < most[-1]:
            notes.append("The probability is not exact, but within guaranteed bounds.")
        what = "The likeliest cut sets" + ("" if conditionals else " and the ranking")
        notes.append(f"{what} are from the cut sets up to order {small.order}.")

    table = importance_table(events, down, conditionals, sums)
    likely = [likeliest(events, own, at, top) for own, at in zip(candidates, times, strict=True)]
    found = Assessment(
        1,
        table,
        None,
        (least[-1], most[-1]),
        ((), most[-1]),
        [(chance, cut) for chance, _, cut in likely[-1]],
        list(table.index[table.smallest_order.eq(1).fillna(False)]),
        {},
        notes=notes,
    )
    if given.over_time:
        for probability, own in zip(most, likely, strict=True):
            found.timeline.append((probability, own[0][2] if own and own[0][0] else None))
    return found, count
