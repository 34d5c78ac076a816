"""Finds each element's value in what the user gave: one for all, an attribute, or a mapping."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from fastmcs.analysis.probabilities import quantities, rates
from fastmcs.engines.protocol import Array
from fastmcs.errors import InputError
from fastmcs.sets.groups import Group
from fastmcs.sets.link import NamedLink
from fastmcs.topology.cells import is_placeholder
from fastmcs.topology.lookup import (
    attribute_named,
    folded,
)

Read = Callable[[Any, str], tuple[Any, Any]]  # a function of quantities.py


class Kind:
    """Some elements that get their values in one way. The `exempt` ones need none."""

    def __init__(self, name: str, count: int, exempt: set[Hashable], units: dict[str, str]) -> None:
        self.name, self.count, self.exempt = name, count, exempt
        self._units = units  # from a row of units, by heading

    def table(self, given: Any, read: Read, if_blank: str) -> tuple[Array, bool]:
        """Indexed by what `read` returns, then element, then time; and whether there are times.

        `if_blank` is the advice for an element without a value.
        """
        import numpy as np

        if hasattr(given, "keys") or self.is_attribute(given):
            values = self.values(given)
            if values and set(map(type, values)) <= {float, int}:
                with suppress(InputError):  # which is raised again below, with the element's name
                    both = np.broadcast_arrays(*read(np.array(values, dtype=float), self.name))
                    return np.array(both)[..., None], False
            found = list(self._read_each(given, values, read, if_blank))
        else:
            found = [read(given, self.name)]
        times = common_length(len(first) for first, _ in found if not isinstance(first, float))
        table = np.empty((2, self.count, times or 1))
        if times is None:
            table[...] = np.array(found).reshape(-1, 2).T[..., None]
            return table, False
        for row, parts in enumerate(found):
            for column, part in enumerate(parts):
                table[column, row if len(found) > 1 else slice(None)] = part
        return table, True

    def is_attribute(self, given: Any) -> bool:
        if not isinstance(given, str) or quantities.decimal(given) is not None:
            return False
        if not (quantities.is_a_value(given) or rates.is_a_rate(given)):
            return True
        return given in self._keys  # one such as "24h"

    def heading(self, given: Any) -> str:
        """The attribute that `given` names, with what a row of units adds. Else empty."""
        if not self.is_attribute(given):
            return ""
        given = attribute_named(given, self.attributes(given), self.name) if self.count else given
        own = [unit for key, unit in self._units.items() if folded(key) == folded(given)]
        return f"{given} [{own[0].strip('[]()')}]" if own else given

    def values(self, given: Any) -> list[Any]:
        """By element, from an attribute or a mapping. None where it has none."""
        if not isinstance(given, str):
            return list(map(self._by_element(given).get, self._elements))
        attributes = self.attributes(given)
        key = attribute_named(given, attributes, self.name) if attributes else given
        return [own.get(key) for own in attributes]

    @property
    def _elements(self) -> Any:
        raise NotImplementedError

    def _read_each(
        self, given: Any, values: list[Any], read: Read, if_blank: str
    ) -> Iterator[tuple[Any, Any]]:
        texts: dict[str, tuple[Any, Any]] = {}  # as the same few come again and again
        for element, value in zip(self._elements, values, strict=True):
            if type(value) is str and value in texts:
                yield texts[value]
                continue
            says_its_kind = isinstance(element, Group | NamedLink)
            what = str(element) if says_its_kind else f"{self.name[:-1]} {element}"
            if not is_blank(value):
                found = read(value, what)
                yield texts.setdefault(value, found) if type(value) is str else found
            elif element in self.exempt:
                yield read(1, what)
            elif factory := getattr(given, "default_factory", None):
                yield read(factory(), what)
            else:
                where = f"The attribute {given!r}" if isinstance(given, str) else "The mapping"
                raise InputError(f"{where} has no value for {what}. {if_blank}")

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

    def attributes(self, name: str) -> Sequence[Mapping[Any, Any]]:
        """By element. Only the one called `name` is to be used."""
        raise NotImplementedError

    @cached_property
    def _keys(self) -> set[Any]:
        return set().union(*self.attributes(""))

    def _named(self, key: Any) -> Sequence[Hashable]:
        """The elements that a key of a mapping means."""
        raise NotImplementedError


def is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return is_placeholder(value)
    return value is None or (isinstance(value, float) and value != value)


def common_length(lengths: Iterable[int]) -> int | None:
    found = sorted(set(lengths))
    if len(found) > 1:
        raise InputError(f"Arrays over time must be equally long, and these have lengths {found}.")
    return found[0] if found else None
