"""The ways of saying how available nodes and links are, turned into arrays."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import networkx as nx

from fastmcs.analysis import values
from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Array
from fastmcs.errors import InputError, suggest
from fastmcs.sets.encoding import Network
from fastmcs.sets.groups import Group, Groups
from fastmcs.sets.link import Link, links_named
from fastmcs.topology.changes import attribute_named

if TYPE_CHECKING:
    from numpy.typing import NDArray


@dataclass(frozen=True)
class Repairable:
    """Availability from the mean time between failures and the mean time to repair.

    Parameters
    ----------
    mtbf, mttr : float, mapping or the name of an attribute
        The mean time up and the mean time down, in one unit. An infinite `mttr` means no repair.
    times : iterable of floats, optional
        Gives the availability at each of these times of an element that works at time 0, under
        constant rates. Without them it is the steady state, mtbf / (mtbf + mttr).
    per : the name of an attribute, or a mapping, optional
        Such as a length. `mtbf` is then that of one unit: a link of 80 km fails 80 times as often.
    """

    mtbf: float | str | Mapping[Any, float | str]
    mttr: float | str | Mapping[Any, float | str]
    times: Iterable[float] | None = None
    per: str | Mapping[Any, float | str] | None = None


# One number; an array over time; a mapping from elements to either; the name of an attribute that
# holds either; or a Repairable.
Availability: TypeAlias = (
    "float | str | Sequence[float] | NDArray[Any] | Mapping[Any, Any] | Repairable"
)


class Probabilities(NamedTuple):
    """A row per element and a column per time. `down` has more digits than 1 - `up` would."""

    up: Array
    down: Array
    over_time: bool

    def at_one_time(self, what: str) -> tuple[Array, Array]:
        if self.over_time:
            raise InputError(f"{what} is for one point in time. Give numbers, not arrays.")
        return self.up[:, 0], self.down[:, 0]


def is_perfect(given: Availability) -> bool:
    number = values.decimal(given) if isinstance(given, str) else given
    return isinstance(number, (float, int, Decimal)) and number == 1


class Reliability(NamedTuple):
    """The availabilities of the three kinds of element, as the user gave them."""

    nodes: Availability
    links: Availability
    groups: Availability = 0.999

    def fail_mode(self, groups: Groups) -> str:
        """A kind of element that is given as the number 1 needs no deciding, and is left out."""
        if not is_perfect(self.links):
            return "links" if is_perfect(self.nodes) else "both"
        return "groups" if is_perfect(self.nodes) and groups is not None else "nodes"

    def network(self, graph: nx.Graph, groups: Groups, engine: str) -> Network:
        return Network(graph, self.fail_mode(groups), get_engine(engine), groups)


def probabilities(
    graph: nx.Graph, network: Network, reliability: Reliability, exempt: Iterable[Hashable] = ()
) -> Probabilities:
    """`exempt` are the nodes that cannot fail, which therefore need no value."""
    parts = []
    for kind, given in zip(("nodes", "links"), reliability, strict=False):
        if network.fail in (kind, "both"):
            parts.append(_Kind(graph, network, kind, set(exempt)).probabilities(given))
        elif not is_perfect(given):
            raise InputError(
                f"Here only {network.fail} fail, so {kind} must be 1. Use fail='both'."
            )
    if network.groups or not parts:
        parts.append(_Kind(graph, network, "groups", set()).probabilities(reliability.groups))
    elif not network.has_groups_given and not _is_default(reliability.groups):
        raise InputError("The availability of groups is given, but no groups. Give them too.")
    if len(parts) == 1:
        return parts[0]
    import numpy as np

    times = _common_length(part.up.shape[1] for part in parts if part.over_time)
    up, down = (
        np.concatenate([np.broadcast_to(part[i], (len(part.up), times or 1)) for part in parts])
        for i in (0, 1)
    )
    return Probabilities(np.ascontiguousarray(up), np.ascontiguousarray(down), times is not None)


class _Kind:
    """The nodes of a network, its links, or its groups."""

    def __init__(self, graph: nx.Graph, network: Network, name: str, exempt: set[Hashable]) -> None:
        self.graph, self.network, self.name, self.exempt = graph, network, name, exempt
        self.count = {"nodes": len(network.nodes), "links": network.link_count}.get(
            name, len(network.groups)
        )

    def probabilities(self, given: Availability) -> Probabilities:
        if isinstance(given, float) and 0 <= given <= 1:
            return _all_alike(self.count, given)
        import numpy as np

        if not isinstance(given, Repairable):
            table, over_time = self._table(given, values.probability)
            return Probabilities(table[0], table[1], over_time)
        (mtbf,), varies = self._table(given.mtbf, values.duration)
        (mttr,), varies_too = self._table(given.mttr, values.duration)
        if varies or varies_too or not mtbf.all():
            raise InputError("mtbf and mttr must be one number for each element, mtbf above 0.")
        with np.errstate(divide="ignore", invalid="ignore"):
            if given.per is not None:
                (amount,), varies = self._table(given.per, values.amount)
                if varies or np.isinf(amount).any():
                    raise InputError("per must be one finite number for each element.")
                mtbf = mtbf / amount
            down = np.where(np.isinf(mtbf), 0, 1 / (1 + mtbf / mttr))
            if given.times is not None:
                (times,) = values.duration(list(given.times), "times")
                down = down * -np.expm1(-np.where(times > 0, (1 / mtbf + 1 / mttr) * times, 0))
        return Probabilities(1 - down, down, given.times is not None)

    def _table(self, given: Any, read: Any) -> tuple[Array, bool]:
        """Indexed by what `read` returns, then element, then time."""
        import numpy as np

        if isinstance(given, str) and values.decimal(given) is not None:
            found = [read(given, self.name)]
        elif isinstance(given, str) or hasattr(given, "keys"):
            found = [read(value, what) for what, value in self._each(given)] or [read(1, "")]
        else:
            found = [read(given, self.name)]
        times = _common_length(len(v[0]) for v in found if not isinstance(v[0], float))
        table = np.empty((len(found[0]), self.count, times or 1))
        for row, value in enumerate(found):
            for column, part in enumerate(value):
                table[column, row if len(found) > 1 else slice(None)] = part
        return table, times is not None

    def _each(self, given: Any) -> Iterable[tuple[str, Any]]:
        elements: Any = getattr(self.network, self.name)
        if isinstance(given, str):
            attributes = {element: self._attributes(element, given) for element in elements}
            key = attribute_named(given, attributes.values(), self.name) if elements else given
            found = {e: data[key] for e, data in attributes.items() if key in data}
        else:
            found = self._by_element(given)
        for element in elements:
            what = str(element) if isinstance(element, Group) else f"{self.name[:-1]} {element}"
            if element in found:
                yield what, found[element]
            elif element in self.exempt:
                yield what, 1
            elif factory := getattr(given, "default_factory", None):
                yield what, factory()
            else:
                where = f"The attribute {given!r}" if isinstance(given, str) else "The mapping"
                raise InputError(f"{where} has no value for {what}. Give 1 if it never fails.")

    def _attributes(self, element: Any, name: str) -> Mapping[Any, Any]:
        if isinstance(element, Link):
            return self.graph.get_edge_data(*_as_tuple(element)) or {}
        if not isinstance(element, Group):
            return self.graph.nodes[element]
        # A group has what its members agree on.
        found: dict[Any, Any] = {}
        for member in self.network.groups[element]:
            for key, value in self._attributes(member, name).items():
                if (
                    repr(found.setdefault(key, value)) != repr(value)
                    and str(key).casefold() == name.casefold()
                ):
                    raise InputError(
                        f"The members of {element} differ in {key!r}. "
                        "Give them one value, or use a mapping."
                    )
        return found

    def _by_element(self, mapping: Any) -> dict[Hashable, Any]:
        found: dict[Hashable, Any] = {}
        named: dict[Hashable, Any] = {}
        for key, value in mapping.items():
            for element in self._named(key):
                if element in found and repr(found[element]) != repr(value):
                    raise InputError(
                        f"{named[element]!r} and {key!r} give one {self.name[:-1]} two values. "
                        "Keep one."
                    )
                found[element], named[element] = value, key
        return found

    def _named(self, key: Any) -> Sequence[Hashable]:
        if self.name == "nodes":
            return [self.network.nodes[self.network.number(key)]]
        if self.name == "links":
            return links_named(self.graph, key)
        group = key if isinstance(key, Group) else Group(key)
        if group not in self.network.groups:
            names = [known.name for known in self.network.groups]
            raise InputError(f"There is no group {group.name!r}. {suggest(group.name, names)}")
        return [group]


@lru_cache(maxsize=8)
def _all_alike(count: int, availability: float) -> Probabilities:
    """The usual case. A loop over pairs would spend a fifth of its time making these again."""
    import numpy as np

    up = np.full((count, 1), availability)
    down = 1 - up
    up.flags.writeable = down.flags.writeable = False
    return Probabilities(up, down, over_time=False)


def _is_default(given: Availability) -> bool:
    return isinstance(given, (float, int)) and given in (0.999, 1)


def _as_tuple(link: Link) -> tuple[Hashable, ...]:
    return (link.u, link.v) if link.key is None else (link.u, link.v, link.key)


def _common_length(lengths: Iterable[int]) -> int | None:
    found = sorted(set(lengths))
    if len(found) > 1:
        raise InputError(f"Arrays over time must be equally long, and these have lengths {found}.")
    return found[0] if found else None
