"""The command line's arguments."""

import argparse
import functools
import math
from pathlib import Path
from typing import Any

import fastmcs
from fastmcs.advice import flag_for
from fastmcs.analysis.probabilities import quantities
from fastmcs.cli.option_notices import Store
from fastmcs.engines.choice import ENGINES
from fastmcs.engines.methods import METHODS
from fastmcs.errors import InputError
from fastmcs.report import critical as critical_report
from fastmcs.report import supply as supply_report
from fastmcs.sets.encoding import FAIL_MODES
from fastmcs.topology.formats import FORMATS
from fastmcs.topology.options import FLAGS, ReadOptions

Options = argparse.Namespace
Parser = argparse.ArgumentParser
TREE_GROUP = "where the file is a fault tree, in Open-PSA's format"
# For each kind of value that an option of `load` takes.
TAKING: dict[str, dict[str, Any]] = {
    **{kind: {"metavar": kind.upper()} for kind in ("name", "character", "checksum", "file")},
    "switch": {"action": "store_true"},
    "yes or no": {"action": argparse.BooleanOptionalAction},
    "number": {"type": float, "metavar": "NUMBER"},
    "format": {"choices": FORMATS, "metavar": "FORMAT", "help": ", ".join(FORMATS)},
    "names": {"action": "append", "default": [], "metavar": "NAME"},
    "two names": {"nargs": 2, "metavar": ("A", "B")},
    "links": {"action": "append", "default": [], "nargs": 2, "metavar": ("U", "V")},
    "mirrors": {"action": "append", "default": [], "metavar": "SET=PLACE"},
}


class _Subcommand(Parser):
    """Lets options stand between the topology and the pair."""

    _intermixing = False

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        if self._intermixing or "--" in args:
            return super().parse_known_args(args, namespace)
        self._intermixing = True
        try:
            return self.parse_known_intermixed_args(args, namespace)
        finally:
            self._intermixing = False


@functools.cache
def parser() -> Parser:
    top = Parser(
        prog="fastmcs",
        description="Which failures disconnect two points of a network?",
        epilog="Try: fastmcs cuts Germany_17 Ulm Hamburg",
    )
    top.add_argument("--version", action="version", version=f"fastmcs {fastmcs.__version__}")
    commands = top.add_subparsers(required=True, metavar="COMMAND", parser_class=_Subcommand)

    def command(name: str, run: str, summary: str, takes: str) -> Parser:
        added = commands.add_parser(
            name, help=summary, description=summary, usage=f"fastmcs {name} {takes} [options]"
        )
        added.register("action", None, Store)
        added.set_defaults(command=name, own_parser=added, run=run, status_on_error=1)
        if "TOPOLOGY" in takes:
            _topology_arguments(added, takes)
        return added

    with_pair = "TOPOLOGY [SOURCE TARGET]"
    cuts = command("cuts", "sets.cuts", "minimal cut sets of a pair, or of all pairs", with_pair)
    paths = command(
        "paths", "sets.paths", "minimal path sets of a pair, or of all pairs", with_pair
    )
    critical = command(
        "critical", "reports.critical", "availability, and what to protect first", with_pair
    )
    impact = command(
        "impact",
        "impact.command",
        "what each failure disconnects, or a given one",
        "TOPOLOGY [SOURCE]",
    )
    supply = command(
        "supply",
        "reports.supply",
        "how well each node is served: connectivity alone, with no flow or capacity",
        "TOPOLOGY [SOURCE]",
    )
    info = command("info", "about.info", "how a topology was read", "TOPOLOGY")
    draw = command("draw", "reports.draw", "draw a topology, with a pair and a cut set", with_pair)
    listing = command("list", "about.listing", "topologies that need no download", "[PATTERN]")
    init = command(
        "init", "about.init", "make a folder in which snakemake runs the benchmark", "DIR"
    )

    compare = command(
        "compare", "about.compare", "whether one run of the benchmark reproduces another", "A B"
    )
    for name in "ab":
        compare.add_argument(name, metavar=name.upper(), help="a folder of results, or: reference")
    compare.set_defaults(status_on_error=2)  # as for diff, 1 means that they differ

    for each in (cuts, paths, critical, impact, supply, draw, info):
        each.add_argument(
            "--groups",
            action="append",
            default=[],
            dest="group_places",
            metavar="ATTRIBUTE|FILE",
            help="shared-risk groups, such as ducts",
        )
    for each in (cuts, paths, critical, impact, supply, draw):
        each.add_argument(
            "--fail",
            choices=FAIL_MODES,
            default="links" if each is supply else "nodes",
            help="what can fail (default: %(default)s)",
        )
        each.add_argument("--engine", choices=ENGINES, default="auto")
        each.add_argument("--timeout", type=float, metavar="SECONDS", help="stop after this long")
    for each in (cuts, paths, critical, impact, supply, listing):
        each.add_argument("--format", choices=("table", "csv", "json"))
    info.add_argument("--format", choices=("table", "json"))
    for each in (cuts, paths):
        each.add_argument("--count", action="store_true", help="only count the sets")
    for each in (cuts, paths, impact, listing):
        each.add_argument(
            "--output", "-o", type=Path, metavar="FILE", help=".csv, .json, .parquet or .txt"
        )
    cuts.add_argument("--method", choices=("auto", *METHODS), default="auto")
    cuts.add_argument("--max-order", type=int, metavar="K", help="only sets of up to K elements")
    cuts.add_argument("--distinct", action="store_true", help="over all pairs, list each set once")
    cuts.add_argument("--by-order", action="store_true", help="count the sets of each order")
    for each in (cuts, critical, impact, supply):
        each.add_argument(
            "--threads", type=int, metavar="N", help="the most to use (default: one per core)"
        )
    _impact_arguments(impact)
    _critical_arguments(critical)
    _supply_arguments(supply)
    draw.add_argument(
        "--cut",
        type=int,
        default=1,
        metavar="N",
        help="mark the Nth set that `cuts` lists (default: 1)",
    )
    draw.add_argument(
        "--output", "-o", type=Path, metavar="FILE", help=".png, .pdf or .svg (default: NAME.png)"
    )
    _tree_arguments(cuts, paths, critical, info, draw)
    listing.add_argument(
        "pattern", nargs="?", help="part of a name, or a pattern; without it, the paper's 13"
    )
    init.add_argument("folder", type=Path, metavar="DIR")
    return top


