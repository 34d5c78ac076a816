"""Elements that fail and are repaired at constant rates."""

import math
import warnings
from collections.abc import Iterable
from typing import Any, NamedTuple

from fastmcs.analysis.probabilities import FailureRate, headings, quantities, rates
from fastmcs.analysis.probabilities.by_element import Kind
from fastmcs.engines.protocol import Array
from fastmcs.errors import InputError, Notice

BLANK_MTBF = "Give its mean time between failures, or inf if it never fails."
BLANK_RATE = "Give its failure rate, or 0 if it never fails."
BLANK_MTTR = "Give its mean time to repair."
BLANK_AMOUNT = "Give one, or 0 if it never fails."


class MeanTimes(NamedTuple):
    """Columns, with a row for each element."""

    mtbf: Array
    mttr: Array
    unit: float  # in hours; NaN if only the user knows it

    def frequency(self) -> Array:
        """How often each fails in the long run: per hour, if the unit is known."""
        hours = 1 if math.isnan(self.unit) else self.unit
        return 1 / ((self.mtbf + self.mttr) * hours)

    def unavailability(self, times: Any = None) -> Array:
        """In the long run; or at each of the `times`, for elements that work at time 0."""
        import numpy as np

        with np.errstate(divide="ignore", invalid="ignore"):
            down = np.where(np.isinf(self.mtbf), 0, 1 / (1 + self.mtbf / self.mttr))
            if times is None:
                return down
            at = self._points_in_time(times)
            return down * -np.expm1(-np.where(at > 0, (1 / self.mtbf + 1 / self.mttr) * at, 0))

    def _points_in_time(self, times: Any) -> Array:
        import numpy as np

        listed = [times] if isinstance(times, str) or not isinstance(times, Iterable) else times
        found = [quantities.duration(time, "times") for time in listed]
        if not found or not all(isinstance(time, float) for time, _ in found):
            raise InputError(f"times must be a number or a list of numbers, not {times!r}.")
        if math.isnan(self.unit) and not all(math.isnan(unit) for _, unit in found):
            raise InputError("The times have a unit, so give MTBF and MTTR one too, as in 24h.")
        return np.array(
            [time if math.isnan(unit) else time * unit / self.unit for time, unit in found]
        )


class Written(NamedTuple):
    """Numbers, each with the size of its unit, which is NaN where none is written."""

    given: Any
    numbers: Array
    units: Array
    heading_unit: float  # of the attribute's name

    @property
    def own_units(self) -> set[float]:
        return set(self.units[self.units > 0].tolist())

    @property
    def stated_units(self) -> set[float]:
        return self.own_units | (set() if math.isnan(self.heading_unit) else {self.heading_unit})

    def converted(self, usual_unit: float) -> Array:
        import numpy as np

        return self.numbers * np.where(np.isnan(self.units), usual_unit, self.units)


def mean_times(kind: Kind, mtbf: Any, mttr: Any, per: Any) -> MeanTimes:
    import numpy as np

    if isinstance(mtbf, FailureRate):
        return _from_rate(kind, mtbf.given, mttr, per)
    up, down = _times(kind, mtbf, BLANK_MTBF), _times(kind, mttr, BLANK_MTTR)
    if not up.numbers.all():
        raise InputError("mtbf must be above 0. For an element that never fails, give inf.")
    found = _in_one_unit(up, down)
    if found.mtbf.size and (found.mtbf < found.mttr).all() and np.isfinite(found.mttr).all():
        _notice(f"The {kind.name} are down longer than up. Are MTBF and MTTR swapped?")
    if per is None:
        return found
    with np.errstate(divide="ignore"):
        found = found._replace(mtbf=found.mtbf / _amounts(kind, per))
    _point_out_metres(kind, per, found)
    return found


def _from_rate(kind: Kind, rate: Any, mttr: Any, per: Any) -> MeanTimes:
    import numpy as np

    (numbers, hours), over_time = kind.table(rate, rates.with_hours, BLANK_RATE)
    if over_time or np.isinf(numbers).any():
        raise InputError("A failure rate must be one finite number for each element.")
    (_, kilometres), _ = kind.table(rate, rates.with_kilometres, BLANK_RATE)
    heading = kind.heading(rate)
    usual = _unit_of_rates(rate, heading)
    is_bare = np.isnan(hours) & np.isnan(kilometres)
    kilometres = np.where(is_bare, usual.kilometres, kilometres)
    usual_hours = quantities.HOURS_IN_A_YEAR if math.isnan(usual.hours) else usual.hours
    hourly = numbers / np.where(np.isnan(hours), usual_hours, hours)
    if heading and not any("%" in str(value) for value in kind.values(rate)):
        hourly *= rates.share_in_heading(heading)

    names_a_length = not np.isnan(kilometres).all()
    if names_a_length:
        hourly *= _lengths_over(kind, per, kilometres, is_bare)
    elif per is not None:
        hourly *= _amounts(kind, per)
    repair = _times(kind, mttr, BLANK_MTTR)
    with np.errstate(divide="ignore"):
        found = MeanTimes(1 / hourly, _hours(repair, stated={1}), unit=1)
    if per is not None and not names_a_length:
        _point_out_metres(kind, per, found)
    return found


