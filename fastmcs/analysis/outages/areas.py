"""A network cut into areas that go out as a whole: its zones, or its sections.

The areas are the nodes of a smaller network whose links are the devices between them, so the usual
engines answer for it. An area with one-way links inside is several nodes, and fails as their group.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from fastmcs.analysis.outages.joints import Joints
from fastmcs.engines.protocol import Array, Limits, Runs
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import AnyOf, reached_from


class Site(NamedTuple):
    """What all ways to cut one network have in common."""

    network: Network  # with every node and link as an element
    joints: Joints
    sources: list[int]
    terminals_fail: bool


class Areas:
    """`is_border` and `is_apart` are by joint: where an area ends, and what carries nothing."""

    def __init__(self, site: Site, is_border: Array, is_apart: Array, limits: Limits) -> None:
        import numpy as np

        self._site, self._limits, joints = site, limits, site.joints
        is_inside = ~(is_border | is_apart | joints.is_at_source)
        is_two_way = joints.carries_in & joints.carries_out
        self.area = _components(joints, is_inside)  # by vertex
        self.part = self.area if is_two_way.all() else _components(joints, is_inside & is_two_way)
        self.parts = int(self.part.max()) + 1
        self._is_directed = not is_two_way.all()

        nodes, links = self.part[joints.node], self.part[joints.link]
        is_arc = ~is_apart & (nodes != links)
        inward, outward = is_arc & joints.carries_in, is_arc & joints.carries_out
        self._arcs = np.column_stack([nodes, links])[inward].tolist()
        if self._is_directed:
            self._arcs += np.column_stack([links, nodes])[outward].tolist()

        area_of_part = np.zeros(self.parts, dtype=np.int64)
        area_of_part[self.part] = self.area
        self._area_of_part = area_of_part
        self._parts_by_area = _lists(area_of_part)
        self._divided = np.flatnonzero(np.bincount(area_of_part) > 1)

    def smaller(self, stubs: Array) -> "Smaller":
        """`stubs` are parts that each get a node hung from them, numbered from `parts` on."""
        import numpy as np

        site = self._site
        graph = nx.DiGraph() if self._is_directed else nx.Graph()
        root = self.parts + len(stubs)  # feeds the sources, where those can fail
        graph.add_nodes_from(range(root + 1))
        graph.add_edges_from(self._arcs)
        graph.add_edges_from(zip(stubs.tolist(), range(self.parts, root), strict=True))
        sources = self.part[site.sources].tolist()
        if site.terminals_fail:
            graph.add_edges_from((root, source) for source in sources)
        self._limits.check()

        groups = [self._parts_by_area[area] for area in self._divided.tolist()]
        groups += map(self._parts_with, site.network.group_vertices)
        network = Network(graph, "nodes", site.network.engine, dict(enumerate(groups)) or None)
        self._limits.check()

        of_area = np.zeros(len(self._parts_by_area), dtype=np.int64)
        of_area[self._area_of_part] = np.arange(self.parts)
        of_area[self._divided] = np.arange(len(self._divided)) + len(graph)
        of_groups = np.arange(network.size - len(site.network.groups), network.size)
        source = root if site.terminals_fail else AnyOf(*sources)
        return Smaller(graph, network, source, np.concatenate([of_area[self.area], of_groups]))

    def reached_nodes(self) -> list[int]:
        import numpy as np

        graph = (nx.DiGraph if self._is_directed else nx.Graph)(map(tuple, self._arcs))
        sources = self.part[self._site.sources].tolist()
        graph.add_nodes_from(sources)
        is_reached = np.isin(self.part, np.fromiter(reached_from(graph, sources), int))
        return list(np.flatnonzero(is_reached[: len(self._site.network.nodes)]).tolist())

    def _parts_with(self, vertices: list[int]) -> list[int]:
        areas = dict.fromkeys(map(self._listed_areas.__getitem__, vertices))
        return [part for area in areas for part in self._parts_by_area[area]]

    @cached_property
    def _listed_areas(self) -> list[int]:
        return list(self.area.tolist())


class Smaller(NamedTuple):
    graph: nx.Graph
    network: Network
    source: object
    element: Array  # for each element of the whole network: the one that it takes down


class Losses:
    """Which nodes each single fault cuts off, as sums over either."""

    def __init__(self, areas: Areas, smaller: Smaller, nodes: int, limits: Limits) -> None:
        import numpy as np

        network = smaller.network
        system = network.system(network.numbers(smaller.source))
        listed = network.engine.single_failures(system, limits)
        self._runs = Runs(*(np.frombuffer(part, dtype=np.uint32) for part in listed))
        self._part, self._element = areas.part[:nodes], smaller.element
        self._parts, self._elements = len(network.nodes), network.size

    def by_fault(self, weights: Array) -> Array:
        """The summed weights of the nodes that it cuts off."""
        import numpy as np

        runs = self._runs
        listed = np.bincount(self._part, weights, self._parts)[runs.nodes]
        before = np.concatenate([[0], np.cumsum(listed, dtype=np.longdouble)])
        sums = (before[runs.ends] - before[runs.firsts]).astype(float)
        return np.bincount(runs.elements, sums, self._elements).astype(float)[self._element]

    def listed(self, faults: Array, is_wanted: Array) -> Iterator[set[int]]:
        """For each of these, the wanted nodes that it cuts off."""
        runs, nodes_in = self._runs, defaultdict(list)
        for node in is_wanted.nonzero()[0].tolist():
            nodes_in[int(self._part[node])].append(node)
        parts_lost = defaultdict(list)
        for element, first, end in zip(runs.elements.tolist(), runs.firsts, runs.ends, strict=True):
            parts_lost[element].append(runs.nodes[first:end])
        for element in self._element[faults].tolist():
            yield {
                node
                for run in parts_lost[element]
                for part in run.tolist()
                for node in nodes_in[part]
            }

    def by_node(self, weights: Array) -> Array:
        """The summed weights of the faults that cut it off."""
        import numpy as np

        runs = self._runs
        of_runs = np.bincount(self._element, weights, self._elements)[runs.elements]
        steps = np.zeros(len(runs.nodes) + 1, dtype=np.longdouble)
        np.add.at(steps, runs.firsts, of_runs)
        np.subtract.at(steps, runs.ends, of_runs)
        listed = np.cumsum(steps)[:-1].astype(float)
        return np.bincount(runs.nodes, listed, self._parts).astype(float)[self._part]


def _components(joints: Joints, is_joined: Array) -> Array:
    """Numbers them from 0, by vertex. In each round every component hooks on to its lowest
    neighbour, which at least halves their number in two rounds.
    """
    import numpy as np

    label = np.arange(joints.vertices)
    nodes, links = joints.node[is_joined], joints.link[is_joined]
    while (differ := label[nodes] != label[links]).any():
        nodes, links = nodes[differ], links[differ]
        ends = label[nodes], label[links]
        np.minimum.at(label, np.maximum(*ends), np.minimum(*ends))
        while (label != (further := label[label])).any():
            label = further
    return np.unique(label, return_inverse=True)[1]


def _lists(owner: Array) -> list[list[int]]:
    found: list[list[int]] = [[] for _ in range(int(owner.max()) + 1)]
    for member, own in enumerate(owner.tolist()):
        found[own].append(member)
    return found
