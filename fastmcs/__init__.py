"""Which failures disconnect two points of a network, and how likely are they?"""

from fastmcs.analysis.availability.connection import Connection
from fastmcs.analysis.availability.queries import (
    all_pairs_availability,
    availability,
    importance,
    likely_cut_sets,
    unavailability,
)
from fastmcs.analysis.bounds import Bounds, availability_bounds
from fastmcs.analysis.impact.queries import cut_off, impact
from fastmcs.analysis.probabilities import Repairable
from fastmcs.analysis.supply.queries import outage_rate, supply_availability
from fastmcs.analysis.supply.sources import find_sources
from fastmcs.bench.publish.queries import compare_results, plot_results
from fastmcs.bench.store.tables import read_results
from fastmcs.bench.study import create_study, workflow_file
from fastmcs.errors import Error, FetchError, InputError, Notice, TimeLimitError, TooLargeError
from fastmcs.report.critical import critical
from fastmcs.report.cut_sets import draw
from fastmcs.report.ranking import CriticalReport
from fastmcs.report.supply import SupplyReport, supply
from fastmcs.report.topologies import describe, list_topologies
from fastmcs.sets.all_pairs import AllPairs, all_pairs_cut_sets
from fastmcs.sets.ends import AllOf, AnyOf
from fastmcs.sets.family import SetFamily
from fastmcs.sets.groups import Group
from fastmcs.sets.link import Link
from fastmcs.sets.queries import (
    count_cut_sets,
    cut_sets_from_paths,
    iter_cut_sets,
    minimal_cut_sets,
    minimal_path_sets,
)
from fastmcs.topology.loading import load
from fastmcs.trees.disconnected import Disconnected
from fastmcs.trees.gates import And, AtLeast, Not, Or, Xor
from fastmcs.trees.loading import load_fault_tree
from fastmcs.trees.tree import FaultTree
from fastmcs.version import __version__ as __version__

__all__ = [
    "AllOf",
    "AllPairs",
    "And",
    "AnyOf",
    "AtLeast",
    "Bounds",
    "Connection",
    "CriticalReport",
    "Disconnected",
    "Error",
    "FaultTree",
    "FetchError",
    "Group",
    "InputError",
    "Link",
    "Not",
    "Notice",
    "Or",
    "Repairable",
    "SetFamily",
    "SupplyReport",
    "TimeLimitError",
    "TooLargeError",
    "Xor",
    "all_pairs_availability",
    "all_pairs_cut_sets",
    "availability",
    "availability_bounds",
    "compare_results",
    "count_cut_sets",
    "create_study",
    "critical",
    "cut_off",
    "cut_sets_from_paths",
    "describe",
    "draw",
    "find_sources",
    "impact",
    "importance",
    "iter_cut_sets",
    "likely_cut_sets",
    "list_topologies",
    "load",
    "load_fault_tree",
    "minimal_cut_sets",
    "minimal_path_sets",
    "outage_rate",
    "plot_results",
    "read_results",
    "supply",
    "supply_availability",
    "unavailability",
    "workflow_file",
]
