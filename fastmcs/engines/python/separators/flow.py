"""Smallest cuts, by augmenting paths."""

from collections import Counter
from collections.abc import Iterator

from fastmcs.engines.python.base.graph import Graph

State = tuple[int, bool]  # a vertex, and whether this is its way out or its way in


def smallest_cut(
    graph: Graph, region: set[int], sources: set[int], sinks: set[int], budget: int
) -> list[int] | None:
    """The smallest cut within `region` that parts `sources`, which may be cut, from `sinks`.

    Of several, the one nearest the sources. None if it would have over `budget` members.
    """
    flow: Counter[tuple[State, State]] = Counter()  # net, so flow[a, b] == -flow[b, a]

    def steps(state: State) -> Iterator[State]:
        vertex, leaving = state
        if leaving:
            yield from ((head, False) for head in graph.ahead[vertex] if head in region)
            back = [(vertex, False)]
        else:
            if not graph.can_fail(vertex) or not flow[state, (vertex, True)]:
                yield vertex, True
            back = [(tail, True) for tail in graph.behind[vertex]]
        yield from (earlier for earlier in back if flow[earlier, state] > 0)

    for _ in range(budget + 1):
        came_from: dict[State, State | None] = {(vertex, False): None for vertex in sources}
        queue = list(came_from)
        for state in queue:
            if state[0] in sinks:
                break
            for step in steps(state):
                if step not in came_from:
                    came_from[step] = state
                    queue.append(step)
        else:
            return [vertex for vertex, _ in queue if (vertex, True) not in came_from]
        while previous := came_from[state]:
            flow[previous, state] += 1
            flow[state, previous] -= 1
            state = previous
    return None
