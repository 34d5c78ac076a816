"""What programs written against a release rely on. Each test passes at the release that it pins.

Each data/VERSION/interface.json lists the names, parameters and flags of a release: 0.1 is commit
32662b9, 0.2 is 85f7508, and 0.3 is 0342a18.
"""

import inspect
import json
import re
from functools import reduce
from pathlib import Path

import networkx as nx
import pytest

import fastmcs
from fastmcs.cli.main import main

RELEASES = {
    path.parent.name: json.loads(path.read_text())
    for path in sorted(Path(__file__).parent.glob("data/*/interface.json"))
}
PAIR = nx.cycle_graph(5), 0, 2
MEASURES = "unavailability smallest_order cut_sets birnbaum criticality fussell_vesely risk_achievement risk_reduction"


def released(part):
    return [(version, name) for version in RELEASES for name in RELEASES[version][part]]


@pytest.mark.parametrize("version", RELEASES)
def test_names(version):
    assert set(RELEASES[version]["names"]) <= set(fastmcs.__all__)
    for name, base in [
        ("InputError", ValueError),
        ("TimeLimitError", TimeoutError),
        ("TooLargeError", MemoryError),
        ("FetchError", Exception),
    ]:
        assert issubclass(getattr(fastmcs, name), base)
        assert issubclass(getattr(fastmcs, name), fastmcs.Error)
    assert issubclass(fastmcs.Notice, UserWarning)


@pytest.mark.parametrize(("version", "name"), released("calls"))
def test_parameters(version, name):
    parameters = RELEASES[version]["calls"][name][1:-1]
    released = inspect.signature(eval(f"lambda {parameters}: None")).parameters
    today = inspect.signature(reduce(getattr, name.split("."), fastmcs)).parameters
    positional = [p.name for p in released.values() if p.kind != p.KEYWORD_ONLY]
    assert list(today)[: len(positional)] == positional
    for was in released.values():
        assert today[was.name].kind <= was.kind
        # That default may become "auto", as every method gives the same sets.
        if was.default is not was.empty and was.name != "method":
            assert today[was.name].default == was.default
    for added in (today[key] for key in set(today) - set(released)):
        assert added.default is not added.empty or added.kind == added.VAR_KEYWORD


@pytest.mark.parametrize("function", [fastmcs.unavailability, fastmcs.likely_cut_sets])
def test_options_that_the_release_passed_on(function):
    found = function(*PAIR, nodes=0.5, terminals_fail=True, engine="python", timeout=60)
    assert found == 27 / 32 if isinstance(found, float) else len(found) == 4


@pytest.mark.parametrize(
    "method",
    ["auto", "fast_mcs", "shannon", "combinatorial", "multiplication", "mmcs", "separators"],
)
def test_methods(method):
    assert fastmcs.minimal_cut_sets(*PAIR, method=method) == [{1, 3}, {1, 4}]


@pytest.mark.parametrize(("version", "command"), released("flags"))
def test_flags(version, command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    offered = re.findall(r"--?[a-z][\w-]*", capsys.readouterr().out)
    assert set(RELEASES[version]["flags"][command].split()) <= set(offered)


def test_columns_of_the_library():
    every = fastmcs.all_pairs_cut_sets(PAIR[0])
    for table, columns in [
        (fastmcs.minimal_cut_sets(*PAIR).to_pandas(), "order elements"),
        (every.to_pandas(), "source target set order elements"),
        (every.counts(), "source target n_sets"),
        (fastmcs.all_pairs_availability(PAIR[0]), "source target availability unavailability"),
        (fastmcs.importance(*PAIR), MEASURES),
        (fastmcs.importance(PAIR[0]), MEASURES),
        (fastmcs.likely_cut_sets(*PAIR, nodes=[0.5, 0.9]), "time rank probability order elements"),
        (fastmcs.impact(PAIR[0], max_order=2), "order elements pairs_lost"),
        (fastmcs.impact(PAIR[0], 0, max_order=2), "order elements nodes_lost"),
        (
            fastmcs.supply_availability(PAIR[0], 0, nodes=1, links=fastmcs.Repairable(99, 1)),
            "unavailability least_unavailability most_unavailability outage_rate mean_outage",
        ),
    ]:
        assert list(table.columns[: len(columns.split())]) == columns.split()
    assert fastmcs.Bounds._fields == (
        "lower",
        "upper",
        "least_unavailability",
        "most_unavailability",
    )


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("cuts Abilene Denver Atlanta", "source target n_sets sets"),
        ("paths Abilene Denver Atlanta --count", "source target n_sets"),
        (
            "critical Abilene Denver Atlanta",
            "availability unavailability unavailability_bounds single_points_of_failure likely_cut_sets elements over_time",
        ),
        (
            "supply Abilene Denver",
            "sources notes saifi_per_year saidi_hours_per_year saidi_bounds caidi_hours asai load_not_served load_not_served_bounds load_unit unreached failures nodes",
        ),
        (
            "info Abilene",
            "name source sha256 nodes links directed parallel_links self_loops components nodes_with_position node_attributes link_attributes node_names notes",
        ),
    ],
)
def test_keys_of_the_commands(line, keys, capsys):
    assert main([*line.split(), "--format", "json"]) == 0
    assert set(keys.split()) <= set(json.loads(capsys.readouterr().out))
