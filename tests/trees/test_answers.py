"""Fault trees against brute force, and against the Aralia benchmark."""

import csv
import math
import pickle
from collections import Counter, defaultdict
from itertools import combinations

import networkx as nx
import oracle
import pytest
from random_trees import Truth, random_tree

import fastmcs
from fastmcs import And, AtLeast, Disconnected, FaultTree, InputError, Not, Or, Repairable
from fastmcs.sets.ends import SomeOf
from fastmcs.trees import diagrams, listing


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-300)


@pytest.mark.parametrize("seed", range(150))
def test_the_definitions(seed):
    tree, chances = random_tree(seed)
    truth = Truth(tree, chances)
    cuts, probability = truth.cut_sets(), truth.probability()
    likelihood = {cut: math.prod(map(chances.get, cut)) for cut in cuts}
    for engine in ("native", "python"):
        assert tree.minimal_cut_sets(engine=engine) == cuts
        assert tree.minimal_path_sets(engine=engine) == truth.path_sets()
        assert tree.count_cut_sets(by_order=True, engine=engine) == Counter(map(len, cuts))
        assert tree.probability(engine=engine) == close(probability)
        assert tree.minimal_cut_sets(2, cutoff=0.002, engine=engine) == [
            cut for cut in cuts if len(cut) <= 2 and likelihood[cut] >= 0.002
        ]
        assert list(tree.likely_cut_sets(3, engine=engine).probability) == close(
            sorted(likelihood.values(), reverse=True)[:3]
        )
    if probability and seed % 4 < 2:
        tables = [tree.importance(engine=engine) for engine in ("native", "python")]
        for event in tree.basic_events:
            failed, perfect = (truth.probability({event: p}) for p in (1, 0))
            for table in tables:
                row = table.iloc[list(table.index).index(event)]
                assert row.birnbaum == pytest.approx(failed - perfect, abs=1e-14)
                assert row.risk_achievement == close(failed / probability)
                assert 1 / row.risk_reduction == close(perfect / probability)
                assert row.cut_sets == sum(event in cut for cut in cuts)


@pytest.mark.parametrize("seed", range(60))
def test_a_tree_that_is_too_hard(seed, engine, monkeypatch):
    def refuse(*_):
        raise diagrams.TooWideError

    tree, chances = random_tree(seed)
    truth = Truth(tree, chances)
    probability, cuts = truth.probability(), truth.cut_sets()
    monkeypatch.setattr(diagrams.Diagrams, "exact", refuse)
    for order in range(3):
        least, most = tree.probability_bounds(order, engine=engine)
        assert least * (1 - 1e-9) <= probability <= most * (1 + 1e-9)
        if order < len(tree.basic_events):
            small = tree.minimal_cut_sets(order, engine=engine)
            assert small == [cut for cut in cuts if len(cut) <= order]
            assert "not counted" in small.left_out
    assert tree.probability_bounds(engine=engine) == close((probability, probability))
    with pytest.raises(fastmcs.TooLargeError, match="probability_bounds"):
        tree.probability(engine=engine)


def test_truncation_in_a_tree_without_small_modules():
    graph = nx.random_regular_graph(5, 34, seed=2)
    pairs = [And(*link) for link in graph.edges]
    tree = FaultTree(And(Or(*pairs), Not(And(*pairs[:2])), Or(*range(0, 34, 2))), 0.01)
    bounds = [tree.probability_bounds(order) for order in range(5)]
    assert all(least <= tree.probability() <= most for least, most in bounds)
    assert bounds[0] != bounds[4] == pytest.approx([tree.probability()] * 2, rel=0.01)


def test_a_large_family_is_listed_as_it_is_read(engine, monkeypatch):
    tree = FaultTree(Or(AtLeast(2, *"abcde"), And(*"xyz"), *range(140)))
    at_once = tree.minimal_cut_sets(engine=engine)
    monkeypatch.setattr(listing, "LISTED_AT_ONCE", 0)
    family = tree.minimal_cut_sets(engine=engine)
    assert (family[-1], family[149:130:-3], len(family)) == (at_once[-1], at_once[149:130:-3], 151)
    assert family == at_once == pickle.loads(pickle.dumps(family))
    assert family.to_pandas().equals(at_once.to_pandas())


def test_what_is_left_out_is_said():
    tree = FaultTree(Or("a", And("b", "c")), 0.1)
    assert tree.minimal_cut_sets().left_out == tree.minimal_cut_sets(2).left_out == ""
    assert "1 of all 2 sets are left out" in repr(tree.minimal_cut_sets(cutoff=0.1))
    with pytest.raises(fastmcs.TooLargeError, match="1,099,511,627,776 minimal cut sets"):
        FaultTree(And(*(Or(i, -i) for i in range(1, 41)))).minimal_cut_sets()


def test_forms_of_probabilities():
    def of(given):
        return FaultTree(And("a", "b"), given).probability()

    assert [of("10%"), of({"a": 0.5, "b": "0,02"})] == close([0.01, 0.01])
    assert list(of({"a": [0.1, 0.2], "b": 0.5})) == close([0.05, 0.1])
    assert of(Repairable({"a": 9, "b": 99}, 1)) == close(0.001)
    assert of(defaultdict(lambda: Repairable(9, 1), b=0.5)) == close(0.05)
    once = Repairable.from_rate("0.001/h", "inf", times=[0, 100])
    assert list(of({"a": once, "b": 1})) == close([0, -math.expm1(-0.1)])
    for given, message in [
        (None, "has no probabilities"),
        ({"a": 0.1}, "no value for event b"),
        ({"a": 0.1, "b": 0.1, "c": 1}, "no basic event 'c'"),
        ({"a": 0.1, "b": 2}, "probability of event b is 2, and must be from 0 to 1"),
    ]:
        with pytest.raises(InputError, match=message):
            of(given)


