"""Files as people save them."""

import csv
import pickle
import re
import warnings

import networkx as nx
import openpyxl
import pytest
import xlwt
from samples import (
    CSV,
    FILES,
    GML,
    GRAPHML,
    LINKS,
    MATRIX,
    NAMES,
    OTHER_FILES,
    PHYNWINFO_LINKS,
    PHYNWINFO_NODES,
    is_the_sample,
    lines,
)

import fastmcs
from fastmcs.topology import document
from fastmcs.topology.catalogue import PAPER


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_format(read, name, encoding, line_end):
    graph = read(FILES[name].replace("\n", line_end).encode(encoding), name)
    assert is_the_sample(graph)
    if not name.endswith(("csv", "net.txt")):
        assert graph.nodes["Ulm"]["pos"] == (2.5, 50)


@pytest.mark.parametrize("name", FILES)
def test_a_western_code_page(read, name):
    with pytest.warns(fastmcs.Notice, match="Windows-1252"):
        assert is_the_sample(read(FILES[name].encode("cp1252"), name))


@pytest.mark.parametrize(
    ("city", "encoding"), [("Łódź", "cp1250"), ("Москва", "cp1251"), ("東京", "cp932")]
)
def test_another_code_page_must_be_named(read, city, encoding):
    text = CSV.replace("Köln", city)
    with pytest.raises(fastmcs.InputError, match=r"net.csv, line 2.*set encoding="):
        read(text.encode(encoding))
    assert city in read(text.encode(encoding), encoding=encoding)
    assert city in read(text)


@pytest.mark.parametrize(
    "text",
    [
        lines("{},{}", LINKS),
        lines("{};{};0,5", LINKS),
        lines("{}\t{}", LINKS),
        lines("{}|{}", LINKS),
        lines(' "{}" , {}\xa0,,', LINKS),
        lines("{} {} {{'weight': 1, 'kind': 'a, b'}}", LINKS),
        lines(",,{},{}\n,,,\n", LINKS),
        "\n" * 600 + lines("{} {}", LINKS),
        "Our network\n\n" + lines("{},{}", LINKS),
        "Our network, as of May\n\nFROM;To\n" + lines("{};{}", LINKS),
        "sep=;\nNode A;Node B\n" + lines("{};{}", LINKS),
        "# a comment, with a comma\n" + CSV + "# another\n",
        "km,Target Node,note,source_node\n" + lines('5,{1},"two\nlines",{0}', LINKS),
        ",u,v\n" + lines("0,{},{}", LINKS),
        CSV.replace("ö", "o\u0308", 1),
        CSV.replace("Ulm,Jena", "source,target\nUlm,Jena"),
        CSV + lines("{1},{0}", LINKS),
        "Title\n" + MATRIX.replace(",0", ",").replace(",Köln", "from/to,Köln", 1),
        ",Köln,Bonn,Ulm,Jena\nJena,0,0,0,0\nKöln,0,1,0,1\nBonn,0,0,1,1\nUlm,0,0,0,1\n",
        "".join(f"L{i},{u},{v}\n" for i, (u, v) in enumerate(LINKS)),
        ",,out,,in\nNode A,Node Z,km,loss,km\n" + lines("{},{},1,2,1", LINKS),
        "Köln,Bonn,Ulm,Jena\n0,1,0,1\n1,0,1,1\n0,1,0,1\n1,1,1,0\n",
        MATRIX.replace("Bonn,Ulm", "BONN,ULM"),
        MATRIX.replace(",", ";").replace("1", "2,5"),
    ],
)
def test_untidy_tables(read, text):
    assert is_the_sample(read(text))


@pytest.mark.parametrize("name", OTHER_FILES)
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", " \r\n"), ("utf-16", "\r")]
)
def test_the_formats_of_other_tools(read, name, encoding, line_end):
    graph = read(
        OTHER_FILES[name].replace("\n", line_end).encode(encoding), name.replace(".yml", "")
    )
    if name.startswith("numbered"):
        graph = nx.relabel_nodes(graph, dict(zip("1234", NAMES, strict=True)))
    assert is_the_sample(graph)


def test_gnpy_sums_the_fibres(read):
    graph = read(OTHER_FILES["gnpy.json"], "net.json")
    assert (graph.edges["Ulm", "Bonn"], graph.nodes["Ulm"]["pos"]) == ({"length_km": 80}, (2.5, 50))


def test_links_without_direction_among_directed_ones(read):
    edges = '<edge source="S" target="A" directed="true"/><edge source="T" target="A"/>'
    text = f"<graphml><graph>{lines('<node id={!r}/>', 'SAT')}{edges}</graph></graphml>"
    assert sorted(read(text, directed=True).edges) == [("A", "T"), ("S", "A"), ("T", "A")]


