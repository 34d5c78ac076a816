"""The ways of saying how available nodes and links are, turned into arrays."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import networkx as nx

from fastmcs.engines.protocol import Array
from fastmcs.errors import InputError, suggest
from fastmcs.sets.encoding import Network
from fastmcs.sets.link import Link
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
    """

    mtbf: float | str | Mapping[Any, float | str]
    mttr: float | str | Mapping[Any, float | str]
    times: Iterable[float] | None = None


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
    number = _decimal(given) if isinstance(given, str) else given
    return isinstance(number, int | float | Decimal) and number == 1


def fail_mode(nodes: Availability, links: Availability) -> str:
    """What needs deciding: a kind of element that is given as the number 1 is left out."""
    return "nodes" if is_perfect(links) else "links" if is_perfect(nodes) else "both"


def probabilities(
    graph: nx.Graph,
    network: Network,
    nodes: Availability,
    links: Availability,
    exempt: Iterable[Hashable] = (),
) -> Probabilities:
    """`exempt` are the nodes that cannot fail, which therefore need no value."""
    import numpy as np

    parts = []
    for kind, given in (("nodes", nodes), ("links", links)):
        if network.fail in (kind, "both"):
            parts.append(_Kind(graph, network, kind, set(exempt)).probabilities(given))
        elif not is_perfect(given):
            raise InputError(
                f"Here only {network.fail} fail, so {kind} must be 1. Use fail='both'."
            )
    if len(parts) == 1:
        return parts[0]
    times = _common_length(part.up.shape[1] for part in parts if part.over_time)
    up, down = (
        np.concatenate([np.broadcast_to(part[i], (len(part.up), times or 1)) for part in parts])
        for i in (0, 1)
    )
    return Probabilities(np.ascontiguousarray(up), np.ascontiguousarray(down), times is not None)


class _Kind:
    """The nodes of a network, or its links."""

    def __init__(self, graph: nx.Graph, network: Network, name: str, exempt: set[Hashable]) -> None:
        self.graph, self.network, self.name, self.exempt = graph, network, name, exempt
        self.count = len(network.nodes) if name == "nodes" else network.link_count

    def probabilities(self, given: Availability) -> Probabilities:
        import numpy as np

        if isinstance(given, float) and 0 <= given <= 1:  # the usual case, in a fifth of the time
            up = np.full((self.count, 1), given)
            return Probabilities(up, 1 - up, over_time=False)
        if not isinstance(given, Repairable):
            table, over_time = self._table(given, _probability)
            return Probabilities(table[0], table[1], over_time)
        (mtbf,), varies = self._table(given.mtbf, _duration)
        (mttr,), varies_too = self._table(given.mttr, _duration)
        if varies or varies_too or not mtbf.all():
            raise InputError("mtbf and mttr must be one number for each element, mtbf above 0.")
        with np.errstate(divide="ignore", invalid="ignore"):
            down = np.where(np.isinf(mtbf), 0, 1 / (1 + mtbf / mttr))
            if given.times is not None:
                (times,) = _duration(list(given.times), "times")
                down = down * -np.expm1(-np.where(times > 0, (1 / mtbf + 1 / mttr) * times, 0))
        return Probabilities(1 - down, down, given.times is not None)

    def _table(self, given: Any, read: Any) -> tuple[Array, bool]:
        """Indexed by what `read` returns, then element, then time."""
        import numpy as np

        if isinstance(given, str) and _decimal(given) is not None:
            values = [read(given, self.name)]
        elif isinstance(given, str) or hasattr(given, "keys"):
            values = [read(value, what) for what, value in self._each(given)] or [read(1, "")]
        else:
            values = [read(given, self.name)]
        times = _common_length(len(v[0]) for v in values if not isinstance(v[0], float))
        table = np.empty((len(values[0]), self.count, times or 1))
        for row, value in enumerate(values):
            for column, part in enumerate(value):
                table[column, row if len(values) > 1 else slice(None)] = part
        return table, times is not None

    def _each(self, given: Any) -> Iterable[tuple[str, Any]]:
        elements = self.network.nodes if self.name == "nodes" else self.network.links
        if isinstance(given, str):
            attributes = {element: self._attributes(element) for element in elements}
            key = attribute_named(given, attributes.values(), self.name) if elements else given
            found = {e: data[key] for e, data in attributes.items() if key in data}
        else:
            found = self._by_element(given)
        for element in elements:
            what = f"{self.name[:-1]} {element}"
            if element in found:
                yield what, found[element]
            elif element in self.exempt:
                yield what, 1
            elif factory := getattr(given, "default_factory", None):
                yield what, factory()
            else:
                where = f"The attribute {given!r}" if isinstance(given, str) else "The mapping"
                raise InputError(f"{where} has no value for {what}. Give 1 if it never fails.")

    def _attributes(self, element: Any) -> Mapping[str, Any]:
        if self.name == "nodes":
            return self.graph.nodes[element]
        return self.graph.get_edge_data(*_as_tuple(element)) or {}

    def _by_element(self, mapping: Any) -> dict[Hashable, Any]:
        if self.name == "nodes":
            return {self.network.nodes[self.network.number(n)]: v for n, v in mapping.items()}
        found: dict[Hashable, Any] = {}
        named: dict[Hashable, Any] = {}
        for key, value in mapping.items():
            ends = _as_tuple(key) if isinstance(key, Link) else key
            sizes = (2, 3) if self.graph.is_multigraph() else (2,)
            if (
                not isinstance(ends, tuple)
                or len(ends) not in sizes
                or not self.graph.has_edge(*ends)
            ):
                raise InputError(f"There is no link {key!r}. {suggest(key, self.graph.edges)}")
            parallel = (
                self.graph[ends[0]][ends[1]] if len(ends) < sizes[-1] else [*ends[2:], None][:1]
            )
            for which in parallel:
                link = Link(ends[0], ends[1], which, directed=self.network.directed)
                if link in found and repr(found[link]) != repr(value):
                    raise InputError(
                        f"{named[link]!r} and {key!r} give one link two values. Keep one."
                    )
                found[link], named[link] = value, key
        return found


