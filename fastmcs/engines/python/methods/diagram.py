"""The method "diagram" (Toda 2013): the BDD of meeting every path, and its minimal cut sets.

That is a fault tree: an AND with an OR for each path.
"""

import sys
from array import array
from itertools import chain
from types import SimpleNamespace
from typing import Any

from fastmcs.engines.protocol import Beyond, Limits
from fastmcs.engines.python.base.family import Packed
from fastmcs.engines.python.formula.solve import bdd_of_formula


def diagram(family: Packed, max_order: int | None, limits: Limits) -> Packed:
    paths = family.sets
    events = 1 + max(chain.from_iterable(paths), default=0)
    gates = range(events, events + len(paths))
    formula: Any = SimpleNamespace(
        events=events,
        needed=array("I", [1] * len(paths) + [len(paths)]),
        sizes=array("I", [*map(len, paths), len(paths)]),
        inputs=array("I", (2 * node for node in chain(*paths, gates))),
        top=2 * gates.stop,
        places=array("I"),
        is_coherent=True,
    )
    cuts = bdd_of_formula(formula, None, Beyond.AS_AT_REST, sys.maxsize, limits).cuts(limits)
    return cuts.stream(0, max_order, [], 0, limits).take(sys.maxsize, limits)
