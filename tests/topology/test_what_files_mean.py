"""What power, water and GIS files mean, and what the readers say of all that they do not know."""

import json
import sys

import numpy as np
import pytest

import fastmcs
from fastmcs import InputError, Notice

WATER = """[JUNCTIONS]
Hill 0 2
Dale 0 3
[RESERVOIRS]
Spring 50
[PIPES]
a Spring Hill 10 100 100
b Spring Dale 10 100 100
{}
[END]
"""
CASE = """function mpc = valley
mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 0 20; 2 1 {load} 0 0 0 1 1 0 20; 3 {type} 4 0 0 0 1 1 0 20];
mpc.gen = [1 0 0 0 0 1 1 1 {most} 0; {gen}];
mpc.branch = [1 2 0 0 0 0 0 0 0 0 1; 1 3 0 0 0 0 0 0 0 0 1];
{more}
"""


def case(**parts):
    return CASE.format(**{"load": 6, "type": 1, "most": 90, "gen": "", "more": ""} | parts)


def losses(graph):
    table = fastmcs.impact(graph, fastmcs.find_sources(graph), fail="links", weight="load")
    return {str(row.elements[0]): row.weight_lost for row in table.itertuples()}


def test_one_way_and_the_option_that_turns_it_off(read):
    text = WATER.format("c Hill Dale 10 100 100 CV")
    graph = read(text, "w.inp")
    assert type(graph).__name__ == "Graph"
    assert graph.edges["Hill", "Dale"]["one_way_from"] == "Hill"
    assert losses(graph) == {"pipe a": 2}
    assert losses(read(text, "w.inp", one_way=False)) == {}
    with pytest.warns(Notice, match="no effect"):
        read("from,to\nA,B\n", one_way=False)


def test_merged_links_carry_wherever_one_of_them_did(read):
    text = WATER.format("c Hill Dale 10 100 100 CV\nd Hill Dale 10 100 100")
    assert losses(read(text, "w.inp", parallel_links="merge")) == {}


@pytest.mark.parametrize(
    ("action", "lost"),
    [("IS OPEN", 0), ("IS CLOSED", 2), ("IS OPEN\nDISABLED", 2), ("IS OPEN\nRULE 2\nDISABLED", 0)],
)
def test_rules(read, action, lost):
    rule = f"[RULES]\nRULE 1\nIF SYSTEM TIME > 1\nTHEN PIPE c STATUS {action}"
    assert len(losses(read(WATER.format(f"c Hill Dale 1 1 1 Closed\n{rule}"), "w.inp"))) == lost


@pytest.mark.parametrize(
    ("more", "named"),
    [("[PUMP]\np Hill Dale HEAD 1", r"\[PUMP\].*PUMPS"), ("[OPTIONS]\nTides 3", "Tides")],
)
def test_what_epanet_does_not_know(read, more, named):
    with pytest.warns(Notice, match=named):
        read(WATER.format(more), "w.inp")


def test_what_does_not_change_a_water_network(read):
    graph = read(WATER.format("[COORDINATES]\nHill 1,5 2") + "\0" * 900, "w.inp")
    assert losses(graph) == {"pipe b": 3, "pipe a": 2}


def test_an_inflow_makes_up_for_no_customer(read):
    graph = read(WATER.format("c Dale Well 1 1 1\n[JUNCTIONS]\nWell 0 -9"), "w.inp")
    with pytest.warns(Notice, match="below 0"):
        assert losses(graph)["pipe b"] == 3


