"""The BDD of one connection.

The vertices are decided one by one. Two histories that join the frontier in the same way have the
same future, and so share a state.
"""

from fastmcs.engines.protocol import Limits, TooWideError
from fastmcs.engines.python.base.system import System
from fastmcs.engines.python.diagram.bdd import CONNECTED, DISCONNECTED, UNDECIDED, Bdd
from fastmcs.engines.python.diagram.plan import plan
from fastmcs.engines.python.diagram.reach import Reach

MOST_PER_LAYER = 100_000


def bdd(system: System, most_nodes: int, order: list[int], limits: Limits) -> Bdd:
    steps, states = plan(system, limits, order), [Reach()]
    layers = []  # by step and state: its children, each an outcome or a state of the next layer
    for step in steps:
        numbers: dict[Reach | bool, int] = {False: DISCONNECTED, True: CONNECTED}
        children = []
        for state in states:
            limits.check()
            both = (state.advance(system, step, works) for works in (True, step.element is None))
            children.append([numbers.setdefault(child, len(numbers)) for child in both])
        layers.append(children)
        states = [state for state in numbers if not isinstance(state, bool)]
        if len(states) > min(MOST_PER_LAYER, most_nodes // 100):
            raise TooWideError

    diagram = Bdd([step.element for step in steps if step.element is not None], system.elements)
    level, below = len(diagram.elements), [DISCONNECTED, CONNECTED]
    for step, children in zip(reversed(steps), reversed(layers), strict=True):
        level -= step.element is not None
        below[UNDECIDED:] = [diagram.node(level, below[up], below[down]) for up, down in children]
    diagram.root = below[UNDECIDED]
    return diagram
