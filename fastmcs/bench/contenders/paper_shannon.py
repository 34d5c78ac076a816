"""Shannon as the paper timed it: one expansion, then De Morgan's product on each side.

The paper's text describes a full recursion, which is the built-in method `shannon`.
"""

from fastmcs.bench.contenders.paper import (
    AbsorbList,
    PaperContender,
    Set,
    most_frequent,
    product,
)
from fastmcs.engines.protocol import Limits


class Contender(PaperContender):
    def cut_sets(self, pair: tuple[int, int], paths: list[Set], limits: Limits) -> list[Set]:
        pivot, _ = most_frequent(paths)
        working = [path - {pivot} for path in paths]
        failed = [path for path in paths if pivot not in path]
        cuts = AbsorbList()
        for cut in product(working, limits):
            cuts.add(cut)
        for cut in product(failed, limits):
            cuts.add(cut | {pivot})
        return cuts.sets
