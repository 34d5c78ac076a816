"""Single faults, step by step: who is interrupted, who is back after switching, and who waits.

A fault's zone goes dead. A crew opens the devices around its section, which takes as long as the
slowest of them, and closes each tie after that tie's own time. A repair that ends sooner ends the
outage too.
"""

from typing import NamedTuple

from fastmcs.analysis.outages.areas import Areas, Losses, Site
from fastmcs.engines.protocol import Array, Limits


class Stage(NamedTuple):
    losses: Losses
    hours: Array  # by fault: how long it lasts


class Switching:
    """`sections` have all ties closed, and lose `waiting`. `repair_hours` is by fault."""

    def __init__(
        self, site: Site, sections: Areas, waiting: Losses, repair_hours: Array, limits: Limits
    ) -> None:
        import numpy as np

        self._site, self._limits, joints = site, limits, site.joints
        self.waiting = self.interrupted = waiting
        self._stages: list[Stage] = []
        self._end = np.zeros(len(repair_hours))  # by fault: when all switching is done
        if not joints.is_automatic.any():
            return
        self.interrupted = self._losses(joints.is_automatic, joints.is_open)
        tie_hours = np.unique(joints.switching_hours[joints.is_open])
        isolation = self._isolation_hours(sections, min(tie_hours, default=0))
        self._end = np.minimum(isolation, repair_hours)
        self._stages.append(Stage(self.interrupted, self._end))
        for hours in tie_hours:
            later = np.minimum(np.maximum(isolation, hours), repair_hours)
            if (later > self._end).any():
                still_open = joints.is_open & (joints.switching_hours >= hours)
                losses = self._losses(joints.has_device, still_open)
                self._stages.append(Stage(losses, later - self._end))
                self._end = later

    def of_nodes(self, frequencies: Array) -> tuple[Array, Array]:
        """How often each is out until switching brings it back, and for what share of the time."""
        import numpy as np

        def beyond_waiting(losses: Losses, weights: Array) -> Array:
            return losses.by_node(weights) - self.waiting.by_node(weights)

        rate = beyond_waiting(self.interrupted, frequencies)
        down = np.zeros(len(rate))
        for losses, hours in self._stages:
            down += beyond_waiting(losses, frequencies * hours)
        has_any = beyond_waiting(self.interrupted, 1.0 * (frequencies > 0)) > 0  # without rounding
        return np.maximum(rate, 0) * has_any, np.maximum(down, 0) * has_any

    def hours_switched(self, weights: Array) -> Array:
        """By fault: the hours without supply, summed over the nodes that do not wait."""
        import numpy as np

        total = -self._end * self.waiting.by_fault(weights)
        for losses, hours in self._stages:
            total += hours * losses.by_fault(weights)
        return np.maximum(total, 0)

    def _losses(self, is_border: Array, is_apart: Array) -> Losses:
        import numpy as np

        areas = Areas(self._site, is_border, is_apart, self._limits)
        smaller = areas.smaller(stubs=np.arange(0))
        return Losses(areas, smaller, len(self._site.network.nodes), self._limits)

    def _isolation_hours(self, sections: Areas, quickest_tie: float) -> Array:
        """By fault. Where no crew has a device to open, only a tie can bring anyone back."""
        import numpy as np

        joints = self._site.joints
        is_worked = joints.has_device & ~joints.is_open & ~joints.is_automatic
        sides = sections.area[joints.node], sections.area[joints.link]
        is_worked &= sides[0] != sides[1]
        by_section = np.full(joints.vertices, -1.0)
        for side in sides:
            np.maximum.at(by_section, side[is_worked], joints.switching_hours[is_worked])
        by_vertex = by_section[sections.area].tolist()
        groups = self._site.network.group_vertices
        by_group = [max(map(by_vertex.__getitem__, members), default=-1) for members in groups]
        hours = np.array(by_vertex + by_group)
        return np.where(hours < 0, quickest_tie, hours)
