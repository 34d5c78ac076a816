"""What the text of a cell stands for: a number, a name, or nothing."""

import re
from collections.abc import Collection, Iterable, Mapping

from fastmcs.topology.document import Document

Value = int | float | str
NUMBER = re.compile(
    r"(0|-?[1-9][0-9]{0,17})|[-+]?(?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))(?:[eE][-+]?[0-9]+)?"
)
PLACEHOLDER = re.compile(
    r"[-\u2010-\u2015_?./ ]*|#?n[/.]?\s?a\.?|\(?(none|null|nil|nan|blank|empty)\)?|<na>|no duct"
    r"|unknown|tbd|k\.\s?a\.|keine?r?",
    re.IGNORECASE,
)
ERROR_CELL = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)")
NAMES = re.compile(
    r"(?<![a-z])(duct|port|id\b)|group|srl?g|conduit|trench|cable|circuit|corridor|route|tower"
    r"|name|label|trasse|kabel|rohr",
    re.IGNORECASE,
)
MEASURES = re.compile(
    r"len|l[äa]e?nge|dist|km\b|mile|weight|cost|capac|mt[bt][frt]|avail|rate|load|demand|time"
    r"|hour|year|delay|latitude|longitude|^(lat|lon|lng|x|y)$",
    re.IGNORECASE,
)
# 1.250 and 1,250 are a little over one, or a little over a thousand, by the writer's country.
EITHER_WAY = re.compile(r"([1-9]\d{0,2})([.,])(\d{3})(\s*[^\W\d_]+)?")
SHOWS_DECIMAL_MARK = {
    ",": re.compile(r"-?[\d. ]*\d,\d+|[1-9]\d{0,2}(\.\d{3}){2}"),
    ".": re.compile(r"-?[\d, ]*\d\.\d+|[1-9]\d{0,2}(,\d{3}){2,}"),
}


def plain_value(text: str) -> Value:
    """A number, where the text is one as a program would write it: `01` stays text."""
    found = NUMBER.fullmatch(text)
    if found is None:
        return text
    return int(text) if found[1] else float(text)


def is_placeholder(text: str) -> bool:
    """Whether it is what people write for an empty cell."""
    return bool(PLACEHOLDER.fullmatch(text.strip()))


def is_a_measure(heading: str) -> bool:
    return bool(MEASURES.search(heading)) and not NAMES.search(heading)


def values_by_column(
    document: Document, columns: Mapping[str, Collection[str]], delimiter: str | None
) -> dict[str, dict[str, Value]]:
    """For each heading, the value of each of the column's texts."""
    values = {heading: column_values(heading, texts) for heading, texts in columns.items()}
    measures = {heading: texts for heading, texts in columns.items() if not _holds_names(heading)}
    has_commas = any("," in "".join(texts) for texts in measures.values())
    if not (has_commas or delimiter == ";" or document.is_workbook):
        return values
    for heading, texts in measures.items():
        doubtful = list(filter(None, map(EITHER_WAY.fullmatch, texts)))
        if not doubtful:
            continue
        mark = _decimal_mark(texts)
        if not mark and not document.is_workbook:  # whose true numbers come with a point
            mark = _decimal_mark(text for others in measures.values() for text in others)
        if mark:
            values[heading] |= {found[0]: _with_mark(found, mark) for found in doubtful}
        _account_for(document, heading, doubtful, mark, delimiter)
    return values


def column_values(heading: str, texts: Collection[str]) -> dict[str, Value]:
    """Numbers are read as such, but where they may be names, 4.10 must not become 4.1."""
    values = {text: plain_value(text) for text in texts}
    if MEASURES.search(heading):
        return values
    respelt = [
        text for text, value in values.items() if type(value) is float and str(value) != text
    ]
    if respelt and (_holds_names(heading) or _look_like_names(values)):
        values.update((text, text) for text in respelt)
    return values


def _holds_names(heading: str) -> bool:
    return bool(NAMES.search(heading)) and not MEASURES.search(heading)


def _look_like_names(values: dict[str, Value]) -> bool:
    """Whether two spellings give one number, or some cells list several."""
    floats = [value for value in values.values() if isinstance(value, float)]
    words = (value for value in values.values() if isinstance(value, str))
    return len(set(floats)) < len(floats) or any(re.search(r"[;|\n]|, |\d\.\d+,", w) for w in words)


def _decimal_mark(texts: Iterable[str]) -> str | None:
    """The one that the cells show, if they agree."""
    numbers = [re.sub(r"\s*[^\d\s.,]+$", "", t) for t in texts if not EITHER_WAY.fullmatch(t)]
    marks = [mark for mark, sign in SHOWS_DECIMAL_MARK.items() if any(map(sign.fullmatch, numbers))]
    return marks[0] if len(marks) == 1 else None


def _with_mark(found: re.Match[str], decimal_mark: str) -> Value:
    before, mark, after, unit = found.groups()
    number = f"{before}.{after}" if mark == decimal_mark else before + after
    return number + unit if unit else plain_value(number)


def _account_for(
    document: Document,
    heading: str,
    doubtful: list[re.Match[str]],
    decimal_mark: str | None,
    delimiter: str | None,
) -> None:
    """A comma that stays in doubt is refused where the number is used. A point would not be."""
    with_point = sorted(found[0] for found in doubtful if found[2] == ".")
    round_ones = [text for text in with_point if re.search(r"00\b", text)]
    if with_point and decimal_mark == ",":
        document.note(f"It has decimal commas, so {with_point[0]} in {heading!r} is in thousands.")
    elif round_ones and not decimal_mark and (delimiter == ";" or document.is_workbook):
        document.notice(
            f"the point of {round_ones[0]} in {heading!r} is read as a decimal point. "
            "If it marks thousands, leave it out."
        )