def _topology_arguments(command: Parser, takes: str) -> None:
    sources = "Germany_17, topohub:sndlib/germany50, sndlib:polska, zoo:Kdl, an address or a file"
    command.add_argument("topology", metavar="TOPOLOGY", help=sources)
    repeatable: Any = {"action": "append", "default": [], "metavar": "NAME"}
    if "SOURCE" in takes:
        command.add_argument("source", nargs="?", metavar="SOURCE")
        command.add_argument(
            "--from", dest="sources", help="a source; of several, any will do", **repeatable
        )
        command.add_argument(
            "--sources",
            dest="source_mark",
            metavar="ATTRIBUTE[=VALUE]",
            help="the nodes for which this is true, such as is_source or type=substation",
        )
    if "TARGET" in takes:
        command.add_argument("target", nargs="?", metavar="TARGET")
        command.add_argument(
            "--to", dest="targets", help="a target; of several, any will do", **repeatable
        )
        command.add_argument(
            "--all-targets",
            action="store_const",
            dest="kind_of_target",
            const=fastmcs.AllOf,
            default=fastmcs.AnyOf,
            help="need every target; without --to, every other node",
        )
        command.add_argument("--at-least", type=int, metavar="K", help="need K of the targets")
    add = command.add_argument_group("reading the topology").add_argument
    for name, (kind, meaning) in FLAGS.items():
        how = {"choices": kind} if isinstance(kind, tuple) else TAKING[kind]
        usual = {"dest": f"load_{name}", "default": getattr(ReadOptions, name), "help": meaning}
        add(f"--{flag_for(name)}", **usual | how)


def _tree_arguments(
    cuts: Parser, paths: Parser, critical: Parser, info: Parser, draw: Parser
) -> None:
    for command in (cuts, paths, critical, info, draw):
        add = command.add_argument_group(TREE_GROUP).add_argument
        add("--top-gate", metavar="NAME", help="where the file has several")
        add("--mission-time", metavar="TIME", help="in hours, or as in 30d")
        add("--model-data", action="append", default=[], metavar="FILE", help="more of its model")
        if command is cuts:
            add("--cutoff", type=float, metavar="P", help="only sets that are at least so likely")
        if command is draw:
            add("--depth", type=int, metavar="N", help="the levels to show under the top")


