"""A base for elements that are hashed far more often than they are made.

Python asks for a link's hash for every set that holds the link. The native class works it out once,
and then answers as quickly as text does. The class here stands in where that one is not built.
"""

from collections.abc import Hashable
from contextlib import suppress
from typing import TYPE_CHECKING


class KeepsHash:
    """Its hash is that of `_identity`, which must never change. A pickle does not hold it."""

    __slots__ = ()

    @property
    def _identity(self) -> Hashable:
        raise NotImplementedError

    def __hash__(self) -> int:
        return hash(self._identity)


if not TYPE_CHECKING:
    with suppress(ImportError):
        from fastmcs._core import KeepsHash  # noqa: F401
