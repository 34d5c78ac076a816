"""How well `auto` chooses for `cut_sets_from_paths`, and what a set costs."""

import math
import random
from collections.abc import Iterator
from functools import partial
from typing import Any

import fastmcs
from performance.families import FAMILIES, nearly_full, public_families, random_family, shuffled
from performance.races import clocked, each_pair, numbered

METHODS = ("mmcs", "diagram", "fast_mcs", "multiplication", "shannon")
ROUNDS = 9
SWEEP, SWEEP_SECONDS = 40, 0.3
MAX_ORDERS = (5, 7, 10, 20)


def dualized(
    families: list[Any], method: Any, timeout: float, max_order: int | None = None
) -> tuple[float, int]:
    """The seconds, which are infinite past the timeout, and the number of sets."""
    find = partial(fastmcs.cut_sets_from_paths, method=method, timeout=timeout, max_order=max_order)
    try:
        return clocked(lambda: sum(len(find(family)) for family in families))()
    except fastmcs.TimeLimitError:
        return math.inf, 0


def beside_the_best(
    families: list[Any], max_order: int | None = None
) -> tuple[float, int, str, float]:
    """`auto`'s seconds and sets, and the best method with its seconds. Each has its best round."""
    run = partial(dualized, families, max_order=max_order)
    seconds, sets = run("auto", 60)
    enough = 3 * seconds + 0.01
    times = {method: run(method, enough)[0] for method in METHODS}
    best = min(times, key=times.__getitem__)
    for _ in range(ROUNDS - 1):
        seconds = min(seconds, run("auto", 60)[0])
        times[best] = min(times[best], run(best, enough)[0])
    return seconds, sets, best, times[best]


def swept_families() -> Iterator[tuple[tuple[int, float, int], Any]]:
    """Seeded sizes and densities, of which those are kept that are soon solved."""
    rng, kept = random.Random(0), 0
    while kept < SWEEP:
        elements, sets = round(15 * 40 ** rng.random()), round(5 * 400 ** rng.random())
        shape = elements, round(rng.uniform(0.05, 0.95), 2), sets
        family = random_family(*shape)
        if dualized([family], "mmcs", SWEEP_SECONDS)[0] < math.inf:
            kept += 1
            yield shape, family


def _worst(races: dict[Any, tuple[float, int, str, float]]) -> Any:
    return max(races, key=lambda name: races[name][0] / races[name][3])


def rows() -> Iterator[list[str]]:
    def row(name: str, seconds: float, sets: int, best: str, its_seconds: float) -> list[str]:
        per_set = f"{seconds / max(sets, 1) * 1e9:,.0f}"
        return [name, f"{sets:,}", per_set, f"`{best}`", f"**{seconds / its_seconds:.2f}**"]

    renamed, limited = {}, {}
    for name, make in (public_families() | FAMILIES).items():
        family = make()
        yield row(name, *beside_the_best([family]))
        for seed in range(2):
            renamed[f"{name}, seed {seed}"] = beside_the_best([shuffled(family, seed)])
        for order in MAX_ORDERS if name in public_families() else ():
            limited[f"{name}, order {order}"] = beside_the_best([family], order)
    yield row(f"the worst of those, shuffled: {_worst(renamed)}", *renamed[_worst(renamed)])
    _, paths = each_pair(fastmcs.minimal_path_sets, numbered("pioro40"))()
    yield row("the path sets of pioro40", *beside_the_best(paths))
    for order in MAX_ORDERS:
        limited[f"pioro40, order {order}"] = beside_the_best(paths, order)
    yield row(f"the worst with a `max_order`: {_worst(limited)}", *limited[_worst(limited)])
    swept = {shape: beside_the_best([shuffled(family, 0)]) for shape, family in swept_families()}
    worst = _worst(swept)
    yield row(f"the worst of a sweep of {SWEEP}: random{worst}", *swept[worst])


def doubling_rows() -> Iterator[list[str]]:
    before = None
    for elements in (100 * 2**step for step in range(8)):
        family = nearly_full(elements, 800)
        seconds, sets = min(dualized([family], "auto", 60) for _ in range(5))
        growth = f"**{seconds / before:.2f}**" if before else ""
        yield [f"nearly_full({elements}, 800)", f"{sets:,}", f"{seconds:.3g}", growth]
        before = seconds
