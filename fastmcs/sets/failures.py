"""The minimal cut sets of all nodes or pairs up to an order, each with what it costs."""

from collections.abc import Hashable, Iterator
from itertools import combinations, islice

from fastmcs.engines.protocol import Failures, Limits
from fastmcs.sets.all_pairs import separations
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import check_source, nodes_of
from fastmcs.sets.family import numbered_rows
from fastmcs.sets.limits import order_limit
from fastmcs.sets.problem import Problem

BATCH = 10_000


def failures(
    network: Network,
    source: Hashable,
    order: int,
    threads: int,
    limits: Limits,
    weights: list[float] | None = None,
    list_nodes: bool = False,
) -> Failures:
    """Of each node from the source; or if that is None, of each pair. They come in any order."""
    limits.check()
    check_source(source)
    engine, wanted = network.engine, (weights or [], list_nodes)
    sources = [] if source is None else network.numbers(source)
    network = network.seen_from(sources)
    system = network.system(sources)
    if small := engine.small_failures(system, min(order, network.size), *wanted, limits):
        return Failures(*small)
    if source is None:
        candidates = _candidates_of_pairs(network, order, threads, limits)
    else:
        candidates = _candidates_of_nodes(network, source, order, limits)
    found = Failures([], [], [], [])
    while batch := list(islice(candidates, BATCH)):
        found.extend_by(Failures(*engine.losses(system, batch, *wanted, limits)))
    return found


def _candidates_of_nodes(
    network: Network, source: Hashable, order: int, limits: Limits
) -> Iterator[list[int]]:
    seen: set[tuple[int, ...]] = set()
    sources, max_order = set(nodes_of(source)), order_limit(order, network.size)
    for target in network.nodes:
        limits.check()
        if target in sources:
            continue
        for cut in numbered_rows(Problem(network, source, target).cut_sets(max_order, limits)):
            if tuple(cut) not in seen:
                seen.add(tuple(cut))
                yield cut


def _candidates_of_pairs(
    network: Network, order: int, threads: int, limits: Limits
) -> Iterator[list[int]]:
    """Each is some groups, and a minimal cut set of what is left without them."""
    number = {element: i for i, element in enumerate(network.elements)}
    number |= {link: number[first] for link, first in network.first_part.items() if first in number}
    for size in range(min(order, len(network.groups)) + 1):
        for groups in combinations(network.groups, size):
            limits.check()
            down = [number[group] for group in groups]
            yield down
            if size < order and network.fail != "groups":
                rest = network.without(groups)
                cuts = separations(rest, order_limit(order - size, rest.size), threads, limits)[0]
                for cut in filter(None, numbered_rows(cuts)):
                    yield [number[rest.elements[e]] for e in cut] + down
