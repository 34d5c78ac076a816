"""Files as other tools export them."""

import csv
import json
import warnings
import zipfile

import networkx as nx
import openpyxl
import pytest

import fastmcs


def links(graph):
    return sorted("-".join(sorted(link)) for link in graph.edges())


def test_the_shared_exports(shared):
    with (shared / "exports/expected.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    for row in rows:
        try:
            with warnings.catch_warnings(action="ignore"):
                graph = fastmcs.load(shared / "exports" / row["file"])
        except fastmcs.InputError as error:
            assert row["must"] == "refuse" or row["must"].removeprefix("name ") in str(error), row
        else:
            assert [str(len(graph)), str(graph.size())] == [row["nodes"], row["links"]], row


GRAPHML = """<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/>
<edge source="a" target="b"/><edge source="b" target="a"/></graph></graphml>"""
GML = 'graph [ node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" ] '
GML += 'edge [ source "b" target "a" ] ]'
PORTS = "Device A,Port A,Device B,Port B\n"


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("source,target\na,b\nb,a\n", 1),
        ("source,target,length,name\na,b,4,a to b\nb,a,4,b to a\n", 1),
        (PORTS + "a,e1,b,e2\nb,e2,a,e1\n", 1),
        (PORTS + "a,Gi0/1,b,Gi0/2\nb,GigabitEthernet0/2,a,GigabitEthernet0/1\n", 1),
        (PORTS + "a,e1,b,e1\nb,e2,a,e2\n", 2),
        (PORTS + "a,e1,b,e2\nb,e1,a,e2\n", 2),
        (PORTS + "a,e1,b,e1\nb,e2,a,e2\nb,e1,a,e1\n", 2),  # one cable is seen from one end only
        ("src,src_if,dst,dst_if\na,1,b,1\nb,2,a,2\n", 2),
        ("digraph { a -> b; b -> a }", 1),
        ("digraph { a:n -> b:n; b:s -> a:s }", 1),
        ("digraph { a -> b [dir=none]; b -> a [dir=both] }", 2),
        ("graph { a:p1 -- b:p1; b:p2 -- a:p2 }", 2),
        ("*Vertices 2\n*Arcs\n1 2\n2 1\n", 1),
        ("p edge 2 1\ne 1 2\ne 2 1\n", 1),
    ],
)
def test_opposite_links_are_one_only_on_evidence(read, text, count):
    assert read(text).size() == count


@pytest.mark.parametrize(
    "text",
    [
        GRAPHML,
        GML,
        "graph { a -- b; b -- a }",
        json.dumps(nx.node_link_data(nx.MultiDiGraph(["ab", "ba"])) | {"directed": False}),
        "source,target,length\na,b,4\nb,a,9\n",
        "source,target,duct\na,b,north\nb,a,south\n",
    ],
)
def test_opposite_links_in_doubt_stay_two(read, text):
    with pytest.warns(fastmcs.Notice, match="opposite_links='merge'"):
        assert read(text).size() == 2
    assert read(text, opposite_links="merge").size() == 1


@pytest.mark.parametrize(
    ("heading", "on", "off"),
    [
        ("status", "1", "0"),
        ("BR_STATUS", "1.0", "0.0"),
        ("In service", "TRUE", "FALSE"),
        ("Oper Status", "up", "admin down"),
        ("State", "Existing", "Under construction"),
        ("Cable status", "", "Decommissioning"),
        ("disabled", "no", "yes"),
    ],
)
def test_rows_that_are_not_in_service(read, heading, on, off):
    text = f"from,to,{heading}\na,b,{on}\nb,c,{on}\nc,d,{off}\n"
    with pytest.warns(fastmcs.Notice, match="1 of its 3 links .* out_of_service='keep'"):
        graph = read(text)
    assert (links(graph), len(graph)) == (["a-b", "b-c"], 4)
    assert read(text, out_of_service="keep").size() == 3


def test_a_status_that_does_not_tell(read):
    text = "from,to,status\na,b,open\nb,c,closed\n"
    with pytest.warns(fastmcs.Notice, match="2 links count as in service"):
        assert read(text).size() == 2
    assert read(text, out_of_service="drop").size() == 2
    assert read("from,to,state\na,b,NO\nb,c,SE\n").size() == 2


def test_devices_go_before_their_sites(read):
    top = "Site A,Site B,Device A,Device B\n"
    assert links(read(top + "X,X,r1,r2\nX,Y,r2,r3\n")) == ["r1-r2", "r2-r3"]
    with pytest.warns(fastmcs.Notice, match="Device A"):  # each site has an r1
        assert links(read(top + "X,Y,r1,r1\nY,Z,r1,r1\n")) == ["X-Y", "Y-Z"]


def test_ports_without_devices_are_refused(read):
    for top in ("ID,Termination A,Termination B", "ID,Local Interface,Remote Interface"):
        with pytest.raises(fastmcs.InputError, match="Device A and Device B"):
            read(f"{top}\n1,Gi0/1,Gi0/2\n2,Gi0/2,eth0\n")


def test_cytoscapes_table_of_edges(read):
    rows = [f"{i},pp,{u} (pp) {v},{u} (pp) {v}" for i, (u, v) in enumerate([("a (1)", "b"), "bc"])]
    assert links(read("\n".join(["SUID,interaction,name,shared name", *rows]))) == [
        "a (1)-b",
        "b-c",
    ]


