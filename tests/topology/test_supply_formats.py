"""Power, water, road and fibre files, each written here from its format's description."""

import json

import pytest

import fastmcs

MATPOWER = """function mpc = small
mpc.version = '2';
%% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
\t1\t3\t0\t0\t0\t0\t1\t1\t0\t220\t1\t1.1\t0.9;
\t2\t2\t21.5\t0\t0\t0\t1\t1\t0\t220\t1\t1.1\t0.9; % a remark ]
\t3\t2\t9\t0\t0\t0\t1\t1\t0\t110\t1\t1.1\t0.9;
\t7\t1\t4\t0\t0\t0\t1\t1\t0\t110\t1\t1.1\t0.9;
];
mpc.gen = [
\t1\t50\t0\t10\t-10\t1\t100\t1\t80\t0;
\t2\t0\t0\t10\t-10\t1\t100\t1\t0\t0;
\t3\t5\t0\t10\t-10\t1\t100\t0\t80\t0;
];
mpc.branch = [
\t1\t2\t0.01\t0.05\t0\t0\t0\t0\t0\t0\t1\t-360\t360;
\t2\t1\t0.01\t0.05\t0\t0\t0\t0\t0\t0\t1\t-360\t360;
\t1\t3\t0.01\t0.05\t0\t0\t0\t0\t0\t0\t0\t-360\t360;
\t2\t3\t0.01\t0.05\t0\t0\t0\t0\t0\t0\t1\t-360\t360;
\t3\t7\t0.01\t0.05\t0\t0\t0\t0\t0\t0\t1\t-360\t360;
];
"""
EPANET = """[TITLE]
A village
[JUNCTIONS]
;ID Elev Demand
 a 10 1.5
 b 10 2 ; replaced below
 c 10
[RESERVOIRS]
 lake 30
[TANKS]
 tower 20 1 0 5 10 0
[PIPES]
 1 a b 1000 100 100 0 Open
 2 b c 500 100 100 0 Closed
 3 a c 500 100 100 0 Closed
 4 c tower 20 100 100
[PUMPS]
 9 lake a HEAD 1
[DEMANDS]
 b 3
 b 4
[CONTROLS]
 LINK 2 OPEN AT TIME 1
[OPTIONS]
 Units LPS
[COORDINATES]
 a 1 2
[END]
"""
TNTP = """<NUMBER OF ZONES> 3
<NUMBER OF NODES> 3
<FIRST THRU NODE> 1
<NUMBER OF LINKS> 4
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\t;
\t1\t2\t900\t6\t;
\t2\t1\t900\t6\t;
\t2\t3\t500\t4\t;
\t3\t2\t500\t4\t;
"""


def frame(columns, *rows):
    table = {"columns": columns.split(), "index": list(range(len(rows))), "data": rows}
    return {"_module": "pandas.core.frame", "_class": "DataFrame", "_object": json.dumps(table)}


PANDAPOWER = {
    "_module": "pandapower.auxiliary",
    "_class": "pandapowerNet",
    "_object": {
        "bus": frame("name in_service", *([name, name != "E"] for name in "ABCDE")),
        "ext_grid": frame("bus in_service", [0, True]),
        "sgen": frame("bus p_mw in_service", [2, 1, True]),
        "load": frame("bus p_mw scaling in_service", [2, 4, 0.5, True], [2, 9, 1, False]),
        "asymmetric_load": frame("bus p_a_mw p_b_mw p_c_mw", [3, 1, 2, 0]),
        "trafo": frame("name hv_bus lv_bus in_service", [None, 0, 1, True]),
        "line": frame(
            "name from_bus to_bus length_km in_service",
            ["north", 1, 2, 3.5, True],
            ["tie", 1, 3, 1, True],
            ["spur", 3, 4, 1, True],
        ),
        "switch": frame("bus element et closed", [3, 1, "l", False], [2, 3, "b", True]),
    },
}


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def collection(*features):
    return json.dumps({"type": "FeatureCollection", "features": features}, indent=1)


def link_names(graph):
    return sorted(name for *_, name in graph.edges(data=graph.graph["link_names"]))


def sources(graph):
    return [node for node, is_source in graph.nodes(data="is_source") if is_source]


def test_matpower(read):
    graph = read(MATPOWER, "case.m")
    assert dict(graph.nodes(data="load")) == {"1": 0, "2": 21.5, "3": 9, "7": 4}
    assert sources(graph) == ["1"]  # neither a condenser nor a generator that is off
    assert link_names(graph) == ["branch 1", "branch 2", "branch 4", "branch 5"]
    worst = fastmcs.impact(graph, "1", fail="links", weight="load").iloc[0]
    assert (str(worst.elements[0]), worst.weight_lost) == ("branch 4", 13)
    assert read(MATPOWER, "case.m", out_of_service="keep").number_of_edges() == 5


def test_matpower_is_never_run(read, tmp_path):
    with pytest.warns(fastmcs.Notice, match="line 22 may alter the network, and is not run"):
        graph = read(MATPOWER + "system('touch ran');\nmpc.bus(:, 3) = 0;\n", "case.m")
    assert graph.nodes["2"]["load"] == 21.5


