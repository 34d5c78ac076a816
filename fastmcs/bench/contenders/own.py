"""A function of the user's, from the path sets or from the graph."""

import importlib.util
import inspect
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.bench.contenders import base, built_in
from fastmcs.engines.protocol import Limits, Packed
from fastmcs.errors import InputError
from fastmcs.sets.family import as_rows


class Contender(built_in.Contender):
    def __init__(self, graph: nx.Graph, method: dict[str, Any], spec: dict[str, Any]) -> None:
        super().__init__(graph, method, spec)
        self._graph = nx.freeze(graph)
        self._function = _function(method, spec)

    def work(self, stage: str, pair: base.Pair, paths: Any, limits: Limits) -> base.Work:
        if stage == "mps":
            return super().work(stage, pair, paths, limits)
        if paths is None:
            return base.looped(lambda: list(self._function(self._graph, *pair)))
        ordered = paths.take(as_rows(range(len(paths))))  # a copy, as other methods share them
        ordered.sort(limits)
        named = list(ordered.frozensets(0, len(paths), self.network.elements))
        return base.looped(lambda: list(self._function(named.copy())))

    def packed(self, stage: str, result: Any) -> Packed:
        return result if stage == "mps" else base.Contender.packed(self, stage, result)


def _function(method: dict[str, Any], spec: dict[str, Any]) -> Callable[..., Iterable[Any]]:
    file = Path(method["file"])
    sys.path.insert(0, str(file.parent.resolve()))  # as for a script
    sys.dont_write_bytecode = True  # which can hide an edit made within the same second
    found = importlib.util.spec_from_file_location("fastmcs_own_method", file)
    if found is None or found.loader is None:
        raise InputError(f"{file} is no Python file. Its name must end in .py.")
    module = sys.modules[found.name] = importlib.util.module_from_spec(found)
    found.loader.exec_module(module)
    function = getattr(module, method["function"])
    takes = inspect.signature(function).parameters
    if method["algorithm"] == "from_graph" and spec["fail"] != "nodes" and "fail" not in takes:
        raise InputError(f"With fail: {spec['fail']}, the function needs a parameter called fail.")
    return partial(function, **{key: spec[key] for key in ("fail", "max_order") if key in takes})
