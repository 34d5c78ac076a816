"""What the heading of a column says of its values: their unit, or that they are something else."""

import math
import re

from fastmcs.analysis.probabilities.quantities import HOURS, KILOMETRES, NO_UNIT, size_of

IN_BRACKETS = re.compile(r"[\[(]\s*(?:in )?([^\W\d_]+)\.?\s*[\])]")
WORD = re.compile(r"[A-Z]?[a-zäöü]+|[A-Z]+(?![a-z])")
RATE = re.compile(
    r"(?<![a-z])(rates?|lambda|λ|freq\w*|fits?)(?![a-z])|(fail|ausfall|repair)\w*rate"
    r"|(per|pro|/)[\s_]*(km[\s_*·-]*)?(y|yrs?|year|a|annum|jahr|h|hour|day|month)(?![a-z])"
)
UNAVAILABILITY = re.compile(r"unavail|nichtverf|down|outage|fail|^(q|u|e?for)$")
PERCENT = re.compile(r"%|percent|pct|prozent", re.IGNORECASE)


def hours_in(heading: str) -> float:
    """Of the unit in a heading such as `MTBF [a]`, `mttr_h` or `Hours to repair`."""
    words = WORD.findall(heading)
    last = [word for word in words[1:][-1:] if len(word) > 1 or word in "hdy"]
    written_out = [word for word in words if len(word) > 3]
    return _first_unit([*IN_BRACKETS.findall(heading), *last, *written_out], HOURS)


def kilometres_in(heading: str) -> float:
    """Of the unit in a heading such as `Length (m)` or `length_ft`."""
    return _first_unit([*IN_BRACKETS.findall(heading), *WORD.findall(heading)[-1:]], KILOMETRES)


def bracketed(heading: str) -> str:
    """What stands in brackets at its end, as a unit does. Else empty."""
    found = re.search(r"[\[(]([^\[(]+)[\])]\s*$", heading)
    return found[1] if found else ""


def is_a_rate(heading: str) -> bool:
    return bool(RATE.search(heading.casefold()))


def is_a_mean_time(heading: str) -> bool:
    return bool(re.search(r"mt[bt][fr]|mean.?time", heading.casefold()))


def is_an_unavailability(heading: str) -> bool:
    return bool(UNAVAILABILITY.search(heading.casefold()))


def is_in_percent(heading: str) -> bool:
    return bool(PERCENT.search(heading))


def _first_unit(words: list[str], units: dict[str, float]) -> float:
    sizes = (size_of(word, units) for word in words)
    return next((size for size in sizes if not math.isnan(size)), NO_UNIT)
