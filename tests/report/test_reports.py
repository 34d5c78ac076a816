"""Whatever a command prints, Python returns."""

import io
import json
import shutil
import warnings
from pathlib import Path

import matplotlib as mpl
import matplotlib.pyplot as plt
import networkx as nx
import pandas as pd
import pytest
from harness import ROOT
from matplotlib.figure import Figure
from openpyxl import load_workbook

import fastmcs
from fastmcs import AllOf, Group, Repairable
from fastmcs.cli.arguments import parser
from fastmcs.report.writers import records_of

PAIR = "Ulm", "Hamburg"
HOSTILE = ["=1+1", "$x^$ <b>", "007"]
REPORTS = {
    "critical Germany_17": {},
    "critical Germany_17 Ulm Hamburg --links 0.9995": {"links": 0.9995},
    "critical Germany_17 Ulm Hamburg --fail both --max-order 2 --top 2": {"fail": "both", "max_order": 2, "top": 2},
    "critical Germany_17 Ulm Hamburg --node-mtbf 1y --node-mttr 9h --times 1 2d": {"nodes": Repairable("1y", "9h", [1, "2d"])},
    "supply village.inp": {},
    "supply village.inp --link-mtbf 10y --link-mttr 8h --fail both": {"links": Repairable("10y", "8h"), "fail": "both"},
    "supply Germany_17 Ulm --links 0.9": {"links": 0.9},
}  # fmt: skip
OTHER_COMMANDS = {
    "cuts Germany_17 Ulm Hamburg --by-order": lambda G: [
        {"order": order, "n_sets": count} for order, count in fastmcs.count_cut_sets(G, *PAIR, by_order=True).items()
    ],
    "cuts Germany_17 --count": lambda G: records_of(fastmcs.all_pairs_cut_sets(G).counts()),
    "paths Germany_17 Ulm Hamburg": lambda G: {
        "source": "Ulm", "target": "Hamburg", "n_sets": len(paths := fastmcs.minimal_path_sets(G, *PAIR)),
        "sets": list(map(list, paths.to_pandas().elements)),
    },
    "impact Germany_17 --max-order 2": lambda G: records_of(fastmcs.impact(G, max_order=2)),
    "info Germany_17": fastmcs.describe,
    "list": lambda _: records_of(fastmcs.list_topologies()),
}  # fmt: skip


@pytest.fixture(autouse=True)
def village(run):
    shutil.copy(ROOT / "examples/village.inp", ".")
    yield
    plt.close("all")


@pytest.mark.parametrize("line", REPORTS)
def test_a_report_is_its_commands(run, line):
    command, topology, *ends = line.split(" --")[0].split()
    report = getattr(fastmcs, command)(fastmcs.load(topology), *ends, **REPORTS[line])
    assert run(f"{line} --output theirs.html").out == f"{report}\n"
    assert json.loads(run(f"{line} --format json").out) == report.to_dict()
    report.to_html("ours.html")
    assert Path("ours.html").read_text() == Path("theirs.html").read_text()
    table = report.elements if command == "critical" else report.nodes
    printed = pd.read_csv(io.StringIO(run(f"{line} --format csv").out), index_col=0)
    assert list(printed.hours_per_year) == pytest.approx(list(8760 * table.unavailability))


@pytest.mark.parametrize("line", OTHER_COMMANDS)
def test_the_other_commands(run, line):
    found = OTHER_COMMANDS[line](fastmcs.load("Germany_17"))
    assert json.loads(run(f"{line} --format json").out) == found


def test_draw_and_init(run):
    run("draw Germany_17 Ulm Hamburg --cut 2 --output theirs.png")
    fastmcs.draw(fastmcs.load("Germany_17"), *PAIR, cut=2).figure.savefig("ours.png", dpi=170)
    ours, theirs = map(plt.imread, ("ours.png", "theirs.png"))
    assert abs(ours - theirs).mean() < 0.002

    run("init theirs")
    fastmcs.create_study("ours")
    made = [
        {file.relative_to(side) for file in Path(side).rglob("*")} for side in ("ours", "theirs")
    ]
    assert made[0] == made[1] > {Path("examples/full.yaml")}


def test_no_command_is_left_out():
    held = {line.split()[0] for line in [*REPORTS, *OTHER_COMMANDS]} | {"draw", "init", "compare"}
    assert held == set(parser()._subparsers._group_actions[0].choices)


