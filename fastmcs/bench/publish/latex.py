"""The topologies and the totals as LaTeX tables, which need no package."""

import math
import unicodedata
from pathlib import Path
from typing import Any

from fastmcs.bench.publish.run import FOOTINGS, Run
from fastmcs.bench.store.tables import BOUND, ESTIMATE, FINISHED, NOT_RUN, read_results
from fastmcs.files import write_text
from fastmcs.wording import shortened

MOST_ROWS, MOST_METHODS = 45, 6  # in one table, so that it fits a page
DATA_SETS = {
    "topohub:topozoo/": "Topology Zoo",
    "topohub:sndlib/": "SNDlib",
    "topohub:": "TopoHub",
    "zoo:": "Topology Zoo",
    "sndlib:": "SNDlib",
    "phynwinfo:": "PhyNWInfo",
}
SPECIAL = {character: f"\\{character}" for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "''",
    "`": "'",
    "[": "{[}",  # at the start of a row, these two would belong to the \\ before them
    "*": "{*}",
    "…": r"\dots{}",
    "–": "--",  # noqa: RUF001
}
LETTERS = dict(zip("ßøØłŁæÆœŒ", "ss o O l L ae AE oe OE".split(), strict=True))  # noqa: SIM905
ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
Row = list[str]


def write_tables(spec: dict[str, Any], summary: Path, totals: Path, topologies: Path) -> None:
    run = Run(read_results(summary), summary.parent)
    write_text(totals, totals_tables(run))
    write_text(topologies, topology_tables(run))


def topology_tables(run: Run) -> str:
    """The paper's Table I."""
    rows = []
    for name in run.topologies:
        facts = run.about["topologies"][name]
        data_sets = [
            title for start, title in DATA_SETS.items() if facts["source"].startswith(start)
        ]
        source = data_sets[0] if data_sets else shortened(Path(facts["source"]).name, 18)
        sizes = [f"{facts[key]:,}" for key in ("nodes", "links")]
        rows.append([escaped(shortened(name, 22)), escaped(source), *sizes])
    caption = "The topologies, with their sources and their numbers of nodes and links."
    return _tables(caption, "topologies", "llrr", ["Topology", "Source", "$|V|$", "$|E|$"], rows)


def totals_tables(run: Run) -> str:
    tables = []
    for footing in run.footings:
        methods = run.methods_on(footing)
        for start in range(0, len(methods), MOST_METHODS):
            label = f"totals-{footing}" + (f"-from-{start + 1}" if start else "")
            tables.append(_totals(run, footing, methods[start : start + MOST_METHODS], label))
    return "\n".join(tables)


def _totals(run: Run, footing: str, methods: list[Any], label: str) -> str:
    by_method = [{row.topology: row for row in run.rows(method).itertuples()} for method in methods]
    rows = [
        [escaped(shortened(name, 22)), *(_total(found.get(name)) for found in by_method)]
        for name in run.topologies
        if any(name in found for found in by_method)
    ]
    cells = "".join(cell for row in rows for cell in row[1:])
    caption = escaped(
        f"{FOOTINGS[footing]}. {run.note('CPU seconds over the pairs of each topology')}"
    )
    if r"\approx" in cells:
        caption += r" $\approx$ marks an estimate."
    if r"\geq" in cells:
        caption += r" $\geq$ marks a lower bound, which may be far below the total."
    if any(row.startup_seconds for found in by_method for row in found.values()):
        caption += " The start-up of programs is left out."
    headings = [escaped(run.label(method, with_footing=footing == "other")) for method in methods]
    return _tables(caption, label, "l" + "r" * len(methods), ["Topology", *headings], rows)


def _total(row: Any) -> str:
    kind = row.total_kind if row else NOT_RUN
    if kind == FINISHED and row.total_seconds_high == row.total_seconds_low:
        return f"${_number(row.total_seconds, 3)}$"
    if kind in (FINISHED, ESTIMATE):
        return rf"$\approx {_number(row.total_seconds, 2)}$"
    if kind == BOUND:
        done = rf"({row.pairs_ok:,} of {row.pairs:,} pairs)"
        return rf"$\geq {_number(row.total_seconds_low, 2)}$ {{\tiny {done}}}"
    return rf"\textit{{{kind}}}"


def _number(value: float, digits: int) -> str:
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if not -4 < int(exponent) < 6:
        return rf"{mantissa} \times 10^{{{int(exponent)}}}"
    decimals = max(0, digits - 1 - int(exponent))
    return f"{float(mantissa) * math.pow(10, int(exponent)):,.{decimals}f}".replace(",", "{,}")


def _tables(caption: str, label: str, alignment: str, headings: Row, rows: list[Row]) -> str:
    """One that is too wide for a column spans the page."""
    printed = max(sum(min(len(cell), 22) for cell in row) for row in [headings, *rows])
    is_narrow = len(headings) <= 4 and printed <= 70 and r"\geq" not in caption
    environment = "table" if is_narrow else "table*"
    lines = []
    for start in range(0, len(rows), MOST_ROWS):
        lines += [
            rf"\begin{{{environment}}}[tp]",
            r"\centering\footnotesize",
            r"\caption{Continued.}" if start else rf"\caption{{{caption}}}\label{{tab:{label}}}",
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\hline",
            " & ".join(headings) + r" \\ \hline",
            *(" & ".join(row) + r" \\" for row in rows[start : start + MOST_ROWS]),
            r"\hline",
            r"\end{tabular}",
            rf"\end{{{environment}}}",
        ]
    return "\n".join(lines) + "\n"


def escaped(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    if character in SPECIAL:
        return SPECIAL[character]
    if character.isascii():
        return character if character.isprintable() else " "
    if character in LETTERS:
        return f"{{\\{LETTERS[character]}}}"
    parts = unicodedata.normalize("NFD", character)
    letter, marks = parts[0], parts[1:]
    if letter.isascii() and marks in ACCENTS:
        return f"\\{ACCENTS[marks]}{{{letter}}}"
    # XeLaTeX and LuaLaTeX take any character. pdfLaTeX would stop, and gets its number.
    return rf"\ifdefined\Umathcode {character}\else(U+{ord(character):04X})\fi{{}}"
