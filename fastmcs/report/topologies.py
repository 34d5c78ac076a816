"""What there is to say about a topology, and which there are."""

import fnmatch
import re
from itertools import islice
from typing import TYPE_CHECKING, Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import InputError, suggest
from fastmcs.report.trees import facts_of, refuse_for_a_tree
from fastmcs.sets.encoding import check_graph
from fastmcs.sets.groups import members_by_group
from fastmcs.topology.catalogue import PAPER, topohub_keys
from fastmcs.topology.groups import Groups, read_all_groups, read_groups
from fastmcs.topology.loading import load
from fastmcs.trees.tree import FaultTree

if TYPE_CHECKING:
    import pandas as pd

GROUPING = re.compile(r"(?<![a-z])duct|srl?g|shared.?risk|conduit|trench|^groups?$", re.IGNORECASE)


def describe(G: nx.Graph | FaultTree, *, groups: Groups = None) -> dict[str, Any]:
    """What `fastmcs info` prints: a network's sizes and attributes, and how it was read.

    Parameters
    ----------
    G : any networkx graph, or a FaultTree
    groups : mapping, attribute name or path, optional
        Shared-risk groups to count. By default, those of attributes that look like ducts.

    Returns
    -------
    dict

    Examples
    --------
    >>> describe(nx.path_graph(3))["links"]
    2
    """
    if isinstance(G, FaultTree):
        refuse_for_a_tree(groups=groups)
        return facts_of(G)
    check_graph(G)
    link_keys = dict.fromkeys(key for *_, data in G.edges(data=True) for key in data)
    notes = list(G.graph.get("notes", []))
    places = [key for key in link_keys if isinstance(key, str) and GROUPING.search(key)]
    if groups is None and places:
        groups = read_all_groups(G, places)
        asked_for = " ".join(spelled(groups=place) for place in places)
        notes.append(f"The groups count only where a question is given {asked_for}.")
    members = members_by_group(G, read_groups(G, groups))
    simple = nx.DiGraph(G) if G.is_directed() else nx.Graph(G)
    return {
        "name": G.name,
        **{key: G.graph.get(key) for key in ("source", "sha256", "reading")},
        "nodes": len(G),
        "links": G.number_of_edges(),
        "directed": G.is_directed(),
        "parallel_links": G.number_of_edges() - simple.number_of_edges(),
        "self_loops": nx.number_of_selfloops(G),
        "components": nx.number_connected_components(nx.Graph(G)),
        "nodes_with_position": len(nx.get_node_attributes(G, "pos")),
        "node_attributes": sorted({str(key) for _, data in G.nodes(data=True) for key in data}),
        "link_attributes": sorted(set(map(str, link_keys))),
        "groups": {str(group.name): len(members[group]) for group in members},
        "node_names": list(G),
        "first_links": [list(link) for link in islice(G.edges(), 5)],
        "notes": notes,
    }


def list_topologies(pattern: str | None = None) -> "pd.DataFrame":
    """What `fastmcs list` prints: topologies that `load` knows by name, with no download.

    Parameters
    ----------
    pattern : str, optional
        Part of a name, in which * stands for anything. Without it, the paper's 13.

    Returns
    -------
    pandas.DataFrame
        With `name`, `nodes`, `links`, and for the paper's the source of the `original`.
    """
    import pandas as pd

    names = list(PAPER)
    if pattern:
        every = [*PAPER, *(f"topohub:{key}" for key in topohub_keys())]
        names = [name for name in every if fnmatch.fnmatch(name.lower(), f"*{pattern.lower()}*")]
        if not names:
            raise InputError(f"No topology matches {pattern!r}. {suggest(pattern, every)}")
    rows = [
        (
            name,
            len(graph),
            graph.number_of_edges(),
            PAPER[name][1].source if name in PAPER else None,
        )
        for name, graph in zip(names, map(load, names), strict=True)
    ]
    return pd.DataFrame(rows, columns=["name", "nodes", "links", "original"])
