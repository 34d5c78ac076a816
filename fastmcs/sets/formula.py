"""Gates over events, as numbers.

The events are nodes 0 to n - 1, and the gates follow, each after its inputs. A literal is twice a
node's number, plus 1 if it is negated. A gate occurs if at least `needed` of its inputs do, so one
that needs none is a constant.
"""

import copy
from array import array
from collections.abc import Sequence

from fastmcs.engines.protocol import Bdd


class Formula:
    def __init__(self, events: int) -> None:
        self.events = events
        self.needed, self.sizes = array("I"), array("I")  # by gate
        self.inputs = array("I")  # of all gates, one after the other
        self.top = 0
        self.places = array("I")  # by event, in the one order that suits it; or empty
        self.is_coherent = True  # whether no event ever keeps the top from occurring

    def add_gate(self, needed: int, inputs: Sequence[int]) -> int:
        self.needed.append(needed)
        self.sizes.append(len(inputs))
        self.inputs.extend(inputs)
        return 2 * (self.events + len(self.needed) - 1)

    def add_connection(self, diagram: Bdd, events: Sequence[int]) -> int:
        """That it is lost. `events` are by its elements. Each decision becomes three gates."""
        import numpy as np

        numbers, root = diagram.decisions()
        elements, up, down = np.frombuffer(numbers, dtype=np.uint32).reshape(-1, 3).T
        always = self.add_gate(0, [])
        firsts = always + 2 + 6 * np.arange(len(elements))
        literals = np.concatenate([[always, always ^ 1], firsts + 4])
        failed = 2 * np.array(events, dtype=np.int64)[elements]
        inputs = [failed ^ 1, literals[up], failed, literals[down], firsts, firsts + 2]
        self.needed.extend(array("I", [2, 2, 1]) * len(elements))
        self.sizes.extend(array("I", [2, 2, 2]) * len(elements))
        self.inputs.frombytes(np.column_stack(inputs).astype(np.uint32).tobytes())
        return int(literals[root])

    def take_order(self, order: Sequence[int]) -> None:
        """Events that it lacks come last."""
        self.places = array("I", [len(order)]) * self.events
        for place, event in reversed(list(enumerate(order))):
            self.places[event] = place

    def dual(self) -> "Formula":
        """That the top does not occur, where each event stands for its own not occurring."""
        other = copy.copy(self)
        pairs = zip(self.needed, self.sizes, strict=True)
        other.needed = array("I", (size - needed + 1 for needed, size in pairs))
        return other
