"""Families of sets that are not a network's paths, from the literature on dualization."""

import random
from functools import partial


def dense(seed: int, share: float, sets: int, elements: int = 50) -> list[list[int]]:
    rng = random.Random(seed)
    return [[e for e in range(elements) if rng.random() < share] for _ in range(sets)]


def self_dual_threshold(size: int) -> list[list[int]]:
    """SDTH: its minimal hitting sets are its own sets."""
    n = size - 2
    pairs = [[i, j] for i in range(1, n + 1, 2) for j in range(i + 1, n + 1, 2)]
    hitting = [[*range(1, k, 2), *range(k + 2, n + 1, 2)] for k in range(0, n + 1, 2)]
    return [[n + 1, n + 2], *([*s, n + 1] for s in pairs), *([*s, n + 2] for s in hitting)]


FAMILIES = {
    "dense(1, 0.9, 16000)": partial(dense, 1, 0.9, 16000),
    "dense(2, 0.8, 2000)": partial(dense, 2, 0.8, 2000),
    "SDTH(402)": partial(self_dual_threshold, 402),
}
