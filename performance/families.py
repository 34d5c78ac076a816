"""Families of sets that are not a network's paths, from the literature on dualization."""

import os
import random
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import fastmcs

DUALIZED_TREES = ("das9201", "edfpa15r", "baobab1")


def dense(seed: int, share: float, sets: int, elements: int = 50) -> list[list[int]]:
    rng = random.Random(seed)
    return [[e for e in range(elements) if rng.random() < share] for _ in range(sets)]


def self_dual_threshold(size: int) -> list[list[int]]:
    """SDTH: its minimal hitting sets are its own sets."""
    n = size - 2
    pairs = [[i, j] for i in range(1, n + 1, 2) for j in range(i + 1, n + 1, 2)]
    hitting = [[*range(1, k, 2), *range(k + 2, n + 1, 2)] for k in range(0, n + 1, 2)]
    return [[n + 1, n + 2], *([*s, n + 1] for s in pairs), *([*s, n + 2] for s in hitting)]


def random_family(elements: int, share: float, sets: int) -> list[list[int]]:
    return dense(1, share, sets, elements)


def nearly_full(elements: int, sets: int) -> list[list[int]]:
    """Each lacks one to four elements, mostly among the first, as the complements of baskets do."""
    rng = random.Random(0)
    lacking = (
        {int(300 * rng.random() ** 2) for _ in range(rng.randint(1, 4))} for _ in range(sets)
    )
    return [[e for e in range(elements) if e not in own] for own in lacking]


def from_file(path: Path) -> list[list[int]]:
    return [list(map(int, line.split())) for line in path.read_text().splitlines()]


def shuffled(family: list[list[Any]], seed: int) -> list[list[int]]:
    """With other names, and its elements and sets in another order."""
    rng, elements = random.Random(seed), sorted(set().union(*family))
    name = dict(zip(elements, rng.sample(range(len(elements)), len(elements)), strict=True))
    return rng.sample([rng.sample([name[e] for e in own], len(own)) for own in family], len(family))


def write_public_families(families: Path | None, trees: Path | None, folder: Path) -> None:
    """As files with a set on each line, which an earlier release can read too."""
    for path in families.glob("*.dat") if families else ():
        shutil.copy(path, folder)
    for path in trees.glob("*.xml") if trees else ():
        if path.stem not in DUALIZED_TREES:
            continue
        tree = fastmcs.load_fault_tree(path)
        number = {event: i for i, event in enumerate(sorted(map(str, tree.basic_events)))}
        lines = (" ".join(str(number[str(e)]) for e in cut) for cut in tree.minimal_cut_sets())
        (folder / f"cut sets of {path.stem}.dat").write_text("\n".join(lines))


def public_families() -> dict[str, Callable[[], list[list[int]]]]:
    """Those in the folder that PUBLIC_FAMILIES names, and some nearly full ones."""
    folder = os.environ.get("PUBLIC_FAMILIES")
    files = sorted(Path(folder).glob("*.dat")) if folder else []
    shapes = [(1024, 800), (1025, 800), (3340, 2500)]
    made = {f"nearly_full{shape}": partial(nearly_full, *shape) for shape in shapes}
    return {**{path.stem: partial(from_file, path) for path in files}, **made}


SPARSE = [(40, 0.3, 50), (40, 0.15, 40)]
WIDE = [(250, 0.7, 20), (300, 0.7, 20), (400, 0.95, 200), (1000, 0.8, 10)]
NARROW = [(60, 0.5, 50), (50, 0.5, 100)]
FAMILIES = {
    "dense(1, 0.9, 16000)": partial(dense, 1, 0.9, 16000),
    "dense(2, 0.8, 2000)": partial(dense, 2, 0.8, 2000),
    "SDTH(402)": partial(self_dual_threshold, 402),
    **{f"random{shape}": partial(random_family, *shape) for shape in SPARSE + WIDE + NARROW},
}
