"""`fastmcs impact`."""

import sys
import warnings
from typing import Any

import networkx as nx

import fastmcs
from fastmcs.analysis.impact.weights import node_weights
from fastmcs.cli.arguments import Options
from fastmcs.cli.inputs import chosen_format, chosen_source, read_inputs
from fastmcs.errors import InputError, Notice
from fastmcs.progress import Progress
from fastmcs.report.writers import rows_of, write_rows
from fastmcs.sets.ends import nodes_of
from fastmcs.topology.draft import clean
from fastmcs.topology.lookup import find_link_called, find_links, find_node


def command(options: Options) -> None:
    (graph, groups), form = read_inputs(options), chosen_format(options.format, options.output)
    source = chosen_source(graph, options)
    if down := _down(graph, options):
        _who_is_cut_off(graph, source, down, groups, form, options)
        return
    if source is None and (options.weight or options.list_nodes):
        flag = "--weight" if options.weight else "--list-nodes"
        raise InputError(f"{flag} needs a source. Add --from NAME, or --sources ATTRIBUTE.")
    keys = ("fail", "max_order", "weight", "list_nodes", "threads", "engine", "timeout")
    with Progress("Trying the failures"):
        asked = {key: getattr(options, key) for key in keys}
        table = fastmcs.impact(graph, source, groups=groups, **asked)
    write_rows(*rows_of(table), form, options.output)
    if table.empty:
        nothing = f"No failure up to --max-order {options.max_order} disconnects anything."
        print(nothing, file=sys.stderr)


def _down(graph: nx.Graph, options: Options) -> list[Any]:
    down: list[Any] = list(map(fastmcs.Group, options.down_group))
    for name in options.down:
        links = [] if clean(name) in graph else find_link_called(graph, name)
        if links:
            down += links
        else:
            down.append(find_node(graph, name))
    for u, v in options.down_link:
        links = find_links(graph, (u, v))
        if len(links) > 1:
            message = (
                f"{len(links)} links join {u!r} and {v!r}, and all are down. "
                f"For one alone, write {f'{v}#{links[-1][2]}'!r} in place of {v!r}."
            )
            warnings.warn(message, Notice, stacklevel=2)
        down += links
    return down


def _who_is_cut_off(
    graph: nx.Graph, source: Any, down: list[Any], groups: Any, form: str, options: Options
) -> None:
    if source is None:
        raise InputError("Say whom the nodes are cut off from, with --from NAME.")
    lost = fastmcs.cut_off(graph, source, down, groups=groups)
    if options.weight:
        weights = node_weights(graph, options.weight, set(nodes_of(source)))
        weight = dict(zip(graph, weights, strict=True))
        rows = ([node, weight[node]] for node in lost)
        write_rows({"cut_off": str, "weight": float}, rows, form, options.output)
    else:
        write_rows({"cut_off": str}, ([node] for node in lost), form, options.output)
    if not lost:
        print("No node is cut off.", file=sys.stderr)