@pytest.mark.parametrize(
    ("parts", "lost"),
    [
        ({"load": "12/sqrt(4)"}, [6, 4]),
        ({"load": "2 * (1 + 2)"}, [6, 4]),
        ({"most": 0}, [6, 4]),
        ({"gen": "3 0 0 0 0 1 1 1 0 -5"}, [9, 6]),
        ({"gen": "3 0 0 0 0 1 1 1 9 0", "type": 4}, [6]),
        ({"more": "mpc.bus(:, [PD QD]) = mpc.bus(:, [PD QD]) / 1e3;"}, [0.006, 0.004]),
        ({"more": "pf = 0.5; mpc.bus(:, 3) = pf * mpc.bus(:, 3);"}, [3, 2]),
        ({"more": "V = mpc.bus(1, 10);\nmpc.branch(:, BR_X) = mpc.branch(:, BR_X) / V^2;"}, [6, 4]),
        ({"more": "mpc.bus_name = {\n'a; b]';\n'100%';\n};"}, [6, 4]),
        ({"more": "mpc.dcline = [2 3 1 0 0 0 0 1 1 0 9];"}, [6]),
        ({"more": "mpc.dcline = [2 3 1 0 0 0 0 1 1 -9 0];"}, [4]),
        ({"more": "mpc.dcline = [2 3 1 0 0 0 0 1 1 -9 9];"}, []),
        ({"more": "mpc.switch = [2 3 0 0 1 9 1];"}, []),
        ({"more": "mpc.switch = [2 3 0 0 0 9 1];"}, [6, 4]),
    ],
)
def test_matpower(read, parts, lost):
    assert list(losses(read(case(**parts), "c.m")).values()) == pytest.approx(lost)


@pytest.mark.parametrize(
    "more",
    [
        "mpc.bus(:, PD) = mpc.bus(:, PD) + 1;",
        "mpc.bus(2, PD) = mpc.bus(2, PD) * 2;",
        "if 0\nmpc.bus(:, PD) = mpc.bus(:, PD) * 2;\nend",
        "mpc.bus(:, PD) = mpc.bus(:, PD) * __import__('os');",
        "mpc.branch(2, :) = [];",
        "mpc = scale_load(2, mpc);",
        "mpc.convdc = [1 2];",
    ],
)
def test_code_that_is_not_understood_is_named_and_not_run(read, more):
    with pytest.warns(Notice, match=r"line [67]"):
        assert list(losses(read(case(more=more), "c.m")).values()) == [6, 4]


def test_a_source_that_is_far_too_small(read):
    graph = read(case(gen="2 0 0 0 0 1 1 1 0.5 0"), "c.m")
    with pytest.warns(Notice, match=r"0\.5 MW are taken to carry 6 MW"):
        fastmcs.supply(graph)
    assert losses(read(case(gen="2 0 0 0 0 1 1 1 5 0"), "c.m")) == {"branch 2": 4}


def test_every_bus_is_a_source(read):
    graph = read(case(gen="2 0 0 0 0 1 1 1 9 0; 3 0 0 0 0 1 1 1 9 0"), "c.m")
    assert fastmcs.supply(graph).indices.value["SAIDI"] == 0


def test_a_table_that_pandapower_does_not_have(read):
    def table(**row):
        frame = {"columns": list(row), "index": [0], "data": [list(row.values())]}
        return {"_class": "DataFrame", "_object": json.dumps(frame)}

    tables = {"bus": table(name="A"), "res_bus": table(vm_pu=1), "heat_pump": table(bus=0)}
    with pytest.warns(Notice, match="heat_pump") as said:
        read(json.dumps({"_class": "pandapowerNet", "_object": tables}), "n.json")
    assert len(said) == 1


