"""Names of groups are text, and numbers are read as their writer meant them."""

import csv
import io

import pytest

import fastmcs
from fastmcs.topology.groups import read_groups


def sheet(heading, cells, delimiter=","):
    """A chain of links from n0, with one cell each."""
    text = io.StringIO()
    rows = ([f"n{i}", f"n{i + 1}", cell] for i, cell in enumerate(cells))
    csv.writer(text, delimiter=delimiter).writerows([["From", "To", heading], *rows])
    return text.getvalue()


@pytest.mark.parametrize("heading", ["Duct", "Weg"])
@pytest.mark.parametrize(
    ("cells", "sizes"),
    [
        (["4.10", "4.1", "4.10"], {"4.10": 2, "4.1": 1}),
        (["4.10", "4.10;4.2"], {"4.10": 2, "4.2": 1}),
        (["007", "7", "1e3", "10e2"], {"007": 1, "7": 1, "1e3": 1, "10e2": 1}),
        (["7.0", "", "8.0"], {"7": 1, "8": 1}),
        (["4.0", "4.5"], {"4.0": 1, "4.5": 1}),
        (["a", "-", "n/a", "None", "N.A.", "#N/A", "\u2013", "a;none"], {"a": 2}),
        (["a, b", "a", "b\nc", "['a', 'c']"], {"a": 3, "b": 2, "c": 2}),
        (["Main St, north;", "Main St, north; a"], {"Main St, north": 2, "a": 1}),
    ],
)
def test_names_of_groups(read, heading, cells, sizes):
    groups = read_groups(read(sheet(heading, cells)), heading)
    assert {name: len(members) for name, members in groups.items()} == sizes


@pytest.mark.parametrize("cells", [["Quay", "quay"], ["D 1", "D1"], ["a  b", "a b"], ["a, b", "c"]])
def test_names_in_doubt(read, cells):
    with pytest.warns(fastmcs.Notice, match="taken as (two|2) groups"):
        read_groups(read(sheet("Duct", cells)), "Duct")


def unavailability(graph, **repairable):
    links = fastmcs.Repairable(**repairable)
    return fastmcs.unavailability(graph, "n0", "n1", nodes=1, links=links)


@pytest.mark.parametrize(
    ("cells", "hours"),
    [
        (["40.000", "12,5"], 40_000),
        (["40.000", "1.250.000"], 40_000),
        (["1,250", "12,5"], 1.25),
        (["1,250", "12.5"], 1250),
        (["1.250", "12.5"], 1.25),
        (["52 000", "1"], 52_000),
        (["52\u202f000,5", "1"], 52_000.5),
        (["3,942,000", "1"], 3_942_000),
        (["1.234,5", "1"], 1234.5),
        (["1'234.5", "1"], 1234.5),
        (["100 h", "7"], 100),
    ],
)
def test_numbers(read, cells, hours):
    graph = read(sheet("MTBF", cells, ";"))
    assert unavailability(graph, mtbf="MTBF", mttr=1) == pytest.approx(1 / (1 + hours))


def test_another_column_shows_the_decimal_mark(read):
    graph = read("From;To;Length;MTBF\nn0;n1;12,5;40.000\nn1;n2;3;52.000\n")
    assert graph.edges["n0", "n1"]["MTBF"] == 40_000
    with pytest.warns(fastmcs.Notice, match="40.000 .* decimal point"):
        read("From;To;MTBF\nn0;n1;40.000\nn1;n2;52.000\n")


@pytest.mark.parametrize(
    ("mtbf", "mttr"),
    [
        ("450y", "24h"),
        ("3,942,000", "24"),
        ("450 years", "1 d"),
        ("3942000 h", 24),
        ("450a", "1440min"),
    ],
)
def test_times_with_units(read, mtbf, mttr):
    graph = read(sheet("Length", ["12.5 km", "800 m"]))
    expected = 24 / (24 + 3_942_000 / 12.5)
    assert unavailability(graph, mtbf=mtbf, mttr=mttr, per="Length") == pytest.approx(expected)


def test_units_in_headings(read):
    graph = read("From,To,MTBF (years),MTTR (h)\nn0,n1,2,12\n")
    expected = pytest.approx(12 / (12 + 2 * 8760))
    assert unavailability(graph, mtbf="MTBF (years)", mttr="MTTR (h)") == expected
    assert unavailability(graph, mtbf="MTBF (years)", mttr="12h") == expected
    with pytest.warns(fastmcs.Notice, match="12 has no unit, and is taken as hours"):
        assert unavailability(graph, mtbf="2y", mttr=12) == expected


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"mtbf": "MTBF", "mttr": 1}, "no value for link n1 -- n2. .* inf if it never fails"),
        ({"mtbf": "6m", "mttr": 1}, "no known unit"),
        ({"mtbf": "1,250", "mttr": 1}, "ambiguous"),
        ({"mtbf": 9, "mttr": 1, "times": ["3d"]}, "give MTBF and MTTR one too"),
    ],
)
@pytest.mark.parametrize("blank", ["", "n/a"])
def test_times_that_are_refused(read, given, message, blank):
    with pytest.raises(fastmcs.InputError, match=message):
        unavailability(read(sheet("MTBF", ["9", blank])), **given)


def test_one_point_in_time(read):
    graph = read(sheet("x", ["1"]))
    at_five = unavailability(graph, mtbf=90, mttr=10, times=5)
    assert list(at_five) == list(unavailability(graph, mtbf=90, mttr=10, times=[5]))
