"""Path sets, and the methods that make cut sets of them: a file each, named like its function."""

import importlib

from fastmcs.engines.protocol import Limits
from fastmcs.engines.python.base.family import Packed


def from_paths(method: str, paths: Packed, max_order: int | None, limits: Limits) -> Packed:
    function = getattr(importlib.import_module(f"{__name__}.{method}"), method)
    return function(paths, max_order, limits)
