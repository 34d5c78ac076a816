"""The combinatorial method: time some random combinations of one random order."""

import math

import numpy as np

from fastmcs.bench.contenders.base import Ends, Pair
from fastmcs.bench.contenders.paper import combinatorial
from fastmcs.bench.sampling import sampler
from fastmcs.bench.sampling.sampler import timed
from fastmcs.sets.family import sizes_of

COMBINATIONS = 300  # that are timed in a draw


class Sampler(sampler.Sampler):
    contender: combinatorial.Contender

    def weight(self, pair: Pair) -> float:
        return 1 + sum(self._combinations_by_order(self.network.pair(*pair)).values())

    def cut_seconds(self, ends: Ends) -> float:
        paths, size = self.unpack(self.paths_of(ends)), self.network.size
        own_ends = self.contender.graph.elements(ends)
        counts = self._combinations_by_order(ends)
        if not counts:
            return timed(combinatorial.cut_sets, paths, size, own_ends, 1, self.limits)[0]
        table_seconds, table = timed(combinatorial.table_of, paths, size)
        single_seconds, (_, elements) = timed(combinatorial.single_cuts, table, own_ends)

        order, chance = self.pick(counts)
        cuts = self.cuts_of(ends)
        cuts.sort(self.limits)  # which is the order in which the method finds them
        known = [cut for cut in self.unpack(cuts) if len(cut) < order]
        some = self._random_combinations(elements, order)
        list_seconds, columns = timed(combinatorial.not_absorbed, some, known, self.limits)
        test_seconds, _ = timed(combinatorial.all_ones, table, columns, self.limits)
        order_seconds = (list_seconds + test_seconds) / COMBINATIONS * counts[order]
        return table_seconds + single_seconds + order_seconds / chance

    def _random_combinations(self, elements: list[int], order: int) -> list[tuple[int, ...]]:
        generator = np.random.default_rng(self.random.getrandbits(64))
        shuffled = generator.permuted(np.tile(elements, (COMBINATIONS, 1)), axis=1)
        return list(map(tuple, np.sort(shuffled[:, :order]).tolist()))

    def _combinations_by_order(self, ends: Ends) -> dict[int, int]:
        """How many the method goes through, at each order from 2."""
        path_sizes, cut_sizes = sizes_of(self.paths_of(ends)), sizes_of(self.cuts_of(ends))
        if not path_sizes or not cut_sizes:  # the ends are disconnected, or adjacent
            return {}
        candidates = self.network.size - len(self.contender.graph.elements(ends))
        # All but a shortest path can fail without a cut. So from two more on, each combination
        # contains a smaller cut set, and from one more unless some cut set is just so large.
        largest_non_cut = candidates - min(path_sizes)
        without_columns = largest_non_cut + (2 if largest_non_cut + 1 in cut_sizes else 1)
        elements = candidates - cut_sizes.count(1)
        last = min(self.contender.last_order(ends), without_columns, elements)
        return {order: math.comb(elements, order) for order in range(2, last + 1)}
