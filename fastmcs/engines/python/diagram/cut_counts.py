"""The number of minimal cut sets of one connection, from their diagram."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.system import System
from fastmcs.engines.python.diagram.connection import bdd


def count_in_diagram(
    system: System, max_order: int | None, by_order: bool, most_nodes: int, limits: Limits
) -> list[int]:
    return bdd(system, most_nodes, [], limits).cuts(limits).count(max_order, by_order, limits)