def test_the_indices_and_the_years():
    report = fastmcs.supply(nx.path_graph(3), 0, links=Repairable(99, 1), customers={1: 3, 2: 1})
    down, rate = [0.01, 1 - 0.99**2], [1 / 100, 2 * 0.99 / 100]
    assert list(report.nodes.outages_per_year) == pytest.approx([8760 * r for r in rate])
    saidi, saifi = (8760 * (3 * of[0] + of[1]) / 4 for of in (down, rate))
    assert list(report.indices.index) == ["SAIFI", "SAIDI", "CAIDI", "ASAI", "load not served"]
    for column in ("value", "least", "most"):
        wanted = [saifi, saidi, saidi / saifi, 1 - saidi / 8760, float("nan")]
        assert list(report.indices[column]) == pytest.approx(wanted, nan_ok=True)


def test_a_cut_sets_outages_are_those_of_a_connection_that_has_no_other():
    graph, given = nx.cycle_graph(4), {"nodes": Repairable({1: 99, 3: 48}, {1: 1, 3: 2})}
    report = fastmcs.critical(graph, 0, 2, **given)
    rate = fastmcs.outage_rate(graph, 0, 2, **given)
    assert list(report.cut_sets.outages_per_year) == pytest.approx([8760 * rate])
    assert report.elements.outages_per_year.to_dict() == pytest.approx({1: 87.6, 3: 175.2})


@pytest.mark.parametrize("command", ["critical net.graphml s t", "supply net.graphml s"])
def test_names_stay_text_in_a_workbook(run, command):
    nx.write_graphml(nx.path_graph(["s", *HOSTILE, "t"]), "net.graphml")
    run(f"{command} --output report.xlsx")
    names = [row[0] for row in load_workbook("report.xlsx").worksheets[0].iter_rows(min_row=2)]
    assert {cell.value for cell in names} >= set(HOSTILE)
    assert {cell.data_type for cell in names} == {"s"}


def test_maps_in_the_users_axes_and_in_a_notebook():
    graph, before = nx.path_graph(["s", *HOSTILE, "t"]), dict(mpl.rcParams)
    report = fastmcs.critical(graph, "s", "t", groups={"$g^$": HOSTILE[:2]})
    left, right = Figure().subplots(1, 2)
    assert report.plot(left) is left
    assert fastmcs.draw(graph, "s", AllOf("t"), cut=[HOSTILE[1], ("007", "t")], ax=right) is right
    left.figure.savefig("both.png")
    assert dict(mpl.rcParams) == before
    assert set(HOSTILE) <= {label.get_text() for label in right.texts}
    view = report._repr_html_()
    assert "$x^$ &lt;b&gt;" in view
    assert "<b>" not in view
    assert "data:image/png" in view


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda G: fastmcs.critical(G, 0), "a source and a target"),
        (lambda G: fastmcs.critical(G, pairs=[0, 1]), "pairs must be"),
        (lambda G: fastmcs.critical(G, fail="link"), "Did you mean 'links'"),
        (lambda G: fastmcs.supply("village.inp"), "fastmcs.load"),
        (lambda G: fastmcs.supply(G), "names no sources. Give them with source="),
        (lambda G: fastmcs.draw(G, 0, 9), "no node"),
        (lambda G: fastmcs.draw(G, 0, 2, cut=[Group("x")]), "Give the groups"),
        (
            lambda G: fastmcs.outage_rate(G, 0, 2, links=Repairable(9, 1)),
            "By default nodes is 0.999",
        ),
    ],
)
def test_mistakes(call, message):
    with pytest.raises(fastmcs.InputError, match=message):
        call(nx.cycle_graph(4))


def test_a_connection_without_probabilities_says_so():
    connection = fastmcs.Connection(nx.cycle_graph(4), 0, 2)
    with pytest.warns(fastmcs.Notice, match="nothing fails"):
        assert connection.availability() == 1
    with warnings.catch_warnings(action="error"):
        assert connection.availability(nodes=1.0) == 1


def test_the_notebook(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(ROOT / "examples/village.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=120)
    shown = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert "Worst-served nodes" in shown[0]["text/html"]
    assert any("image/png" in data for data in shown)
    assert "SAIFI            0.045723" in shown[-1]["text/plain"]
