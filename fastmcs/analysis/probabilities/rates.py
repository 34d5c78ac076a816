"""Failure rates as people write them: for a year or another time, and maybe for some length."""

import math
import re
from typing import Any, NamedTuple

from fastmcs.analysis.probabilities import quantities
from fastmcs.analysis.probabilities.headings import WORD, bracketed, is_in_percent
from fastmcs.analysis.probabilities.quantities import HOURS, KILOMETRES, NO_UNIT, size_of
from fastmcs.errors import InputError

NUMBER_FIRST = re.compile(r"([\d.,]+(?:[eE][-+]?\d+)?\s*%?)\s*(.*)", re.DOTALL)
INVERSE = re.compile(r"\^?\(?-1\)?|⁻¹|(?<![\d.])1\s*(?=/)")
TERM = re.compile(r"(?:(10\^\d+|\d+e\d+|\d+|million|billion)[\s_*·-]*)?([^\W\d_]+)")
MULTIPLES = {"million": 1e6, "billion": 1e9}
NAMED_TIMES = {
    "fits?": 1e9,
    "fpmh": 1e6,
    "annum|annual|yearly|pa": quantities.HOURS_IN_A_YEAR,
    "hourly": 1,
}
FILLER = re.compile(
    r"per|pro|je|and|und|in|f|p|occ|(fail(ure)?|fault|break|burst|outage|interruption|event)s?"
)
EXAMPLES = "0.2/y, 0.05/km/y, 3 per 100 mi and year, 1e-6/h or 500 FIT"


class RateUnit(NamedTuple):
    """What a rate is for. Either is NaN where it is not written."""

    hours: float = NO_UNIT
    kilometres: float = NO_UNIT
    unknown_words: tuple[str, ...] = ()


def unit_in(text: str) -> RateUnit:
    hours = kilometres = NO_UNIT
    unknown = []
    for multiple, word in TERM.findall(INVERSE.sub("", text.casefold())):
        times = MULTIPLES.get(multiple) or float(multiple.replace("10^", "1e") or 1)
        time, length = size_of(word, HOURS | NAMED_TIMES), size_of(word, KILOMETRES)
        if not math.isnan(time) and (math.isnan(hours) or word == "a"):
            hours = times * time
        elif not math.isnan(length) and math.isnan(kilometres):
            kilometres = times * length
        elif not FILLER.fullmatch(word):
            unknown.append(word)
    return RateUnit(hours, kilometres, tuple(unknown))


def unit_in_heading(heading: str) -> RateUnit:
    """A single letter is a unit only in brackets, or after a slash or "per"."""
    if in_brackets := bracketed(heading):
        found = unit_in(in_brackets)
        if found.unknown_words or not (math.isnan(found.hours) and math.isnan(found.kilometres)):
            return found
    words = re.findall(rf"{WORD.pattern}|10\^\d+|\d+e\d+|\d+|/", heading)
    starts = [i for i, word in enumerate(words) if word.casefold() in ("/", "per", "pro")]
    start = min(starts, default=len(words))
    kept = [word for word in words[:start] if len(word) > 1 and word.isalpha()] + words[start:]
    return unit_in(" ".join(kept))._replace(unknown_words=())


def share_in_heading(heading: str) -> float:
    """As for an annual failure rate in percent."""
    return 0.01 if is_in_percent(heading) else 1


def is_a_rate(text: str) -> bool:
    """And so not the name of an attribute."""
    parts = NUMBER_FIRST.fullmatch(text.strip())
    return bool(parts and quantities.decimal(parts[1]) is not None)


def with_hours(value: Any, what: str) -> tuple[Any, float]:
    """The number, and the hours that it is for."""
    number, unit = _split(value, what)
    return number, unit.hours


def with_kilometres(value: Any, what: str) -> tuple[Any, float]:
    number, unit = _split(value, what)
    return number, unit.kilometres


def _has_a_stray_number(unit: str) -> bool:
    """As what follows the first number in 2-5 FIT, 1 500 FIT or 1/100."""
    unit = re.sub(r"(?<=[^\W\d])(\^?\(?-1\)?)|(?<![\d.-])1\s*(?=/)", "", unit.casefold())
    return bool(re.match(r"[^\w/]*\d", unit) or re.search(r"\d", TERM.sub("", unit)))


def _split(value: Any, what: str) -> tuple[Any, RateUnit]:
    unit = RateUnit()
    if isinstance(value, str) and quantities.decimal(value) is None:
        parts = NUMBER_FIRST.fullmatch(value.strip())
        if not parts or _has_a_stray_number(parts[2]) or (unit := unit_in(parts[2])).unknown_words:
            raise InputError(f"The rate {value!r} for {what} is not clear. Write it as {EXAMPLES}.")
        value = parts[1].strip()
    return quantities.at_least_0(value, what, "rate"), unit
