"""A fault tree as the page wants it: its gates and events as the nodes of a map."""

from collections.abc import Hashable
from typing import Any

from fastmcs.engines.choice import get_engine
from fastmcs.errors import InputError
from fastmcs.files import json_cell
from fastmcs.report.content import TreeView
from fastmcs.sets.limits import CallLimits
from fastmcs.trees.disconnected import Disconnected
from fastmcs.trees.encoding import Encoded, Structure
from fastmcs.trees.gates import AtLeast, Gate, House

MOST_INPUTS = 1_000_000  # of all gates, with those that stand for connections


def tree_for_page(view: TreeView) -> tuple[list[Hashable], dict[str, Any]]:
    """The basic events, which are the first things; and what the page needs."""
    tree = view.tree._structure
    encoded = Encoded(tree, get_engine("auto"), CallLimits())
    formula = encoded.formula
    if len(formula.inputs) > MOST_INPUTS:
        raise InputError("This tree is too large for a page. Write a workbook, with .xlsx.")
    place = {id(gate): i for i, gate in enumerate(tree.gates, len(tree.events))}
    inputs: list[list[int]] = [[] for _ in tree.events]
    for gate in tree.gates:
        own = gate.events if isinstance(gate, Disconnected) else gate.inputs
        inputs.append([place[id(e)] if isinstance(e, Gate) else tree.number[e] for e in own])
    weights = dict(zip(view.values.index, map(json_cell, view.values), strict=True))
    things = [
        {
            "kind": "node",
            "name": _words(own) if isinstance(own, Gate) else str(own),
            "weight": None if isinstance(own, Gate) else weights[own],
            "literal": encoded.literal(own),
            "isGate": isinstance(own, Gate),
            "x": x,
            "y": y,
        }
        for own, (x, y) in zip([*tree.events, *tree.gates], _positions(tree, inputs), strict=True)
    ]
    for above, below in enumerate(inputs):
        things += [{"kind": "link", "name": "", "ends": [above, each]} for each in below]
    gates = {key: getattr(formula, key).tolist() for key in ("needed", "sizes", "inputs")}
    gates |= {"events": formula.events, "top": formula.top}
    return tree.events, {"things": things, "formula": gates}


def _words(gate: Gate) -> str:
    kind = type(gate).__name__.upper()
    if isinstance(gate, AtLeast):
        kind = f"{gate.needed} of {len(gate.inputs)}"
    if isinstance(gate, House):
        kind = "on" if gate.occurs else "off"
    if isinstance(gate, Disconnected):
        kind = gate._in_words()
    return f"{gate.name} ({kind})" if gate.name else kind


def _positions(tree: Structure, inputs: list[list[int]]) -> list[tuple[float, float]]:
    """Each stands below all gates that use it. The rows are spread evenly, in the walk's order."""
    level, middle = [0] * len(inputs), list(map(float, range(len(inputs))))
    for gate in reversed(range(len(inputs))):
        for own in inputs[gate]:
            level[own] = max(level[own], level[gate] + 1)
    for gate in range(len(tree.events), len(inputs)):
        middle[gate] = sum(middle[own] for own in inputs[gate]) / (len(inputs[gate]) or 1)
    rows: list[list[int]] = [[] for _ in range(max(level) + 1)]
    for thing in sorted(range(len(inputs)), key=middle.__getitem__):
        rows[level[thing]].append(thing)
    x = {thing: (i + 0.5) / len(row) for row in rows for i, thing in enumerate(row)}
    return [(1.5 * x[thing], level[thing] / len(rows)) for thing in range(len(inputs))]
