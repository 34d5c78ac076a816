"""Where links meet nodes, and the devices that sit there."""

import math
from collections.abc import Sequence
from typing import Any

from fastmcs.analysis.probabilities import headings, quantities
from fastmcs.engines.protocol import Array
from fastmcs.errors import InputError
from fastmcs.sets.encoding import Network
from fastmcs.topology.cells import is_placeholder
from fastmcs.topology.devices import Device, Equipped

USUAL_SWITCHING_HOURS = 1.0


class Joints:
    """Each attribute is an array by joint. Nodes and links go by their vertices in `network`, which
    has all of them as elements.
    """

    def __init__(self, network: Network, sources: Sequence[int]) -> None:
        import numpy as np

        vertex_of, number = network.vertex_of_edge, network.index
        triples = [(number[edge[0]], number[edge[1]], link) for edge, link in vertex_of.items()]
        tails, heads, links = np.array(triples, dtype=np.int64).reshape(-1, 3).T
        self.vertices = len(network.nodes) + network.link_count
        # Links that are one element meet some nodes twice.
        self._keys = np.unique([self._key(tails, links), self._key(heads, links)])
        self.link, self.node = np.divmod(self._keys, self.vertices)
        self.is_at_source = np.isin(self.node, sources)
        self._network = network

        # Whether it carries from the node into the link, and from the link out to the node.
        self.carries_in, self.carries_out = np.ones((2, len(self._keys)), dtype=bool)
        one_way = list(vertex_of) if network.directed else network.seen_from(sources).barred
        self.carries_out[self._places([(edge, edge[0]) for edge in one_way])] = False
        self.carries_in[self._places([(edge, edge[1]) for edge in one_way])] = False

        self.has_device, self.is_automatic, self.is_open = np.zeros((3, len(self._keys)), bool)
        self.switching_hours = np.zeros(len(self._keys))  # 0 for one that no crew works
        self.needs_usual_hours = False  # whether a switch has no time of its own

    def fit(self, equipped: Equipped, usual_hours: float) -> None:
        """Two devices at one joint are in series."""
        import numpy as np

        devices = [device for device in equipped.devices if device.edge[0] != device.edge[1]]
        at = self._places([(device.edge, device.node) for device in devices])
        is_automatic = np.array([device.is_automatic for device in devices], dtype=bool)
        is_open = np.array([device.row.is_open for device in devices], dtype=bool)
        self.has_device[at] = True
        self.is_automatic[at[is_automatic]] = True
        self.is_open[at[is_open]] = True
        own_hours = _own_hours(equipped, devices)
        self.needs_usual_hours = bool(np.isnan(own_hours[is_open | ~is_automatic]).any())
        hours = np.where(np.isnan(own_hours), usual_hours, own_hours)
        np.maximum.at(self.switching_hours, at, hours * (is_open | ~is_automatic))

    def _key(self, nodes: Array, links: Array) -> Array:
        return links * self.vertices + nodes

    def _places(self, ends: list[tuple[Any, Any]]) -> Array:
        """Each is an edge and one of its nodes."""
        import numpy as np

        network = self._network
        nodes = np.array([network.index[node] for _, node in ends], dtype=np.int64)
        links = np.array([network.vertex_of(edge) for edge, _ in ends], dtype=np.int64)
        return np.searchsorted(self._keys, self._key(nodes, links))


def switching_hours(given: Any, unit_of_heading: float = quantities.NO_UNIT) -> float:
    number, unit = quantities.duration(given, "switching")
    if not isinstance(number, float) or math.isinf(number):
        raise InputError(f"A switching time must be one time, such as 1h or 30min, not {given!r}.")
    return number * next(size for size in (unit, unit_of_heading, 1) if not math.isnan(size))


def _own_hours(equipped: Equipped, devices: list[Device]) -> Array:
    """NaN for a device that has no switching time of its own."""
    import numpy as np

    unit = headings.hours_in(equipped.table.time_heading)
    hours: dict[str, float] = {}
    for row in (device.row for device in devices):
        if (text := row.switching_time) not in hours:
            try:
                hours[text] = math.nan if is_placeholder(text) else switching_hours(text, unit)
            except InputError as error:
                raise equipped.table.document.error(str(error), row.where) from None
    return np.array([hours[device.row.switching_time] for device in devices])
