"""Rankings in which figures that differ by rounding alone are tied."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from fastmcs.analysis.probabilities.model import Probabilities
from fastmcs.engines.protocol import Array, Limits, Zdd

if TYPE_CHECKING:
    import pandas as pd

ROUNDING = 1e-9
MOST_TIED = 2000  # cut sets of one probability that are fetched, to put them in order
Costs = Callable[[list[tuple[int, ...]]], Sequence[float]]


def ranks(values: Iterable[float]) -> list[int]:
    """0 for the largest and all that are tied with it, 1 for the next, and so on."""
    listed = [-math.inf if math.isnan(value) else value for value in values]
    rank_of, rank, leader = {}, -1, math.nan
    for value in sorted(set(listed), reverse=True):
        if not math.isclose(value, leader, rel_tol=ROUNDING):
            rank, leader = rank + 1, value
        rank_of[value] = rank
    return [rank_of[value] for value in listed]


def heaviest_with_ties(cuts: Zdd, down: Array, top: int, limits: Limits) -> list[list[int]]:
    """The `top` likeliest sets, and those that are tied with the last of them."""
    chance, count = down.tolist(), 2 * top + 8
    while True:
        found = cuts.heaviest(down, count, limits)
        if len(found) < count:
            return found
        places = ranks(math.prod(chance[e] for e in cut) for cut in found)
        last_place = places[top - 1]
        most = places.index(last_place) + MOST_TIED
        if places[-1] > last_place or count >= most:
            return found[: max(top, most)]
        count *= 4


def likeliest(
    elements: Sequence[Hashable],
    cuts: Iterable[Iterable[int]],
    down: Array,
    top: int,
    costs: Costs | None = None,
) -> list[tuple[float, int, tuple[Hashable, ...]]]:
    """The probability, order and elements of the cut sets that are most likely to have failed.

    Ties go by what the sets cost, if that is given, and then by the graph's order.
    """
    chance = down.tolist()
    sets = list({tuple(sorted(cut)) for cut in cuts})
    probability = {cut: math.prod(chance[e] for e in cut) for cut in sets}
    place = dict(zip(sets, ranks(probability.values()), strict=True))
    last_place = max(sorted(place.values())[:top], default=0)
    sets = [cut for cut in sets if place[cut] <= last_place]
    cost = dict(zip(sets, costs(sets), strict=True)) if costs else {}
    sets.sort(key=lambda cut: (place[cut], -cost.get(cut, 0), len(cut), cut))
    name = elements.__getitem__
    return [(float(probability[cut]), len(cut), tuple(map(name, cut))) for cut in sets[:top]]


def likeliest_table(
    cuts: Zdd, elements: Sequence[Hashable], given: Probabilities, top: int, limits: Limits
) -> "pd.DataFrame":
    import pandas as pd

    rows = []
    for time, down in enumerate(given.down.T.copy()):
        found = likeliest(elements, heaviest_with_ties(cuts, down, top, limits), down, top)
        rows += [(time, rank, *row) for rank, row in enumerate(found, 1)]
    table = pd.DataFrame(rows, columns=["time", "rank", "probability", "order", "elements"])
    return table if given.over_time else table.drop(columns="time")
