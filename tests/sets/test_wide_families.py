"""Each form of MMCS, each width of set, and the choice that `auto` makes, against the reference."""

import pickle
import random
from itertools import combinations

import pytest

import fastmcs
from fastmcs.engines.choice import native

# Elements, share and sets: few paths and many, dense and sparse, in every width.
SHAPES = [
    (20, 0.3, 30), (24, 0.5, 90), (100, 0.9, 12), (100, 0.95, 80), (200, 0.97, 20), (140, 0.97, 150),
    (300, 0.99, 40), (260, 0.995, 300), (700, 0.998, 70), (1100, 0.999, 9), (400, 0.006, 7),
    (1100, 0.9995, 130),
]  # fmt: skip


@pytest.fixture(params=["portable", "avx2", "avx512"])
def vector_path(request):
    if request.param not in native().vector_paths():
        pytest.skip(f"needs a processor with {request.param}")
    usual = native().vector_path()
    native().use_vector_path(request.param)
    yield
    native().use_vector_path(usual)


def family(elements, share, sets):
    rng = random.Random(elements)
    made = ([e for e in range(elements) if rng.random() < share] for _ in range(sets))
    return [*filter(None, made), list(range(elements))]


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_sets_and_their_order(shape, vector_path):
    paths = family(*shape)
    wanted = fastmcs.cut_sets_from_paths(paths, method="multiplication")
    for method in ("mmcs", "diagram", "auto"):
        assert fastmcs.cut_sets_from_paths(paths, method=method) == wanted
        small = fastmcs.cut_sets_from_paths(paths, method=method, max_order=2)
        assert small == [cut for cut in wanted if len(cut) <= 2]


def test_many_small_sets_among_many_elements():
    paths = [range(start, start + 50) for start in (0, 40, 100, 130, 260)]
    found = fastmcs.cut_sets_from_paths(paths, method="mmcs", max_order=4)
    rows = [sorted(cut) for cut in found]
    assert rows == sorted(rows, key=lambda row: (len(row), row))
    assert len(found) == 10 * 20 * 50 + 10 * 30 * 30 * 50 + 40 * 40 * 20 * 50


def test_sets_that_are_longer_than_a_word():
    paths = [[e] for e in range(0, 300, 15)] + [[e, e + 1] for e in range(1, 150, 15)]
    paths.append(list(range(300)))
    found = fastmcs.cut_sets_from_paths(paths, method="mmcs")
    assert found == fastmcs.cut_sets_from_paths(paths, method="multiplication")
    assert len(found) == 2**10


def test_a_wide_answer_is_a_family_like_any_other():
    paths = [set(range(start, start + 140)) for start in (0, 120)]
    found = fastmcs.cut_sets_from_paths(paths)
    assert found[::-1] == list(found)[::-1]
    assert found[-1] == {119, 259}
    assert pickle.loads(pickle.dumps(found)) == found
    assert found.to_arrow().num_rows == len(found) == 20 + 120 * 120
    assert fastmcs.cut_sets_from_paths(found) == paths


def test_the_diagram_takes_over_on_the_paths_of_a_network():
    graph = fastmcs.load("USA_26")
    pair = min(graph), max(graph)
    paths = fastmcs.minimal_path_sets(graph, *pair, fail="links")
    assert fastmcs.cut_sets_from_paths(paths) == fastmcs.minimal_cut_sets(
        graph, *pair, fail="links"
    )


@pytest.mark.parametrize("max_order", [3, 6, 9, 30])
def test_the_trial_keeps_to_a_max_order(max_order):
    graph = fastmcs.load("USA_26")
    pair = min(graph), max(graph)
    paths = fastmcs.minimal_path_sets(graph, *pair, fail="links")
    wanted = fastmcs.minimal_cut_sets(graph, *pair, fail="links", max_order=max_order)
    assert fastmcs.cut_sets_from_paths(paths, max_order=max_order) == wanted


@pytest.mark.parametrize("seed", range(30))
def test_twins_and_elements_that_are_on_every_path(seed):
    rng = random.Random(seed)
    width = rng.choice([2, 5, 12, 60])
    classes = [[(c, i) for i in range(rng.randint(1, width))] for c in range(8)]
    core = [rng.sample(range(1, 8), rng.randint(3, 6)) for _ in range(rng.randint(1, 4))]
    paths = [[e for c in [0, *own] for e in classes[c]] for own in core]
    for max_order in (None, 0, 1, 2):
        wanted = fastmcs.cut_sets_from_paths(paths, method="mmcs", max_order=max_order)
        assert fastmcs.cut_sets_from_paths(paths, max_order=max_order) == wanted


def alike_families():
    """Each leads `auto` another way."""
    yield [[2 * i + (k >> i & 1) for i in range(10)] for k in range(2**10)]
    yield list(combinations(range(14), 5))
    yield [[i, (i + 1) % 30] for i in range(30)]
    yield [[i, j] for i in range(1, 300, 2) for j in range(i + 1, 300, 2)]
    yield family(30, 0.7, 1500)


@pytest.mark.parametrize("paths", list(alike_families()), ids=len)
def test_the_cut_sets_of_the_cut_sets_are_the_paths(paths):
    cuts = fastmcs.cut_sets_from_paths(paths)
    assert cuts == fastmcs.cut_sets_from_paths(paths, method="mmcs")
    back = set(fastmcs.cut_sets_from_paths(cuts))
    assert back <= set(map(frozenset, paths))
    assert all(any(found.issubset(path) for found in back) for path in paths[:: len(paths) // 20])


def test_labels_that_are_equal_are_one_element(engine):
    paths = [[1, 1, 2**70, -3], (1.0, 70_000), {True, "a"}]
    wanted = [{1}, {-3, 70_000, "a"}, {70_000, 2**70, "a"}]
    assert fastmcs.cut_sets_from_paths(paths, engine=engine) == wanted
    repeated = [[*range(300), *range(300)], [299, 299, 300]]
    assert len(fastmcs.cut_sets_from_paths(repeated, engine=engine)) == 300


def test_a_path_that_changes_while_it_is_read():
    class Shrinking:
        def __hash__(self):
            path.clear()
            return 0

    path = [Shrinking(), "a", "b"]
    with pytest.raises(RuntimeError, match="changed its size"):
        fastmcs.cut_sets_from_paths([path], engine="native")
