"""The state of a sweep: all that the decisions so far still mean for the connection."""

from typing import NamedTuple

from fastmcs.engines.protocol import Need
from fastmcs.engines.python.base.system import System
from fastmcs.engines.python.diagram.plan import Step

SOURCE, TARGET = -1, -2  # which stand for all sources, and for any target


class Reach(NamedTuple):
    # The pairs (a, b) where a reaches b through working vertices. A working vertex reaches itself.
    pairs: frozenset[tuple[int, int]] = frozenset()
    failed_groups: frozenset[int] = frozenset()

    def advance(self, system: System, step: Step, works: bool) -> "Reach | bool":
        """The next state; or whether the system works, once that is decided."""
        pairs, failed, vertex = self.pairs, self.failed_groups, step.vertex
        if vertex is None:
            failed = failed if works or step.element is None else failed | {step.element}
        elif works and failed.isdisjoint(system.groups[vertex]):
            before = {vertex} | {a for a, b in pairs if b in system.graph.behind[vertex]}
            after = {vertex} | {b for a, b in pairs if a in system.graph.ahead[vertex]}
            before |= {SOURCE} if vertex in system.sources else set()
            after |= (
                {TARGET} if vertex in system.targets and system.need is Need.ANY_TARGET else set()
            )
            pairs = pairs | {(a, b) for a in before for b in after}

        # Targets that must all be reached are never forgotten.
        needed = set(system.targets) if system.need is Need.EVERY_TARGET else {TARGET}
        reached = {b for a, b in pairs if a == SOURCE}
        if needed <= reached:
            return True
        reaching = {a for a, b in pairs if b == TARGET} & step.frontier
        if not (reached & step.frontier or step.sources_to_come):
            return False
        if not (reaching or step.targets_to_come or system.need is Need.EVERY_TARGET):
            return False
        others = step.frontier - reached - reaching
        kept = [(a, b) for a, b in pairs if a in others and (b in others or b in needed - reached)]
        kept += [(SOURCE, b) for b in reached & (step.frontier | needed)]
        kept += [(a, TARGET) for a in reaching]
        return Reach(frozenset(kept), failed & step.groups)
