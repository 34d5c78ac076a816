"""All that can run in the benchmark: a file for each contender, and a line in CONTENDERS.

A footing is a set of conditions under which times can be compared: "paper" is plain Python as the
paper's authors wrote it, and "native" and "python" are the two engines.
"""

import importlib
import re
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from fastmcs.engines.methods import METHODS

if TYPE_CHECKING:
    from fastmcs.bench.contenders.base import Contender


class Entry(NamedTuple):
    label: str  # in figures
    colour: str
    module: str  # in this folder
    needs_paths: bool = True
    footing: str | None = None  # or that of its engine
    peer_for: str | None = None  # for another project's code: what fails in its networks


def _built_in(name: str) -> Entry:
    method = METHODS[name]
    return Entry(method.label, method.colour, "built_in", method.needs_paths)


def _as_in_paper(name: str) -> Entry:
    return Entry(METHODS[name].label, METHODS[name].colour, f"paper.{name}", footing="paper")


def _peer(label: str, colour: str, fail: str, footing: str | None = None) -> Entry:
    module = f"peers.{label.lower()}"
    return Entry(label, colour, module, needs_paths=False, footing=footing, peer_for=fail)


CONTENDERS = {
    **{name: _built_in(name) for name in METHODS},
    "paper_fast_mcs": _as_in_paper("fast_mcs"),
    "paper_shannon": _as_in_paper("shannon"),
    "paper_combinatorial": _as_in_paper("combinatorial"),
    "pyrbd3": _peer("PyRBD3", "#c49c94", "nodes", footing="paper"),
    "igraph": _peer("igraph", "#e377c2", "links"),
    "graphillion": _peer("Graphillion", "#b5b520", "links"),
}
OWN = {  # the user's functions and programs
    "from_paths": Entry("", "", "own"),
    "from_graph": Entry("", "", "own", needs_paths=False),
    "command": Entry("", "", "command"),
}
PLACEHOLDER = re.compile(r"\{(\w+)\}")  # in a command
FAST_MCS = ("fast_mcs", "paper_fast_mcs")  # the reference on each footing


def entry_of(method: dict[str, Any]) -> Entry:
    return OWN.get(method["algorithm"]) or CONTENDERS[method["algorithm"]]


def stages_of(method: dict[str, Any]) -> list[str]:
    is_command = "command" in method
    needs_paths = "{paths}" in method["command"] if is_command else entry_of(method).needs_paths
    return ["mps", "mcs"] if needs_paths else ["mcs"]


def engine_of(method: dict[str, Any], stage: str) -> str:
    """The user's own code is what it is, whichever engine found its path sets."""
    if stage == "mps" or not is_own(method):
        return method["engine"]
    return "program" if "command" in method else "python"


def is_own(method: dict[str, Any]) -> bool:
    return method["algorithm"] in OWN


def is_foreign(method: dict[str, Any]) -> bool:
    """Whether its code is the user's or a peer's."""
    return is_own(method) or bool(entry_of(method).peer_for)


def set_up(graph: nx.Graph, method: dict[str, Any], spec: dict[str, Any]) -> "Contender":
    module = importlib.import_module(f"{__name__}.{entry_of(method).module}")
    return module.Contender(graph, method, spec)
