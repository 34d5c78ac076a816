"""Common-cause groups, as basic events that each take some members down together.

The formulas are those of Mosleh, Rasmuson and Marshall (NUREG/CR-5485), with the alpha factors for
tests that are not staggered.
"""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np

from fastmcs.trees.open_psa.expressions import Values
from fastmcs.trees.open_psa.model import Definition, parts_of

MODELS = ("beta-factor", "MGL", "alpha-factor")
MOST_EVENTS = 100_000  # of one group


def events_of(group: Definition, members: list[str], values: Values) -> Iterator[tuple[Any, ...]]:
    """Each is its name, the members that it takes down, and its probability."""
    size, model = len(members), group.element.get("model")
    if model not in MODELS:
        raise group.error(
            f"the model {model!r} of {group} is not implemented. Use {', '.join(MODELS)}."
        )
    for part in group.body:
        if part.tag not in ("members", "distribution", "factors", "factor"):
            raise group.error(f"<{part.tag}> has no place in {group}. Remove it.", part)
    distribution = group.element.find("distribution")
    if size < 2 or distribution is None or len(distribution) != 1:
        raise group.error(f"{group} needs at least two members, and one distribution.")
    total = values.probability(group, distribution[0], "the probability")
    shares = _shares(group, model, size, values)
    if sum(math.comb(size, count) for count in shares) > MOST_EVENTS:
        raise group.error(f"{group} would make over {MOST_EVENTS:,} events. Give it fewer levels.")
    for count, share in shares.items():
        for own in combinations(members, count):
            name = own[0] if count == 1 else f"[{' '.join(own)}]"
            yield name, own, total * share / math.comb(size - 1, count - 1)


def _shares(group: Definition, model: str, size: int, values: Values) -> dict[int, Any]:
    """By k: the share of a member's failures in which just k members fail."""
    factors = _factors(group, {"beta-factor": size, "MGL": 2}.get(model, 1), size, values)
    if model == "beta-factor":
        return {1: 1 - factors[size], size: factors[size]}
    if model == "MGL":
        shares, at_least = {}, 1.0
        for count in range(1, max(factors) + 1):
            shares[count] = at_least * (1 - factors.get(count + 1, 0))
            at_least = at_least * factors.get(count + 1, 0)
        return shares
    if not np.all(whole := sum(count * alpha for count, alpha in factors.items())):
        raise group.error(f"the factors of {group} are all 0. They should add up to 1.")
    return {count: count * alpha / whole for count, alpha in factors.items()}


def _factors(group: Definition, first_level: int, size: int, values: Values) -> dict[int, Any]:
    """By level."""
    elements, found = list(group.element.iter("factor")), {}
    for usual, element in enumerate(elements, first_level):
        level = element.get("level", str(usual)).strip()
        if not level.isdecimal() or len(parts_of(element)) != 1:
            raise group.error("a factor needs a whole number as its level, and one value.", element)
        found[int(level)] = values.probability(group, parts_of(element)[0], "a factor")
    levels = list(range(first_level, first_level + len(elements)))
    if not levels or sorted(found) != levels or levels[-1] > size:
        raise group.error(
            f"the factors of {group} must have each level once, from {first_level} up to at most "
            f"its {size} members."
        )
    return dict(sorted(found.items()))
