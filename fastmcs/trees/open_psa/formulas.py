"""The formulas of a model as gates."""

from collections.abc import Hashable, Mapping
from functools import reduce
from xml.etree.ElementTree import Element

from fastmcs.trees.gates import And, AtLeast, Gate, House, Not, Or, Xor
from fastmcs.trees.open_psa.expressions import truth
from fastmcs.trees.open_psa.model import EVENTS, Definition, Model, parts_of

REFERENCES = (*EVENTS, "event")
ANY_NUMBER = ("and", "or", "nand", "nor", "xor", "atleast", "cardinality")
INPUTS = {"not": 1, "iff": 2, "imply": 2, "constant": 0}


class Formulas:
    """`events` says what each basic event stands for, by its name in the model."""

    def __init__(self, model: Model, events: Mapping[str, Hashable]) -> None:
        self._model, self._made = model, dict(events)
        for house in model.of_kind("house-event"):
            self._made[house.name] = House(_occurs(house), name=house.name)
        self._used: set[str] = set()
        for gate in model.in_order("gate", self._gates_in):
            made = self._formula(gate, gate.only_part(), gate.name)
            is_its_own = gate.only_part().tag not in REFERENCES
            self._made[gate.name] = made if is_its_own else Or(made, name=gate.name)

    def tops(self) -> list[str]:
        return [gate.name for gate in self._model.of_kind("gate") if gate.name not in self._used]

    def gate(self, name: str) -> Hashable:
        return self._made[name]

    def _gates_in(self, gate: Definition) -> list[Definition]:
        references = (own for own in gate.element.iter() if own.tag in REFERENCES)
        found = [self._model.find(gate, reference) for reference in references]
        self._used.update(own.name for own in found)
        return [own for own in found if own.kind == "gate"]

    def _formula(self, gate: Definition, element: Element, name: str | None = None) -> Hashable:
        tag, parts = element.tag, parts_of(element)
        if tag in REFERENCES:
            return self._made[self._model.find(gate, element).name]
        if tag not in ANY_NUMBER and tag not in INPUTS:
            known = ", ".join([*ANY_NUMBER, *INPUTS])
            raise gate.error(f"<{tag}> in {gate} is not implemented. Use {known}.", element)
        if len(parts) != INPUTS.get(tag, max(1, len(parts))):
            wanted = INPUTS.get(tag, "at least 1")
            raise gate.error(
                f"<{tag}> in {gate} has {len(parts)} inputs. Give it {wanted}.", element
            )
        inputs = [self._formula(gate, part) for part in parts]
        if tag in ("xor", "atleast", "cardinality") and _has_twice(parts):
            gate.document.notice(f"{gate} has one input twice in <{tag}>, which counts twice.")
        return _gate(gate, element, inputs, name)


def _gate(gate: Definition, element: Element, inputs: list[Hashable], name: str | None) -> Gate:
    def count(attribute: str, least: int) -> int:
        text = element.get(attribute, "").strip()
        if not text.isdecimal() or not least <= int(text) <= len(inputs):
            problem = f"{attribute} is {text!r} in {gate}."
            raise gate.error(
                f"{problem} Make it from {least} to its {len(inputs)} inputs.", element
            )
        return int(text)

    match element.tag:
        case "and":
            return And(*inputs, name=name)
        case "or":
            return Or(*inputs, name=name)
        case "atleast":
            return AtLeast(count("min", 1), *inputs, name=name)
        case "not":
            return Not(inputs[0], name=name)
        case "nand":
            return Not(And(*inputs), name=name)
        case "nor":
            return Not(Or(*inputs), name=name)
        case "xor" if len(inputs) > 1:  # an odd number of them
            return Xor(reduce(Xor, inputs[:-1]), inputs[-1], name=name)
        case "xor":
            return Or(*inputs, name=name)
        case "iff":
            return Not(Xor(*inputs), name=name)
        case "imply":
            return Or(Not(inputs[0]), inputs[1], name=name)
        case "constant":
            return House(truth(gate, element), name=name)
    least = count("min", 0)
    most = count("max", least)
    enough = AtLeast(least, *inputs) if least else House(True)
    too_many = AtLeast(most + 1, *inputs) if most < len(inputs) else House(False)
    return And(enough, Not(too_many), name=name)


def _has_twice(parts: list[Element]) -> bool:
    names = [part.get("name") for part in parts if part.tag in REFERENCES]
    return len(set(names)) < len(names)


def _occurs(house: Definition) -> bool:
    """One without a value does not, as the format says."""
    if not house.body:
        return False
    if house.only_part().tag not in ("constant", "bool"):
        raise house.error(f'{house} needs a value such as <constant value="true"/>.')
    return truth(house, house.only_part())
