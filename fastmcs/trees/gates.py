"""The gates of a fault tree, as values. Whatever is not a gate is a basic event."""

from collections import Counter
from collections.abc import Hashable, Iterator
from numbers import Integral
from typing import Any
from weakref import WeakValueDictionary

from fastmcs.errors import InputError

MOST_SHOWN = 8  # inputs, in a repr


class _Shape:
    """One object for all equal gates, so that comparing two does not go down a deep tree."""

    __slots__ = ("__weakref__", "parts")
    parts: Any


_shapes: WeakValueDictionary[Hashable, _Shape] = WeakValueDictionary()


class Gate:
    """Two are equal if their kinds and their inputs are, in any order. Names do not count."""

    __slots__ = ("_shape", "inputs", "name")
    inputs: tuple[Hashable, ...]
    name: str | None
    _shape: _Shape

    def __init__(self, inputs: tuple[Hashable, ...], name: str | None, *more: Hashable) -> None:
        try:
            counted = Counter(own._shape if isinstance(own, Gate) else own for own in inputs)
        except TypeError:
            kind = type(self).__name__
            raise InputError(
                f"{kind} takes its inputs one by one. For a list, write {kind}(*inputs)."
            ) from None
        if any(isinstance(own, Iterator) for own in counted):
            raise InputError(
                f"{type(self).__name__} takes its inputs one by one: put * before them."
            )
        shape = _Shape()
        shape.parts = type(self), frozenset(counted.items()), more
        self._set(inputs=inputs, name=name, _shape=_shapes.setdefault(shape.parts, shape))

    def _set(self, **attributes: Any) -> None:
        for key, value in attributes.items():
            object.__setattr__(self, key, value)

    def __setattr__(self, key: str, value: object) -> None:
        raise AttributeError("A gate cannot be changed. Make a new one.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gate) and self._shape is other._shape

    def __hash__(self) -> int:
        return hash(self._shape)

    def __repr__(self) -> str:
        return self._text(depth=3)

    def __reduce__(self) -> tuple[Any, ...]:
        """As a flat list, since pickle itself would recurse."""
        gates = gates_under(self)
        place = {id(gate): i for i, gate in enumerate(gates)}
        rows = [
            (
                type(gate),
                gate._arguments(),
                [(place.get(id(own)), None if id(own) in place else own) for own in gate.inputs],
                gate._options(),
            )
            for gate in gates
        ]
        return _rebuilt, (rows,)

    def _arguments(self) -> tuple[Any, ...]:
        """Those before its inputs."""
        return ()

    def _options(self) -> dict[str, Any]:
        return {"name": self.name}

    def _text(self, depth: int) -> str:
        shown = self.inputs[: MOST_SHOWN if depth else 0]
        parts = [own._text(depth - 1) if isinstance(own, Gate) else repr(own) for own in shown]
        parts += ["..."] * (len(shown) < len(self.inputs))
        return f"{type(self).__name__}({', '.join([*map(repr, self._arguments()), *parts])})"


class Vote(Gate):
    """One that occurs if at least `needed` of its inputs do."""

    __slots__ = ("needed",)
    needed: int

    def __init__(self, needed: int, inputs: tuple[Hashable, ...], name: str | None) -> None:
        if not inputs:
            raise InputError(f"{type(self).__name__} has no input. Give it at least one.")
        super().__init__(inputs, name, needed)
        self._set(needed=needed)


class And(Vote):
    """A gate that occurs if all its inputs do.

    Parameters
    ----------
    *inputs : gates, or the names of basic events
    name : str, optional
        For pictures and files.
    """

    __slots__ = ()

    def __init__(self, *inputs: Hashable, name: str | None = None) -> None:
        super().__init__(len(inputs), inputs, name)


class Or(Vote):
    """A gate that occurs if any of its inputs does.

    Parameters
    ----------
    *inputs : gates, or the names of basic events
    name : str, optional
        For pictures and files.
    """

    __slots__ = ()

    def __init__(self, *inputs: Hashable, name: str | None = None) -> None:
        super().__init__(1, inputs, name)


class AtLeast(Vote):
    """A gate that occurs if at least `k` of its inputs do.

    Parameters
    ----------
    k : int
    *inputs : gates, or the names of basic events
    name : str, optional
        For pictures and files.
    """

    __slots__ = ()

    def __init__(self, k: int, *inputs: Hashable, name: str | None = None) -> None:
        is_a_count = isinstance(k, Integral) and not isinstance(k, bool)
        if not is_a_count or not 1 <= k <= len(inputs):
            raise InputError(
                f"AtLeast needs a number from 1 to that of its {len(inputs):,} inputs, not {k!r}. "
                "Write it as AtLeast(2, 'a', 'b', 'c'), or for a list, AtLeast(2, *inputs)."
            )
        super().__init__(int(k), inputs, name)

    def _arguments(self) -> tuple[Any, ...]:
        return (self.needed,)


class Not(Gate):
    """A gate that occurs if its input does not.

    Parameters
    ----------
    input : a gate, or the name of a basic event
    name : str, optional
        For pictures and files.
    """

    __slots__ = ()

    def __init__(self, input: Hashable, *, name: str | None = None) -> None:
        super().__init__((input,), name)


class Xor(Gate):
    """A gate that occurs if just one of its two inputs does.

    Parameters
    ----------
    a, b : gates, or the names of basic events
    name : str, optional
        For pictures and files.
    """

    __slots__ = ()

    def __init__(self, a: Hashable, b: Hashable, *, name: str | None = None) -> None:
        super().__init__((a, b), name)


class House(Gate):
    """A house event: one that is set to occur, or not to."""

    __slots__ = ("occurs",)
    occurs: bool

    def __init__(self, occurs: bool, *, name: str | None = None) -> None:
        super().__init__((), name, occurs)
        self._set(occurs=occurs)

    def _arguments(self) -> tuple[Any, ...]:
        return (self.occurs,)


def walk(top: Hashable) -> Iterator[Hashable]:
    """Depth first. Each gate comes once, after its inputs. A basic event comes at each use."""
    seen = set()
    pending: list[tuple[Hashable, bool]] = [(top, False)]
    while pending:
        own, has_inputs_done = pending.pop()
        if has_inputs_done or not isinstance(own, Gate):
            yield own
        elif id(own) not in seen:  # equal gates may have different names
            seen.add(id(own))
            pending.append((own, True))
            pending += [(each, False) for each in reversed(own.inputs)]


def gates_under(top: Hashable) -> list[Gate]:
    """The top is the last."""
    return [own for own in walk(top) if isinstance(own, Gate)]


def _rebuilt(rows: list[Any]) -> Gate:
    gates: list[Gate] = []
    for kind, arguments, inputs, options in rows:
        own = [event if place is None else gates[place] for place, event in inputs]
        gates.append(kind(*arguments, *own, **options))
    return gates[-1]
