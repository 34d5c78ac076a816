"""Where the gates and events of a fault tree stand in a picture."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field

from fastmcs.trees.gates import Gate

MOST_COLUMNS = 26  # where the depth is ours to choose
MOST_LEVELS = 12
MOST_INPUTS = 12  # of one gate


@dataclass
class Box:
    """One use of a gate or an event. With a `note`, what lies under it is not drawn here."""

    thing: Hashable
    level: int
    note: str = ""
    inputs: list["Box"] = field(default_factory=list)
    column: float = 0


def boxes_of(top: Hashable, depth: int | None) -> list[Box]:
    """The top comes first."""
    if depth is not None:
        return _placed(_down_to(top, depth))
    best = _down_to(top, 1)
    for levels in range(2, MOST_LEVELS + 1):
        deeper = _down_to(top, levels)
        if sum(not box.inputs for box in deeper) > MOST_COLUMNS:
            break
        best = deeper
    return _placed(best)


def _down_to(top: Hashable, depth: int) -> list[Box]:
    """A gate that is used again is developed only where it stands highest."""
    boxes, developed = [Box(top, 0)], set()
    waiting = deque(boxes)
    while waiting:
        box = waiting.popleft()
        if not isinstance(gate := box.thing, Gate) or not gate.inputs:
            continue
        if id(gate) in developed or box.level == depth:
            box.note = "again" if id(gate) in developed else "deeper"
            continue
        developed.add(id(gate))
        shown = gate.inputs if len(gate.inputs) <= MOST_INPUTS else gate.inputs[: MOST_INPUTS - 1]
        box.inputs = [Box(own, box.level + 1) for own in shown]
        waiting += box.inputs
        if more := len(gate.inputs) - len(shown):
            box.inputs.append(Box(f"{more:,} more", box.level + 1, "deeper"))
        boxes += box.inputs
    return boxes


def _placed(boxes: list[Box]) -> list[Box]:
    """Each leaf gets a column, and each gate stands over the middle of its inputs."""
    pending, columns = [boxes[0]], 0
    while pending:
        box = pending.pop()
        pending += reversed(box.inputs)
        box.column = columns
        columns += not box.inputs
    for box in reversed(boxes):
        if box.inputs:
            box.column = (box.inputs[0].column + box.inputs[-1].column) / 2
    return boxes
