"""Importance measures. docs/availability.md defines each."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fastmcs.engines.protocol import Array, Bdd, Limits, Zdd

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class ImportanceTerms:
    """What the measures are made of, summed over some pairs. Arrays are by element."""

    pairs: int
    unavailability: float
    if_failed: Array
    if_perfect: Array
    birnbaum: Array
    cut_probability: float
    own_cut_probability: Array
    cut_sets: Array
    smallest_order: Array

    @classmethod
    def of(
        cls, diagram: Bdd, cuts: Zdd, up: Array, down: Array, limits: Limits
    ) -> "ImportanceTerms":
        import numpy as np

        (unavailability,) = diagram.probability(False, up[:, None], down[:, None], limits)
        if_failed, if_perfect, birnbaum = map(np.array, diagram.conditionals(up, down, limits))
        total, own = cuts.weigh(down, limits)
        return cls(
            pairs=1,
            unavailability=unavailability,
            if_failed=if_failed,
            if_perfect=if_perfect,
            birnbaum=birnbaum,
            cut_probability=total,
            own_cut_probability=np.array(own),
            cut_sets=np.array(cuts.weigh(np.ones(len(down)), limits)[1]),
            smallest_order=np.array(cuts.smallest_orders(limits), dtype=float),
        )

    def __add__(self, other: "ImportanceTerms") -> "ImportanceTerms":
        import numpy as np

        summed = {name: value + getattr(other, name) for name, value in vars(self).items()}
        summed["smallest_order"] = np.minimum(self.smallest_order, other.smallest_order)
        return ImportanceTerms(**summed)


def importance_table(
    elements: list[Hashable],
    down: Array,
    terms: ImportanceTerms,
    without: Collection[Hashable] = (),
) -> "pd.DataFrame":
    import numpy as np
    import pandas as pd

    risk, order, count = terms.unavailability, terms.smallest_order, terms.cut_sets
    with np.errstate(divide="ignore", invalid="ignore"):
        columns = {
            "unavailability": down,
            "smallest_order": pd.array(np.where(np.isinf(order), np.nan, order), dtype="Int64"),
            "cut_sets": count.astype("int64") if count.max(initial=0) < 2**53 else count,
            "birnbaum": terms.birnbaum / terms.pairs,
            "criticality": terms.birnbaum * down / risk,
            "fussell_vesely": terms.own_cut_probability / terms.cut_probability,
            "risk_achievement": terms.if_failed / risk,
            "risk_reduction": risk / terms.if_perfect,
        }
    index = pd.Index(elements, dtype=object, name="element", tupleize_cols=False)
    table = pd.DataFrame(columns, index=index).iloc[[e not in without for e in elements]]
    return table.sort_values(["criticality", "birnbaum"], ascending=False, kind="stable")