def test_a_reading_that_gives_only_loops(read):
    with pytest.raises(fastmcs.InputError, match="3 of its 3 links lead from a node to itself"):
        read("a,a,b\nb,b,c\nc,c,a\n", format="edges", header=False)


@pytest.mark.parametrize("tail", ["1,5", "10G,fibre", "x=1,y=2"])
@pytest.mark.parametrize("name", ["net.txt", "net.csv"])
def test_one_comma_in_rows_that_are_split_by_spaces(read, tail, name):
    text = "".join(f"{u} {v} {tail}\n" for u, v in ["ab", "bc", "cd", "da"])
    with warnings.catch_warnings(record=True, action="always") as notices:
        try:
            assert links(read(text, name)) == ["a-b", "a-d", "b-c", "c-d"] or notices
        except fastmcs.InputError as error:
            assert "space" in str(error) or "columns" in str(error)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.graph", "3 2 1\n2 7\n1 7 3 1\n2 1\n", "1-2 2-3"),
        ("a.graph", "3 2 010 2\n5 5 2\n1 1 1 3\n9 9 2\n", "1-2 2-3"),
        ("a.graph", "% sizes\n3 2 111\n1 4 2 7\n1 4 1 7 3 1\n1 4 2 1\n", "1-2 2-3"),
        ("a.dot", "graph { a -- b; edge [style=invis]; b -- c; x [style=invis] }", "a-b"),
        ("a.dot", "graph { a -- b [key=1]; b -- a [key=1]; a -- b [key=2] }", "a-b a-b"),
        ("a.dot", "graph { subgraph s { a } subgraph s { b } c -- subgraph s }", "a-c b-c"),
        ("a.mtx", "%%MatrixMarket matrix array complex hermitian\n2 2\n0 0\n0 3\n0 0\n", "1-2"),
        ("a.net", "Title\n*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"),
        ("a.sif", "a\t\tpp\tb\n#b\tpp\tc\n", "a-b"),
        ("a.json", '[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]', "a-a"),
    ],
)
def test_a_formats_own_rules(read, name, text, expected):
    assert links(read(text, name)) == expected.split()


def test_boxes_and_labels_of_drawings(read):
    nodes = [{"data": {"id": "rack"}}, {"data": {"id": "a", "parent": "rack"}}]
    assert list(read(json.dumps({"elements": {"nodes": nodes, "edges": []}}))) == ["a"]
    label = '<data key="d"><y:Label><y:Label.Text>Core</y:Label.Text></y:Label></data>'
    assert list(
        read(f'<graphml xmlns:y="y"><graph><node id="n">{label}</node></graph></graphml>')
    ) == ["Core"]


def test_gnpys_lengths_as_text(read):
    def text(length):
        elements = [{"uid": uid, "type": "gnpy-network-topology:Roadm"} for uid in "ab"]
        elements += [{"uid": "f", "type": "Fiber", "params": {"length": length}}]
        connections = [{"from_node": u, "to_node": v} for u, v in ["af", "fb"]]
        topology = {"elements": elements, "connections": connections}
        return json.dumps({"gnpy-network-topology:topology": topology})

    assert read(text("83.5"), directed=True).edges["a", "b"]["length_km"] == 83.5
    with pytest.raises(fastmcs.InputError, match="its length is 'far'"):
        read(text("far"))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('<?xml version="1.0"?>\n<mxfile><diagram>abc</diagram></mxfile>', "draw.io"),
        ("<mxGraphModel><root/></mxGraphModel>", "draw.io"),
        ('<?xml version="1.0"?><kml xmlns="k"/>', "KML"),
        ("# lab\nrouter\na NA 0 0\nlink\n", "ndnSIM"),
        (b"\x89HDF\r\n\x1a\n", "PyPSA"),
    ],
)
def test_known_formats_are_refused_by_name(read, text, name):
    with pytest.raises(fastmcs.InputError, match=name):
        read(text)


def test_folders_and_archives_are_refused_by_name(tmp_path):
    (tmp_path / "buses.csv").write_text("name\n")
    with zipfile.ZipFile(tmp_path / "a.kmz", "w") as archive:
        archive.writestr("doc.kml", "<kml/>")
    for path, name in [(tmp_path, "PyPSA"), (tmp_path / "a.kmz", "KML")]:
        with pytest.raises(fastmcs.InputError, match=name):
            fastmcs.load(path)


@pytest.mark.parametrize("typo", ["Hospitl", "Hosiptal", "Hospitall", "Hospitel"])
def test_a_misspelt_node(read, typo):
    with pytest.warns(fastmcs.Notice, match=f"'{typo}' is in one link only, .* 'Hospital'"):
        read(f"from,to\nDocks,Hospital\nHospital,Mill\nMill,{typo}\n")


def test_numbered_nodes_are_no_slips(read):
    names = ["spine1", "spine2", "leafA", "leafB", "core-a", "core-b", "racka", "rackb", "Site 10"]
    assert len(read("from,to\n" + "".join(f"hub,{name}\n" for name in names))) == 10


def test_reading_options_that_have_no_effect(read):
    with pytest.warns(fastmcs.Notice, match="header=True, sheet='x' has no effect"):
        read("graph { a -- b }", header=True, sheet="x")


def test_merged_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in [["From", "To", "Duct"], ["a", "b", "quay"], ["b", "c"], ["c", "a"]]:
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.save(tmp_path / "net.xlsx")
    ducts = nx.get_edge_attributes(fastmcs.load(tmp_path / "net.xlsx"), "Duct")
    assert ducts == {("a", "b"): "quay", ("b", "c"): "quay"}
