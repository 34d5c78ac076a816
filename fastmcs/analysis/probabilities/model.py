"""What can fail in a network, and how often."""

import warnings
from collections.abc import Collection, Hashable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.analysis.probabilities import (
    USUAL_AVAILABILITY,
    Availability,
    Repairable,
    headings,
    is_perfect,
    quantities,
    repair,
)
from fastmcs.analysis.probabilities.by_element import Kind, common_length
from fastmcs.analysis.probabilities.of_network import NetworkKind
from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Array, Limits
from fastmcs.errors import InputError, Notice, one_of
from fastmcs.sets.encoding import FAIL_MODES, Fail, Network, check_graph
from fastmcs.sets.problem import Problem
from fastmcs.topology.groups import Groups, read_groups
from fastmcs.topology.lookup import attribute_named, attributes_of_links


class Probabilities(NamedTuple):
    """A row per element and a column per time. `down` has more digits than 1 - `up` would."""

    up: Array
    down: Array
    over_time: bool
    # By element, how often it fails in the long run. None unless that is known for all that fail.
    frequencies: "Array | None" = None

    def at_one_time(self, what: str) -> tuple[Array, Array]:
        if self.over_time:
            raise InputError(f"{what} is for one point in time. Give numbers, not arrays.")
        return self.up[:, 0], self.down[:, 0]


class FailureModel(NamedTuple):
    """The availabilities of the three kinds of element are as the user gave them."""

    graph: nx.Graph
    nodes: Availability
    links: Availability
    groups: Groups = None
    group_availability: Availability = USUAL_AVAILABILITY
    terminals_fail: bool = False

    @property
    def availabilities(self) -> tuple[Availability, Availability, Availability]:
        return self.nodes, self.links, self.group_availability

    @property
    def fail(self) -> Fail:
        """A kind of element that is given as the number 1 needs no deciding, and is left out."""
        if not is_perfect(self.links):
            return "links" if is_perfect(self.nodes) else "both"
        return "groups" if is_perfect(self.nodes) and self.groups is not None else "nodes"

    def network(self, engine: str, limits: Limits | None = None) -> Network:
        groups = read_groups(self.graph, self.groups)
        return Network(self.graph, self.fail, get_engine(engine), groups, limits)

    def problem(self, source: Hashable, target: Hashable, engine: str) -> Problem:
        return Problem(self.network(engine), source, target, self.terminals_fail)

    def probabilities(self, network: Network, exempt: Collection[Hashable] = ()) -> Probabilities:
        """`exempt` are the nodes that cannot fail, which therefore need no value."""
        parts = []

        def of_kind(name: str, count: int, given: Availability) -> Probabilities:
            if isinstance(given, float) and 0 <= given <= 1:
                return _all_alike(count, given)
            return _one_by_one(NetworkKind(self.graph, network, name, set(exempt)), given)

        for kind, count, given in (
            ("nodes", len(network.nodes), self.nodes),
            ("links", network.link_count, self.links),
        ):
            if network.fail in (kind, "both"):
                parts.append(of_kind(kind, count, given))
            elif not is_perfect(given):
                raise InputError(
                    f"Here only {network.fail} fail, so {kind} must be 1. Use fail='both'."
                )
        if network.groups or not parts:
            parts.append(of_kind("groups", len(network.groups), self.group_availability))
        elif not network.has_groups_given and not _is_default(self.group_availability):
            raise InputError("The availability of groups is given, but no groups. Give them too.")
        return parts[0] if len(parts) == 1 else _joined(parts)


