"""Outages with devices by their definition, and seeded networks to try it on."""

import math
import random
from itertools import product

import networkx as nx
import pandas as pd

from fastmcs import AnyOf, Group, Repairable

AUTOMATIC = ("breaker", "recloser", "fuse")


class Case:
    """Links go by their names. The oracle's network has a vertex for each node and each link."""

    def __init__(self, seed, nodes=7, more_links=3):
        rng = self.rng = random.Random(seed)
        self.graph = graph = nx.MultiGraph(link_names="name", one_way=seed % 4 == 3)
        ends = [(rng.randrange(max(0, v - 3), v), v) for v in range(1, nodes)]
        ends += [rng.sample(range(nodes), 2) for _ in range(rng.randint(0, more_links))]
        self.links = {f"L{i}": (u, v, graph.add_edge(u, v)) for i, (u, v) in enumerate(ends)}
        for name, edge in self.links.items():
            graph.edges[edge]["name"] = name
            if graph.graph["one_way"] and rng.random() < 0.3:
                graph.edges[edge]["one_way_from"] = edge[0]
        nx.set_node_attributes(graph, {v: rng.randint(1, 9) for v in graph}, "customers")
        self.sources = [0, nodes - 1][: rng.choice([1, 1, 2])]
        kinds = ["valve"] if seed % 5 == 0 else ["breaker", "fuse", "switch", "switch"]
        self.devices = [
            (name, node, rng.choice(kinds), rng.random() < 0.2, rng.choice([0.5, 1, 1, 3]))
            for name, edge in self.links.items()
            for node in edge[:2]
            if rng.random() < 0.4 or name == "L0"
        ]
        self.groups = {"duct": rng.sample(list(self.links), 2)} if seed % 3 == 1 else {}
        self.terminals_fail = seed % 6 == 2
        failing = [*self.links, *map(Group, self.groups), *(graph if seed % 3 == 2 else ())]
        self.times = dict.fromkeys([*graph, *self.links], (math.inf, 1))
        for element in rng.sample(failing, min(len(failing), 9)):
            self.times[element] = rng.choice([30, 500, 9000]), rng.choice([0.75, 2, 5])
        for group in map(Group, self.groups):
            self.times.setdefault(group, (math.inf, 1))

    def options(self):
        def of(elements, key=lambda element: element):
            return Repairable(*({key(e): self.times[e][i] for e in elements} for i in (0, 1)))

        columns = ["link", "node", "kind", "normally_open", "switching_time"]
        given = {
            "source": AnyOf(*self.sources),
            "nodes": of(self.graph),
            "links": of(self.links, self.links.get),
            "terminals_fail": self.terminals_fail,
            "devices": pd.DataFrame(self.devices, columns=columns),
        }
        if self.groups:
            given["groups"] = {"duct": [self.links[name] for name in self.groups["duct"]]}
            given["group_availability"] = of([Group("duct")])
        return given

    def _joints(self, but):
        left_out = {(link, node) for link, node, *_ in but}
        joints = [(name, node) for name, edge in self.links.items() for node in edge[:2]]
        return [joint for joint in joints if joint not in left_out]

    def area(self, element, borders):
        inside = nx.Graph([j for j in self._joints(borders) if j[1] not in self.sources])
        members = self.groups[element.name] if isinstance(element, Group) else [element]
        inside.add_nodes_from(members)
        return set().union(*(nx.node_connected_component(inside, m) for m in members))

    def served(self, out, still_open=()):
        arcs = nx.DiGraph()
        arcs.add_nodes_from(self.graph)
        for link, node in self._joints(still_open):
            tail = self.graph.edges[self.links[link]].get("one_way_from")
            if tail in (None, node):
                arcs.add_edge(node, link)
            if tail != node:
                arcs.add_edge(link, node)
        arcs.remove_nodes_from(out)
        reached = nx.bfs_layers(arcs, [source for source in self.sources if source in arcs])
        return set().union(*reached) & set(self.graph) - set(self.sources)

    @property
    def ties(self):
        return [device for device in self.devices if device[3]]

    @property
    def failing(self):
        spared = () if self.terminals_fail else self.sources
        return [e for e, (mtbf, _) in self.times.items() if mtbf < math.inf and e not in spared]

    def fault(self, element):
        """The hours for which it keeps each node out that switching brings back; and who waits."""
        normal, section = self.served((), self.ties), self.area(element, self.devices)
        waiting = normal - self.served(section)
        automatic = [device for device in self.devices if device[2] in AUTOMATIC]
        if not automatic:
            return {}, waiting
        interrupted = normal - self.served(self.area(element, automatic + self.ties), self.ties)
        members = self.groups[element.name] if isinstance(element, Group) else [element]
        sections = [self.area(member, self.devices) for member in members]
        isolation = max(
            (
                hours
                for link, node, kind, is_open, hours in self.devices
                if kind not in AUTOMATIC and not is_open
                if any((link in own) != (node in own) for own in sections)
            ),
            default=0,
        )
        hours = {}
        for time in sorted({0, *(tie[4] for tie in self.ties)}, reverse=True):
            back = self.served(section, [tie for tie in self.ties if tie[4] > time]) & interrupted
            hours |= dict.fromkeys(back, min(max(time, isolation), self.times[element][1]))
        return hours, waiting

    def nodes(self):
        """For each that is normally served: its unavailability, and its outages an hour."""
        failing = self.failing
        sections = {element: self.area(element, self.devices) for element in failing}
        down = {e: self.times[e][1] / sum(self.times[e]) for e in failing}
        states = [
            frozenset(e for e, is_down in zip(failing, state, strict=True) if is_down)
            for state in product((0, 1), repeat=len(failing))
        ]
        served = {s: self.served(set().union(*map(sections.get, s))) for s in states}
        faults = {element: self.fault(element)[0] for element in failing}
        found = {}
        for node in self.served((), self.ties):
            own = set() if self.terminals_fail else {node}
            unavailability = rate = 0
            for state in states:
                chance = math.prod(down[e] if e in state else 1 - down[e] for e in failing)
                if node not in served[state - own]:
                    unavailability += chance
                    continue
                critical = [e for e in failing if node not in served[(state | {e}) - own]]
                rate += chance * sum(1 / self.times[e][0] for e in critical)
            for element, hours in faults.items():
                if node in hours:
                    rate += 1 / sum(self.times[element])
                    unavailability += hours[node] / sum(self.times[element])
            found[node] = unavailability, rate
        return found