def _unit_of_rates(rate: Any, heading: str) -> rates.RateUnit:
    found = rates.unit_in_heading(heading)
    if found.unknown_words:
        _notice(
            f"{headings.bracketed(heading)!r} beside {rate!r} is no known unit of a rate. "
            "Write it as 1/y, 1/km/y or FIT."
        )
    elif headings.is_a_mean_time(heading):
        _notice(f"{rate!r} looks like a mean time, but is taken as failures a year.")
    return found


def _lengths_over(kind: Kind, per: Any, kilometres: Array, is_bare: Array) -> Array:
    """How many times each has the length that its rate is for. A rate for a time alone, such as a
    transformer's among those of cables, is for the whole element.
    """
    import numpy as np

    if per is None:
        raise InputError(
            "The failure rate is for some length. Name the attribute with the lengths, "
            "as in --link-per length_km or per='length_km'."
        )
    lengths = _written_amounts(kind, per)
    unit = headings.kilometres_in(kind.heading(per))
    if math.isnan(unit) and np.isnan(lengths.units[lengths.numbers > 0]).any():
        _notice("The lengths have no unit, and are taken as km. To confirm, head them length_km.")
    kilometres = np.where(is_bare & np.isnan(kilometres), 1, kilometres)
    return np.where(
        np.isnan(kilometres), 1, lengths.converted(1 if math.isnan(unit) else unit) / kilometres
    )


def _times(kind: Kind, given: Any, if_blank: str) -> Written:
    (numbers, units), over_time = kind.table(given, quantities.duration, if_blank)
    if over_time:
        raise InputError("mtbf and mttr must be one number for each element.")
    heading = kind.heading(given)
    if headings.is_a_rate(heading):
        _notice(
            f"{given!r} looks like a rate, but is taken as a mean time in hours. "
            "If it is a rate, give it as one: with --link-rate or Repairable.from_rate."
        )
        return Written(given, numbers, units, quantities.NO_UNIT)
    times = Written(given, numbers, units, headings.hours_in(heading))
    if not times.stated_units and (unit := headings.bracketed(heading)):
        _notice(
            f"{unit!r} beside {given!r} is no known unit of time. Use s, min, h, d, w, mo or y."
        )
    return times


def _in_one_unit(mtbf: Written, mttr: Written) -> MeanTimes:
    """Hours, unless neither has a unit or their headings name the same."""
    stated = mtbf.stated_units | mttr.stated_units
    if mtbf.own_units or mttr.own_units or mtbf.stated_units != mttr.stated_units:
        return MeanTimes(_hours(mtbf, stated), _hours(mttr, stated), unit=1)
    return MeanTimes(mtbf.numbers, mttr.numbers, unit=min(stated, default=quantities.NO_UNIT))


def _hours(times: Written, stated: set[float]) -> Array:
    import numpy as np

    if not math.isnan(times.heading_unit):
        return times.converted(times.heading_unit)
    bare = times.numbers[np.isnan(times.units) & np.isfinite(times.numbers)]
    if bare.size and stated != {1}:
        _notice(f"The time {bare[0]:g} has no unit, and is taken as hours.")
    return times.converted(1)


def _written_amounts(kind: Kind, per: Any) -> Written:
    import numpy as np

    (numbers, units), over_time = kind.table(per, quantities.amount, BLANK_AMOUNT)
    if over_time or np.isinf(numbers).any():
        raise InputError("per must be one finite number for each element.")
    if numbers.size and not numbers.any():
        _notice(f"The value of per is 0 for all {kind.name}, so they never fail.")
    return Written(per, numbers, units, quantities.NO_UNIT)


def _amounts(kind: Kind, per: Any) -> Array:
    """In the unit that they are written in. If that is not always the same: in kilometres."""
    import numpy as np

    amounts = _written_amounts(kind, per)
    _, numbers, units, _ = amounts
    if amounts.own_units <= {1}:
        return numbers
    if len(amounts.own_units) == 1:
        _notice(f"The MTBF is taken as that of {1000 * min(amounts.own_units):g} m, not of a km.")
        return numbers
    if np.isnan(units[numbers > 0]).any():
        raise InputError(f"The values of {per!r} have several units, and some none. Give each one.")
    return amounts.converted(1)


def _point_out_metres(kind: Kind, per: Any, found: MeanTimes) -> None:
    """An MTBF is hardly ever that of one metre or foot."""
    import numpy as np

    heading = kind.heading(per)
    if not heading or not found.mtbf.size:
        return
    unit = headings.kilometres_in(heading)
    is_weekly = np.median(found.mtbf) * found.unit < 7 * 24
    links = kind.attributes(per)
    has_other_in_km = heading == "length" and any(
        link.get("length_km", link.get("length")) != link.get("length") for link in links
    )
    if unit < 1 or (math.isnan(unit) and (is_weekly or has_other_in_km)):
        _notice(
            f"{per!r} seems to be in metres or feet, and the MTBF is taken as that of one of them. "
            "If it is that of a km, give a column in km."
        )


def _notice(message: str) -> None:
    warnings.warn(message, Notice, stacklevel=3)
