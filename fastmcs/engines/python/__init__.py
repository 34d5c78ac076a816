"""The Python engine: the reference for the native one, whose folders have the same names."""

from fastmcs.engines.python.base.family import pack, pack_labelled
from fastmcs.engines.python.base.graph import graph_of_links, graph_of_nodes, merged, rewired
from fastmcs.engines.python.base.system import System as system
from fastmcs.engines.python.diagram.connection import bdd
from fastmcs.engines.python.diagram.cut_counts import count_in_diagram
from fastmcs.engines.python.diagram.plan import sweep_order
from fastmcs.engines.python.diagram.sweep import Sweep as sweep
from fastmcs.engines.python.formula.solve import bdd_of_formula
from fastmcs.engines.python.impact.losses import losses
from fastmcs.engines.python.impact.single_failures import single_failures
from fastmcs.engines.python.methods import from_paths
from fastmcs.engines.python.methods.paths import path_sets
from fastmcs.engines.python.separators.all_pairs import all_pairs, rows_of
from fastmcs.engines.python.separators.branching import small_cut_sets
from fastmcs.engines.python.separators.search import count_cut_sets, cut_sets, stream_cut_sets


def shared_diagram(*_: object) -> None:
    """This engine takes all pairs one by one."""


def small_failures(*_: object) -> None:
    """This engine searches for them as for larger ones."""


def pair_counts(*_: object) -> None:
    """This engine counts pair by pair."""


def supply(*_: object) -> None:
    """This engine takes the nodes one by one."""


__all__ = [
    "all_pairs",
    "bdd",
    "bdd_of_formula",
    "count_cut_sets",
    "count_in_diagram",
    "cut_sets",
    "from_paths",
    "graph_of_links",
    "graph_of_nodes",
    "losses",
    "merged",
    "pack",
    "pack_labelled",
    "pair_counts",
    "path_sets",
    "rewired",
    "rows_of",
    "shared_diagram",
    "single_failures",
    "small_cut_sets",
    "small_failures",
    "stream_cut_sets",
    "supply",
    "sweep",
    "sweep_order",
    "system",
]
