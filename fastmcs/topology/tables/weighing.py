"""Chooses among the readings of a table, or says why that cannot be done."""

from typing import Any

from fastmcs.advice import spelled
from fastmcs.errors import InputError
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.tables.reading import CLEAR, STRONG, Reading


def choose(document: Document, readings: list[Reading]) -> Draft:
    readings = sorted(readings, key=lambda reading: (-reading.evidence, not reading.customary))
    close = [
        reading
        for reading in readings
        if reading.evidence > readings[0].evidence - CLEAR or _is_plausible(reading, readings[0])
    ]
    rivals = _distinct(document, close) if len(close) > 1 else []
    taken = rivals[0][0] if rivals else close[0]

    def listed(reading: Reading, size: str) -> str:
        return f"\n  {reading.words} ({size}): {spelled(**_picking(reading, readings))}"

    if len(rivals) > 1:
        choices = "".join(listed(*rival) for rival in rivals)
        if not taken.customary:
            raise document.error(f"it can be read in {len(rivals)} ways. Set one of:{choices}")
        document.notice(f"it is read in the first of these ways. To be sure, set one of:{choices}")
    elif taken.caution:
        document.notice(taken.caution)
    draft = taken.build(document)
    if len(rivals) <= 1 and taken.evidence <= -STRONG:
        first = " and ".join(repr(end) for end in draft.links[0][:2]) if draft.links else "nothing"
        document.notice(
            f"it is read as {taken.words}, but does not look it: the first link joins {first}. "
            f"If that is right, set {spelled(**taken.options)}."
        )
    _check_for_loops(document, draft, taken)
    _check_for_lone_nodes(document, draft, taken)
    draft.reading = taken.words
    return draft


def _check_for_loops(document: Document, draft: Draft, taken: Reading) -> None:
    """Where most links lead from a node to itself, both columns name the same end."""
    loops = sum(u == v for u, v, *_ in draft.links)
    if "no_link" in taken.options or loops < 2 or 2 * loops <= len(draft.links):
        return
    finding = (
        f"read as {taken.words}, {loops:,} of its {len(draft.links):,} links lead from a node to "
        f"itself. If the ends are in other columns, name them, as in {spelled(columns=[1, 2])}."
    )
    if loops == len(draft.links) and not document.options.columns:
        raise document.error(finding)
    document.notice(finding)


def _check_for_lone_nodes(document: Document, draft: Draft, taken: Reading) -> None:
    """Nearly any text can be read as nodes with a few links among them."""
    if taken.customary or document.options.format:
        return
    linked = {end for u, v, *_ in draft.links for end in (u, v)}
    if 2 * len(linked) < len(draft.nodes):
        raise document.error(
            f"read as {taken.words}, only {len(linked):,} of its {len(draft.nodes):,} nodes have a "
            f"link. If that is right, set {spelled(**taken.options)}. If it is another tool's "
            "file, export the network as a list of links."
        )


def _is_plausible(reading: Reading, best: Reading) -> bool:
    """What programs may rely on gives way only to a reading with signs in its favour."""
    same_cells = reading.options.get("delimiter") == best.options.get("delimiter")
    return reading.customary and same_cells and reading.evidence >= -CLEAR and best.evidence <= 0


def _distinct(document: Document, readings: list[Reading]) -> list[tuple[Reading, str]]:
    """With their sizes: those that work and give different graphs, the customary one first."""
    found: dict[Any, tuple[Reading, str]] = {}
    for reading in sorted(readings, key=lambda reading: not reading.customary):
        try:
            graph = reading.build(document.scratch()).graph()
        except InputError:
            if reading is readings[0]:
                raise  # a fault in the best reading does not make a worse one right
            continue
        links = sorted(link if graph.is_directed() else sorted(link) for link in graph.edges())
        size = f"{len(graph):,} nodes, {len(links):,} links"
        found.setdefault((frozenset(graph), str(links)), (reading, size))
    return list(found.values())


def _picking(reading: Reading, readings: list[Reading]) -> dict[str, Any]:
    """The options that set it apart from every reading that would rival it."""
    needed = set()
    for other in readings:
        differing = [
            key for key, value in reading.options.items() if other.options.get(key) != value
        ]
        if other.evidence > reading.evidence - CLEAR or _is_plausible(other, reading):
            needed.update(differing[:1])
    return {key: value for key, value in reading.options.items() if key in needed}
