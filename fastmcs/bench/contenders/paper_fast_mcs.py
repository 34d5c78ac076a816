"""Fast-MCS as the paper prints it: Algorithm 2 on Python sets, corrected as in docs/methods.md."""

from dataclasses import dataclass

from fastmcs.bench.contenders.paper import (
    AbsorbList,
    PaperContender,
    Set,
    most_frequent,
    product,
)
from fastmcs.engines.protocol import Limits


@dataclass
class Node:
    paths: list[Set]
    pivot: int = -1
    branches: "tuple[Node, Node] | None" = None  # without the pivot, and with it


def decision_tree(paths: list[Set]) -> Node:
    pivot, count = most_frequent(paths)
    if count <= 1:
        return Node(paths)
    without = [path for path in paths if pivot not in path]
    with_pivot = [path - {pivot} for path in paths if pivot in path]
    return Node(paths, pivot, (decision_tree(without), decision_tree(with_pivot)))


def evaluate(node: Node, limits: Limits) -> list[Set]:
    if node.branches is None:
        return product(node.paths, limits)
    left, right = (evaluate(branch, limits) for branch in node.branches)
    right.append(frozenset({node.pivot}))
    cuts = AbsorbList()
    for left_cut in left:
        limits.check()
        for right_cut in right:
            cuts.add(left_cut | right_cut)
    return cuts.sets


class Contender(PaperContender):
    def cut_sets(self, pair: tuple[int, int], paths: list[Set], limits: Limits) -> list[Set]:
        return evaluate(decision_tree(paths), limits)
