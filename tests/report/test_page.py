"""The report's page, driven in a real browser."""

import html
import json
import os
import random
import re
import shutil
import subprocess
import warnings

import networkx as nx
import oracle
import pytest
from harness import ROOT
from outages import Case

import fastmcs
from fastmcs.cli.main import main

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync --window-size=1400,900 --dump-dom"""
HELPERS = """
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((found) => found.textContent);
const shape = (name) => all("#map [data-id]").find((s) => s.querySelector("title").textContent === name);
const click = (target) => target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
function clickNode(name) {  // whatever is on top at that point of the screen
  const box = shape(name).getBoundingClientRect();
  click(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
}
"""

pytestmark = pytest.mark.skipif(not BROWSER, reason="needs Chromium")


@pytest.fixture
def drive(tmp_path):
    """Makes a page, and gives what a script in it returns."""

    def driver(arguments, script, command="critical"):
        page = tmp_path / "report.html"
        assert main([command, *map(str, arguments), "--output", str(page)]) == 0
        with page.open("a", encoding="utf-8") as file:
            file.write(f"""<script>{{{HELPERS} let answer;
                try {{ answer = (() => {{ {script} }})(); }} catch (error) {{ answer = error.stack; }}
                document.body.dataset.answer = JSON.stringify(answer); }}</script>""")
        flags = [*FLAGS.split(), f"--user-data-dir={tmp_path / 'profile'}"]
        flags += ["--no-sandbox"] * (os.geteuid() == 0)  # without which it will not start as root
        dom = subprocess.run(
            [BROWSER, *flags, page.as_uri()], capture_output=True, text=True, timeout=90, check=True
        ).stdout
        return json.loads(html.unescape(re.search(r'<body data-answer="(.*?)"', dom)[1]))

    return driver


def test_failing_nodes_and_picking_a_cut_set(drive):
    graph = fastmcs.load("Germany_17")
    clicked, verdict, picked, lost, restored, sorted_names = drive(
        ["Germany_17", "Ulm", "Hamburg"],
        """clickNode("Frankfurt"); clickNode("Leipzig");
        const seen = [texts("#cut-off li"), texts("#verdict")[0]];
        click(all("#cuts tbody tr")[2]);
        seen.push(texts("#map .down title"), texts("#cut-off li"));
        click(all("#restore")[0]);
        click(all("#elements th")[0]);
        return [...seen, texts("#cut-off li"), texts("#elements tbody td:first-child")];""",
    )
    assert clicked == fastmcs.cut_off(graph, "Ulm", ["Frankfurt", "Leipzig"])
    assert verdict.startswith("The connection is lost")
    assert set(picked) in fastmcs.minimal_cut_sets(graph, "Ulm", "Hamburg")
    assert (lost, restored) == (fastmcs.cut_off(graph, "Ulm", picked), [])
    assert sorted_names == sorted(set(graph) - {"Ulm", "Hamburg"})


def test_groups_links_and_names_that_look_like_code(drive, tmp_path):
    names = ["s", "</script><img src=x>", "<!--<script>", "$data ${x} \\", "Köln & 'co'"]
    graph = nx.cycle_graph(names)
    graph.edges[names[:2]]["duct"] = "<b>duct</b>"
    nx.write_graphml(graph, tmp_path / "net.graphml")
    lost, labels, injected, matches = drive(
        [tmp_path / "net.graphml", "s", names[2], "--groups", "duct", "--fail", "both"],
        """click(all("#groups tbody tr")[0]);
        click(all("#map .link").at(-1));
        const seen = [texts("#cut-off li"), texts("#map text"), all("img, b").length];
        Object.assign(all("#search")[0], { value: "koln" }).dispatchEvent(new Event("input"));
        return [...seen, texts("#map .shown title")];""",
    )
    down = [fastmcs.Group("<b>duct</b>"), tuple(names[3:])]
    assert lost == fastmcs.cut_off(graph, "s", down, groups="duct") == names[1:4]
    assert (sorted(labels), injected, matches) == (sorted(names), 0, names[4:])


@pytest.mark.parametrize("directed", [False, True])
def test_the_page_cuts_off_what_the_library_does(drive, tmp_path, directed):
    rng = random.Random(directed)
    graph = nx.MultiDiGraph(nx.gnm_random_graph(14, 30, seed=1, directed=True))
    graph.add_edges_from(list(graph.edges())[:3])
    for data in [*graph.nodes.values(), *graph.edges.values()]:
        data["duct"] = rng.choice(["a", "b", "a;c", "", "", "", "", ""])
    nx.write_graphml(graph, tmp_path / "net.graphml")
    flags = ["--directed"] if directed else []
    with warnings.catch_warnings(action="ignore"):  # that the direction is ignored
        graph = fastmcs.load(tmp_path / "net.graphml", directed=directed)
    elements = [*graph, *oracle.links(graph), *map(fastmcs.Group, "abc")]
    trials = [rng.sample(elements, rng.randint(1, 9)) for _ in range(200)]
    names = json.dumps([list(map(str, down)) for down in trials])
    ends = ["--from", "0", "--from", "1", "--to", "5"]
    found = drive(
        [tmp_path / "net.graphml", *ends, "--groups", "duct", "--fail", "both", *flags],
        f"""return {names}.map((down) => {{
          failOnly(down.map((name) => things.find((thing) => thing.name === name).id));
          return texts("#cut-off li");
        }});""",
    )
    sources = fastmcs.AnyOf("0", "1")
    assert found == [fastmcs.cut_off(graph, sources, down, groups="duct") for down in trials]
    assert sum(map(bool, found)) > 20


def test_the_page_obeys_a_check_valve(drive, tmp_path):
    pipes = "a S A 1 1 1\nb S B 1 1 1\nc A B 1 1 1 CV"
    (tmp_path / "w.inp").write_text(f"[JUNCTIONS]\nS\nA\nB\n[PIPES]\n{pipes}\n[END]")
    found = drive(
        [tmp_path / "w.inp", "S", "A", "--fail", "links"],
        """return ["pipe a", "pipe b"].map((name) => {
          failOnly([things.find((thing) => thing.name === name).id]);
          return texts("#cut-off li");
        });""",
    )
    assert found == [["A"], []]


@pytest.mark.parametrize("terminals_fail", [False, True])
def test_a_group_that_holds_the_source(drive, tmp_path, terminals_fail):
    (tmp_path / "net.csv").write_text("source,target\nA,B\nB,C\nC,A\n")
    (tmp_path / "groups.csv").write_text("group,node\nhall,A\n")
    flags = ["--terminals-fail"] if terminals_fail else []
    cuts, verdict = drive(
        [tmp_path / "net.csv", "A", "B", "--groups", tmp_path / "groups.csv", *flags],
        """click(all("#groups tbody tr")[0]);
        return [texts("#cuts td.text"), texts("#verdict")[0]];""",
    )
    assert ("group hall" in cuts) == ("is lost" in verdict) == terminals_fail


def test_the_supply_of_10000_nodes(drive, tmp_path):
    graph = nx.random_labeled_tree(10_000, seed=1)
    for node, data in graph.nodes.items():
        data |= {"load": node % 7, "is_source": node % 500 == 0}
    nx.write_graphml(graph, tmp_path / "net.graphml")
    first, verdict, lost, rows, found, colours = drive(
        [tmp_path / "net.graphml"],
        """const first = texts("#failures tbody tr:first-child td");
        click(all("#failures tbody tr")[0]);
        const seen = [first, texts("#verdict")[0], texts("#cut-off li"), all("#nodes tr").length];
        Object.assign(all("#search")[0], { value: "9998" }).dispatchEvent(new Event("input"));
        const colours = new Set(all("#map .node").map((n) => n.style.getPropertyValue("--colour")));
        return [...seen, texts("#nodes tbody td:first-child"), colours.size];""",
        command="supply",
    )
    graph = fastmcs.load(tmp_path / "net.graphml")
    plants = fastmcs.AnyOf(*map(str, range(0, 10_000, 500)))
    table = fastmcs.impact(graph, plants, fail="links", weight="load", list_nodes=True)
    worst = table.iloc[0]
    assert first == [str(worst.elements[0]), f"{worst.nodes_lost:,}", f"{worst.weight_lost:,.0f}"]
    assert f"Lost: {worst.weight_lost:,.0f} units of load." in verdict
    assert (tuple(lost), found) == (worst.cut_off, ["9998"])
    assert rows < 400 and colours > 20


@pytest.mark.parametrize("seed", [1, 5, 9])
def test_the_page_switches_as_the_definition_does(drive, tmp_path, seed):
    case = Case(seed, nodes=25, more_links=8)
    nx.write_graphml(case.graph, tmp_path / "net.graphml")
    case.options()["devices"].to_csv(tmp_path / "devices.csv")
    sources = [word for source in case.sources for word in ("--from", source)]
    found = drive(
        [
            tmp_path / "net.graphml",
            *sources,
            "--link-names",
            "name",
            "--devices",
            tmp_path / "devices.csv",
        ],
        f"""return {json.dumps(list(case.links))}.map((name) => {{
          failOnly([]);
          click(shape(name));
          return ["switched", "waiting", "to-open", "to-close"].map((id) => texts(`#${{id}} li`));
        }});""",
        command="supply",
    )
    for link, (switched, waiting, to_open, to_close) in zip(case.links, found, strict=True):
        assert [set(map(int, switched)), set(map(int, waiting))] == list(map(set, case.fault(link)))
        section, name = case.area(link, case.devices), "{2} on {0} at {1}".format
        around = [d for d in case.devices if not d[3] and (d[0] in section) != (d[1] in section)]
        assert to_open == [name(*device) for device in around]
        left_open = [tie for tie in case.ties if name(*tie) not in to_close]
        assert case.served(section, left_open) >= case.served((), case.ties) - set(
            map(int, waiting)
        )


def test_a_fault_tree(drive):
    one, both, gates = drive(
        [ROOT / "examples/cooling.xml", "--mission-time", "720"],
        """clickNode("grid");
        const first = texts("#verdict")[0];
        clickNode("no-power (AND)");
        clickNode("diesel");
        return [first, texts("#verdict")[0], texts("#map .cut-off title")];""",
    )
    assert (one, both) == ("The top event does not occur.", "The top event occurs.")
    assert gates == ["no-backup (OR)", "no-power (AND)", "no-cooling (OR)"]
