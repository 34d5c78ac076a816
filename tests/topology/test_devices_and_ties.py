"""Tables of devices, normally open links, and pandapower's switches."""

import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import fastmcs
from fastmcs import InputError, Notice, Repairable

pytestmark = pytest.mark.filterwarnings("ignore:.*takes them as ties")
RING = "from,to,name,id,{}\nS,A,first,1,{}\nA,B,second,2,{}\nB,S,tie,3,{}\n"
DEVICES = "link,node,kind\nfirst,S,breaker\nsecond,A,switch\n"
YEARLY = Repairable.from_rate(1e-3, 4)


def hours_at_b(graph, devices, **options):
    report = fastmcs.supply(graph, "S", links=YEARLY, devices=devices, **options)
    return round(1000 * report.nodes.hours_per_year["B"], 2)


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "devices.csv").write_text(text)
        return tmp_path / "devices.csv"

    return write


@pytest.mark.parametrize(
    "column",
    [
        ("normally_open", 0, 0, 1),
        ("Normally closed", "yes", "yes", "no"),
        ("status", "in service", "in service", "normally open"),
        ("normal_state", "closed", "closed", "open"),
    ],
)
@pytest.mark.parametrize("out_of_service", [None, "keep"])
def test_a_normally_open_link_is_a_tie(read, table, column, out_of_service):
    graph = read(RING.format(*column), out_of_service=out_of_service)
    before = nx.to_dict_of_dicts(graph.copy())
    assert hours_at_b(graph, table(DEVICES)) == 1 + 4
    assert nx.to_dict_of_dicts(graph) == before


def test_a_planned_link_is_no_tie(read, table):
    with pytest.warns(Notice, match="not in service"):
        graph = read(RING.format("normally_open,status", "0,up", "0,up", "1,planned"))
    assert hours_at_b(graph, table(DEVICES)) == 4 + 4
    with pytest.warns(Notice, match="1 devices are on links that are out of service"):
        hours_at_b(graph, table(DEVICES + "tie,B,switch\n"))


def test_a_tie_beside_a_link(read, table):
    graph = read("from,to,name,normally_open\nS,B,first,0\nS,B,spare,1\n")
    assert hours_at_b(graph, table("link,node,kind\nfirst,S,breaker\nfirst,B,switch\n")) == 1


@pytest.mark.parametrize(
    ("devices", "hours"),
    [
        ("Pipe;Node;Type\n1;S;Circuit breaker\n2;A;\n3;B;tie\n", 5),
        ("link,node,kind,closed\nS -- A,S,CB,1\nSECOND,A,DS,1\ntie,B,LBS,0\n", 5),
        ("link,node,kind,switching time (min)\n1,S,fuse,\n2,A,switch,15\n3,B,tie,30\n", 4.5),
        ("link,node,kind,switching_time\n1,S,fuse,\n2,A,switch,1d\n3,B,tie,30min\n", 8),
        (",link,node\n0,2,A\n1,3,B\n", 4),
    ],
)
def test_forms_of_the_table(read, table, devices, hours):
    assert hours_at_b(read(RING.format("x", 0, 0, 0)), table(devices)) == hours


def test_links_without_names():
    graph = nx.cycle_graph(["S", "A", "B"])
    rows = [(("S", "A"), "S", "fuse"), (fastmcs.Link("A", "B"), "A", None), ("B -- S", "B", "tie")]
    assert hours_at_b(graph, pd.DataFrame(rows, columns=["link", "node", "kind"])) == 5


@pytest.mark.parametrize(
    ("devices", "message"),
    [
        (DEVICES + "secnod,B,fuse\n", "line 4: there is no link 'secnod'. Did you mean 'second'"),
        (DEVICES + "first,B,fuse\n", "line 4: 'B' is no end of 'first', which joins 'S' and 'A'"),
        (DEVICES + "first,A,relay\n", "line 4: the kind 'relay' is not known"),
        (DEVICES + "first,,fuse\n", "line 4: a device needs both"),
        ("link,node,normally_open\nfirst,S,maybe\n", "line 2: 'maybe' says neither"),
        ("link,node,switching_time\nfirst,S,soon\n", "line 2: .*'soon'"),
        ("link,end\nfirst,S\n", "needs the columns link and node"),
        ("link,node\n", "no row with a device"),
    ],
)
def test_mistakes(read, table, devices, message):
    with pytest.raises(InputError, match=message):
        hours_at_b(read(RING.format("x", 0, 0, 0)), table(devices))


def test_what_cannot_be_obeyed(read, table):
    graph = read(RING.format("x", 0, 0, 0))
    with pytest.raises(InputError, match="row 7: there is no link 'fourth'"):
        hours_at_b(graph, pd.DataFrame({"link": "fourth", "node": "S"}, index=[7]))
    with pytest.raises(InputError, match="no switches or normally open links of its own"):
        hours_at_b(graph, True)
    with pytest.raises(InputError, match="needs devices to switch"):
        hours_at_b(graph, None, switching_time=1)
    with pytest.raises(InputError, match="matters how often things fail"):
        fastmcs.supply(graph, "S", links=0.999, devices=table(DEVICES))
    with pytest.warns(Notice, match="no device opens by itself"):
        hours_at_b(graph, table("link,node\nfirst,S\n"), switching_time=1)
    with pytest.warns(Notice, match="the column 'remote' is not used"):
        hours_at_b(graph, table("link,node,remote\nfirst,S,1\n"))


def pandapower_file(**tables):
    def frame(columns, *rows):
        content = {"columns": columns.split(), "index": list(range(len(rows))), "data": rows}
        return {"_class": "DataFrame", "_object": json.dumps(content)}

    frames = {name: frame(*table) for name, table in tables.items()}
    return json.dumps(
        {"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": frames}
    )


def test_the_switches_of_pandapower(run):
    Path("net.json").write_text(
        pandapower_file(
            bus=("name", ["S"], ["A"], ["B"], ["C"]),
            ext_grid=("bus", [0]),
            load=("bus p_mw", [2, 1.0]),
            line=(
                "from_bus to_bus length_km in_service",
                *([0, 1, 1, True], [1, 2, 1, True], [3, 0, 0, True], [2, 0, 1, False]),
            ),
            switch=(
                "bus element et type closed",
                *([0, 0, "l", "CB", True], [1, 1, "l", "LBS", True]),
                *([2, 3, "b", None, False], [2, 3, "l", "DS", False]),
            ),
        )
    )
    line = "supply net.json --link-rate 0.001 --link-mttr 4 --link-per length_km --format json"
    without = json.loads(run(line).out)
    assert "The file has 3 switches or ties of its own. To count them" in without["notes"][2]
    assert without["saidi_hours_per_year"] == pytest.approx(0.008, rel=1e-4)
    found = json.loads(run(f"{line} --devices --switching-time 30min").out)
    assert found["saidi_hours_per_year"] == pytest.approx(0.0045, rel=1e-4)
    assert found["notes"][2] == "Devices: 1 breaker, 1 switch, 1 tie. Switching takes 0.5 h."
