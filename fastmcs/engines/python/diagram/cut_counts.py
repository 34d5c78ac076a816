"""The number of minimal cut sets of one connection, from their diagram."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.system import System
from fastmcs.engines.python.diagram.bdd import Bdd


def count_in_diagram(
    system: System, max_order: int | None, by_order: bool, most_nodes: int, limits: Limits
) -> list[int]:
    """Always by order, which costs this engine no more."""
    return Bdd(system, most_nodes, limits).cuts(limits).count(max_order, limits)