def _as_tuple(link: Link) -> tuple[Hashable, ...]:
    return (link.u, link.v) if link.key is None else (link.u, link.v, link.key)


def _common_length(lengths: Iterable[int]) -> int | None:
    found = sorted(set(lengths))
    if len(found) > 1:
        raise InputError(f"Arrays over time must be equally long, and these have lengths {found}.")
    return found[0] if found else None


def _decimal(text: str) -> Decimal | None:
    """Reads 0.999, 0,999 and 99.9 %."""
    text = text.strip().replace(",", ".")
    try:
        number = Decimal(text.removesuffix("%").strip())
    except InvalidOperation:
        return None
    return None if number.is_nan() else number / 100 if text.endswith("%") else number


def _numbers(value: Any, what: str) -> Any:
    """A float, or an array of them over time."""
    import numpy as np

    if isinstance(value, float | Real | Decimal):
        return float(value)
    if isinstance(value, str) and (number := _decimal(value)) is not None:
        return float(number)
    try:
        array = np.asarray(value, dtype=float)
        if array.ndim == 1 and len(array):
            return array
    except (TypeError, ValueError):
        pass
    raise InputError(f"The value for {what} is {value!r}, not a number or a list of numbers.")


def _outside(values: Any, highest: float) -> float | None:
    listed = [values] if isinstance(values, float) else values.tolist()
    return next((value for value in listed if not 0 <= value <= highest), None)


def _probability(value: Any, what: str) -> tuple[Any, Any]:
    up = _numbers(value, what)
    if (wrong := _outside(up, 1)) is not None:
        hint = f" For a percentage, write '{wrong:g}%'." if 1 < wrong <= 100 else ""
        raise InputError(f"The availability of {what} is {wrong:g}, and must be from 0 to 1.{hint}")
    return up, float(1 - (_decimal(value) or 0)) if isinstance(value, str) else 1 - up


def _duration(value: Any, what: str) -> tuple[Any]:
    if (
        isinstance(value, str)
        and value.strip()[-4:-3] == ","
        and not value.strip().startswith("0,")
    ):
        raise InputError(f"The time {value!r} for {what} is ambiguous. Write it without a comma.")
    time = _numbers(value, what)
    if (wrong := _outside(time, math.inf)) is not None:
        raise InputError(f"The time for {what} is {wrong:g}, and must be 0 or more.")
    return (time,)
