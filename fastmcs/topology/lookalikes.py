"""Names that may be typos. Without a list of nodes, each would make a new node."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from fastmcs.topology.document import Document

MOST_TYPED_NAMES = 5000  # a larger table comes from a program
MOST_NOTICES = 5
WORD = re.compile(r"[^\W\d_]{4,}")
SERIAL = re.compile(r"(?<=[\W\d_a-z])[A-Z]{1,2}(?![a-z])|(?<![^\W\d_])[a-z]{1,2}(?![^\W\d_])|\d+")


def point_out(document: Document, names: list[str], links: Iterable[tuple[str, str]]) -> None:
    spellings: dict[str, str] = {}
    for name in names:
        if (other := spellings.setdefault(_look(name), name)) != name:
            document.notice(f"{other!r} and {name!r} are two nodes. If one is a typo, correct it.")
    worded = list(filter(WORD.search, spellings.values())) if len(names) <= MOST_TYPED_NAMES else []
    near = list(_one_letter_apart(worded))
    listed = list(links) if near else []
    uses = Counter(end for link in listed for end in link)
    linked = set(map(frozenset, listed))  # two names in one row are meant to differ
    by_use = (sorted(pair, key=uses.__getitem__) for pair in near if frozenset(pair) not in linked)
    typos = [(rare, other) for rare, other in by_use if uses[rare] == 1]
    if len(typos) <= max(MOST_NOTICES, len(names) / 100):  # or such names are the custom here
        for rare, other in typos[:MOST_NOTICES]:
            document.notice(
                f"{rare!r} is in one link only, and nearly equals {other!r}. "
                "If it is a typo, correct it."
            )


def _look(name: str) -> str:
    if name.isascii() and name.isalnum():
        return name.lower()
    look = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".,;:")
    return look.removesuffix(".0")  # as pandas writes a column of numbers that has a gap


def _one_letter_apart(names: list[str]) -> Iterator[tuple[str, str]]:
    """By a letter added, dropped, changed or swapped. `leafA` and `leafB` are only numbered."""
    by_serial = defaultdict(list)
    for name in names:
        by_serial[tuple(SERIAL.findall(name))].append(name)
    for alike in by_serial.values():
        if len(alike) < 2:
            continue
        by_remainder = defaultdict(list)  # of a name, without one of its letters or none
        for name in alike:
            look = name.casefold()
            for remainder in {look[:i] + look[i + 1 :] for i in range(len(look) + 1)}:
                by_remainder[remainder].append(name)
        pairs = dict.fromkeys((a, b) for a, b in (p for p in by_remainder.values() if len(p) == 2))
        yield from (pair for pair in pairs if _is_typo(*map(str.casefold, pair)))


def _is_typo(a: str, b: str) -> bool:
    if len(a) != len(b):
        return True
    differing = [i for i in range(len(a)) if a[i] != b[i]]
    if len(differing) == 1:
        is_serial = differing == [len(a) - 1] and {a[-1], b[-1]} <= set("abcd")
        return len(a) > 4 and not is_serial
    first, last = differing[0], differing[-1]
    return last == first + 1 and (a[first], a[last]) == (b[last], b[first])
