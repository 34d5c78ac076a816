"""One-way links and elements of several links, against a walk under every set of failures."""

import math
import random
from itertools import combinations

import networkx as nx
import pytest

import fastmcs
from fastmcs import AllOf, AnyOf, Link, Notice


def wired(seed):
    """Each link has the name of its element."""
    chance = random.Random(seed)
    graph = nx.MultiGraph(one_way=True, one_element="transformer")
    graph.add_nodes_from(range(chance.randint(4, 6)))
    for number in range(chance.randint(4, 6)):
        u, v = chance.sample(list(graph), 2)
        graph.add_edge(u, v, name=number, one_way_from=chance.choice([u, None]))
    for name in ["t", "u"][: seed % 3]:
        for u, v in combinations(chance.sample(list(graph), 3), 2):
            graph.add_edge(u, v, name=name, transformer=name)
    return graph


def name_of(graph, element):
    if isinstance(element, Link):
        return "link", graph.edges[element.u, element.v, element.key]["name"]
    return "node", element


def elements_of(graph, fail, ends=()):
    nodes = [("node", node) for node in graph if node not in ends] * (fail != "links")
    return nodes + [*{("link", name): 0 for *_, name in graph.edges(data="name")}] * (
        fail != "nodes"
    )


def reached(graph, sources, down, one_way=True):
    seen = list(sources)
    for node in seen:
        for _, other, link in graph.edges(node, data=True):
            carries = not one_way or link.get("one_way_from") in (None, node)
            if carries and {("link", link["name"]), ("node", other)}.isdisjoint(down):
                seen += [other] * (other not in seen)
    return set(seen)


def subsets(elements):
    return [frozenset(s) for n in range(len(elements) + 1) for s in combinations(elements, n)]


def minimal(family):
    family = set(family)
    return {s for s in family if not any(s - {e} in family for e in s)}


def named(graph, family):
    return {frozenset(name_of(graph, element) for element in found) for found in family}


@pytest.mark.parametrize("fail", ["nodes", "links", "both"])
@pytest.mark.parametrize("seed", range(24))
def test_questions_with_a_source(engine, seed, fail):
    graph = wired(seed)
    sources, targets = [0, 1][: 1 + seed % 2], [2, 3][: 1 + (seed % 4 == 3)]
    ends = AnyOf(*sources), AllOf(*targets)
    elements = elements_of(graph, fail, sources + targets)
    cuts = {s for s in subsets(elements) if not reached(graph, sources, s).issuperset(targets)}
    asked = {"fail": fail, "engine": engine}
    assert named(graph, fastmcs.minimal_cut_sets(graph, *ends, **asked)) == minimal(cuts)
    assert fastmcs.count_cut_sets(graph, *ends, **asked) == len(minimal(cuts))
    small = fastmcs.minimal_cut_sets(graph, *ends, max_order=2, **asked)
    assert named(graph, small) == {s for s in minimal(cuts) if len(s) <= 2}
    if len(targets) == 1:
        paths = minimal(frozenset(elements) - s for s in subsets(elements) if s not in cuts)
        found = named(graph, fastmcs.minimal_path_sets(graph, *ends, **asked))
        assert {path & set(elements) for path in found} == paths

    chances = {"nodes": 1 if fail == "links" else 0.9, "links": 1 if fail == "nodes" else 0.9}
    exact = sum(0.1 ** len(s) * 0.9 ** (len(elements) - len(s)) for s in cuts)
    assert fastmcs.unavailability(graph, *ends, **chances, engine=engine) == pytest.approx(exact)
    *_, least, most = fastmcs.availability_bounds(
        graph, *ends, max_order=1, **chances, engine=engine
    )
    assert least - 1e-12 <= exact <= most + 1e-12
    table = fastmcs.supply_availability(graph, ends[0], tolerance=0, **chances, engine=engine)
    for node, value in table.unavailability.items():
        own = fastmcs.unavailability(graph, ends[0], node, **chances, engine=engine)
        assert math.isclose(value, own, abs_tol=1e-12)


@pytest.mark.parametrize("seed", range(24))
def test_who_is_cut_off(engine, seed):
    graph = wired(seed)
    before = reached(graph, [0], ())
    table = fastmcs.impact(graph, 0, fail="both", max_order=2, list_nodes=True, engine=engine)
    rows = {frozenset(name_of(graph, e) for e in r.elements): r for r in table.itertuples()}
    expected = set()
    for node in graph:
        few = (s for s in subsets(elements_of(graph, "both", [0, node])) if len(s) <= 2)
        expected |= minimal(s for s in few if node not in reached(graph, [0], s))
    assert rows.keys() == expected - {frozenset()}
    for down, row in rows.items():
        lost = before - reached(graph, [0], down) - set(row.elements)
        assert set(fastmcs.cut_off(graph, 0, row.elements)) == lost
        assert set(row.cut_off) & before == lost


@pytest.mark.parametrize("fail", ["links", "both"])
@pytest.mark.parametrize("seed", range(12))
def test_questions_without_a_source_say_that_they_go_both_ways(engine, seed, fail):
    graph = wired(seed)
    graph.add_edge(0, 1, name="pump", one_way_from=0)
    with pytest.warns(Notice, match="both ways"):
        found = fastmcs.all_pairs_cut_sets(graph, fail=fail, max_order=3, engine=engine)
    with pytest.warns(Notice, match="both ways"):
        table = fastmcs.all_pairs_availability(graph, nodes=1, links=0.9, engine=engine)
    with pytest.warns(Notice, match="both ways"):
        failures = fastmcs.impact(graph, fail=fail, max_order=2, engine=engine)
    assert set(map(frozenset, failures.elements)) == {s for s in found.distinct if 0 < len(s) <= 2}
    graph.graph["one_way"] = False
    for s, t, _, unavailability in table.itertuples(index=False):
        few = (d for d in subsets(elements_of(graph, fail, [s, t])) if len(d) <= 3)
        cuts = minimal(d for d in few if t not in reached(graph, [s], d, one_way=False))
        assert named(graph, found[s, t]) == cuts
        assert unavailability == pytest.approx(
            fastmcs.unavailability(graph, s, t, nodes=1, links=0.9)
        )


def test_a_group_that_holds_one_side_of_a_transformer_takes_it_all_down():
    graph = nx.Graph(one_element="transformer")
    graph.add_edges_from(["HM", "HL", "ML"], transformer="t")
    groups = {"yard": [("M", "L")]}
    assert fastmcs.cut_off(graph, "H", [fastmcs.Group("yard")], groups=groups) == ["M", "L"]
    assert fastmcs.impact(graph, "H", fail="groups", groups=groups).nodes_lost.tolist() == [2]


def test_a_way_from_neither_end():
    graph = nx.Graph(one_way=True)
    graph.add_edge("A", "B", one_way_from="C")
    with pytest.raises(fastmcs.InputError, match="one of the two"):
        fastmcs.minimal_cut_sets(graph, "A", "B")
