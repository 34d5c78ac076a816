"""The readers beside the tools that own their formats. OWNERS_SEEDS=200 is the full comparison."""

import json
import os
import random
import subprocess
import warnings

import pytest
from harness import ROOT

import fastmcs
from fastmcs.sets.ends import nodes_of, reached_from

SEEDS = int(os.environ.get("OWNERS_SEEDS", 0))
PANDAPOWER = ROOT / ".venv-pandapower" / "bin" / "python"


def cut_off_by_failures(graph):
    """Who is without supply as it stands, and who is too once each link has failed."""
    source = fastmcs.find_sources(graph)
    unsupplied = set(graph) - reached_from(graph, nodes_of(source))
    table = fastmcs.impact(graph, source, fail="links", list_nodes=True)
    return unsupplied, {str(row.elements[0]): set(row.cut_off) for row in table.itertuples()}


@pytest.mark.skipif(not PANDAPOWER.exists(), reason="needs pandapower, which `make test` installs")
def test_pandapower(tmp_path):
    count, script = SEEDS or 12, ROOT / "tests" / "support" / "pandapower_cases.py"
    done = subprocess.run([PANDAPOWER, "-P", script, tmp_path, str(count)], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    for seed in range(count):
        said = json.loads((tmp_path / f"{seed}.said").read_text())
        graph = fastmcs.load(tmp_path / f"{seed}.json")
        assert dict(graph.nodes(data="load")) == pytest.approx(said["loads"]), seed
        unsupplied, lost = cut_off_by_failures(graph)
        assert unsupplied == set(said["unsupplied"]), seed
        for name, buses in said["after"].items():
            assert unsupplied | lost.pop(name, set()) == set(buses), (seed, name)
        assert all(name.startswith("switch") for name in lost), seed


def water_network(seed):
    """Controls act at time 0, so that one solution shows all that a link can carry."""
    chance = random.Random(seed)
    junctions = [f"J{i}" for i in range(chance.randint(4, 7))]
    rows = {name: [] for name in ("PIPES", "PUMPS", "VALVES", "STATUS", "CONTROLS", "DEMANDS")}
    nodes, regulated = ["Lake", *junctions, "Well"], set()
    for id in range(1, len(nodes) + 3):
        ends = (
            [nodes[id], chance.choice(nodes[:id])] if id < len(nodes) else chance.sample(nodes, 2)
        )
        ends = ends if chance.random() < 0.3 else ends[::-1]
        start = f"{id} {ends[0]} {ends[1]}"
        kind = chance.choice(["pipe", "pipe", "pipe", "check", "pump", "valve"])
        if kind == "valve" and set(ends) <= set(junctions) - regulated:
            regulated.update(ends)
            valve = chance.choice(["PRV 900", "PSV 1", "TCV 1"])
            rows["VALVES"].append(f"{start} 300 {valve}")
            rows["STATUS"] += chance.choice([[], [], [f"{id} Open"], [f"{id} Closed"]])
        elif kind == "pump":
            speed = chance.choice(["", "", "SPEED 0", "PATTERN always", "PATT never"])
            rows["PUMPS"].append(f"{start} HEAD lift {speed}")
            rows["STATUS"] += chance.choice([[], [], [f"{id} Closed"], [f"{id} 0.9"]])
        elif kind == "check":
            rows["PIPES"].append(f"{start} 100 300 100 {chance.choice(['CV', '0 CV'])}")
        else:
            status = chance.choice(["", "", "", "0 Open", "Closed", "0 CLOSED"])
            rows["PIPES"].append(f"{start} 100 300 100 {status}")
            if "closed" in status.lower():
                action = chance.choice(["OPEN AT TIME 0", "0 AT TIME 0", "OPEN AT TIME 0 DISABLED"])
                rows["CONTROLS"].append(f"LINK {id} {action}")
    if chance.random() < 0.3:
        rows["STATUS"].append(f"2 3 {chance.choice(['Open', 'Closed'])}")
    rows["DEMANDS"] = [f"{chance.choice(junctions)} {chance.randint(1, 3)}" for _ in range(2)]
    sections = {
        "JUNCTIONS": [f"{name} 0 {chance.randint(1, 5)}" for name in junctions],
        "RESERVOIRS": ["Lake 100"],
        "TANKS": [chance.choice(["Well 100", "Well 99 1 0 2 0 0"])],
        "CURVES": ["lift 50 5"],
        "PATTERNS": ["always 1 1", "never 0 0"],
        "OPTIONS": [chance.choice(["Units LPS", "Unit CMH"]), f"Demand Mult {1 + seed % 3}"],
    }
    listed = (sections | rows).items()
    return "".join(f"[{name}]\n" + "".join(f"{row}\n" for row in rows) for name, rows in listed)


def solved(toolkit, folder, text):
    """Each junction's demand, and whether it gets water: with no way to it, its head collapses."""
    (folder / "net.inp").write_text(f"{text}[END]\n")
    project = toolkit.createproject()
    with warnings.catch_warnings(action="ignore"):
        toolkit.open(project, str(folder / "net.inp"), str(folder / "report"), "")
        toolkit.openH(project)
        toolkit.initH(project, 0)
        toolkit.runH(project)
    found = {}
    for index in range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1):
        if toolkit.getnodetype(project, index) == toolkit.JUNCTION:
            demand, head = (
                toolkit.getnodevalue(project, index, what)
                for what in (toolkit.DEMAND, toolkit.HEAD)
            )
            found[toolkit.getnodeid(project, index)] = demand, head > -1000
    toolkit.close(project)
    toolkit.deleteproject(project)
    return found


def without_link(text, id):
    """A closed pipe takes its place, as a check valve cannot be closed."""
    lines = text.split("\n")
    own = next(line.split() for line in lines if line.startswith(f"{id} "))
    kept = [
        line
        for line in lines
        if not line.startswith((f"{id} ", f"LINK {id} ")) or line[:3] == "2 3"
    ]
    return "\n".join(kept).replace("[PIPES]\n", f"[PIPES]\nx {own[1]} {own[2]} 1 1 1 0 Closed\n")


@pytest.mark.parametrize("seed", range(SEEDS or 40))
def test_epanet(read, tmp_path, seed):
    toolkit = pytest.importorskip("epanet.toolkit", reason="needs owa-epanet")
    text = water_network(seed)
    graph = read(f"{text}[END]\n", "ours.inp", opposite_links="keep")
    unsupplied, lost = cut_off_by_failures(graph)
    said = solved(toolkit, tmp_path, text)
    assert {name: graph.nodes[name]["load"] for name in said} == pytest.approx(
        {name: demand for name, (demand, _) in said.items()}
    )
    assert unsupplied == {name for name, (_, has_water) in said.items() if not has_water}
    for *_, link in graph.edges(data=True):
        said = solved(toolkit, tmp_path, without_link(text, link["id"]))
        dry = {name for name, (_, has_water) in said.items() if not has_water}
        assert unsupplied | lost.get(link["name"], set()) == dry, link["name"]
