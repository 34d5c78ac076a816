"""The ways of saying how available things are. `model.py` turns them into arrays."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TypeAlias

from fastmcs.analysis.probabilities import quantities

if TYPE_CHECKING:
    from numpy.typing import NDArray


Figure: TypeAlias = float | str | Mapping[Any, float | str]


@dataclass(frozen=True)
class FailureRate:
    """Stands for an MTBF of 1 over it."""

    given: Figure


@dataclass(frozen=True)
class Repairable:
    """Availability from the mean time between failures and the mean time to repair.

    Parameters
    ----------
    mtbf, mttr : float, text, mapping or the name of an attribute
        The mean time up and the mean time down. Either both are plain numbers in one unit, or they
        have units, as "450y" and "24h" do, and are then turned into hours. An infinite `mttr` means
        no repair.
    times : float or iterable of floats, optional
        Gives the availability at each of these times of an element that works at time 0, under
        constant rates. Without them it is the steady state, mtbf / (mtbf + mttr).
    per : the name of an attribute, or a mapping, optional
        Such as a length. `mtbf` is then that of one unit: a link of 80 km fails 80 times as often.
    """

    mtbf: Figure | FailureRate
    mttr: Figure
    times: float | Iterable[float | str] | None = None
    per: str | Mapping[Any, float | str] | None = None

    @classmethod
    def from_rate(
        cls,
        rate: Figure,
        mttr: Figure,
        per: str | Mapping[Any, float | str] | None = None,
        *,
        times: float | Iterable[float | str] | None = None,
    ) -> "Repairable":
        """The same from a failure rate.

        Parameters
        ----------
        rate : float, text, mapping or the name of an attribute
            Failures a year, unless it or its heading says otherwise, as do "1e-6/h", "500 FIT" and
            "3 per 100 km and year".
        mttr : float, text, mapping or the name of an attribute
            In hours, unless it says otherwise.
        per : the name of an attribute, or a mapping, optional
            Such as a length. `rate` is then that of one unit of it, or of the length that it names.
        times : float or iterable of floats, optional
            As for the class, in hours.

        Returns
        -------
        Repairable
        """
        return cls(FailureRate(rate), mttr, times, per)


# One number; an array over time; a mapping from elements to either; the name of an attribute that
# holds either; or a Repairable.
Availability: TypeAlias = (
    "float | str | Sequence[float] | NDArray[Any] | Mapping[Any, Any] | Repairable"
)
# For what fails and is given no figure. The second is the same, with times that give rates too.
USUAL_AVAILABILITY = 0.999
USUAL_TIMES = Repairable(mtbf="999d", mttr="24h")


def is_perfect(given: Availability) -> bool:
    if isinstance(given, float):
        return given == 1
    number = quantities.decimal(given) if isinstance(given, str) else given
    return isinstance(number, (int, Decimal)) and number == 1
