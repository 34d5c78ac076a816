"""Availability and importance by brute force over all states."""

import math
import random
from itertools import combinations

import numpy as np
import oracle
import pytest

from fastmcs import Group


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-14, nan_ok=True)


def ratio(a, b):
    return a / b if b else math.inf if a else math.nan


def random_chances(graph, fail, seed, groups=None):
    """Each element's availability, and the same as arguments."""
    rng = random.Random(seed)
    nodes, links = (
        {e: rng.choice([0, 1, 0.5, *(rng.random() for _ in range(7))]) for e in elements}
        for elements in (graph if fail != "links" else [], oracle.links(graph) * (fail != "nodes"))
    )
    arguments = {"nodes": 1 if fail == "links" else nodes, "links": 1 if fail == "nodes" else links}
    if not groups:
        return nodes | links, arguments
    held = {name: rng.choice([0, 1, 0.5, rng.random(), rng.random()]) for name in groups}
    arguments |= {"groups": groups, "group_availability": held}
    return nodes | links | {Group(name): p for name, p in held.items()}, arguments


class BruteForce:
    def __init__(self, graph, s, t, up, terminals_fail, groups=None):
        self.up = {e: p for e, p in up.items() if terminals_fail or e not in oracle.ends(s, t)}
        connected = oracle.connection_test(graph, s, t, groups, terminals_fail)
        subsets = (set(c) for size in range(len(self.up) + 1) for c in combinations(self.up, size))
        self.outages = [failed for failed in subsets if not connected(failed)]
        is_down = [[e in failed for e in self.up] for failed in self.outages]
        self._is_down = np.array(is_down, dtype=bool).reshape(len(is_down), len(self.up))
        self.cuts = oracle.minimal_sets(list(self.up), lambda cut: not connected(cut))

    def unavailability(self, forced=()):
        up = np.array([dict(forced).get(e, p) for e, p in self.up.items()], dtype=float)
        return float(np.where(self._is_down, 1 - up, up).prod(axis=1).sum())

    def chance(self, cut):
        return math.prod(1 - self.up[e] for e in cut)


def expected_measures(pairs, element, up):
    unavailability = sum(pair.unavailability() for pair in pairs)
    failed, perfect = (sum(pair.unavailability([(element, p)]) for pair in pairs) for p in (0, 1))
    cuts = [(pair.chance(cut), cut) for pair in pairs for cut in pair.cuts]
    own = [(chance, cut) for chance, cut in cuts if element in cut]
    return {
        "unavailability": 1 - up[element],
        "smallest_order": min((len(cut) for _, cut in own), default=math.nan),
        "cut_sets": len(own),
        "birnbaum": (failed - perfect) / len(pairs),
        "criticality": ratio(unavailability - perfect, unavailability),
        "fussell_vesely": ratio(sum(c for c, _ in own), sum(c for c, _ in cuts)),
        "risk_achievement": ratio(failed, unavailability),
        "risk_reduction": ratio(unavailability, perfect),
    }


def check_measures(table, pairs, up):
    rows = zip(table.index, table.astype(float).to_dict("records"), strict=True)
    for element, row in rows:
        wanted = expected_measures(pairs, element, up)
        assert row == close({measure: wanted[measure] for measure in row}), element
