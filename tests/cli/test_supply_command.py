"""`fastmcs supply`, on a feeder whose figures can be worked out by hand."""

import json
from pathlib import Path

import pytest

FEEDER = "supply links.csv --node-table nodes.csv"


@pytest.fixture(autouse=True)
def feeder(run):
    Path("links.csv").write_text("from,to,name\nplant,A,first\nA,B,second\nX,Y,island\n")
    Path("nodes.csv").write_text(
        "node,is_source,load,homes\nplant,yes,0,10\nA,no,2,30\nB,no,6,60\nX,no,1,5\nY,no,0,0\n"
    )


def test_the_indices(run):
    line = f"{FEEDER} --customers homes --link-mtbf 99h --link-mttr 1h --format json"
    found = json.loads(run(line).out)
    down, rate = {"A": 0.01, "B": 1 - 0.99**2}, {"A": 1 / 100, "B": 2 * 0.99 / 100}
    saidi, saifi = (8760 * (30 * of["A"] + 60 * of["B"]) / 100 for of in (down, rate))
    assert found["saidi_hours_per_year"] == pytest.approx(saidi)
    assert found["saifi_per_year"] == pytest.approx(saifi)
    assert found["caidi_hours"] == pytest.approx(saidi / saifi)
    assert found["asai"] == pytest.approx(1 - saidi / 8760)
    assert found["load_not_served"] == pytest.approx(2 * down["A"] + 6 * down["B"])
    assert found["unreached"] == ["X", "Y"]
    assert found["failures"][0] == {
        "order": 1, "elements": ["first"], "nodes_lost": 2, "weight_lost": 8,
    }  # fmt: skip


def test_it_says_what_it_took_and_what_it_leaves_out(run):
    screen = " ".join(run(FEEDER).out.split())
    for words in ("by the file's is_source: plant", "Load stands in", "connectivity alone"):
        assert words in screen
    assert "999d and 24h are assumed" in screen
    assert "are left out: X, Y" in screen
    assert "SAIFI and CAIDI need" in run(f"{FEEDER} --links 0.99").out


def test_every_node_as_a_table(run):
    run(f"{FEEDER} --links 0.5 --output nodes_served.csv")
    rows = Path("nodes_served.csv").read_text().splitlines()
    assert rows[1:3] == ["A,0.5,0.5,0.5,2.0,4380.0", "B,0.75,0.75,0.75,6.0,6570.0"]


def test_impact_by_load(run):
    impact = "impact links.csv --node-table nodes.csv --sources is_source --weight load"
    assert run(f"{impact} --fail links --list-nodes").out.splitlines()[1] == "1,first,2,8.0,A|B"
    assert run(f"{impact} --down second").out == "cut_off,weight\nB,6.0\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("supply links.csv", "names no sources"),
        (f"{FEEDER} --sources homes", "'homes' is 10 for the node 'plant'"),
        (f"{FEEDER} --weight lod", "no attribute 'lod'"),
        (f"{FEEDER} --output report.docx", "must end in"),
        ("impact links.csv --weight load", "--weight needs a source"),
    ],
)
def test_mistakes(run, line, message):
    assert message in run(line, status=1).err
