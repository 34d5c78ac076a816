"""`fastmcs critical`, and the workflow's step of the same name."""

import json
from pathlib import Path
from typing import Any

from fastmcs.analysis.critical import Assessment, Scenario, assess
from fastmcs.analysis.probabilities import Availability, Repairable
from fastmcs.bench.prepared import read_prepared
from fastmcs.cli.arguments import Options, chosen_pair, load_graph
from fastmcs.cli.assessment import as_json, assumptions, ranking, screen, title
from fastmcs.cli.output import SUFFIXES, chosen_format, write_rows
from fastmcs.cli.progress import Progress
from fastmcs.errors import InputError, within
from fastmcs.files import write_text
from fastmcs.sets.encoding import all_pairs
from fastmcs.sets.limits import whole_number


def command(options: Options) -> None:
    as_map = options.output is not None and options.output.suffix.lower() not in SUFFIXES
    if as_map:
        from fastmcs.maps.picture import check_picture_name

        check_picture_name(options.output)
    graph = load_graph(options)
    pair = chosen_pair(graph, options)
    nodes, links = _availability(options, "node"), _availability(options, "link")
    if options.times and not any(isinstance(given, Repairable) for given in (nodes, links)):
        raise InputError("--times needs --node-mtbf and --node-mttr, or the same for links.")
    scenario = Scenario(
        graph,
        [pair] if pair else list(all_pairs(list(graph), graph.is_directed())),
        nodes,
        links,
        top=whole_number(options.top, "--top", 1),
        **{
            key: getattr(options, key)
            for key in ("terminals_fail", "max_order", "engine", "timeout")
        },
    )
    with Progress("Weighing the elements", len(scenario.pairs)) as progress:
        assessment = assess(scenario, progress.advance)
    if as_map:
        _draw(scenario, assessment, options.output)
    elif options.output:
        write_rows(*ranking(assessment), chosen_format(None, options.output), options.output)
    if options.format == "csv":
        write_rows(*ranking(assessment), "csv", None)
    elif options.format == "json":
        print(
            json.dumps(as_json(scenario, assessment, options.times), ensure_ascii=False, indent=1)
        )
    else:
        print("\n".join(screen(scenario, assessment, options.times)))


def workflow_step(
    spec: dict[str, Any], topology: Path, text: Path, table: Path, picture: Path
) -> None:
    prepared = read_prepared(topology)
    settings = {key: value for key, value in spec.items() if key != "code"}
    scenario = Scenario(prepared.graph, prepared.pairs, **settings)
    with within(f"Topology {prepared.graph.name!r}"):
        assessment = assess(scenario, lambda: None)
    write_text(text, "".join(f"{line}\n" for line in screen(scenario, assessment)))
    write_rows(*ranking(assessment), "csv", table)
    _draw(scenario, assessment, picture)


def _availability(options: Options, kind: str) -> Availability:
    plain, mtbf, mttr = (
        getattr(options, name) for name in (f"{kind}s", f"{kind}_mtbf", f"{kind}_mttr")
    )
    if mtbf is None and mttr is None:
        return plain or (0.999 if options.fail in (f"{kind}s", "both") else 1.0)
    if plain or mtbf is None or mttr is None:
        raise InputError(f"Give either --{kind}s, or both --{kind}-mtbf and --{kind}-mttr.")
    return Repairable(mtbf, mttr, options.times)


def _draw(scenario: Scenario, assessment: Assessment, output: Path) -> None:
    from fastmcs.maps.picture import importance_map

    measure = "criticality" if scenario.max_order is None else "fussell_vesely"
    pair = scenario.pairs[0] if len(scenario.pairs) == 1 else ()
    heading = f"{title(scenario)}\n{assumptions(scenario)}"
    importance_map(scenario.graph, pair, assessment.elements[measure], heading, output)
