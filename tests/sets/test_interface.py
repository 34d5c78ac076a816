"""What programs that use the library can rely on."""

import os
import pickle
import subprocess
import sys

import networkx as nx
import pandas as pd
import pytest

import fastmcs
from fastmcs import Link
from fastmcs.engines import choice as engines


def python(code, **environment):
    return subprocess.check_output(
        [sys.executable, "-c", code], env=os.environ | environment, text=True
    )


def test_a_result_is_a_read_only_sequence(engine):
    graph = nx.cycle_graph(6)
    cuts = fastmcs.minimal_cut_sets(graph, 0, 3, engine=engine)
    graph.clear()
    assert list(cuts) == [{1, 4}, {1, 5}, {2, 4}, {2, 5}]
    assert type(cuts[0]) is frozenset
    assert (cuts[-1], cuts[::-2], cuts.index({2, 4})) == ({2, 5}, [{2, 5}, {1, 5}], 2)
    assert pickle.loads(pickle.dumps(cuts)) == cuts
    assert cuts.to_pandas().to_dict("records")[0] == {"order": 2, "elements": (1, 4)}
    assert cuts[:0].to_pandas().shape == (0, 2)
    with pytest.raises(IndexError):
        cuts[4]
    with pytest.raises(TypeError):
        cuts[0] = frozenset()


def test_a_link_is_no_node():
    graph = nx.Graph([(0, 1), (1, (0, 1)), ((0, 1), 2)])
    cuts = fastmcs.minimal_cut_sets(graph, 0, 2, fail="both")
    assert len(set(cuts)) == 5
    assert {(0, 1)} in cuts
    assert {Link(1, 0)} in cuts
    assert Link(0, 1, directed=True) != Link(1, 0, directed=True)
    assert Link(0, 1, 0) != Link(0, 1, 1)
    assert pickle.loads(pickle.dumps(Link("a", "b", 2))) == Link("b", "a", 2)


@pytest.mark.parametrize("kind", [Link, fastmcs.Group])
def test_elements_use_the_native_hash(kind):
    assert kind.__hash__ is pytest.importorskip("fastmcs._core").KeepsHash.__hash__


ELEMENTS = """
import pickle
from fastmcs import Group, Link
elements = {Link("a", "b"), Link("a", "b", 1, directed=True), Group("duct")}
assert Link("b", "a") in elements and Group(7) in {Group("7")}
"""


@pytest.mark.parametrize("setup", ["", "import sys; sys.modules['fastmcs._core'] = None"])
def test_elements_are_hashed_anew_in_another_process(setup):
    """Text hashes differently there, and the native engine may be missing."""
    protocols = "range(pickle.HIGHEST_PROTOCOL + 1)"
    dump = f"print([pickle.dumps(elements, protocol) for protocol in {protocols}])"
    pickles = python(ELEMENTS + dump, PYTHONHASHSEED="1")
    compare = f"print({{pickle.loads(stored) == elements for stored in {pickles}}})"
    assert python(setup + ELEMENTS + compare, PYTHONHASHSEED="2") == "{True}\n"


def test_views_of_graphs():
    view = nx.restricted_view(nx.cycle_graph(6), [5], [])
    assert fastmcs.minimal_cut_sets(view, 0, 3) == [{1}, {2}]
    assert fastmcs.minimal_cut_sets(nx.reverse_view(nx.path_graph(3, nx.DiGraph)), 2, 0) == [{1}]


def test_all_pairs_as_a_table(tmp_path):
    result = fastmcs.all_pairs_cut_sets(nx.path_graph([1, "b", 3]), fail="both")
    result.to_pandas().to_parquet(tmp_path / "sets.parquet")
    table = pd.read_parquet(tmp_path / "sets.parquet").query("source == '1' and target == '3'")
    assert list(map(list, table.elements)) == [["b"], ["1 -- b"], ["b -- 3"]]
    assert [result.distinct[i] for i in table["set"]] == result[3, 1]
    assert (1, 9) not in result
    assert fastmcs.all_pairs_cut_sets(nx.Graph()).to_pandas().empty


def test_all_pairs_availability():
    table = fastmcs.all_pairs_availability(nx.path_graph(3), nodes=0.75)
    assert table.to_numpy().tolist() == [[0, 1, 1, 0], [0, 2, 0.75, 0.25], [1, 2, 1, 0]]


@pytest.mark.parametrize(
    "function", [fastmcs.minimal_cut_sets, fastmcs.iter_cut_sets, fastmcs.count_cut_sets]
)
@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"G": "Germany_17"}, "fastmcs.load"),
        ({"source": "ulm"}, "Did you mean 'Ulm'"),
        ({"source": ["Ulm"]}, "no node"),
        ({"source": "Bonn"}, "two different nodes"),
        ({"fail": "link"}, "Did you mean 'links'"),
        ({"engine": "c"}, "Choose from 'auto'"),
        ({"max_order": -1}, "max_order must be"),
        ({"max_order": 2.5}, "max_order must be"),
        ({"timeout": "soon"}, "timeout must be"),
    ],
)
def test_arguments_are_checked_at_the_call(function, wrong, message):
    arguments = {"G": nx.Graph([("Ulm", "Bonn")]), "source": "Ulm", "target": "Bonn"}
    with pytest.raises(fastmcs.InputError, match=message):
        function(**arguments | wrong)


def test_paths_given_as_text_are_refused():
    with pytest.raises(fastmcs.InputError, match="not text"):
        fastmcs.cut_sets_from_paths(["AB", "C"])


def test_without_the_native_engine(monkeypatch):
    monkeypatch.setattr(engines, "native", lambda: None)
    with pytest.warns(fastmcs.Notice, match="Python engine"):
        assert fastmcs.minimal_cut_sets(nx.path_graph(3), 0, 2) == [{1}]
    with pytest.raises(fastmcs.InputError, match="compiler"):
        fastmcs.minimal_cut_sets(nx.path_graph(3), 0, 2, engine="native")


def test_order_does_not_depend_on_the_hash_seed():
    code = "import fastmcs; print(fastmcs.cut_sets_from_paths([set('abc'), {'d', 1, ('x', 2)}]))"
    assert python(code, PYTHONHASHSEED="1") == python(code, PYTHONHASHSEED="2")


def test_a_query_imports_nothing_heavy():
    code = """
import sys, fastmcs.cli.main
fastmcs.cli.main.main(["cuts", "Germany_17", "Ulm", "Hamburg", "--count"])
print({"snakemake", "pandas", "matplotlib", "numpy", "pyarrow", "requests"} & set(sys.modules))
"""
    assert python(code).split() == ["15", "set()"]
