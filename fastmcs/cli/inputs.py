"""The graph, the ends, the limits and the form of output that a command's arguments name."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import networkx as nx

import fastmcs
from fastmcs.cli.arguments import Options
from fastmcs.errors import InputError, Notice, TimeLimitError
from fastmcs.report.writers import SUFFIXES
from fastmcs.sets.ends import AllOf, AnyOf, at_least, nodes_of
from fastmcs.sets.limits import CallLimits
from fastmcs.topology.groups import GroupMembers, read_all_groups
from fastmcs.topology.loading import recipe_for
from fastmcs.topology.lookup import find_node
from fastmcs.topology.options import FLAGS, TABLES


def read_inputs(options: Options) -> tuple[nx.Graph, GroupMembers | None]:
    protect_the_inputs(options)
    reading = {name: getattr(options, f"load_{name}") for name in FLAGS}
    if not all("=" in mirror for mirror in reading["mirrors"]):
        raise InputError("--mirror takes a data set and a place, as in zoo=my/folder.")
    reading["mirrors"] = dict(mirror.split("=", 1) for mirror in reading["mirrors"])
    data_set = recipe_for(options.topology, reading["originals"]).source.partition(":")[0]
    if reading["mirrors"] and data_set not in reading["mirrors"]:
        message = f"--mirror has no effect, as {options.topology} is not from that data set."
        warnings.warn(message, Notice, stacklevel=2)
    graph = fastmcs.load(options.topology, **reading)
    return graph, read_all_groups(graph, options.group_places)


def protect_the_inputs(options: Options) -> None:
    output = getattr(options, "output", None)
    if output is None or not os.path.exists(output):
        return
    tables = [getattr(options, f"load_{name}") for name in TABLES]
    tables += getattr(options, "model_data", [])
    for name in [options.topology, *tables, *options.group_places, vars(options).get("devices")]:
        if isinstance(name, str) and os.path.exists(name) and os.path.samefile(name, output):
            raise InputError(f"--output {output} would overwrite the input. Give another name.")


def chosen_format(asked: str | None, output: Path | None) -> str:
    if output is None:
        return asked or ("table" if sys.stdout.isatty() else "csv")
    by_name = SUFFIXES.get(output.suffix.lower())
    if asked and by_name not in (None, "table", asked):
        raise InputError(f"--format {asked} does not fit the name {output}. Leave --format out.")
    if not (form := asked or by_name):
        raise InputError(f"The name {output} must end in one of {', '.join(SUFFIXES)}.")
    return form


@contextmanager
def one_timeout(options: Options, less: str) -> Iterator[CallLimits]:
    """It holds for all calls of the library together. `less` is how to ask for less."""
    try:
        yield CallLimits(options.timeout)
    except TimeLimitError:
        raise TimeLimitError(
            f"No answer within --timeout {options.timeout:g}. "
            f"Allow more time, or ask for less: {less}."
        ) from None


def chosen_source(graph: nx.Graph, options: Options) -> Any:
    """For a command that takes no target. None if none is given."""
    names = [*filter(None, [options.source]), *_flagged_sources(graph, options)]
    return _end_named(graph, names, AnyOf) if names else None


def chosen_pair(graph: nx.Graph, options: Options) -> tuple[Any, Any] | None:
    sources, targets = _flagged_sources(graph, options), list(options.targets)
    for name in (options.source, options.target):
        if name is not None:  # whichever end the flags have left open
            if sources and targets:
                raise InputError(f"{name!r} is one end too many. Put --from or --to before it.")
            (targets if sources else sources).append(name)
    ends = ends_named(graph, sources, targets, options.kind_of_target)
    if options.at_least is None:
        return ends
    if ends is None or options.kind_of_target is AllOf:
        raise InputError("--at-least is for a source and several --to, in place of --all-targets.")
    return ends[0], at_least(options.at_least, nodes_of(ends[1]))


def ends_named(
    graph: nx.Graph, sources: list[str], targets: list[str], kind: type[AnyOf | AllOf]
) -> tuple[Any, Any] | None:
    if not (sources or targets or kind is AllOf):
        return None
    if sources and kind is AllOf and not targets:
        own = {find_node(graph, name) for name in sources}
        targets = [node for node in graph if node not in own]
    if not (sources and targets):
        raise InputError("Give both a source and a target, or neither.")
    return _end_named(graph, sources, AnyOf), _end_named(graph, targets, kind)


def _flagged_sources(graph: nx.Graph, options: Options) -> list[Any]:
    marked = (
        nodes_of(fastmcs.find_sources(graph, options.source_mark)) if options.source_mark else ()
    )
    return [*options.sources, *marked]


def _end_named(graph: nx.Graph, names: list[str], kind: type[AnyOf | AllOf]) -> Any:
    nodes = [find_node(graph, name) for name in names]
    return nodes[0] if len(nodes) == 1 else kind(*nodes)
