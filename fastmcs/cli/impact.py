"""`fastmcs impact`."""

import sys
from pathlib import Path
from typing import Any

import fastmcs
from fastmcs.cli.arguments import Options, end_named, load_graph
from fastmcs.cli.output import chosen_format, write_rows
from fastmcs.cli.progress import Progress
from fastmcs.errors import InputError
from fastmcs.topology.changes import find_links, find_node


def command(options: Options) -> None:
    graph, form = load_graph(options), chosen_format(options.format, options.output)
    names = [*filter(None, [options.source]), *options.sources]
    source = end_named(graph, names) if names else None
    down = [
        *(find_node(graph, name) for name in options.down),
        *(link for ends in options.down_link for link in find_links(graph, ends)),
        *map(fastmcs.Group, options.down_group),
    ]
    if down:
        if source is None:
            raise InputError("Say whom the nodes are cut off from, with --from NAME.")
        lost = fastmcs.cut_off(graph, source, down, groups=options.groups)
        write_rows({"cut_off": str}, ([node] for node in lost), form, options.output)
        nothing = "" if lost else "No node is cut off."
    else:
        settings = {
            key: getattr(options, key)
            for key in ("fail", "groups", "max_order", "threads", "engine", "timeout")
        }
        with Progress("Trying the failures"):
            table = fastmcs.impact(graph, source, **settings)
        write_impact(table, form, options.output)
        nothing = (
            f"No failure up to --max-order {options.max_order} disconnects anything." * table.empty
        )
    if nothing:
        print(nothing, file=sys.stderr)


def write_impact(table: Any, form: str, output: Path | None) -> None:
    rows = ((order, list(map(str, cut)), lost) for order, cut, lost in table.to_numpy(object))
    write_rows(dict(zip(table.columns, (int, list, int), strict=True)), rows, form, output)
