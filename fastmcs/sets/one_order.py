"""The diagrams of several connections in one network, all in one order of its elements.

Joining two diagrams is cheap only if they decide the elements in the same order.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain

from fastmcs.engines.protocol import Limits
from fastmcs.sets.encoding import Network


def order_of(network: Network, limits: Limits) -> list[Hashable]:
    """Its nodes, and those links that are vertices."""
    members = [*network.nodes, *network.links]
    return [members[v] for v in network.engine.sweep_order(network.system(), limits)]


def as_vertices(network: Network, order: Sequence[Hashable]) -> list[int]:
    """Those that it has. `order` must have them all."""
    vertex = {member: v for v, member in enumerate(chain(network.nodes, network.links))}
    return [vertex[member] for member in order if member in vertex]


def with_groups(order: Sequence[Hashable], networks: Iterable[Network]) -> list[Hashable]:
    """Each group comes just before its first member."""
    groups_of: dict[Hashable, list[Hashable]] = {}
    for network in networks:
        for group, members in network.groups.items():
            for member in members:
                groups_of.setdefault(member, []).append(group)
    return list(dict.fromkeys(chain.from_iterable([*groups_of.get(m, ()), m] for m in order)))
