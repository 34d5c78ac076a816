"""The combinatorial method as the paper timed it: the table of its Section III-A, in NumPy.

There is a row for each minimal path, and a column for every element but the two ends, also those
on no path. The authors stop at half the number of nodes; this goes on while columns remain.
"""

from itertools import combinations

import numpy as np

from fastmcs.bench.contenders.paper import PaperContender, Set
from fastmcs.engines.protocol import Limits


class Contender(PaperContender):
    def cut_sets(self, pair: tuple[int, int], paths: list[Set], limits: Limits) -> list[Set]:
        if not paths or not all(paths):  # disconnected, or adjacent
            return [] if paths else [frozenset()]
        table = np.zeros((len(paths), self.network.size), dtype=bool)
        for row, path in enumerate(paths):
            table[row, list(path)] = True
        ends = self.graph.elements(pair)
        elements = [e for e in range(self.network.size) if e not in ends]
        alone = {e for e in elements if table[:, e].all()}
        cuts = [frozenset({e}) for e in alone]
        elements = [e for e in elements if e not in alone]

        for order in range(2, (self.max_order or len(elements)) + 1):
            columns = []
            for count, combination in enumerate(combinations(elements, order)):
                if not count % 1024:
                    limits.check()
                members = set(combination)
                if not any(cut <= members for cut in cuts):
                    columns.append(combination)
            if not columns:
                break
            for column in columns:
                limits.check()
                if table[:, column].any(axis=1).all():
                    cuts.append(frozenset(column))
        return cuts
