"""Writes a tree with only the plainest constructs, which every tool reads."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Array, Limits
from fastmcs.files import write_text
from fastmcs.trees.disconnected import Disconnected
from fastmcs.trees.encoding import Networks, Structure
from fastmcs.trees.gates import Gate, House, Not, Vote
from fastmcs.trees.open_psa.model import OWN_NAME
from fastmcs.wording import printable

Reference = tuple[str, str]  # a tag, and a name


def write_tree(
    tree: Structure,
    name: str,
    down: "Array | None",
    labels: Mapping[Hashable, str],
    path: Path,
    limits: Limits,
) -> None:
    writer = _Writer(tree, labels, limits)
    writer.add_events(down)
    writer.add_gates()
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<opsa-mef>"]
    lines += [f'<define-fault-tree name="{_identifier(name)}">', *writer.used_gates()]
    lines += [
        "</define-fault-tree>",
        "<model-data>",
        *writer.events,
        "</model-data>",
        "</opsa-mef>",
    ]
    write_text(path, "\n".join(lines) + "\n")


class _Writer:
    def __init__(self, tree: Structure, labels: Mapping[Hashable, str], limits: Limits) -> None:
        self._tree, self._labels, self._limits = tree, labels, limits
        self._gates: dict[str, str] = {}  # the definitions, by name
        self.events: list[str] = []
        self._top = ""
        self._uses: dict[str, int] = {}  # of each name, in lower case
        self._of_event: dict[Hashable, Reference] = {}
        self._of_gate: dict[int, Reference] = {}  # by identity

    def add_events(self, down: "Array | None") -> None:
        """Those whose names are allowed choose first."""
        events = self._tree.events
        for event in sorted(events, key=lambda event: _identifier(event) != event):
            self._of_event[event] = "basic-event", self._new_name(event)
        for i, event in enumerate(events):
            _, name = self._of_event[event]
            own = f'<attribute name="{OWN_NAME}" value={quoteattr(printable(str(event)))}/>'
            body = self._label(event) + f"<attributes>{own}</attributes>" * bool(
                name != event != ""
            )
            body += "" if down is None else f'<float value="{float(down[i])!r}"/>'
            self.events.append(f'<define-basic-event name="{name}">{body}</define-basic-event>')

    def add_gates(self) -> None:
        networks = Networks(self._tree.connections, get_engine("auto"), self._limits)
        for gate in self._tree.gates:
            self._of_gate[id(gate)] = self._add_gate(gate, networks)
        if (top := self._reference(self._tree.top))[0] != "gate":
            top = self._define("top", _element(top))
        self._top = top[1]

    def used_gates(self) -> Iterator[str]:
        """From the top down. Any other would be a second top."""
        used = {self._top}
        for name, definition in reversed(self._gates.items()):
            if name in used:
                used.update(re.findall('<gate name="([^"]*)"', definition))
                yield definition

    def _add_gate(self, gate: Gate, networks: Networks) -> Reference:
        inputs = list(map(self._reference, gate.inputs))
        if isinstance(gate, House):
            return self._house(gate.name or "house", gate.occurs)
        if isinstance(gate, Disconnected):
            name = gate.name or gate._in_words()
            return self._define(name, _element(self._connection(gate, networks)))
        if isinstance(gate, Vote) and gate.needed in (1, len(inputs)):
            return self._join(gate.name, "or" if gate.needed == 1 else "and", inputs)
        if isinstance(gate, Vote):
            weights = Counter(gate.inputs).items()
            weighted = [(self._reference(own), weight) for own, weight in weights]
            return self._vote(gate.name, gate.needed, weighted)
        if isinstance(gate, Not):
            return self._define(gate.name, f"<not>{_element(inputs[0])}</not>")
        if gate.inputs[0] == gate.inputs[1]:
            return self._house(gate.name or "house", occurs=False)
        return self._define(gate.name, f"<xor>{''.join(map(_element, inputs))}</xor>")

    def _vote(
        self, name: str | None, needed: int, weighted: list[tuple[Reference, int]]
    ) -> Reference:
        """Tools refuse an input that stands twice, or get it wrong. So it is decided apart."""
        once = [own for own, weight in weighted if weight == 1]
        if len(once) == len(weighted):
            return self._at_least(name, needed, once)
        # By k: that at least k of the inputs so far occur.
        counts = {k: self._at_least(None, k, once) for k in range(1, min(needed, len(once)) + 1)}
        for own, weight in weighted:
            for k in range(needed, 0, -1) if weight > 1 else ():
                if k <= weight or k - weight in counts:
                    with_it = (
                        own if k <= weight else self._join(None, "and", [own, counts[k - weight]])
                    )
                    counts[k] = self._join(None, "or", [with_it, counts.get(k, with_it)])
        return self._define(name, _element(counts[needed]))

    def _at_least(self, name: str | None, needed: int, inputs: list[Reference]) -> Reference:
        if needed in (1, len(inputs)):
            return self._join(name, "or" if needed == 1 else "and", inputs)
        return self._define(
            name, f'<atleast min="{needed}">{"".join(map(_element, inputs))}</atleast>'
        )

    def _connection(self, connection: Disconnected, networks: Networks) -> Reference:
        """It is lost if it is so with an element up, or if that fails and it is so then."""
        numbers, root = networks.diagram(connection).decisions()
        if root < 2:
            return self._house("house", occurs=root == 0)
        elements, values = (
            networks.problems[connection].network.elements,
            memoryview(numbers).cast("I"),
        )
        made: dict[int, Reference] = {}
        for node, at in enumerate(range(0, len(values), 3), 2):
            element, up, down = values[at : at + 3]
            made[node] = self._of_event[elements[element]]
            if down in made:
                made[node] = self._join(None, "and", [made[node], made[down]])
            if up in made:
                made[node] = self._join(None, "or", [made[up], made[node]])
        return made[root]

    def _join(self, name: str | None, tag: str, inputs: list[Reference]) -> Reference:
        body = "".join(map(_element, dict.fromkeys(inputs)))
        return self._define(name, body if len(set(inputs)) == 1 else f"<{tag}>{body}</{tag}>")

    def _define(self, wanted: str | None, formula: str) -> Reference:
        name = self._new_name(wanted or "gate")
        self._gates[name] = (
            f'<define-gate name="{name}">{self._label(wanted)}{formula}</define-gate>'
        )
        return "gate", name

    def _house(self, wanted: str, occurs: bool) -> Reference:
        name = self._new_name(wanted)
        body = f'{self._label(wanted)}<constant value="{str(occurs).lower()}"/>'
        self.events.append(f'<define-house-event name="{name}">{body}</define-house-event>')
        return "house-event", name

    def _reference(self, own: Hashable) -> Reference:
        return self._of_gate[id(own)] if isinstance(own, Gate) else self._of_event[own]

    def _label(self, name: Hashable) -> str:
        text = printable(str(self._labels.get(name, ""))).strip()
        return f"<label>{escape(text)}</label>" if text else ""

    def _new_name(self, wanted: Hashable) -> str:
        name = stem = _identifier(wanted)
        while name.lower() in self._uses:
            self._uses[stem.lower()] += 1
            name = f"{stem}_{self._uses[stem.lower()]}"
        self._uses[name.lower()] = 1
        return name


def _element(reference: Reference) -> str:
    return '<{} name="{}"/>'.format(*reference)


def _identifier(name: Hashable) -> str:
    """The format allows letters, digits, underscores and single hyphens."""
    text = re.sub(r"(?:[^A-Za-z0-9_-]|--+|^-|-$)+", "_", str(name))
    return text if re.match("[A-Za-z_]", text) else f"_{text}"
