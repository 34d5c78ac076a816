"""Mistakes at the command line, and results that must agree with themselves."""

import csv
import json
import pkgutil
import re
import time
from pathlib import Path

import networkx as nx
import oracle
import pytest

import fastmcs

RING = "From,To,Duct,Pole,Cable ID\nA,B,x,,c1\nA,B,,p,c2\nB,C,y,p,c3\nC,D,y,,c4\n"


@pytest.fixture(autouse=True)
def ring(run):
    Path("net.csv").write_text(RING)


@pytest.mark.parametrize(
    ("line", "word"),
    [
        (
            "critical net.csv A --all-targets --nodes 0.9",
            "--nodes 0.9 has no effect.*--terminals-fail",
        ),
        ("critical net.csv A --all-targets", "Every node is a source or a target"),
        ("cuts net.csv A --all-targets", "finds no set with a node"),
        ("impact net.csv --down B C", "'C' is taken as a source.*write --down again"),
        ("impact net.csv --from A --down=B C", "'C' is taken as a source"),
        ("cuts net.csv --to A D", "'D' is taken as a source or target"),
        ("impact net.csv A --down B --max-order 2", "--max-order has no effect"),
        ("impact net.csv A --down-link A B", "2 links join.*'B#1'"),
        ("critical net.csv --nodes 0.9 --nodes 0.99", "only the last counts: 0.99"),
        ("critical net.csv A D --link-mtbf 24h --link-mttr 450y", "swapped"),
        ("critical net.csv A D --link-mtbf 40.000 --link-mttr 1", "is read as 40"),
        ("info net.csv --sheet Links", "--sheet Links has no effect"),
        ("info net.csv --mirror zoo=here", "--mirror has no effect"),
    ],
)
def test_an_idle_or_doubtful_option_gets_a_notice(run, line, word):
    assert re.search(f"notice: .*{word}", run(line).err)


def test_several_groups_options_add_up(run):
    printed = run("cuts net.csv A D --fail groups --groups Duct --groups Pole --format json")
    assert json.loads(printed.out)["sets"] == [["group y"], ["group p"]]


@pytest.mark.parametrize(
    ("down", "lost"),
    [
        ("--down-link A B#1", ""),
        ("--down-link A B#1 --down-link B A#0", "BCD"),
        ("--down 'A -- B #1' --down 'A -- B'", "BCD"),
        ("--down 'A -- B'", ""),
        ("--down c1 --down c2", "BCD"),
        ("--down c4", "D"),
    ],
)
def test_naming_one_link(run, down, lost):
    assert run(f"impact net.csv A {down}").out.split()[1:] == list(lost)


def test_results_name_links_on_request(run):
    assert "1,c4,1" in run("impact net.csv A --fail links --link-names 'Cable ID'").out


def test_info_lists_the_groups(run):
    assert re.search(r"groups +x \(1\), y \(2\)\n", run("info net.csv").out)
    assert json.loads(run("info net.csv --groups Pole --format json").out)["groups"] == {"p": 2}


def test_groups_take_mean_times(run):
    line = "critical net.csv C D --fail groups --groups Duct --group-mtbf 1y --group-mttr 10d"
    found = json.loads(run(f"{line} --format json").out)
    assert found["unavailability"] == pytest.approx(10 / 375)


@pytest.mark.parametrize("name", ["x;=1+1;y", "x\t@SUM(1)", "x; +1", "=1", "a\n-1+1"])
def test_no_part_of_a_cell_is_a_formula(run, name):
    nx.write_graphml(nx.path_graph(["s", name, "t"]), "net.graphml")
    printed = run("cuts net.graphml s t").out
    assert not any(re.match(r'[ "]*[=+@-]', part) for part in re.split("[,;\t\n]", printed))
    assert next(csv.DictReader(printed.splitlines(True)))["elements"].replace("'", "") == name


