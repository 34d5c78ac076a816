"""Failure rates, tables of types, and groups with figures of their own."""

from pathlib import Path

import networkx as nx
import pytest

import fastmcs
from fastmcs import AnyOf, InputError, Notice, Repairable


def yearly(graph, links):
    """Of the one link."""
    return 8760 * fastmcs.outage_rate(graph, *graph, nodes=1, links=links)


@pytest.mark.parametrize(
    ("rate", "wanted"),
    [
        (0.2, 0.2),
        ("0,2", 0.2),
        ("0.2/y", 0.2),
        ("0.2 f/yr", 0.2),
        ("0.2 1/a", 0.2),
        ("0.2 a^-1", 0.2),
        ("0.2 failures per year", 0.2),
        ("2%", 0.02),
        ("1e-6/h", 0.00876),
        ("500 FIT", 0.00438),
        ("500FIT", 0.00438),
        ("3 per million hours", 0.02628),
        ("3 per 10^6 h", 0.02628),
        ("0.1 per month", 1.2),
        ("1 per 10 years", 0.1),
        (0, 0),
    ],
)
def test_a_rate_as_text(rate, wanted):
    assert yearly(nx.path_graph(2), Repairable.from_rate(rate, 0)) == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("heading", "length", "wanted"),
    [
        ("rate", None, 3),
        ("lambda [1/a]", None, 3),
        ("failures_per_month", None, 36),
        ("FIT", None, 3 * 8760e-9),
        ("rate (FIT)", None, 3 * 8760e-9),
        ("AFR (%)", None, 0.03),
        ("rate", "length_km", 6),
        ("rate [1/km/y]", "length_km", 6),
        ("rate [1/(km·a)]", "length_m", 6),
        ("rate_per_km_year", "length_m", 6),
        ("Ausfallrate pro 100 km und Jahr", "length_km", 0.06),
        ("breaks per 100 miles per year", "length_km", 0.06 / 1.609344),
        ("FIT/km", "length_km", 6 * 8760e-9),
    ],
)
def test_a_unit_in_the_heading(heading, length, wanted):
    graph = nx.Graph([(0, 1, {heading: 3, "length_km": 2, "length_m": 2000})])
    assert yearly(graph, Repairable.from_rate(heading, 0, length)) == pytest.approx(wanted)


def test_the_repair_is_in_hours_unless_it_says_otherwise():
    for mttr in (876, "876h", "0.1y"):
        cable = Repairable.from_rate(1, mttr)
        assert fastmcs.unavailability(nx.path_graph(2), 0, 1, links=cable) == pytest.approx(1 / 11)


@pytest.mark.parametrize(
    ("rate", "message"),
    [
        ("3 per fortnight", "is not clear"),
        ("3/km/y", "is for some length"),
        (-1, "must be 0 or more"),
        ("inf", "finite"),
        ("1,500", "ambiguous"),
    ],
)
def test_mistakes_in_a_rate(rate, message):
    with pytest.raises(InputError, match=message):
        yearly(nx.path_graph(2), Repairable.from_rate(rate, 1))


def test_a_mean_time_given_as_a_rate():
    with pytest.warns(Notice, match="looks like a mean time"):
        yearly(nx.Graph([(0, 1, {"MTBF": 9000})]), Repairable.from_rate("MTBF", 1))


LINKS = "from,to,Material,length_km,mttr\nA,B,PVC,2,\nB,C,iron,3,20\nC,D,pump,0,\n"


def test_a_table_of_types(read, tmp_path):
    types = tmp_path / "types.csv"
    types.write_text("material;rate;MTTR\n;;d\npvc;0,01/km/y;1\nIron;0,1/km/y;2\npump;0,5/y;3\n")
    graph = read(LINKS, link_types=types)
    assert [mttr for *_, mttr in graph.edges(data="mttr")] == [1, 20, 3]
    pipe = Repairable.from_rate("rate", "mttr", per="length_km")
    table = fastmcs.supply_availability(graph, "A", nodes=1, links=pipe)
    assert list(8760 * table.outage_rate) == pytest.approx([0.02, 0.32, 0.82], rel=0.03)
    assert table.mean_outage["B"] == pytest.approx(24)


def test_a_table_of_types_with_a_title_and_its_types_last(read, tmp_path):
    types = tmp_path / "types.csv"
    types.write_text("Pipes in 2024\n\nrate,material\n1,PVC\n2,iron\n3,pump\n")
    assert [rate for *_, rate in read(LINKS, link_types=types).edges(data="rate")] == [1, 2, 3]


@pytest.mark.parametrize(
    "rate",
    ["0.02-0.05/y", "2-5 FIT", "2-1/y", "1 500 FIT", "1/100", "0\uff0e02", "0.2/y 5", "3*10^-5/h"],
)
def test_a_rate_with_a_second_number_is_refused(rate):
    with pytest.raises(InputError, match="is not clear"):
        yearly(nx.Graph([("A", "B", {"rate": rate})]), Repairable.from_rate("rate", 1))


def test_what_a_table_of_types_lacks(read, tmp_path):
    types = tmp_path / "types.csv"
    types.write_text("material,rate\nPVC,1\niron,2\n")
    with pytest.warns(Notice, match="no row for 1 links, whose 'Material' is 'pump'"):
        read(LINKS, link_types=types)
    for text, message in [
        ("materiel,rate\nPVC,1\n", "Did you mean 'Material'"),
        ("material,rate\nPVC,1\nPVC,2\n", "line 3: 'rate' of 'PVC' is 2 here, and 1 above"),
        ("material,rate\nPVC,1\npvc,2\n", "two rows, which differ"),
        ("material\nPVC\n", "expected headings"),
    ]:
        types.write_text(text)
        with pytest.raises(InputError, match=message):
            read(LINKS, link_types=types)


def test_groups_with_their_own_figures(run):
    Path("net.csv").write_text("from,to,duct,rate\nA,B,quay,7\nB,C,hill,8\n")
    Path("ducts.csv").write_text(
        "group,from,to,rate,mttr [d]\nquay,A,B,0.1,1\nquay,B,C,,\nhill,B,C,2,3\n"
    )
    Path("figures.csv").write_text("duct,rate,mttr [d]\nquay,0.1,1\nhill,2,3\n")
    line = "supply net.csv A --fail groups --group-rate rate --group-mttr mttr --format csv"
    for groups in ("--groups ducts.csv", "--groups duct --groups figures.csv"):
        rows = [row.split(",") for row in run(f"{line} {groups}").out.splitlines()]
        hours = [float(row[-1]) for row in rows[1:]]
        assert hours == pytest.approx([2.4, 146.4], rel=0.02)
    assert "'quay' has figures, but no member" in run(f"{line} --groups figures.csv", 1).err
    Path("ducts.csv").write_text("group,from,to,rate,mttr\nquay,A,B,0.1,1\nquay,B,C,0.2,1\n")
    assert "line 3: 'rate' of 'quay' is 0.2 here" in run(f"{line} --groups ducts.csv", 1).err
    run("supply net.csv A --groups ducts.csv")  # where the column is not used


def test_sources_by_a_value():
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {0: "Substation", 1: "pole", 2: "tank", 3: "substation"}, "Type")
    assert fastmcs.find_sources(graph, "type=substation") == AnyOf(0, 3)
    assert fastmcs.find_sources(graph, "type=tank,pole") == AnyOf(1, 2)
    with pytest.raises(InputError, match="Did you mean 'tank'"):
        fastmcs.find_sources(graph, "type=tanks")
