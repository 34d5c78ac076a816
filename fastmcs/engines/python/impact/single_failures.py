"""For each element, the nodes that the sources no longer reach once it has failed."""

from array import array

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.system import System


def single_failures(system: System, limits: Limits) -> tuple[bytes, bytes, bytes, bytes]:
    """Each gets one run of its own."""
    nodes, elements, firsts, ends = (array("I") for _ in range(4))
    intact = [v for v in system.reached(system.sources, ()) if v < system.graph.nodes]
    for element in range(system.elements):
        limits.check()
        reached = system.reached(system.sources, {element})
        elements.append(element)
        firsts.append(len(nodes))
        nodes.extend(v for v in intact if v not in reached)
        ends.append(len(nodes))
    return nodes.tobytes(), elements.tobytes(), firsts.tobytes(), ends.tobytes()
