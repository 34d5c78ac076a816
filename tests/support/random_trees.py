"""Seeded fault trees, and their answers from the definitions."""

import math
import random
from functools import cache
from itertools import combinations

import networkx as nx
import oracle

from fastmcs import And, AtLeast, Disconnected, FaultTree, Not, Or, Xor
from fastmcs.trees.gates import Gate, House


def random_tree(seed):
    """Every other one has negations, and every third one connections."""
    rng = random.Random(seed)
    events = [f"e{i}" for i in range(rng.randint(2, 9))]
    pool = [*events, House(rng.random() < 0.5)] if seed % 5 == 0 else [*events]
    if seed % 3 == 0:
        graph = nx.gnm_random_graph(5, 6, seed=seed, directed=seed % 12 == 0)
        groups = {"duct": list(graph.edges)[:2]} if seed % 2 else None
        fail = rng.choice(["nodes", "links"])
        lost = [
            Disconnected(graph, *rng.sample(range(5), 2), fail=fail, groups=groups) for _ in "abc"
        ]
        pool = [*events[:2], *lost, *lost, *([rng.randrange(5)] * (fail == "nodes"))]
    kinds = [And, Or, Or, AtLeast, *([Not, Xor] if seed % 2 else [])]
    for _ in range(rng.randint(1, 9)):
        kind = rng.choice(kinds)
        inputs = [pool[-1]] * (rng.random() < 0.6) + rng.choices(pool, k=rng.randint(2, 3))
        inputs = inputs[: {Not: 1, Xor: 2}.get(kind)]
        needed = [rng.randint(1, len(inputs))] * (kind is AtLeast)
        pool.append(kind(*needed, *inputs))
        if rng.random() < 0.5:  # which makes modules
            pool = [own for own in pool if own not in inputs]
    top = rng.choice([And, Or])(*pool[-3:])
    chances = {e: rng.choice([0.5, 0.1, 0.02, 1e-9]) for e in FaultTree(top).basic_events}
    return FaultTree(top, chances), chances


def occurs(own, happened):
    if not isinstance(own, Gate):
        return own in happened
    if isinstance(own, House):
        return own.occurs
    if isinstance(own, Disconnected):
        connected = oracle.connection_test(own.graph, own.source, own.target, _members(own))
        return not connected(happened.intersection(own.events))
    count = sum(occurs(each, happened) for each in own.inputs)
    return (
        count == 0
        if isinstance(own, Not)
        else count == 1
        if isinstance(own, Xor)
        else count >= own.needed
    )


def _members(connection):
    return {group.name: members for group, members in (connection.groups or {}).items()}


class Truth:
    def __init__(self, tree, chances):
        self.events, self.chances = tree.basic_events, chances
        self.occurs = cache(lambda happened: occurs(tree.top, happened))

    def cut_sets(self):
        return oracle.minimal_sets(self.events, self.occurs)

    def path_sets(self):
        return oracle.minimal_sets(
            self.events, lambda up: not self.occurs(frozenset(self.events) - up)
        )

    def probability(self, forced=()):
        chances = self.chances | dict(forced)
        states = (s for k in range(len(self.events) + 1) for s in combinations(self.events, k))
        return sum(
            math.prod(p if e in state else 1 - p for e, p in chances.items())
            for state in map(frozenset, states)
            if self.occurs(state)
        )
