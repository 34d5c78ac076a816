"""Every node's outages in a network with devices.

While faults are being repaired, their sections are out and the ties are closed. That is a smaller
network without devices, whose bounds count overlapping repairs as ever. The short outages that
switching ends are added to that, one fault at a time.
"""

import warnings
from collections.abc import Hashable
from typing import Any

from fastmcs.advice import spelled
from fastmcs.analysis.outages.areas import Areas, Losses, Site
from fastmcs.analysis.outages.joints import USUAL_SWITCHING_HOURS, Joints, switching_hours
from fastmcs.analysis.outages.switching import Switching
from fastmcs.analysis.probabilities.model import FailureModel
from fastmcs.analysis.supply.node_bounds import Effort, NodeRows, Supplied, SupplyBounds
from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Array, Limits
from fastmcs.errors import InputError, Notice
from fastmcs.sets.encoding import Network
from fastmcs.sets.ends import nodes_of
from fastmcs.sets.limits import CallLimits
from fastmcs.topology.devices import Equipped
from fastmcs.topology.groups import read_groups


class Protected:
    """The graph of `model` must be that of `equipped`."""

    def __init__(
        self,
        model: FailureModel,
        source: Hashable,
        equipped: Equipped,
        switching_time: Any,
        engine: str,
        limits: Limits,
    ) -> None:
        import numpy as np

        groups = read_groups(model.graph, model.groups)
        self.network = network = Network(model.graph, "both", get_engine(engine), groups, limits)
        self.terminals_fail, self._nodes = model.terminals_fail, len(network.nodes)
        self.devices = equipped.devices
        limits.check()
        sources = network.numbers(source)
        self.joints = joints = Joints(network, sources)
        is_given = switching_time is not None
        self.usual_hours = switching_hours(switching_time) if is_given else USUAL_SWITCHING_HOURS
        joints.fit(equipped, self.usual_hours)
        self.has_zones = bool(joints.is_automatic.any())
        if is_given and not (self.has_zones and joints.needs_usual_hours):
            _point_out_idle(switching_time, self.has_zones)
        limits.check()
        self._read_odds(model, source, sources)
        limits.check()

        self._site = site = Site(network, joints, sources, model.terminals_fail)
        self.sections = Areas(site, joints.has_device, np.zeros_like(joints.is_open), limits)
        self._hang_stubs()
        waiting = Losses(self.sections, self._smaller, self._nodes, limits)
        with np.errstate(divide="ignore", invalid="ignore"):
            repair_hours = np.where(self.frequencies > 0, self.down / self.frequencies, np.inf)
        self.switching = Switching(site, self.sections, waiting, repair_hours, limits)

    def _read_odds(self, model: FailureModel, source: Hashable, sources: list[int]) -> None:
        import numpy as np

        perfect = [] if model.terminals_fail else sources
        found = model.probabilities(self.network, () if model.terminals_fail else nodes_of(source))
        self.has_rates = found.frequencies is not None
        if self.has_zones and not self.has_rates:
            raise InputError(
                "Each fault trips a breaker or a fuse, so it matters how often things fail. In "
                "place of an availability, give a failure rate or an MTBF, and an MTTR."
            )
        self.down = found.at_one_time("supply")[1].copy()
        self.frequencies = np.zeros(self.network.size)
        if found.frequencies is not None:
            self.frequencies[:] = found.frequencies
        self.down[perfect] = self.frequencies[perfect] = 0

    def _hang_stubs(self) -> None:
        """The node that a row is about does not fail, but the rest of its section does. So the row
        is that of a stub, which hangs from the section.
        """
        import numpy as np

        sections = self.sections
        self._row = sections.part[: self._nodes].copy()  # by node, in the smaller network
        is_alone = np.bincount(sections.area)[sections.area[: self._nodes]] == 1
        self._has_stub = ~is_alone & (not self.terminals_fail)
        stubs, numbers = np.unique(self._row[self._has_stub], return_inverse=True)
        self._row[self._has_stub] = sections.parts + numbers
        self._smaller = sections.smaller(stubs)

    def reached(self) -> set[Hashable]:
        """The nodes that are served as the network is normally run."""
        joints = self.joints
        zones = Areas(self._site, joints.is_at_source, joints.is_open, CallLimits())
        return {self.network.nodes[node] for node in zones.reached_nodes()}

    def rows(self, is_asked: Array, amounts: list[Array], effort: Effort) -> NodeRows:
        """`is_asked` and each of `amounts` are by node."""
        import numpy as np

        smaller, count = self._smaller, len(self._smaller.graph)
        supplied = Supplied(
            smaller.graph,
            smaller.network,
            smaller.source,
            self.terminals_fail,
            *self._odds_of_sections(),
        )
        is_row = np.bincount(self._row, is_asked, count) > 0
        weights = [np.bincount(self._row, amount, count) for amount in amounts]
        repairs = SupplyBounds(supplied, is_row, effort, weights).narrowed()
        least, most, rate, is_open = (column[self._row] for column in repairs)

        # A node's own failure is no outage of it, though it is one of its section.
        down = self.down[: self._nodes] * self._has_stub
        frequency = self.frequencies[: self._nodes] * self._has_stub
        with np.errstate(divide="ignore", invalid="ignore"):
            rate = (rate - (1 - least) * frequency / (1 - down)) / (1 - down)
            least, most = np.fmax((least - down) / (1 - down), 0), (most - down) / (1 - down)
        short_rate, short_down = self.switching.of_nodes(self.frequencies)
        least = np.fmin(least + short_down, 1)
        return NodeRows(
            least, np.fmax(np.fmin(most + short_down, 1), least), rate + short_rate, is_open
        )

    def _odds_of_sections(self) -> tuple[Array, Array, Array]:
        """That each is up, that it is down, and how often it fails. Its elements are in series."""
        import numpy as np

        element, size = self._smaller.element, self._smaller.network.size
        with np.errstate(divide="ignore", invalid="ignore"):
            log_up = np.bincount(element, np.log1p(-self.down), size)
            rates = np.where(self.down < 1, self.frequencies / (1 - self.down), 0)
        up = np.exp(log_up)
        return up, 0 - np.expm1(log_up), up * np.bincount(element, rates, size)


def _point_out_idle(switching_time: Any, has_zones: bool) -> None:
    reason = "no switch lacks a time of its own" if has_zones else "no device opens by itself"
    message = f"{spelled(switching_time=switching_time)} has no effect, as {reason}."
    warnings.warn(message, Notice, stacklevel=2)
