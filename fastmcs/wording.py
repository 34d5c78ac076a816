"""Names and figures as screens, pages and pictures give them."""

import math
from collections.abc import Iterable


def printable(text: str) -> str:
    """A name must not be able to steer the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def shortened(text: str, most: int = 28) -> str:
    """The middle goes, as long names tend to differ at their ends."""
    return text if len(text) <= most else f"{text[: most // 2 - 1]}…{text[-(most // 2) :]}"


def first_few(things: Iterable[object], most: int = 12) -> str:
    names = list(map(str, things))
    if len(names) > most:
        names[most:] = [f"and {len(names) - most:,} more"]
    return ", ".join(names)


def span(low: str, high: str) -> str:
    return low if low == high else f"from {low} to {high}"


def availability_text(unavailability: float) -> str:
    """With four digits beyond the nines."""
    if unavailability == 0:
        return "1"
    if unavailability < 1e-12:
        return f"1 - {unavailability:.4g}"
    return f"{1 - unavailability:.{3 - math.floor(math.log10(unavailability))}f}"


def duration_text(seconds: float) -> str:
    for unit, length in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:.3g} {unit}"
    return f"{seconds:.3g} seconds"


def failing_words(fail: str) -> str:
    return "nodes and links" if fail == "both" else fail


def number_text(number: float, digits: int = 4) -> str:
    """Whole, where that is as short as with an exponent."""
    return f"{number:,.0f}" if 10 ** (digits - 1) <= abs(number) < 1e7 else f"{number:.{digits}g}"