def test_a_connection_is_as_in_its_network():
    graph = fastmcs.load("Germany_17")
    lost = Disconnected(graph, "Ulm", "Hamburg", fail="both")
    chances = defaultdict(lambda: 0.001, dict.fromkeys(graph.edges, 0.01))
    tree = FaultTree(lost, chances)
    assert tree.minimal_cut_sets() == fastmcs.minimal_cut_sets(graph, "Ulm", "Hamburg", fail="both")
    assert tree.probability() == close(fastmcs.unavailability(graph, "Ulm", "Hamburg", links=0.99))
    cable = Repairable(1e6, 24, per="dist")
    tree = FaultTree(Disconnected(graph, "Ulm", "Hamburg", fail="links"), cable)
    assert tree.probability() == close(
        fastmcs.unavailability(graph, "Ulm", "Hamburg", nodes=1, links=cable)
    )


@pytest.mark.parametrize("seed", range(30))
def test_at_least_some_targets(seed, engine):
    fail = oracle.FAIL_MODES[seed % 3]
    graph = oracle.random_graph(seed, oracle.KINDS[seed % 4], fail)[0]
    if len(graph) < 4:
        return
    source, *targets = list(graph)[:4]
    groups = oracle.random_groups(graph, seed) if seed % 2 else {}
    universe = oracle.elements(graph, source, SomeOf(2, *targets), fail, groups)

    def is_lost(failed):
        reached = oracle.reached(graph, source, failed, groups, perfect=[source, *targets])
        return len(set(targets).intersection(reached)) < 2

    question = graph, source, SomeOf(2, *targets)
    given = {"fail": fail, "groups": groups or None, "engine": engine}
    cuts = oracle.minimal_sets(universe, is_lost)
    assert fastmcs.minimal_cut_sets(*question, **given) == cuts
    if len(universe) < 9:
        states = [s for k in range(len(universe) + 1) for s in combinations(universe, k)]
        wanted = sum(
            0.001 ** len(s) * 0.999 ** (len(universe) - len(s)) for s in states if is_lost(s)
        )
        assert fastmcs.critical(*question, **given).unavailability == close(wanted)


def test_gates_are_values():
    graph = nx.path_graph(3)
    assert And("a", Or("b", "c")) == And(Or("c", "b"), "a", name="top") != Or("a", Or("b", "c"))
    assert len({AtLeast(2, *"abc"), AtLeast(2, *"cba"), AtLeast(1, *"abc")}) == 2
    before = Disconnected(graph, 0, 2)
    assert before == Disconnected(graph.copy(), 0, 2) != Disconnected(graph, 0, 2, fail="links")
    graph.add_edge(0, 2)
    assert before != Disconnected(graph, 0, 2)
    tree = pickle.loads(pickle.dumps(FaultTree(Or(before, Not("a")), defaultdict(lambda: 0.5))))
    assert (tree.top, tree.probability()) == (Or(before, Not("a")), 0.75)
    with pytest.raises(AttributeError):
        before.name = "other"


@pytest.mark.parametrize(
    "mistake",
    [lambda: And(), lambda: Or(["a"]), lambda: Or(c for c in "ab"), lambda: AtLeast(3, "a", "b")],
)
def test_mistakes_in_a_gate(mistake):
    with pytest.raises(InputError):
        mistake()


def test_a_very_deep_tree(tmp_path):
    def chain():
        top = "first"
        for i in range(100_000):
            top = (Or if i % 25_000 else And)(i, Not(Not(top)) if i % 9 == 0 else top)
        return top

    tree = FaultTree(chain(), 1e-9)
    assert tree.top == chain()
    assert tree.probability() == pytest.approx(24_999e-9, rel=1e-4)
    assert tree.count_cut_sets(by_order=True) == {1: 24_999, 2: 24_999, 3: 24_999, 4: 24_999, 5: 1}
    assert len(repr(tree.top)) < 200


def test_a_very_wide_gate():
    any_of = FaultTree(Or(*range(100_000)), 1e-6)
    assert any_of.probability() == close(1 - (1 - 1e-6) ** 100_000)
    assert list(map(len, any_of.minimal_path_sets())) == [100_000]
    assert FaultTree(AtLeast(3, *range(100_000))).count_cut_sets() == math.comb(100_000, 3)


def aralia(shared):
    with (shared / "fault-trees/expected.tsv").open() as file:
        return [row for row in csv.DictReader(file, delimiter="\t") if row["cut_sets"]]


def test_aralia(shared):
    for row in aralia(shared):
        tree = fastmcs.load_fault_tree(shared / f"fault-trees/{row['tree']}.xml")
        assert tree.count_cut_sets() == int(row["cut_sets"]), row["tree"]
        assert tree.probability() == pytest.approx(float(row["probability"]), rel=1e-5)


def test_the_tree_that_no_one_has_solved(shared):
    tree = fastmcs.load_fault_tree(shared / "fault-trees/nus9601.xml")
    cuts = tree.minimal_cut_sets(max_order=3)
    assert list(map(len, cuts)) == [3] * 10
    least, most = tree.probability_bounds(max_order=1)
    assert 0 < least < 10 * 0.01**3 < most < 0.001
