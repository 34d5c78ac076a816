"""The sources and the loads that a file names."""

from collections.abc import Hashable
from functools import cache
from typing import Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import InputError, suggest
from fastmcs.sets.encoding import check_graph
from fastmcs.sets.ends import AnyOf
from fastmcs.topology.cells import plain_value
from fastmcs.topology.lookup import attribute_named, attributes_of_nodes, folded
from fastmcs.topology.status import yes_or_no


def find_sources(G: nx.Graph, attribute: str = "is_source") -> Hashable:
    """The nodes that a file marks as sources, as one end of a connection.

    Parameters
    ----------
    G : any networkx graph
    attribute : str
        Of the nodes. It says yes or no, as with 1, true or x. Or it comes with the value
        that the sources have, as in "type=substation" or "type=plant,tank".

    Returns
    -------
    AnyOf, or the node if there is only one

    Examples
    --------
    >>> G = nx.path_graph(3)
    >>> nx.set_node_attributes(G, {0: "yes", 2: "yes"}, "is_source")
    >>> find_sources(G)
    AnyOf(0, 2)
    """
    check_graph(G)
    is_whole_name = "=" not in attribute or any(
        attribute in data for data in attributes_of_nodes(G)
    )
    marked = _marked(G, attribute) if is_whole_name else _with_value(G, *attribute.split("=", 1))
    return marked[0] if len(marked) == 1 else AnyOf(*marked)


def _with_value(graph: nx.Graph, attribute: str, wanted: str) -> list[Hashable]:
    key = attribute_named(attribute.strip(), attributes_of_nodes(graph), "nodes")
    texts = {node: str(data[key]) for node, data in graph.nodes(data=True) if key in data}
    value_of = {text: plain_value(text.strip().casefold()) for text in set(texts.values())}
    known, values = set(value_of.values()), set()
    for text in [wanted] if wanted.strip().casefold() in known else wanted.split(","):
        if (value := plain_value(text.strip().casefold())) not in known:
            raise InputError(f"{key!r} is {text!r} for no node. {suggest(text, sorted(value_of))}")
        values.add(value)
    return [node for node, text in texts.items() if value_of[text] in values]


def _marked(graph: nx.Graph, attribute: str) -> list[Hashable]:
    key, marked = attribute_named(attribute, attributes_of_nodes(graph), "nodes"), []
    answer_to = cache(yes_or_no)
    for node, value in graph.nodes(data=key, default=False):
        if (answer := answer_to(str(value))) is None:
            raise InputError(
                f"{key!r} is {value!r} for the node {node!r}, so it is not clear whether that is a "
                f"source. Write 1 or 0, or give the sources' value, as in {key}={value}."
            )
        if answer:
            marked.append(node)
    if not marked:
        raise InputError(
            f"{key!r} is true for no node. Name the sources with {spelled(source='NAME')}."
        )
    return marked


def given_or_usual(graph: nx.Graph, given: Any, usual: str) -> Any:
    """An attribute of the nodes: the one that is given, or else the usual one if they have it."""
    attributes = attributes_of_nodes(graph)
    if given is None and usual in map(folded, set().union(*attributes)):
        given = usual
    return attribute_named(given, attributes, "nodes") if isinstance(given, str) else given
