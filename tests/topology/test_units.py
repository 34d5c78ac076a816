"""Units, statuses and cells as people write them."""

import io

import networkx as nx
import openpyxl
import pytest
import xlwt

import fastmcs
from fastmcs import InputError, Notice, Repairable


def down(graph, links):
    return fastmcs.unavailability(graph, "A", "B", nodes=1, links=links)


def one_link(**attributes):
    return nx.Graph([("A", "B", attributes)])


@pytest.mark.parametrize(
    ("mtbf", "mttr", "value"),
    [
        ("MTBF [a]", "MTTR [h]", 4.5),
        ("Years between failures", "Hours to repair", 4.5),
        ("mtbf_y", "RepairMinutes", 270),
        ("MTBF (years)", "repair", "4:30"),
    ],
)
def test_units_in_headings(mtbf, mttr, value):
    graph = one_link(**{mtbf: 2, mttr: value})
    assert down(graph, Repairable(mtbf, mttr)) == pytest.approx(4.5 / (2 * 8760 + 4.5))


def test_a_row_of_units(read):
    graph = read("From,To,MTBF,MTTR\n,,a,min\nA,B,2,30\nB,C,1,10\n")
    assert down(graph, Repairable("mtbf", "MTTR")) == pytest.approx(0.5 / (2 * 8760 + 0.5))


def test_a_bare_time_is_in_hours():
    with pytest.warns(Notice, match="taken as hours"):
        found = down(one_link(mtbf_years=1), Repairable("mtbf_years", 4))
    assert found == pytest.approx(4 / 8764)


@pytest.mark.parametrize("value", [99.9, "99,9", "99.9 %", 0.999])
def test_a_heading_that_says_percent(value):
    assert down(one_link(**{"Availability (%)": value}), "Availability (%)") == pytest.approx(0.001)


@pytest.mark.parametrize(
    ("attributes", "links", "doubt"),
    [
        ({"faults per year": 9}, Repairable("faults per year", "1h"), "looks like a rate"),
        ({"MTBF [kh]": 9}, Repairable("MTBF [kh]", "1h"), "no known unit"),
        ({"Unavailability": 0.6}, "Unavailability", "1 minus"),
        ({"p": 0.001}, "p", "1 minus"),
        ({"len_m": 20}, Repairable("100y", "1h", per="len_m"), "metres"),
        ({"len": 2000}, Repairable("10y", "1h", per="len"), "metres"),
    ],
)
def test_a_column_that_is_something_else(attributes, links, doubt):
    with pytest.warns(Notice, match=doubt):
        down(one_link(**attributes), links)


def test_loads_with_units():
    def lost(*loads):
        return fastmcs.impact(nx.star_graph(2), 0, fail="links", weight=dict(enumerate(loads, 1)))

    assert lost("100 kW", "2,5 kW").weight_lost.tolist() == [100, 2.5]
    with pytest.warns(Notice, match="converted to kW"):
        assert lost("100 kW", "2 MW").weight_lost.tolist() == [2000, 100]
    with pytest.raises(InputError, match="one unit"):
        lost("100 kW", "3 l/s")


def test_customers_are_whole():
    with pytest.warns(Notice, match="whole"):
        fastmcs.supply(nx.path_graph(2), 0, customers={1: 1.25})


@pytest.mark.parametrize("way", [nx.Graph, nx.DiGraph])
def test_an_outage_that_takes_no_time(way, engine):
    links = Repairable(100, 0)
    table = fastmcs.supply_availability(way(["AB"]), "A", nodes=1, links=links, engine=engine)
    assert table.outage_rate["B"] == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("usual", "status", "links"),
    [
        ("on", "On hold", 3),
        ("", "cut", 3),
        ("up", "upgrade", 3),
        ("on", "abandoned in place", 2),
        ("on", "off shore", 3),
    ],
)
def test_a_status_counts_by_whole_words(read, usual, status, links):
    with pytest.warns(Notice, match=status):
        assert read(f"from,to,status\nA,B,{usual}\nB,C,{usual}\nC,A,{status}\n").size() == links


def test_a_normally_open_link(read):
    with pytest.warns(Notice, match="Normally open"):
        assert read("from,to,Normally open\nA,B,no\nB,C,no\nC,A,yes\n").size() == 2


def test_a_node_table_says_what_is_out_of_service_beside_any_format(read, tmp_path):
    (tmp_path / "n.csv").write_text("node,status\nA,active\nB,active\nC,retired\n")
    text = "[JUNCTIONS]\nA\nB\nC\n[PIPES]\n1 A B 1 1 1\n2 B C 1 1 1\n[END]"
    with pytest.warns(Notice, match="retired"):
        assert list(read(text, "w.inp", node_table=tmp_path / "n.csv")) == ["A", "B"]


@pytest.mark.parametrize(
    ("links", "nodes", "doubt"),
    [
        ("from,to,km,km\nA,B,1,2\n", "node,load\nA,1\nB,1\n", "headed 'km'"),
        ("from,to\nA,B\n", "node,load,load\nA,1,2\nB,1,2\n", "headed 'load'"),
        ("from,to,id\nA,B,7\nA,B,7\n", "node,load\nA,1\nB,1\n", "repeats line 2"),
        ("from,to\nA,B\n", "node,load\nA,1\nB,1\nB,1\n", "count once"),
    ],
)
def test_repeats(read, tmp_path, links, nodes, doubt):
    (tmp_path / "n.csv").write_text(nodes)
    with pytest.warns(Notice, match=doubt):
        read(links, node_table=tmp_path / "n.csv")


def xlsx(*last_row):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["from", "to", "duct"], ["A", "B", "x"], last_row):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def test_errors_and_formulas_in_workbooks(read):
    with pytest.warns(Notice, match="never calculated, as in C3"):
        read(xlsx("B", "C", "=C2"), "n.xlsx")
    with pytest.raises(InputError, match="#REF! is a spreadsheet's error"):
        read(xlsx("B", "#REF!"), "n.xlsx")
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("links")
    for row, cells in enumerate([["from", "to", "km"], ["A", "B"]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    sheet.row(1).set_cell_error(2, 0x07)
    book.save(file)
    with pytest.warns(Notice, match="#DIV/0!"):
        assert read(file.getvalue(), "n.xls").edges["A", "B"]["km"] == "#DIV/0!"
