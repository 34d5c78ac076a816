"""The command line's arguments, and the graph and pair that they name."""

import argparse
from dataclasses import fields
from pathlib import Path
from typing import Any

import networkx as nx

import fastmcs
from fastmcs.engines.choice import ENGINES
from fastmcs.engines.methods import METHODS
from fastmcs.errors import InputError
from fastmcs.sets.encoding import FAIL_MODES
from fastmcs.topology.changes import find_node
from fastmcs.topology.formats import FORMATS
from fastmcs.topology.options import CHOICES, ReadOptions

Options = argparse.Namespace
Parser = argparse.ArgumentParser


class _Subcommand(Parser):
    """Lets options stand between the topology and the pair."""

    _intermixing = False

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        if self._intermixing or "--" in args:
            return super().parse_known_args(args, namespace)
        self._intermixing = True
        return self.parse_known_intermixed_args(args, namespace)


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
        added.set_defaults(run=run)
        if "TOPOLOGY" in takes:
            _topology_arguments(added, with_pair="SOURCE" in takes)
        return added

    with_pair = "TOPOLOGY [SOURCE TARGET]"
    cuts = command("cuts", "sets.cuts", "minimal cut sets of a pair, or of all pairs", with_pair)
    paths = command(
        "paths", "sets.paths", "minimal path sets of a pair, or of all pairs", with_pair
    )
    critical = command(
        "critical", "critical.command", "availability, and what to protect first", with_pair
    )
    info = command("info", "about.info", "how a topology was read", "TOPOLOGY")
    draw = command("draw", "draw.command", "draw a topology, with a pair and a cut set", with_pair)
    listing = command("list", "about.listing", "topologies that need no download", "[PATTERN]")
    init = command(
        "init", "init.command", "make a folder in which snakemake runs the benchmark", "DIR"
    )

    for each in (cuts, paths, critical, draw):
        each.add_argument(
            "--fail", choices=FAIL_MODES, default="nodes", help="what can fail (default: nodes)"
        )
        each.add_argument("--engine", choices=ENGINES, default="auto")
        each.add_argument(
            "--timeout", type=float, metavar="SECONDS", help="give up after this long"
        )
    for each in (cuts, paths, critical, listing):
        each.add_argument("--format", choices=("table", "csv", "json"))
    info.add_argument("--format", choices=("table", "json"))
    for each in (cuts, paths):
        each.add_argument("--count", action="store_true", help="only count the sets")
    for each in (cuts, paths, listing):
        each.add_argument(
            "--output", "-o", type=Path, metavar="FILE", help=".csv, .json, .parquet or .txt"
        )
    cuts.add_argument("--method", choices=("auto", *METHODS), default="auto")
    cuts.add_argument("--max-order", type=int, metavar="K", help="only sets of up to K elements")
    cuts.add_argument("--distinct", action="store_true", help="over all pairs, list each set once")
    cuts.add_argument(
        "--threads", type=int, metavar="N", help="for all pairs (default: one per core)"
    )
    _critical_arguments(critical)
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
    listing.add_argument(
        "pattern", nargs="?", help="part of a name, or a pattern; without it, the paper's 13"
    )
    init.add_argument("folder", type=Path, metavar="DIR")
    return top


def _topology_arguments(command: Parser, with_pair: bool) -> None:
    sources = "Germany_17, topohub:sndlib/germany50, sndlib:polska, zoo:Kdl, an address or a file"
    command.add_argument("topology", metavar="TOPOLOGY", help=sources)
    if with_pair:
        command.add_argument("source", nargs="?", metavar="SOURCE")
        command.add_argument("target", nargs="?", metavar="TARGET")
    add = command.add_argument_group("reading the topology").add_argument
    add("--drop-node", action="append", default=[], metavar="NAME")
    add("--drop-link", action="append", default=[], nargs=2, metavar=("U", "V"))
    add("--directed", action="store_true", help="follow links from source to target only")
    add(
        "--opposite-links",
        choices=CHOICES["opposite_links"],
        default="auto",
        help="whether A-B and B-A are one link",
    )
    add("--parallel-links", choices=CHOICES["parallel_links"], default="keep")
    add(
        "--input-format",
        choices=FORMATS,
        metavar="FORMAT",
        help=", ".join(FORMATS),
    )
    add("--encoding", help="such as cp1250")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a table has headings")
    add("--columns", nargs=2, metavar=("A", "B"), help="the columns of a link's ends")
    add("--delimiter", metavar="CHARACTER", help="or tab, or space")
    add("--sheet", metavar="NAME", help="of a workbook")
    add("--no-link", type=float, metavar="VALUE", help="the entry of a matrix that means no link")
    add("--sha256", metavar="CHECKSUM", help="that the file must have")
    add("--originals", action="store_true", help="fetch the paper's topologies from their sources")
    add("--mirror", action="append", default=[], metavar="SET=PLACE", help="such as zoo=my/folder")


def _critical_arguments(command: Parser) -> None:
    add = command.add_argument
    for kind in ("node", "link"):
        add(
            f"--{kind}s",
            metavar="P",
            help=f"availability of a {kind}: 0.999, 99.9%% or an attribute",
        )
        add(f"--{kind}-mtbf", metavar="TIME", help="or its mean time between failures")
        add(f"--{kind}-mttr", metavar="TIME", help="and its mean time to repair")
    add(
        "--times", type=float, nargs="+", metavar="T", help="with MTBF: times since all was working"
    )
    add("--terminals-fail", action="store_true", help="let source and target fail too")
    add("--max-order", type=int, metavar="K", help="for wide networks: bounds from sets of up to K")
    add("--top", type=int, default=6, metavar="N", help="rows in each list (default: 6)")
    add(
        "--output",
        "-o",
        type=Path,
        metavar="FILE",
        help="a map (.png, .pdf, .svg), or the ranking (.csv, .json, .parquet)",
    )


def load_graph(options: Options) -> nx.Graph:
    reading = {field.name: getattr(options, field.name, None) for field in fields(ReadOptions)}
    reading["format"] = options.input_format
    if not all("=" in mirror for mirror in options.mirror):
        raise InputError("--mirror takes a data set and a place, as in zoo=my/folder.")
    return fastmcs.load(
        options.topology,
        drop_nodes=options.drop_node,
        drop_links=options.drop_link,
        sha256=options.sha256,
        originals=options.originals,
        mirrors=dict(mirror.split("=", 1) for mirror in options.mirror),
        **reading,  # type: ignore[arg-type]
    )


def chosen_pair(graph: nx.Graph, options: Options) -> tuple[str, str] | None:
    if options.source is None:
        return None
    if options.target is None:
        raise InputError("Give both a source and a target, or neither.")
    return find_node(graph, options.source), find_node(graph, options.target)
