"""All that can run in the benchmark: a file for each contender, and a line in CONTENDERS.

A footing is a set of conditions under which times can be compared: "paper" is plain Python as the
paper's authors wrote it, and "native" and "python" are the two engines.
"""

import importlib
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from fastmcs.engines.methods import METHODS

if TYPE_CHECKING:
    from fastmcs.bench.contenders.base import Contender


class Entry(NamedTuple):
    label: str  # in figures
    colour: str
    needs_paths: bool = True
    footing: str | None = None  # or that of its engine
    peer_for: str | None = None  # for another project's code: what fails in its networks
    module: str | None = None  # where it is not named like the contender


def _on_papers_footing(method: str) -> Entry:
    return Entry(*METHODS[method], footing="paper")


CONTENDERS = {
    **{name: Entry(*method, module="built_in") for name, method in METHODS.items()},
    "paper_fast_mcs": _on_papers_footing("fast_mcs"),
    "paper_shannon": _on_papers_footing("shannon"),
    "paper_combinatorial": _on_papers_footing("combinatorial"),
    "pyrbd3": Entry("PyRBD3", "#8c564b", False, footing="paper", peer_for="nodes"),
    "igraph": Entry("igraph", "#e377c2", False, peer_for="links"),
    "graphillion": Entry("Graphillion", "#b5b520", False, peer_for="links"),
}
OWN = {  # the user's functions
    "from_paths": Entry("", "", module="own"),
    "from_graph": Entry("", "", False, module="own"),
}
FAST_MCS = ("fast_mcs", "paper_fast_mcs")  # the reference on each footing


def entry_of(method: dict[str, Any]) -> Entry:
    return OWN.get(method["algorithm"]) or CONTENDERS[method["algorithm"]]


def stages_of(method: dict[str, Any]) -> list[str]:
    return ["mps", "mcs"] if entry_of(method).needs_paths else ["mcs"]


def is_foreign(method: dict[str, Any]) -> bool:
    """Whether its code is the user's or a peer's."""
    return method["algorithm"] in OWN or bool(entry_of(method).peer_for)


def set_up(graph: nx.Graph, method: dict[str, Any], spec: dict[str, Any]) -> "Contender":
    module = importlib.import_module(f"{__name__}.{entry_of(method).module or method['algorithm']}")
    return module.Contender(graph, method, spec)
