"""Importance measures. docs/availability.md defines each."""

from collections.abc import Collection, Hashable
from typing import TYPE_CHECKING, NamedTuple

from fastmcs.analysis.importance.ties import ranks
from fastmcs.engines.protocol import Array, Bdd, Limits, Zdd

if TYPE_CHECKING:
    import pandas as pd


class Conditionals(NamedTuple):
    """What the measures of probability are made of, summed over pairs. Arrays are by element."""

    pairs: int
    unavailability: float
    if_failed: Array
    if_perfect: Array
    birnbaum: Array

    @classmethod
    def of(cls, diagram: Bdd, up: Array, down: Array, limits: Limits) -> "Conditionals":
        import numpy as np

        (unavailability,) = diagram.probability(False, up[:, None], down[:, None], limits)
        return cls(1, unavailability, *map(np.array, diagram.conditionals(up, down, limits)))

    def plus(self, other: "Conditionals") -> "Conditionals":
        return Conditionals(
            self.pairs + other.pairs,
            self.unavailability + other.unavailability,
            self.if_failed + other.if_failed,
            self.if_perfect + other.if_perfect,
            self.birnbaum + other.birnbaum,
        )


class CutSetSums(NamedTuple):
    """The same for the measures of cut sets."""

    probability: float
    own_probability: Array
    sets: Array
    smallest_order: Array

    @classmethod
    def of(cls, cuts: Zdd, down: Array, limits: Limits) -> "CutSetSums":
        import numpy as np

        total, own = cuts.weigh(down, limits)
        count = cuts.weigh(np.ones(len(down)), limits)[1]
        return cls(
            total, np.array(own), np.array(count), np.array(cuts.smallest_orders(limits), float)
        )

    @classmethod
    def of_listed(cls, cuts: list[list[int]], down: Array) -> "CutSetSums":
        import numpy as np

        sizes = np.array(list(map(len, cuts)), int)
        members = np.fromiter((e for cut in cuts for e in cut), int)
        chances = np.ones(len(cuts))
        np.multiply.at(chances, np.arange(len(cuts)).repeat(sizes), down[members])
        smallest = np.full(len(down), np.inf)
        np.minimum.at(smallest, members, sizes.repeat(sizes))
        own = np.bincount(members, chances.repeat(sizes), len(down))
        return cls(chances.sum(), own, np.bincount(members, minlength=len(down)), smallest)

    def plus(self, other: "CutSetSums") -> "CutSetSums":
        import numpy as np

        return CutSetSums(
            self.probability + other.probability,
            self.own_probability + other.own_probability,
            self.sets + other.sets,
            np.minimum(self.smallest_order, other.smallest_order),
        )


def importance_table(
    elements: list[Hashable],
    down: Array,
    conditionals: Conditionals | None,
    cuts: CutSetSums | None,
    without: Collection[Hashable] = (),
) -> "pd.DataFrame":
    """With the columns that can be had from the two."""
    import numpy as np
    import pandas as pd

    columns = {"unavailability": down}
    with np.errstate(divide="ignore", invalid="ignore"):
        if cuts:
            order, count = cuts.smallest_order, cuts.sets
            columns["smallest_order"] = pd.array(np.where(np.isinf(order), np.nan, order), "Int64")
            columns["cut_sets"] = count.astype("int64") if count.max(initial=0) < 2**53 else count
        if conditionals:
            columns["birnbaum"] = conditionals.birnbaum / conditionals.pairs
            columns["criticality"] = conditionals.birnbaum * down / conditionals.unavailability
        if cuts:
            columns["fussell_vesely"] = cuts.own_probability / cuts.probability
        if conditionals:
            columns["risk_achievement"] = conditionals.if_failed / conditionals.unavailability
            columns["risk_reduction"] = conditionals.unavailability / conditionals.if_perfect
    index = pd.Index(elements, dtype=object, name="element", tupleize_cols=False)
    left_out = set(without)
    table = pd.DataFrame(columns, index=index).iloc[[e not in left_out for e in elements]]
    ranked_by = ["criticality", "birnbaum"] if conditionals else ["fussell_vesely"]
    places = list(zip(*(ranks(table[column]) for column in ranked_by), strict=True))
    return table.iloc[sorted(range(len(table)), key=places.__getitem__)]