@pytest.mark.parametrize(
    ("command", "step"),
    [
        ("cuts Germany_17", "fastmcs.sets.all_pairs.sampled_counts"),
        ("cuts India35 --fail links --count", "fastmcs.sets.all_pairs.sampled_counts"),
        ("cuts India35 --fail links --count", "fastmcs.sets.all_pairs.counts_of_all_pairs"),
        ("draw Germany_17 Ulm Hamburg --cut 15", "fastmcs.sets.queries.minimal_cut_sets"),
    ],
)
def test_no_step_starts_the_timeout_anew(command, step, run, monkeypatch):
    clock, function = time.monotonic, pkgutil.resolve_name(step)

    def slow_step(*given, **options):
        found = None if step.endswith("all_pairs") else function(*given, **options)
        monkeypatch.setattr(time, "monotonic", lambda: clock() + 100)
        return found

    monkeypatch.setattr(step, slow_step)
    assert "No answer within" in run(f"{command} --timeout 60", status=1).err


def test_a_long_listing_says_what_is_ahead(run):
    printed = run("cuts topohub:gabriel/100/0 --distinct --timeout 1", status=1)
    assert re.search(r"One pair alone has [\d,]+ cut sets", printed.err)


@pytest.mark.parametrize("terminals_fail", [False, True])
def test_all_pairs_at_once_find_every_single_point_of_failure(terminals_fail):
    cases = [(nx.Graph(["AB", "AC", "CD"]), {"g": ["C", "D"]})]
    for seed in range(1, 120, 2):
        graph = oracle.random_graph(seed, nx.MultiGraph, "links")[0]
        cases.append((graph, oracle.random_groups(graph, seed)))
    for graph, groups in (case for case in cases if nx.is_connected(case[0])):
        given = {"nodes": 0.9, "links": 0.8, "groups": groups, "terminals_fail": terminals_fail}
        quick, thorough = (
            fastmcs.critical(graph, cut_set_measures=on, **given).to_dict() for on in (False, True)
        )
        assert set(quick["single_points_of_failure"]) == set(thorough["single_points_of_failure"])


def test_ties_do_not_depend_on_top(engine):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4))
    options = {"links": 0.9, "nodes": 0.9, "engine": engine}
    every = list(fastmcs.likely_cut_sets(graph, 0, 6, top=60, **options).elements)
    for top in (1, 2, 5, 17):
        assert (
            list(fastmcs.likely_cut_sets(graph, 0, 6, top=top, **options).elements) == every[:top]
        )


def test_ties_go_by_cost_and_then_as_the_graph_has_them():
    ring = fastmcs.importance(nx.cycle_graph(12), nodes=0.987)
    assert list(ring.index) == list(range(12))
    for measures in (False, True):
        found = fastmcs.critical(nx.path_graph(5), nodes=0.9, cut_set_measures=measures)
        assert list(found.cut_sets.elements) == [(2,), (1,), (3,)]


@pytest.mark.parametrize("command", ["cuts", "impact", "critical", "supply --from A"])
@pytest.mark.parametrize("name", ["links.csv", "./nodes.csv", "ducts.csv"])
def test_an_output_never_overwrites_an_input(run, command, name):
    files = {"links.csv": "from,to\nA,B\n", "nodes.csv": "node,load\nA,1\nB,2\n"}
    files["ducts.csv"] = "group,source,target\nx,A,B\n"
    for file, text in files.items():
        Path(file).write_text(text)
    line = f"{command} links.csv --node-table nodes.csv --groups ducts.csv --output {name}"
    assert "would overwrite the input" in run(line, status=1).err
    assert {file: Path(file).read_text() for file in files} == files


def test_headings_in_words_a_total_row_and_a_percentage(run):
    Path("links.csv").write_text("from,to\nA,B\n")
    Path("nodes.csv").write_text("Node,Load,Is Source\nA,0,yes\nB,2,no\nTotal,2,\n")
    printed = run("supply links.csv --node-table nodes.csv --tolerance 1%")
    assert "Is Source: A" in printed.out
    assert "in no link, such as 'Total'" in printed.err


@pytest.mark.parametrize(
    ("options", "words"),
    [("--links 0.001", "give 1 minus that"), ("--groups Length", "looks like a measure")],
)
def test_a_value_that_is_probably_meant_for_something_else(run, options, words):
    Path("links.csv").write_text("from,to,Length\nA,B,1.5\nB,C,2\n")
    assert words in run(f"critical links.csv A C --fail both {options}").err
