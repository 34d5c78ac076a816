"""`fastmcs critical`, `supply` and `draw`, and the workflow's step for the first."""

import json
import os
import sys
from pathlib import Path
from typing import Any

import fastmcs
from fastmcs.advice import advising
from fastmcs.bench.store.prepared import read_prepared
from fastmcs.cli.arguments import Options
from fastmcs.cli.inputs import chosen_pair, chosen_source, ends_named, one_timeout, read_inputs
from fastmcs.cli.reliability import availabilities_in
from fastmcs.errors import InputError, within
from fastmcs.files import file_name, write_text
from fastmcs.progress import Progress
from fastmcs.report.base import Report, save, write_main_table
from fastmcs.report.content import Map, TreeView
from fastmcs.report.cut_sets import cut_set_map
from fastmcs.report.writers import PICTURE_SUFFIXES, SUFFIXES, rows_of, write_rows
from fastmcs.topology.groups import read_groups

WHOLE_REPORT = (".html", ".xlsx")
REPORT_SUFFIXES = [*WHOLE_REPORT, *PICTURE_SUFFIXES, *SUFFIXES]
ASKED = ("terminals_fail", "max_order", "tolerance", "cut_set_measures")  # of `critical`


def critical(options: Options) -> None:
    suffix = checked_suffix(options.output, REPORT_SUFFIXES)
    asked = _picked(options, *ASKED, "fail", "top", "threads", "engine")
    if suffix not in WHOLE_REPORT:
        asked["most_cut_sets"] = options.top
    with one_timeout(options, "one pair, or bounds with --tolerance 0.01") as limits:
        graph, groups = read_inputs(options)
        asked |= availabilities_in(vars(options))
        pair = chosen_pair(graph, options) or (None, None)
        with Progress("Weighing the elements"):
            report = fastmcs.critical(graph, *pair, groups=groups, timeout=limits.left(), **asked)
    show(report, options)


def supply(options: Options) -> None:
    checked_suffix(options.output, REPORT_SUFFIXES)
    graph, groups = read_inputs(options)
    asked = _picked(options, "fail", "terminals_fail", "weight", "customers", "tolerance", "top")
    asked |= _picked(
        options, "devices", "switching_time", "list_nodes", "threads", "engine", "timeout"
    )
    asked |= availabilities_in(vars(options))
    with Progress("Finding every node's supply"):
        report = fastmcs.supply(graph, chosen_source(graph, options), groups=groups, **asked)
    show(report, options)


def draw(options: Options) -> None:
    checked_suffix(options.output, list(PICTURE_SUFFIXES))
    graph, groups = read_inputs(options)
    pair, running = chosen_pair(graph, options) or (), _picked(options, "engine", "timeout")
    with Progress("Finding the cut set"):
        found = cut_set_map(graph, pair, options.cut, options.fail, groups, **running)
    save_drawing(found, graph.name, options)


def save_drawing(view: Map | TreeView, name: str, options: Options) -> None:
    from fastmcs.report.picture import save_map

    output = options.output or Path(f"{file_name(name)}.png")
    save_map(view, output)
    print(f"Drew {output}", file=sys.stderr)


def workflow_step(spec: dict[str, Any], topology: Path, screen: Path, *outputs: Path) -> None:
    """The outputs are the table, the map, the page and the N-1 table. Version 0.1 asks for two."""
    prepared = read_prepared(topology)
    graph = prepared.graph
    graph.graph.update(prepared.for_reports)
    threads = int(os.environ.get("OMP_NUM_THREADS", 1))  # Snakemake sets it to the rule's threads
    with within(f"Topology {graph.name!r}"), advising("config"):
        kind = fastmcs.AllOf if spec.get("all_targets") else fastmcs.AnyOf
        ends = ends_named(graph, spec.get("from", []), spec.get("to", []), kind)
        pairs = [ends] if ends else None if prepared.has_all_pairs else prepared.pairs
        shared = {"groups": read_groups(graph, spec.get("groups")), "threads": threads}
        asked: Any = {key: spec[key] for key in ASKED if key in spec} | availabilities_in(spec)
        report = fastmcs.critical(graph, pairs=pairs, top=8, **shared | asked)
    write_text(screen, f"{report}\n")
    for output in outputs[:3]:
        save(report, output)
    for output in outputs[3:]:
        asked = shared | {"fail": report._fail}
        write_rows(*rows_of(fastmcs.impact(graph, ends and ends[0], **asked)), "csv", output)


def show(report: Report, options: Options) -> None:
    if options.output:
        save(report, options.output)
    if options.format == "csv":
        write_main_table(report, "csv", None)
    elif options.format == "json":
        print(json.dumps(report.to_dict(), ensure_ascii=False, indent=1))
    else:
        print(report)


def _picked(options: Options, *names: str) -> dict[str, Any]:
    return {name: getattr(options, name) for name in names}


def checked_suffix(output: Path | None, endings: list[str]) -> str | None:
    if output and output.suffix.lower() not in endings:
        raise InputError(f"The name {output} must end in one of {', '.join(endings)}.")
    return output.suffix.lower() if output else None
