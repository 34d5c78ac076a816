"""A link as an element that can fail."""

from collections.abc import Hashable
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Link:
    """A link as an element that can fail. It never equals a node.

    Parameters
    ----------
    u, v : nodes
        Its ends.
    key : hashable, optional
        Tells parallel links of a multigraph apart, and is None in a simple graph.
    directed : bool
        Whether it leads from `u` to `v` only. If not, the ends may be given in either order.

    Examples
    --------
    >>> Link("Ulm", "Stuttgart") == Link("Stuttgart", "Ulm")
    True
    """

    u: Hashable
    v: Hashable
    key: Hashable = None
    directed: bool = field(default=False, kw_only=True)
    _identity: frozenset[Hashable] = field(init=False)

    def __post_init__(self) -> None:
        ends = (self.u, self.v) if self.directed else frozenset((self.u, self.v))
        # A frozenset remembers its hash, which every set of links asks for again.
        object.__setattr__(self, "_identity", frozenset([(ends, self.key)]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Link) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __repr__(self) -> str:
        key = "" if self.key is None else f", {self.key!r}"
        return f"Link({self.u!r}, {self.v!r}{key}{', directed=True' if self.directed else ''})"

    def __str__(self) -> str:
        key = "" if self.key in (None, 0) else f" #{self.key}"
        return f"{self.u} {'->' if self.directed else '--'} {self.v}{key}"
