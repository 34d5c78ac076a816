"""A fault tree as a formula."""

from collections.abc import Hashable, Iterable
from itertools import chain

from fastmcs.engines.protocol import Bdd, Engine, Limits
from fastmcs.sets import one_order
from fastmcs.sets.encoding import Network
from fastmcs.sets.formula import Formula
from fastmcs.sets.problem import Problem
from fastmcs.trees.disconnected import Disconnected
from fastmcs.trees.gates import Gate, House, Not, Vote, walk

MOST_STATES = 4_000_000  # of the diagram of one connection in a tree


class Structure:
    """The gates under a top, each after its inputs; and the basic events, as a walk meets them."""

    def __init__(self, top: Hashable) -> None:
        self.top, self.gates = top, list[Gate]()
        events: dict[Hashable, None] = {}
        for own in walk(top):
            if isinstance(own, Disconnected):
                events |= dict.fromkeys(own.events)
            if isinstance(own, Gate):
                self.gates.append(own)
            else:
                events[own] = None
        self.events = list(events)
        self.number = {event: i for i, event in enumerate(events)}
        connections = (gate for gate in self.gates if isinstance(gate, Disconnected))
        self.connections = list(dict.fromkeys(connections))
        self.is_coherent = all(isinstance(gate, Vote | House | Disconnected) for gate in self.gates)


class Networks:
    """The diagrams of a tree's connections. Those of one network share an order of its elements."""

    def __init__(self, connections: list[Disconnected], engine: Engine, limits: Limits) -> None:
        self._engine, self._limits = engine, limits
        self.problems = {connection: connection._problem(engine) for connection in connections}
        self._orders: dict[Hashable, list[Hashable]] = {}
        for connection in connections:
            if connection.wiring not in self._orders:
                whole = Network(connection.graph, "both", engine)
                self._orders[connection.wiring] = one_order.order_of(whole, limits)

    def diagram(self, connection: Disconnected) -> Bdd:
        problem = self.problems[connection]
        order = one_order.as_vertices(problem.network, self._orders[connection.wiring])
        return self._engine.bdd(problem.system, MOST_STATES, order, self._limits)

    def elements_in_order(self, connection: Disconnected) -> list[Hashable]:
        networks = (problem.network for problem in self.problems.values())
        return one_order.with_groups(self._orders[connection.wiring], networks)


class Encoded:
    def __init__(self, tree: Structure, engine: Engine, limits: Limits) -> None:
        self._tree, self.formula = tree, Formula(len(tree.events))
        self.formula.is_coherent = tree.is_coherent
        networks = Networks(tree.connections, engine, limits)
        self._lost = {
            connection: self._add_connection(networks.diagram(connection), problem)
            for connection, problem in networks.problems.items()
        }
        self._literals: dict[int, int] = {}
        for gate in tree.gates:
            limits.check()
            self._literals[id(gate)] = self._add_gate(gate)
        self.formula.top = self.literal(tree.top)
        if tree.connections:
            order = chain.from_iterable(self._in_order(networks))
            self.formula.take_order([tree.number[e] for e in order if e in tree.number])

    def literal(self, own: Hashable) -> int:
        return self._literals[id(own)] if isinstance(own, Gate) else 2 * self._tree.number[own]

    def _add_connection(self, diagram: Bdd, problem: Problem) -> int:
        """Its ends may be no events, but its diagram never asks about them."""
        events = [self._tree.number.get(element, 0) for element in problem.network.elements]
        return self.formula.add_connection(diagram, events)

    def _add_gate(self, gate: Gate) -> int:
        add, inputs = self.formula.add_gate, list(map(self.literal, gate.inputs))
        if isinstance(gate, Vote):
            return add(gate.needed, inputs)
        if isinstance(gate, Not):
            return inputs[0] ^ 1
        if isinstance(gate, House):
            return add(0, []) ^ (not gate.occurs)
        if isinstance(gate, Disconnected):
            return self._lost[gate]
        a, b = inputs
        return add(1, [add(2, [a, b ^ 1]), add(2, [a ^ 1, b])])

    def _in_order(self, networks: Networks) -> Iterable[Iterable[Hashable]]:
        """As a walk meets them, but with all elements of a network together."""
        in_networks = {event for own in self._tree.connections for event in own.events}
        for own in walk(self._tree.top):
            if isinstance(own, Disconnected):
                yield networks.elements_in_order(own)
            elif not isinstance(own, Gate) and own not in in_networks:
                yield [own]
