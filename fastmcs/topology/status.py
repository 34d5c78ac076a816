"""Which links and nodes of a file are not in service."""

import re
from collections import Counter
from functools import cache
from itertools import accumulate
from typing import Any

from fastmcs.advice import spelled
from fastmcs.topology.document import Document

IN_SERVICE = "in_service"  # the attribute in which a reader puts what its format says

# Headings and values are compared in lower case, by their letters and digits alone.
STATUS = re.compile(
    r".*status|(link|oper|admin|operational|lifecycle)?state|lifecycle"
    r"|(is)?(inservice|active|enabled|operational|installed|inuse)|inbetrieb|normallyclosed"
)
REVERSED_STATUS = re.compile(
    r"(is)?(outofservice|inactive|disabled|planned|decommissioned|retired|normallyopen)"
)
YES = {"1", "true", "yes", "y", "t", "x", "wahr", "ja"}
NO = {"0", "false", "no", "n", "f", "falsch", "nein"}
WORKING = re.compile(
    r"on|up(up)?|ok(ay)?|connected|activ(e|ated)|inservice|operational|operating|live|lit|enabled"
    r"|online|existing|installed|inuse|inoperation|energi[sz]ed|built|current|normallyclosed"
    r"|inbetrieb|aktiv"
)
SWITCHED_OFF = re.compile(r"off|offline|(admin(istratively)?)?(shut)?down")
NOT_WORKING = re.compile(
    r"plann(ed|ing)|proposed|future|staged"
    r"|underconstruction|decommission(ed|ing)?|retired|abandoned|removed|dismantled|deprecated"
    r"|disabled|inactive|outofservice|disconnected|notconnect(ed)?|failed|notinservice|notinuse"
    r"|deenergi[sz]ed|cancell?ed|normallyopen|geplant|stillgelegt|ausserbetrieb"
)
TIE_HEADING = re.compile(r"(is)?normally(open|closed)")
NORMAL_STATE = re.compile(r"normal(status|state|position)")
DATE = re.compile(r"(for|in|since|seit)?(q\d)?\d{4,8}(q\d)?$")  # as in "active since 2019"


def out_of_service(
    document: Document, items: list[dict[str, Any]], noun: str, columns: list[str] | None
) -> set[int]:
    """The positions of the items to leave out. `noun` is "links" or "nodes".

    Where the format itself says what is in service, `columns` are those that the user has added.
    """
    if document.options.out_of_service == "keep":
        return set()
    to_keep = f"To keep them, set {spelled(out_of_service='keep')}."
    found = set()
    if columns is not None:
        found = {i for i, item in enumerate(items) if item.get(IN_SERVICE) is False}
    if found:
        document.note(f"{len(found):,} of its {noun} are out of service, and left out. {to_keep}")
    for heading in sorted(set().union(*items), key=str) if columns is None else columns:
        idle = _idle_by(document, heading, items, noun)
        values = _listed([items[i][heading] for i in idle])
        if idle and len(idle) == len(items):
            document.notice(f"{heading!r} is {values} for all its {noun}, so none is left out.")
        elif not found.issuperset(idle):
            are_ties = noun == "links" and all(is_normally_open(items[i]) for i in idle)
            advice = f"`supply` with devices takes them as ties. {to_keep}" if are_ties else to_keep
            document.notice(
                f"{len(idle):,} of its {len(items):,} {noun} are left out as not in service, "
                f"since {heading!r} is {values}. {advice}"
            )
            found.update(idle)
    return found


def is_a_status(heading: object) -> bool:
    return bool(STATUS.fullmatch(_plain(heading)) or REVERSED_STATUS.fullmatch(_plain(heading)))


@cache
def tells_of_ties(heading: object) -> bool:
    return is_a_status(heading) or bool(NORMAL_STATE.fullmatch(_plain(heading)))


def is_normally_open(attributes: dict[Any, Any]) -> bool:
    """Whether that, and nothing else, keeps a link from carrying."""
    is_open = False
    for heading, value in attributes.items():
        if not tells_of_ties(heading) or not (word := _plain(value)):
            continue
        is_idle = _works(str(value), bool(REVERSED_STATUS.fullmatch(_plain(heading)))) is False
        is_marked = is_idle and TIE_HEADING.fullmatch(_plain(heading))
        is_its_state = word == "open" and NORMAL_STATE.fullmatch(_plain(heading))
        if is_marked or is_its_state or word == "normallyopen":
            is_open = True
        elif is_idle:
            return False
    return is_open


def _idle_by(document: Document, heading: Any, items: list[dict[str, Any]], noun: str) -> list[int]:
    """The positions of the items that this attribute puts out of service."""
    if not is_a_status(heading):
        return []
    is_reversed = bool(REVERSED_STATUS.fullmatch(_plain(heading)))
    texts = [str(item.get(heading, "")) for item in items]
    works = {text: _works(text, is_reversed) for text in set(texts) if _plain(text)}
    if _plain(heading) == "state" and None in works.values():
        return []  # of a country
    unknown = [text for text in texts if text in works and works[text] is None]
    if unknown and len(set(texts)) > 1 and document.options.out_of_service is None:
        document.notice(
            f"{len(unknown):,} {noun} count as in service, though {heading!r} is "
            f"{_listed(unknown)}. Remove any that is not, or set "
            f"{spelled(out_of_service='drop')} to confirm."
        )
    return [i for i, text in enumerate(texts) if works.get(text) is False]


def yes_or_no(value: object) -> bool | None:
    """None for a value that says neither. A blank says no."""
    word = _plain(value)
    if word in YES and not str(value).startswith("-"):
        return True
    return False if word in NO or word in ("", "none", "nan") else None


def _works(text: str, is_reversed: bool) -> bool | None:
    """None if the word does not tell: an open valve works, and an open switch does not."""
    word = _plain(text)
    if word in YES or word in NO:
        return (word in YES) != is_reversed
    word = DATE.sub("", word)
    leading = accumulate(re.findall(r"[^\W\d_]+", text.casefold()))  # "abandoned in place"
    if SWITCHED_OFF.fullmatch(word) or any(map(NOT_WORKING.fullmatch, [word, *leading])):
        return False
    return True if WORKING.fullmatch(word) else None


def _plain(text: object) -> str:
    return re.sub(r"[\W_]", "", str(text).casefold().removesuffix(".0"))


def _listed(values: list[Any]) -> str:
    return " or ".join(text for text, _ in Counter(map(str, values)).most_common(4))