def _impact_arguments(command: Parser) -> None:
    add = command.add_argument
    add("--max-order", type=int, default=1, metavar="K", help="failures at once (default: 1)")
    add("--weight", metavar="ATTRIBUTE", help="such as load: rank by how much of it is lost")
    add("--list-nodes", action="store_true", help="name the nodes that each failure cuts off")
    add = command.add_argument_group(
        "who is cut off from the source if these are down"
    ).add_argument
    add("--down", action="append", default=[], metavar="NAME", help="a node, or a link by its name")
    add(
        "--down-link",
        action="append",
        default=[],
        nargs=2,
        metavar=("U", "V"),
        help="of parallel links, V#1 is the second",
    )
    add("--down-group", action="append", default=[], metavar="NAME")


def _reliability_arguments(command: Parser) -> None:
    add = command.add_argument
    for kind in ("node", "link"):
        add(
            f"--{kind}s",
            metavar="P",
            help=f"availability of a {kind}: 0.999, 99.9%% or an attribute",
        )
        add(f"--{kind}-mtbf", metavar="TIME", help="or its mean time between failures, as 450y")
        add(f"--{kind}-rate", metavar="RATE", help="or its failures a year, or as in 500FIT")
        add(f"--{kind}-mttr", metavar="TIME", help="and its mean time to repair, as 24h")
    add(
        "--link-per",
        metavar="ATTRIBUTE",
        help="such as a length, if the MTBF or the rate is for one unit of it",
    )
    add("--group-availability", metavar="P", help="of a group")
    add("--group-mtbf", metavar="TIME", help="or its mean time between failures")
    add("--group-rate", metavar="RATE", help="or its failures a year")
    add("--group-mttr", metavar="TIME", help="and its mean time to repair")
    add("--terminals-fail", action="store_true", help="let source and target fail too")


def _supply_arguments(command: Parser) -> None:
    add = command.add_argument
    add("--weight", metavar="ATTRIBUTE", help="the nodes' loads (default: load)")
    add("--customers", metavar="ATTRIBUTE", help="their number at a node (default: customers)")
    add(
        "--devices",
        nargs="?",
        const=True,
        metavar="FILE",
        help="a table of breakers, fuses, switches and valves; without a file, the network's own",
    )
    add("--list-nodes", action="store_true", help="name the nodes that each failure hits")
    add("--switching-time", metavar="TIME", help="until a crew has isolated a fault (default: 1h)")
    _reliability_arguments(command)
    add("--tolerance", type=_share, metavar="SHARE", help="of each node's bounds (default: 0.01)")
    add("--top", type=int, default=supply_report.TOP, metavar="N", help="rows in each list")
    add(
        "--output",
        "-o",
        type=Path,
        metavar="FILE",
        help="a page (.html), a workbook (.xlsx), a map (.png, .pdf, .svg), "
        "or every node (.csv, .json, .parquet)",
    )


def _critical_arguments(command: Parser) -> None:
    _reliability_arguments(command)
    add = command.add_argument
    add(
        "--times", type=_time, nargs="+", metavar="T", help="with MTBF: times since all was working"
    )
    add("--max-order", type=int, metavar="K", help="only bounds, from the sets of up to K")
    add("--tolerance", type=_share, metavar="SHARE", help="only bounds, this close, such as 0.01")
    add(
        "--cut-set-measures",
        action=argparse.BooleanOptionalAction,
        help="over all pairs (default: where they take seconds)",
    )
    add("--top", type=int, default=critical_report.TOP, metavar="N", help="rows in each list")
    add(
        "--output",
        "-o",
        type=Path,
        metavar="FILE",
        help="a page (.html), a workbook (.xlsx), a map (.png, .pdf, .svg), "
        "or the ranking (.csv, .json, .parquet)",
    )


def _time(text: str) -> float | str:
    """One with a unit stays text."""
    try:
        time, unit = quantities.duration(text, "--times")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return time if math.isnan(unit) else text


def _share(text: str) -> float:
    if (share := quantities.decimal(text)) is None:
        raise argparse.ArgumentTypeError(f"{text!r} is no share. Write it as 0.01 or 1%.")
    return float(share)
