"""Every row of ../shared/supply-files/expected.tsv, as the README there defines it."""

import csv
import io
import json
from pathlib import Path

import pytest

import fastmcs

FOLDER = Path(__file__).parents[3] / "shared" / "supply-files"
TABLE = FOLDER / "expected.tsv"
ROWS = list(csv.DictReader(TABLE.open(), delimiter="\t")) if TABLE.exists() else []


def figures(run, command, kind):
    if kind in ("size", "km"):
        graph = fastmcs.load(command.split()[1])
        size = [len(graph), graph.number_of_edges()]
        return size if kind == "size" else [graph.size("length_km")]
    if kind in ("SAIDI", "SAIFI"):
        indices = json.loads(run(f"{command} --format json").out)
        return [indices["saidi_hours_per_year" if kind == "SAIDI" else "saifi_per_year"]]
    rows = list(csv.DictReader(io.StringIO(run(f"{command} --format csv").out)))
    if kind == "loads":
        return [lost for row in rows if (lost := float(row["weight_lost"]))]
    if kind == "worst":
        return [max(float(row["hours_per_year"]) for row in rows)]
    return [min(int(row["order"]) for row in rows)]


@pytest.mark.skipif(not ROWS, reason="needs the files in ../shared/supply-files")
@pytest.mark.filterwarnings("always::fastmcs.Notice")
@pytest.mark.parametrize("row", ROWS or [{"file": "none"}], ids=lambda row: row["file"])
def test_row(run, monkeypatch, row):
    monkeypatch.chdir(FOLDER)
    must, *name = row["must"].split()
    kind, *right = row["right"].split()
    said = run(row["command"], status=None).err
    if name:
        assert name[0] in said
    elif kind == "none" or (must != "read" and row["file"] in ONLY_A_MESSAGE):
        assert said and "Traceback" not in said
    else:
        assert figures(run, row["command"], kind) == pytest.approx(list(map(float, right)), 0.01)


ONLY_A_MESSAGE = {
    "small-gen.json",
    "section.inp",
    "status-prefix.csv",
    "status-lone.csv",
    "formula.xlsx",
    "rate-as-mtbf.csv",
    "unavailability-column.csv",
    "metres.csv",
    "same-rows.csv",
    "customers-thousands.csv",
}