def test_columns_that_wider_gaps_part(read):
    graph = read(lines("Am {:9} Am {:9} 40", LINKS), "net.txt")
    assert is_the_sample(nx.relabel_nodes(graph, lambda name: name[3:]))


def test_names_that_start_like_comments(read):
    assert sorted(read("%a,%b\n%b,c\nc,d\n")) == ["%a", "%b", "c", "d"]


def test_one_number_in_two_spellings(read):
    with pytest.warns(fastmcs.Notice, match="'2.0' and '2' are two nodes"):
        read("source,target\n1,2.0\n2,3.0\n")


def test_commas_within_names(read):
    text = lines("{},+DE1 {},+DE1 4", LINKS)
    assert is_the_sample(nx.relabel_nodes(read(text, "weights.intra"), lambda name: name[:-5]))


def test_ports_within_names(read):
    text = "".join(f"{u}:eth{i},{v}:eth{i}\n" for i, (u, v) in enumerate(LINKS))
    with pytest.warns(fastmcs.Notice, match="a device and its port"):
        assert is_the_sample(read(text))
    assert len(read(text, columns=[1, 2])) == 10


def test_a_header_far_down(read):
    text = lines("place {}", zip(range(40))) + "e,from,to\n" + lines("e,{},{}", LINKS)
    assert is_the_sample(read(text))
    assert is_the_sample(read(text.replace("from,to", "x,y"), columns=["x", "y"]))


def test_counts_that_do_not_fit(read):
    with pytest.warns(fastmcs.Notice, match="announces 6 links, and has 5"):
        read(OTHER_FILES["numbered counts.txt"].replace("\n5\n", "\n6\n"))
    assert len(read(OTHER_FILES["numbered counts.txt"].replace("\n4\n", "\n6\n"))) == 6


def test_a_workbook_of_gnpy(tmp_path):
    book = xlwt.Workbook()
    for title, rows in {
        "Nodes": [
            [],
            ["City", "Latitude", "Longitude"],
            *([name, 50, 7.5] for name in [*NAMES, "Kiel"]),
        ],
        "Links": [
            ["", "", "east"],
            ["Node A", "Node Z", "Distance (km)"],
            *([*e, 80] for e in LINKS),
        ],
        "Eqpt": [["Node A", "Node Z"], LINKS[0]],
    }.items():
        sheet = book.add_sheet(title)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, cell)
    book.save(tmp_path / "net.xls")
    graph = fastmcs.load(tmp_path / "net.xls")
    assert graph.nodes["Kiel"]["pos"] == (7.5, 50)
    assert is_the_sample(graph.subgraph(NAMES))


def test_names_stay_text(read):
    assert list(read("NA,None\n01,1\n")) == ["NA", "None", "01", "1"]
    assert list(read("a,b\nb,c\n")) == ["a", "b", "c"]
    assert list(read("u,v\nv,w\n")) == ["u", "v", "w"]
    assert list(read("Washington, DC;New York\nNew York;Boston\n")) == [
        "Washington, DC",
        "New York",
        "Boston",
    ]


def test_numbers_as_links_or_as_a_matrix(read):
    assert sorted(read("0,1,0\n1,0,1\n0,1,0\n").edges) == [("0", "1"), ("1", "2")]
    assert sorted(read("1,2,9\n2,3,9\n3,4,9\n").edges) == [("1", "2"), ("2", "3"), ("3", "4")]
    assert sorted(read(",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n").edges) == [("0", "1"), ("1", "2")]


@pytest.mark.parametrize("typo", ["ULM", "Ulm.", "Ｕlm"])
def test_names_that_look_alike(read, typo):
    with pytest.warns(fastmcs.Notice, match="two nodes"):
        assert len(read(f"{CSV}{typo},Köln\n")) == 5


def test_unknown_headings(read):
    with pytest.warns(fastmcs.Notice, match="read as headings"):
        graph = read("here,there,km\n" + lines("{},{},5", LINKS))
    assert graph.edges["Bonn", "Ulm"] == {"km": 5}
    assert is_the_sample(read("here,there\n" + lines("{},{}", LINKS), header=True))
    assert len(read("here,there\n" + lines("{},{}", LINKS), header=False)) == 6
    assert is_the_sample(
        read("no,here,there\n" + lines("L,{},{}", LINKS), columns=["here", "there"])
    )
    assert is_the_sample(read(lines("L,{},{}", LINKS), columns=[2, 3]))


