"""De Morgan's product as a method of its own."""

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Packed, canonical
from fastmcs.engines.python.methods.absorption import Task
from fastmcs.engines.python.methods.product import product


def multiplication(paths: Packed, max_order: int | None, limits: Limits) -> Packed:
    """Short paths go first, and similar ones together, which keeps the partial products small."""
    return Packed(product(sorted(paths.sets, key=canonical), Task(max_order, limits)))
