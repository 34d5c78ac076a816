"""Which one-way links matter, seen from some sources.

Most do not: a pump that is the only way into a zone is never needed backwards. Where none matters,
the faster algorithms for undirected networks give the same answers.
"""

from collections.abc import Collection, Hashable

import networkx as nx

from fastmcs.topology.wiring import Edge, as_it_carries, one_way_edges

ROOT = object()  # feeds all sources


def binding_edges(graph: nx.Graph, sources: Collection[Hashable]) -> list[Edge]:
    """Going back along a link is of no use if every way to its head passes its tail."""
    edges = [edge for edge in one_way_edges(graph) if edge[0] not in sources]
    if not edges:
        return []
    arcs = nx.DiGraph(as_it_carries(graph).to_directed(as_view=True).edges())
    arcs.add_edges_from((ROOT, source) for source in sources)
    dominator = nx.immediate_dominators(arcs, ROOT)
    return [edge for edge in edges if edge[1] in dominator and dominator[edge[1]] != edge[0]]
