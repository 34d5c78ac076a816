"""`fastmcs info` and `fastmcs list`."""

import fnmatch
import json
import sys
import textwrap
from itertools import islice

import networkx as nx

import fastmcs
from fastmcs.cli.arguments import Options, load_graph
from fastmcs.cli.output import chosen_format, printable, write_rows
from fastmcs.errors import InputError, suggest
from fastmcs.topology.catalogue import PAPER, topohub_keys


def info(options: Options) -> None:
    graph = load_graph(options)
    facts = {
        "name": graph.name,
        "source": graph.graph["source"],
        "sha256": graph.graph["sha256"],
        "reading": graph.graph["reading"],
        "nodes": len(graph),
        "links": graph.number_of_edges(),
        "directed": graph.is_directed(),
        "parallel_links": graph.number_of_edges()
        - (nx.DiGraph if graph.is_directed() else nx.Graph)(graph).number_of_edges(),
        "self_loops": nx.number_of_selfloops(graph),
        "components": nx.number_connected_components(nx.Graph(graph)),
        "nodes_with_position": len(nx.get_node_attributes(graph, "pos")),
        "node_attributes": sorted({str(key) for _, data in graph.nodes(data=True) for key in data}),
        "link_attributes": sorted(
            {str(key) for *_, data in graph.edges(data=True) for key in data}
        ),
        "node_names": list(graph),
        "first_links": [list(link) for link in islice(graph.edges(), 5)],
        "notes": graph.graph["notes"],
    }
    if options.format == "json":
        print(json.dumps(facts, ensure_ascii=False, indent=2))
        return
    facts["first_links"] = [
        str(fastmcs.Link(*link, directed=graph.is_directed())) for link in facts["first_links"]
    ]
    if len(graph) > 60:
        facts["node_names"] = [
            *list(graph)[:60],
            f"and {len(graph) - 60:,} more (--format json has all)",
        ]
    notes = [("note", note) for note in facts.pop("notes")]
    for key, value in [*facts.items(), *notes]:
        shown = (", ".join(value) or "none") if isinstance(value, list) else value
        shown = ("no", "yes")[shown] if isinstance(shown, bool) else shown
        label = f"{key.replace('_', ' '):21}"
        print(
            textwrap.fill(
                printable(str(shown)),
                90,
                initial_indent=label,
                subsequent_indent=" " * 21,
                break_long_words=False,
                break_on_hyphens=False,
            )
        )


def listing(options: Options) -> None:
    form = chosen_format(options.format, options.output)
    everything = [*PAPER, *(f"topohub:{key}" for key in topohub_keys())]
    names = list(PAPER)
    if options.pattern:
        names = [
            name
            for name in everything
            if fnmatch.fnmatch(name.lower(), f"*{options.pattern.lower()}*")
        ]
    if not names:
        raise InputError(
            f"No topology matches {options.pattern!r}. {suggest(options.pattern, everything)}"
        )
    graphs = zip(names, map(fastmcs.load, names), strict=True)
    rows = (
        (
            name,
            len(graph),
            graph.number_of_edges(),
            PAPER[name][1].source if name in PAPER else None,
        )
        for name, graph in graphs
    )
    write_rows(
        {"name": str, "nodes": int, "links": int, "original": str}, rows, form, options.output
    )
    if form == "table" and not options.pattern:
        print(
            f"\n`fastmcs list topohub` shows {len(everything) - len(PAPER)} more. "
            "sndlib:NAME, zoo:NAME and phynwinfo:NAME fetch originals.",
            file=sys.stderr,
        )