def model_with_defaults(
    graph: nx.Graph,
    fail: Fail,
    given: "tuple[Availability | None, Availability | None, Availability | None]",
    groups: Groups,
    terminals_fail: bool,
    usual: Availability,
) -> FailureModel:
    """As the reports take it. `given` is for nodes, links and groups. Where it is None, what `fail`
    names gets the `usual`, as do groups, and the rest is perfect.
    """
    check_graph(graph)
    if one_of(fail, FAIL_MODES, "value of fail:") == "groups" and not groups:
        raise InputError(
            f"Only groups are to fail, and none is given. Add {spelled(groups='duct')}."
        )
    defaults = (
        usual if fail in ("nodes", "both") else 1.0,
        usual if fail in ("links", "both") else 1.0,
        usual if groups else USUAL_AVAILABILITY,
    )
    nodes, links, of_groups = map(_as_typed_or, given, defaults)
    if isinstance(links, Repairable) and isinstance(links.per, str):
        _point_out_lengths_of_0(graph, links.per)
    return FailureModel(graph, nodes, links, read_groups(graph, groups), of_groups, terminals_fail)


def _as_typed_or(given: "Availability | None", default: Availability) -> Availability:
    """As text, 0.9995 leaves an unavailability that is right to all its digits."""
    if isinstance(given, float) and 0 < given < 1:
        return str(given)
    return default if given is None else given


def _point_out_lengths_of_0(graph: nx.Graph, per: str) -> None:
    """Pumps and transformers have no length."""
    key = attribute_named(per, links := attributes_of_links(graph), "links")
    if not any(data.get(key) == 0 for data in links):
        return
    links = [data for *_, data in graph.edges(data=True)]
    if (count := sum(data.get(key) == 0 for data in links)) < len(links):
        message = f"{key!r} is 0 for {count:,} of the {len(links):,} links, so those never fail."
        warnings.warn(message, Notice, stacklevel=2)


def _joined(parts: list[Probabilities]) -> Probabilities:
    import numpy as np

    times = common_length(part.up.shape[1] for part in parts if part.over_time)

    def stacked(tables: Iterable[Array]) -> Array:
        widened = [np.broadcast_to(table, (len(table), times or 1)) for table in tables]
        return np.ascontiguousarray(np.concatenate(widened))

    up, down = stacked(part.up for part in parts), stacked(part.down for part in parts)
    known = [part.frequencies for part in parts if part.frequencies is not None]
    frequencies = np.concatenate(known) if len(known) == len(parts) else None
    return Probabilities(up, down, times is not None, frequencies)


def of_repairable(kind: Kind, given: Repairable) -> Probabilities:
    mean_times = repair.mean_times(kind, given.mtbf, given.mttr, given.per)
    down = mean_times.unavailability(given.times)
    return Probabilities(1 - down, down, given.times is not None, mean_times.frequency()[:, 0])


def _one_by_one(kind: Kind, given: Availability) -> Probabilities:
    if isinstance(given, Repairable):
        return of_repairable(kind, given)
    heading = kind.heading(given)
    read = quantities.percentage if _is_in_percent(kind, given) else quantities.probability
    (up, down), over_time = kind.table(given, read, "Give 1 if it never fails.")
    if heading and up.size and (headings.is_an_unavailability(heading) or up.max() < 0.5):
        message = (
            f"{given!r} is taken as the share of the time that the {kind.name} work. "
            "If it is how often they are down, give 1 minus that."
        )
        warnings.warn(message, Notice, stacklevel=2)
    return Probabilities(up, down, over_time, _if_none_fails(down))


def _is_in_percent(kind: Kind, given: Any) -> bool:
    """Under such a heading, a workbook still holds 0.999 for a cell that shows 99.9%."""
    if not headings.is_in_percent(kind.heading(given)):
        return False
    return any((quantities.decimal(str(value)) or 0) > 1 for value in kind.values(given))


@lru_cache(maxsize=8)
def _all_alike(count: int, availability: float) -> Probabilities:
    """The usual case. A loop over pairs would spend a fifth of its time making these again."""
    import numpy as np

    up = np.full((count, 1), availability)
    down = 1 - up
    up.flags.writeable = down.flags.writeable = False
    return Probabilities(up, down, False, _if_none_fails(down))


def _if_none_fails(down: Array) -> "Array | None":
    """The frequencies of elements that are given only as probabilities."""
    return None if down.any() else down[:, 0]


def _is_default(given: Availability) -> bool:
    return isinstance(given, (float, int)) and given in (USUAL_AVAILABILITY, 1)
