"""`fastmcs cuts`, `paths`, `critical`, `info` and `draw`, where the file is a fault tree."""

import sys
from typing import Any

import fastmcs
from fastmcs.cli import about, reports, sets
from fastmcs.cli.arguments import Options
from fastmcs.cli.inputs import chosen_format, one_timeout, protect_the_inputs
from fastmcs.errors import InputError
from fastmcs.progress import Progress
from fastmcs.report.trees import sets_of_a_tree, tree_view
from fastmcs.report.writers import PICTURE_SUFFIXES


def cuts(options: Options) -> None:
    with one_timeout(options, "a lower --max-order") as limits:
        tree = _tree(options)
        asked: Any = {"engine": options.engine, "timeout": limits.left()}
        if options.by_order and options.cutoff is not None:
            raise InputError("--by-order counts without listing, and takes no --cutoff.")
        found: int | dict[int, int] | fastmcs.SetFamily
        with Progress("Finding cut sets"):
            if options.by_order or (options.count and options.cutoff is None):
                found = tree.count_cut_sets(options.max_order, by_order=options.by_order, **asked)
            else:
                found = tree.minimal_cut_sets(options.max_order, options.cutoff, **asked)
    if isinstance(found, dict):
        sets.write_counts_by_order(found, options)
    elif isinstance(found, int):
        sets.write_number(found, {}, options)
    else:
        _write(
            found,
            sets_of_a_tree(tree, len(found), "cut", options.max_order, options.cutoff),
            options,
        )


def paths(options: Options) -> None:
    with one_timeout(options, "the cut sets") as limits:
        tree = _tree(options)
        with Progress("Finding path sets"):
            found = tree.minimal_path_sets(engine=options.engine, timeout=limits.left())
    _write(found, sets_of_a_tree(tree, len(found), "path", None, None), options)


def critical(options: Options) -> None:
    asked = {key: getattr(options, key) for key in ("max_order", "top", "engine")}
    if reports.checked_suffix(options.output, reports.REPORT_SUFFIXES) not in reports.WHOLE_REPORT:
        asked["most_cut_sets"] = options.top
    with one_timeout(options, "bounds with --max-order") as limits:
        tree = _tree(options)
        with Progress("Weighing the events"):
            report = fastmcs.critical(tree, timeout=limits.left(), **asked)
    reports.show(report, options)


def info(options: Options) -> None:
    about.show_facts(fastmcs.describe(_tree(options)), options)


def draw(options: Options) -> None:
    reports.checked_suffix(options.output, list(PICTURE_SUFFIXES))
    tree, cut = _tree(options), options.cut if "--cut" in getattr(options, "given", ()) else None
    with Progress("Finding the cut set"):
        view = tree_view(tree, cut, options.depth, engine=options.engine, timeout=options.timeout)
    reports.save_drawing(view, tree.name, options)


def _tree(options: Options) -> fastmcs.FaultTree:
    protect_the_inputs(options)
    times = getattr(options, "times", None)
    if times and options.mission_time is not None:
        raise InputError("--times are mission times too. Give those, or --mission-time.")
    files = [options.topology, *options.model_data]
    return fastmcs.load_fault_tree(files, options.top_gate, times or options.mission_time)


def _write(found: fastmcs.SetFamily, headline: str, options: Options) -> None:
    form = chosen_format(options.format, options.output)
    if found.left_out and (options.count or form != "table"):
        print(found.left_out, file=sys.stderr)
    if options.count:
        sets.write_number(len(found), {}, options)
    else:
        sets.write_family((), found, f"{headline} {found.left_out}".strip(), form, options)
