"""The indices of IEEE 1366 that utilities report, from a table of `supply_availability`."""

import math
from typing import TYPE_CHECKING, NamedTuple

from fastmcs.analysis.probabilities.quantities import HOURS_IN_A_YEAR
from fastmcs.engines.protocol import Array

if TYPE_CHECKING:
    import pandas as pd


class Bounded(NamedTuple):
    """The true value is from `least` to `most`."""

    value: float
    least: float
    most: float

    def is_within(self, tolerance: float) -> bool:
        return self.most <= (1 + tolerance) * self.least

    def times(self, factor: float) -> "Bounded":
        return Bounded(self.value * factor, self.least * factor, self.most * factor)


class Indices(NamedTuple):
    """The rates in the table must be per hour. Those that need one are None without."""

    unavailability: Bounded  # of the mean customer
    saifi: float | None  # outages a year

    @classmethod
    def of(cls, table: "pd.DataFrame", customers: Array, total: float) -> "Indices":
        """`total` includes the customers at the sources, who have no row and no outage."""
        unavailability = expected_loss(table, customers).times(1 / total)
        if "outage_rate" not in table:
            return cls(unavailability, None)
        rates = table.outage_rate.where(customers > 0, 0).to_numpy()
        saifi = float(rates @ customers) / total * HOURS_IN_A_YEAR
        return cls(unavailability, None if math.isnan(saifi) else saifi)

    @property
    def saidi(self) -> Bounded:
        """Hours without supply a year."""
        return self.unavailability.times(HOURS_IN_A_YEAR)

    @property
    def caidi(self) -> float | None:
        """Hours that an outage lasts."""
        return self.saidi.value / self.saifi if self.saifi else None


def expected_loss(table: "pd.DataFrame", amounts: Array) -> Bounded:
    """How much of what the nodes have is cut off, on average over time."""
    columns = ("unavailability", "least_unavailability", "most_unavailability")
    return Bounded(*(float(table[column].to_numpy() @ amounts) for column in columns))
