"""The cut sets of all pairs, pair by pair, each stored once."""

import re
from array import array
from collections.abc import Callable, Iterable
from itertools import combinations, permutations

from fastmcs.engines.protocol import Limits, Separations
from fastmcs.engines.python.base.family import Packed, Set, canonical
from fastmcs.engines.python.base.graph import Graph
from fastmcs.engines.python.separators.search import search


def all_pairs(graph: Graph, max_order: int | None, threads: int, limits: Limits) -> Separations:
    """On one thread."""
    return gathered(
        graph.nodes, graph.directed, lambda s, t: search(graph, s, t, max_order, limits)
    )


def rows_of(separations: bytes, set_of_separation: bytes) -> bytes:
    sets = memoryview(set_of_separation).cast("I")
    bits = f"{int.from_bytes(separations, 'little'):b}"[::-1]
    rows = (sets[bit.start()] for bit in re.finditer("1", bits))
    return array("I", sorted(rows)).tobytes()


def gathered(
    nodes: int, directed: bool, cuts_of: Callable[[int, int], Iterable[Set]]
) -> Separations:
    """One separation per source and set."""
    separations: dict[tuple[int, Set], list[int]] = {}
    for source, target in (permutations if directed else combinations)(range(nodes), 2):
        for cut in cuts_of(source, target):
            separations.setdefault((source, cut), []).append(target)

    distinct = sorted({cut for _, cut in separations}, key=canonical)
    position = {cut: i for i, cut in enumerate(distinct)}
    sources, targets = (
        [bytearray(len(separations) // 8 + 1) for _ in range(nodes)] for _ in range(2)
    )
    for separation, ((source, _), reached) in enumerate(separations.items()):
        for bitmap in (sources[source], *(targets[target] for target in reached)):
            bitmap[separation // 8] |= 1 << separation % 8
    sets = array("I", (position[cut] for _, cut in separations)).tobytes()
    return Separations(Packed(distinct), sets, list(map(bytes, sources)), list(map(bytes, targets)))
