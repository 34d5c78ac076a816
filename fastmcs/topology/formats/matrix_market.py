"""Matrix Market. SciPy reads it too, but would be a large dependency for a few lines."""

from itertools import product

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft, plain_value
from fastmcs.topology.syntax.words import integers, records


def read(document: Document) -> Draft:
    banner = document.text.lstrip().partition("\n")[0].lower().split()
    (line, size), *entries = records(document, "%") or [(1, [])]
    rows, columns = integers(document, size, 2, line)
    if rows != columns:
        problem = (
            f"an adjacency matrix must be square, and this has {rows} rows and {columns} columns."
        )
        raise document.error(f"{problem} Export the network as a list of links.", line)
    one_half = "general" not in banner
    draft = Draft(document, says_directed=True, lists_arcs=True)
    draft.add_numbered_nodes(1, rows, line)
    if "array" in banner:  # every entry, column by column
        skew = "skew-symmetric" in banner
        count = rows * (rows + 1 - 2 * skew) // 2 if one_half else rows * rows
        places = (
            (i, j)
            for j, i in product(range(1, rows + 1), repeat=2)
            if i >= j + skew or not one_half
        )
        entries = [
            (at, [*map(str, place), *words])
            for (at, words), place in zip(entries, places, strict=False)
        ] + entries[count:]
    else:
        count = integers(document, size, 3, line)[2]
    if len(entries) != count:
        problem = f"it announces {count:,} entries, and lists {len(entries):,}. Was it cut off?"
        raise document.error(problem, line)
    for line, words in entries:
        u, v = map(str, integers(document, words, 2, line))
        weight = plain_value(words[2]) if words[2:] else None
        if weight != 0:
            for ends in dict.fromkeys(
                [(u, v), (v, u)][: 1 + (one_half and document.options.directed)]
            ):
                draft.add_link(*ends, {} if weight is None else {"weight": weight}, line)
    draft.says_directed = (
        not one_half and len({int(str(u)) < int(str(v)) for u, v, *_ in draft.links}) > 1
    )
    return draft