def line(coordinates, **properties):
    kind = "MultiLineString" if isinstance(coordinates[0][0], list) else "LineString"
    return {"properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def collection(*features, system=None):
    crs = {"crs": {"properties": {"name": system}}} if system else {}
    return json.dumps({"type": "FeatureCollection", "features": features} | crs)


def test_the_parts_of_a_feature(read):
    parts = [[[2, 0], [1, 0]], [[2, 0], [4, 0]], [[0, 0], [1, 0]]]
    whole = line(parts, mtbf="10y", length_km=400, mtbf_per_km=7)
    assert read(collection(whole), "m.geojson").number_of_edges() == 1
    graph = read(collection(whole, line([[1, 0], [1, 1]])), "m.geojson")
    part = graph.edges["0 0", "1 0"]
    assert (part["mtbf"], part["mtbf_per_km"]) == ("40y", 7)
    assert part["length_km"] == pytest.approx(100)


def test_ends_that_are_one_place(read):
    lines = [line([[179, 5], [180, 5]]), line([[-180, 5], [-179, 5]])]
    assert len(read(collection(*lines), "m.geojson")) == 3


def test_a_street_that_is_listed_twice(read):
    there, back = [[0, 0], [1, 1], [2, 0]], [[2, 0], [1, 1], [0, 0]]
    other = line([[2, 0], [3, 0]])
    with pytest.warns(Notice, match="once in each direction"):
        assert read(collection(line(there), line(back), other), "m.geojson").size() == 2
    cables = line(there, name="red"), line(back, name="blue")
    spurs = [line([[3, 0], [4, i]]) for i in range(3)]
    assert read(collection(*cables, other, *spurs), "m.geojson").size() == 6


def test_osmnx_says_which_streets_are_two_way(read):
    rows = "source,target,osmid,oneway\nA,B,7,False\nB,A,7,False\nB,C,8,True\nC,B,9,True\n"
    assert read(rows).size() == 3


FEET = collection(line([[5e6, 4e6], [5e6 + 3280.84, 4e6]]), system="EPSG:3089")


def test_lengths_in_feet(read):
    pytest.importorskip("pyproj", reason="needs the extra gis")
    assert read(FEET, "m.geojson").size("length_km") == pytest.approx(1, abs=1e-3)


def test_no_length_is_guessed(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyproj", None)
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    for text, why in ((FEET, "gis"), (collection(line([[500, 0], [900, 0]])), "no system")):
        with pytest.warns(Notice, match=why):
            assert [data for *_, data in read(text, "m.geojson").edges(data=True)] == [{}]
    with pytest.raises(InputError, match="gis"):
        read(b"SQLite format 3\0", "m.gpkg")


@pytest.mark.parametrize("name", ["mains.shp", "mains.gpkg"])
def test_layers(tmp_path, name):
    raw = pytest.importorskip("pyogrio.raw", reason="needs the extra gis")

    def write(layer, *starts):
        ends = (np.array([x, 5e6, x + 1000, 5e6], "<f8").tobytes() for x in starts)
        lines = np.array([b"\1\2\0\0\0\2\0\0\0" + both for both in ends], object)
        names = np.array([f"Ünter {x:g}" for x in starts], object)
        about = {"layer": layer, "crs": "EPSG:25832", "geometry_type": "LineString"}
        raw.write(str(tmp_path / name), lines, [names], ["name"], **about)

    write("mains", 500_000, 501_000)
    graph = fastmcs.load(tmp_path / name)
    assert (len(graph), graph.size("length_km")) == (3, pytest.approx(2.0008, abs=1e-4))
    assert str(fastmcs.impact(graph, fail="links").elements[0][0]) == "Ünter 500000"
    if name.endswith(".shp"):
        (tmp_path / "mains.shx").unlink()
        with pytest.raises(InputError, match="shx"):
            fastmcs.load(tmp_path / name)
        return
    write("spurs", 502_000)
    with pytest.warns(Notice, match="one network"):
        assert len(fastmcs.load(tmp_path / name)) == 4
    assert len(fastmcs.load(tmp_path / name, layers=["spurs"])) == 2


@pytest.mark.parametrize(
    ("name", "content", "tool"),
    [
        ("a.txt", "New Line.x Bus1=a Bus2=b\nNew Line.y Bus1=b Bus2=c\n", "OpenDSS"),
        ("a.dss", "a 1 2\nb 3 4\n", "OpenDSS"),
        ("a.txt", "0, 100\n\n\n1,'A'\n0 / End of Bus data\n", "PSS/E"),
        ("a.txt", "##C 2007.05.01\n##N\n##ZDE\nD1 0 0\n", "UCTE"),
        ("a.xml", '<?xml version="1.0"?><rdf:RDF xmlns:cim="x"/>', "CGMES"),
        ("a.json", '{"_class": "pandapipesNet"}', "pandapipes"),
        ("a.net", '<network xmlns="http://gaslib.zib.de/Gas"/>', "GasLib"),
        ("a.xml", '<?xml version="1.0"?><osm version="0.6"/>', "OpenStreetMap"),
        ("a.json", '{"version": "wntr-1.2", "nodes": [], "links": []}', "WNTR"),
        ("a.net", b"\x06\x09<EPANET2>\x03", "EPANET"),
    ],
)
def test_other_tools_files_are_refused_by_name(read, name, content, tool):
    with pytest.raises(InputError, match=tool):
        read(content, name)


def test_a_reading_that_leaves_most_nodes_alone(read):
    text = "40\n3\n1 2\n2 3\n3 1\n"
    with pytest.raises(InputError, match="only 3 of its 40"):
        read(text, "a.txt")
    assert len(read(text, "a.txt", format="counts")) == 40
