import networkx as nx
import pytest

import fastmcs
from performance import supply
from performance.__main__ import cannot_import, rewrite


def test_a_peer_that_dies_on_import_is_left_out(tmp_path, monkeypatch):
    (tmp_path / "deadly.py").write_text("import os, signal; os.kill(os.getpid(), signal.SIGILL)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "no rows for deadly, as importing it ends in signal 4" in cannot_import("deadly")
    assert cannot_import("json") is None


def test_rewriting_one_block_of_tables_keeps_the_other(tmp_path):
    document = tmp_path / "performance.md"
    other = "\n<!-- pyrbd3 -->\nkept\n<!-- /pyrbd3 -->\n"
    document.write_text("<!-- bench -->\nold\n<!-- /bench -->" + other)
    rewrite(document, "bench", ["new"])
    assert document.read_text() == "<!-- bench -->\n\nnew\n\n<!-- /bench -->" + other


@pytest.mark.parametrize(
    ("fail", "has_sources"), [("links", True), ("nodes", True), ("links", False)]
)
def test_a_wrong_table_of_failures_is_noticed(fail, has_sources):
    graph, sources = nx.lollipop_graph(4, 5), fastmcs.AnyOf(0, 5)
    table = fastmcs.impact(graph, sources if has_sources else None, fail=fail, max_order=2)
    bridges = list(nx.bridges(graph))
    assert supply.is_right(graph, sources, table, bridges)
    table.iloc[0, 2] += 1
    assert not supply.is_right(graph, sources, table, bridges)
