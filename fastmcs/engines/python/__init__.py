"""The Python engine: the reference for the native one, whose folders have the same names."""

from fastmcs.engines.python.base.family import pack
from fastmcs.engines.python.base.graph import Graph
from fastmcs.engines.python.diagram.bdd import Bdd as bdd
from fastmcs.engines.python.methods import from_paths
from fastmcs.engines.python.methods.paths import path_sets
from fastmcs.engines.python.separators.all_pairs import all_pairs
from fastmcs.engines.python.separators.search import count_cut_sets, cut_sets, stream_cut_sets

__all__ = [
    "Graph",
    "all_pairs",
    "bdd",
    "count_cut_sets",
    "cut_sets",
    "from_paths",
    "pack",
    "path_sets",
    "stream_cut_sets",
]