BOMB = '<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>'
OUTSIDE = '<!DOCTYPE g [<!ENTITY a SYSTEM "other.txt">]><graphml>&a;</graphml>'


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "", "empty"),
        ("a.csv", "source,target\n", "no nodes"),
        ("a.csv", CSV + "Ulm\n", "line 7: a link needs two ends"),
        ("a.csv", CSV + ",Ulm\n", "line 7: a link needs two ends"),
        ("a.csv", CSV + "Washington, DC,Ulm\n", "line 7: too many cells"),
        ("a.csv", CSV + "#Ulm,Bonn\n", "line 7: this could be a comment"),
        ("a.csv", CSV.replace("Bonn,Ulm", '"Bonn,Ulm'), "line 3: a quote"),
        ("a.csv", "here,there\n" + lines("{},{}", LINKS), "read in 2 ways"),
        ("a.csv", "source,source,target\na,b,c\n", "two columns could be"),
        ("a.csv", "target,km\na,1\nb,2\n", "only one end"),
        ("a.mtx", OTHER_FILES["numbered.mtx"][:-8], "announces 10 entries"),
        ("a.gr", OTHER_FILES["numbered.gr"][:-8], "announces 10 links"),
        ("a.net", "*Vertices 999999999999", "declares"),
        ("a.dot", OTHER_FILES["net.dot"][:-3], "cut off"),
        ("a.dot", "graph {" + "{" * 500, "nested"),
        ("a.gml", OTHER_FILES["yed.gml"].replace("target 1", "target 9"), "group of nodes"),
        ("a.txt", ">>graph6<<A_", "graph6"),
        ("a.txt", "<NUMBER OF ZONES> 2\n1 2 ;\n", "TNTP"),
        ("a.txt", "1 @Ulm + bb (1) -> <2> =r1 r0\n", "Rocketfuel"),
        ("a.txt", b"\x1f\x8b", "compressed"),
        ("a.txt", "New York Boston\nBoston Ulm\n", "line 1: too many cells"),
        ("a.csv", MATRIX.replace("\nUlm", "\nUlme"), "same names"),
        ("a.csv", MATRIX.replace("Ulm,0,1,0,1", "Ulm,0,1,?,1"), "line 4: '\\?' is no entry"),
        ("a.csv", "0,1,0,1\n1,0,1,1\n0,1,0,1\n", "must be square"),
        ("a.csv", "1,2,3,4\n2,3,4,5\n3,4,5,6\n4,5,6,7\n", "read in 3 ways"),
        ("a.gml", GML[:-3], "cut off"),
        ("a.gml", GML.replace("id 1", "id 0"), "line 3: a second node"),
        ("a.gml", GML.replace("target 1", "target 7"), "line 6: a link ends at '7'"),
        ("a.gml", "graph [ " + "a [ " * 500, "nested"),
        ("a.graphml", GRAPHML[:-20], "cut off"),
        ("a.graphml", "<graphml>" + "<a>" * 500, "nested"),
        ("a.graphml", BOMB, "entities"),
        ("a.graphml", OUTSIDE, "entities"),
        ("a.txt", FILES["sndlib.txt"].partition("  Jena_")[0], "LINKS section"),
        ("a.json", '{"nodes": [', "line 1: the JSON is broken"),
        ("a.json", "[" * 100_000, "nested"),
        ("a.json", '{"nodes": [], "links": [], "links": []}', "twice"),
        ("a.gml", "<!DOCTYPE html><html>Not found</html>", "web page"),
        ("a.dat", pickle.dumps(nx.path_graph(2)), "write_graphml"),
        ("a.xlsx", b"PK\x03\x04 and no more", "no readable .xlsx"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_refused(read, name, content, message):
    with pytest.raises(fastmcs.InputError, match=f"{name}.*{message}"):
        read(content, name)


def test_too_large_a_file(read, monkeypatch):
    monkeypatch.setattr(document, "MOST_BYTES", 10)
    with pytest.raises(fastmcs.InputError, match="over the limit"):
        read(CSV)


def test_labels_never_merge_nodes(read):
    text = GML.replace("Bonn", "Ulm").replace("Jena", "Ulm (1)").replace('label "Köln"', "")
    assert dict(read(text, "a.gml").nodes(data="id")) == {
        "0": 0,
        "Ulm (1)'": 1,
        "Ulm (2)": 2,
        "Ulm (1)": 3,
    }


def test_gml_text(read):
    assert 'A&B ["é" R&copy' in read(GML.replace("Bonn", "A&B [&quot;&#233;&quot; R&copy"), "a.gml")


def test_parallel_and_opposite_links(read):
    both_ways = CSV + lines("{1},{0}", LINKS)
    assert "each direction" in read(both_ways).graph["notes"][0]
    assert read(both_ways, opposite_links="keep").number_of_edges() == 10
    assert read(both_ways, directed=True).number_of_edges() == 10
    assert read(CSV + "Ulm,Bonn\n").number_of_edges("Bonn", "Ulm") == 2
    assert is_the_sample(read(CSV + "Ulm,Bonn\n", parallel_links="merge"))
    assert is_the_sample(read(CSV + "Ulm,Bonn\n", drop_links=[("Ulm", "Bonn", 1)]))
    with pytest.warns(fastmcs.Notice, match="most links, but not all"):
        assert read(both_ways + "Ulm,Kiel\n").number_of_edges() == 11


def test_a_yed_drawing(read):
    shape = '<data key="g"><y:Shape><y:Geometry x="{0}" y="5"/><y:NodeLabel>{1}</y:NodeLabel></y:Shape></data>'
    text = (
        '<graphml xmlns:y="y"><key id="g" for="node"/><graph edgedefault="directed"><node id="group"><graph>'
        + lines(f'<node id="n{{0}}">{shape}</node>', enumerate(NAMES))
        + "</graph></node>"
        + lines('<edge source="n{}" target="n{}"/>', [map(NAMES.index, link) for link in LINKS])
        + "</graph></graphml>"
    )
    with pytest.warns(fastmcs.Notice, match="direction"):
        graph = read(text, "a.graphml")
    assert is_the_sample(graph)
    assert graph.nodes["Ulm"]["pos"] == (2, -5)
    assert sorted(read(text, "a.graphml", directed=True).edges) == sorted(LINKS)


@pytest.mark.parametrize(
    "write", [nx.write_gml, nx.write_graphml, nx.write_edgelist, nx.write_weighted_edgelist]
)
def test_what_networkx_writes(write, tmp_path):
    graph = nx.Graph(LINKS)
    nx.set_edge_attributes(graph, 2.5, "weight")
    write(graph, tmp_path / "net")
    found = fastmcs.load(tmp_path / "net")
    assert is_the_sample(found)
    assert 2.5 in found.edges["Ulm", "Bonn"].values()


def test_phynwinfo(read, tmp_path):
    (tmp_path / "Nodes_x.json").write_text(PHYNWINFO_NODES)
    assert is_the_sample(read(PHYNWINFO_LINKS, "Links_x.json"))


def test_workbooks(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "net.xlsx"
    for row in [["Links"], [], [None, "From", "To", "up"], [None, 1, "01", 0.99], [None, 2.0, 1]]:
        book.active.append(row)
    book.save(path)
    assert list(fastmcs.load(path).edges(data="up")) == [("1", "01", 0.99), ("1", "2", None)]
    book.create_sheet("other").append(["a", "b"])
    book.save(path)
    with pytest.raises(fastmcs.InputError, match="Set sheet='Sheet' or sheet='other'"):
        fastmcs.load(path)
    assert list(fastmcs.load(path, sheet="other")) == ["a", "b"]


@pytest.mark.parametrize(
    ("source", "hint"),
    [
        ("Germany17", "Germany_17"),
        ("germany50", "topohub:sndlib/germany50"),
        ("topohub:sndlib/polsk", "polska"),
        ("zo:Kdl", "zoo:Kdl"),
    ],
)
def test_misspelt_sources(source, hint):
    with pytest.raises(fastmcs.InputError, match=f"Did you mean.*{hint}"):
        fastmcs.load(source)


def test_the_original_files(shared):
    folder = shared / "topology-files"
    with (folder / "SOURCES.tsv").open() as file:
        notes = {row["file"]: row["note"].split() for row in csv.DictReader(file, delimiter="\t")}
    notes = {name: note for name, note in notes.items() if "LICENSE" not in name}
    with warnings.catch_warnings(action="ignore"):
        graphs = {name: fastmcs.load(folder / name) for name in notes}
    for name, graph in graphs.items():
        if sizes := re.match(r"(\d+) nodes(?: \(ROADMs\))?, (\d+) ", " ".join(notes[name])):
            links = int(sizes[2]) // (2 if "sun" in name else 1)
            assert (len(graph), graph.number_of_edges()) == (int(notes[name][0]), links), name
        if twin := graphs.get(name.replace(".gml", ".graphml").replace(".txt", ".xml")):
            for attribute in ("id", "pos"):
                assert dict(graph.nodes(data=attribute)) == dict(twin.nodes(data=attribute)), name
            assert sorted(map(sorted, graph.edges())) == sorted(map(sorted, twin.edges())), name


@pytest.mark.parametrize("name", PAPER)
def test_originals_equal_the_packaged_copies(name, shared):
    mirrors = {key: shared / "topology-files" / key for key in ("sndlib", "zoo", "phynwinfo")}
    assert nx.is_isomorphic(fastmcs.load(name), fastmcs.load(name, originals=True, mirrors=mirrors))