def test_epanet(read):
    graph = read(EPANET, "village.inp")
    assert dict(graph.nodes(data="load")) == {"a": 1.5, "b": 7, "c": 0, "lake": 0, "tower": 0}
    assert (sources(graph), graph.graph["load_unit"]) == (["lake"], "LPS")
    assert link_names(graph) == ["pipe 1", "pipe 2", "pipe 4", "pump 9"]
    assert (graph.edges["a", "b"]["length_km"], tuple(graph.nodes["a"]["pos"])) == (1, (1, 2))


def test_pandapower(read):
    graph = read(json.dumps(PANDAPOWER), "net.json")
    assert dict(graph.nodes(data="load")) == {"A": 0, "B": 0, "C": 2, "D": 3}
    assert sources(graph) == ["A"]
    assert link_names(graph) == ["line north", "switch 1", "trafo 0"]


def test_tntp(read):
    assert sorted(read(TNTP, "city_net.tntp").edges(data="length")) == [
        ("1", "2", 6),
        ("2", "3", 4),
    ]
    assert read(TNTP, "city_net.tntp", directed=True).number_of_edges() == 4


def test_geojson_lines_meet_at_their_ends_only(read):
    crossing = collection(
        feature("Point", [0, 0], name="West"),
        feature("LineString", [[0, 0], [1, 0]], name="one"),
        feature("LineString", [[1, 0], [1, 1]], name="two"),
        feature("LineString", [[0.5, -1], [0.5, 1]], name="across"),
    )
    graph = read(crossing, "lines.geojson")
    assert (len(graph), link_names(graph)) == (5, ["across", "one", "two"])
    assert graph.edges["West", "1 0"]["length_km"] == pytest.approx(111.2, abs=0.2)


def test_geojson_ends_that_nearly_meet(read):
    lines = [[8, 50], [8.1, 50]], [[8.10002, 50], [8.2, 50]]
    nearly = collection(*(feature("LineString", line) for line in lines))
    with pytest.warns(fastmcs.Notice, match="2 ends of lines are within 10 m.*join_within"):
        assert len(read(nearly, "lines.geojson")) == 4
    assert len(read(nearly, "lines.geojson", join_within=2)) == 3


def test_the_open_fibre_data_standard(read):
    nodes = [{"id": str(i), "name": name} for i, name in enumerate(["Accra", "Kumasi", "Tamale"])]
    spans = [
        {"id": "1", "name": "south", "start": "0", "end": "1", "status": "operational"},
        {"id": "2", "start": "1", "end": "2"},
        {"id": "3", "start": "0", "end": "2", "status": "planned"},
    ]
    graph = read(json.dumps({"networks": [{"id": "n", "nodes": nodes, "spans": spans}]}), "n.json")
    assert (list(graph["Kumasi"]), link_names(graph)) == (["Accra", "Tamale"], ["south", "span 2"])


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("case.m", MATPOWER[:-30], "line 20.*cut off"),
        ("case.m", MATPOWER.replace("\t3\t7\t", "\t3\t8\t"), "line 20.*no bus 8"),
        ("case.m", MATPOWER.replace("\t7\t1\t4", "\t3\t1\t4"), "line 8"),
        ("case.m", MATPOWER.replace("\t21.5", ""), "line 6.*12 values"),
        ("v.inp", EPANET[: EPANET.index(" 3 a c") + 8], "line 15.*cut off"),
        ("v.inp", EPANET[: EPANET.index("[PUMPS]")], "line 16.*cut off"),
        ("v.inp", EPANET.replace(" 4 c tower", " 4 c towr"), "line 16.*towr"),
        ("v.inp", EPANET.replace(" 4 c tower", " 3 c tower"), "line 16.*second link"),
        ("c_net.tntp", TNTP[: TNTP.rindex("\t3\t2")], "line 4"),
    ],
)
def test_a_file_that_is_cut_short_or_contradicts_itself(read, name, text, message):
    with pytest.raises(fastmcs.InputError, match=message):
        read(text, name)


def test_a_table_of_nodes(read, tmp_path):
    (tmp_path / "nodes.csv").write_text("node;load;is_source\n01;0;1\n1;2,5;0\n2;4;0\n")
    graph = read("from,to,id\n01,1,L1\n1,2,L2\n", node_table=tmp_path / "nodes.csv")
    assert fastmcs.impact(graph, "01", fail="links", weight="load").weight_lost.tolist() == [6.5, 4]
    assert (sources(graph), link_names(graph)) == (["01"], ["L1", "L2"])


def test_the_real_files_have_their_published_sizes(shared):
    rows = (shared / "supply/SOURCES.tsv").read_text().splitlines()[1:]
    for name, *_, nodes, links, _ in (row.split("\t") for row in rows):
        graph = fastmcs.load(shared / "supply" / name.split(",")[0])
        assert (len(graph), graph.number_of_edges()) == (int(nodes), int(links)), name
