"""A configured method as stages that can be timed, be it built in or the user's own."""

import importlib.util
import inspect
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.engines.choice import get_engine
from fastmcs.engines.protocol import Limits, Packed
from fastmcs.errors import InputError
from fastmcs.sets.encoding import Network
from fastmcs.sets.limits import order_limit


def stages_of(method: dict[str, Any]) -> list[str]:
    return ["mcs"] if method["algorithm"] in ("separators", "from_graph") else ["mps", "mcs"]


class Method:
    def __init__(self, graph: nx.Graph, spec: dict[str, Any]) -> None:
        self.stages = stages_of(spec["method"])
        self.network = Network(graph, spec["fail"], get_engine(spec["method"]["engine"]))
        self._graph = nx.freeze(graph)
        self._algorithm = spec["method"]["algorithm"]
        self._order = order_limit(spec["max_order"], self.network.size)
        self._own = _own_function(spec) if "file" in spec["method"] else None
        self._numbers = {element: i for i, element in enumerate(self.network.elements)}

    def call(self, stage: str, pair: Any, paths: Any, limits: Limits) -> Callable[[], Any]:
        """The work to time, with all conversion of its input done."""
        network, own = self.network, self._own
        if stage == "mps":
            return partial(network.engine.path_sets, network.graph, *network.pair(*pair), limits)
        if own and self._algorithm == "from_graph":
            return lambda: list(own(self._graph, *pair))
        if own:
            paths.sort(limits)
            named = paths.frozensets(0, len(paths), network.elements)
            return lambda: list(own(named.copy()))
        if stage == self.stages[0]:
            given = network.graph, *network.pair(*pair)
            return partial(network.engine.cut_sets, *given, self._order, limits)
        return partial(network.engine.from_paths, self._algorithm, paths, self._order, limits)

    def packed(self, result: Any) -> Packed:
        if not isinstance(result, list):
            return result
        rows = [sorted({self._number(element) for element in cut}) for cut in result]
        small = [row for row in rows if self._order is None or len(row) <= self._order]
        return self.network.engine.pack(small, self.network.size)

    def _number(self, element: Any) -> int:
        if element not in self._numbers:
            raise InputError(
                f"The method returned {element!r}, which is not an element that can fail. "
                "A node is its name, and a link is a fastmcs.Link."
            )
        return self._numbers[element]


def _own_function(spec: dict[str, Any]) -> Callable[..., Iterable[Any]]:
    file = Path(spec["method"]["file"])
    sys.path.insert(0, str(file.parent.resolve()))  # as for a script
    found = importlib.util.spec_from_file_location("fastmcs_own_method", file)
    if found is None or found.loader is None:
        raise InputError(f"{file} is no Python file. Its name must end in .py.")
    module = sys.modules[found.name] = importlib.util.module_from_spec(found)
    found.loader.exec_module(module)
    function = getattr(module, spec["method"]["function"])
    takes = inspect.signature(function).parameters
    if (
        spec["method"]["algorithm"] == "from_graph"
        and spec["fail"] != "nodes"
        and "fail" not in takes
    ):
        raise InputError(f"With fail: {spec['fail']}, the function needs a parameter called fail.")
    return partial(function, **{key: spec[key] for key in ("fail", "max_order") if key in takes})
