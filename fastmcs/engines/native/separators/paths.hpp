// Minimal path sets, the paper's Algorithm 1: a depth-first search that never steps to a vertex
// which an earlier vertex of the path reaches directly.
#pragma once

#include "base/bit_graph.hpp"
#include "base/family.hpp"

namespace fastmcs {

template <class Set>
void path_sets(const BitGraph<Set>& graph, const Ends<Set>& ends, Family<Set>& paths,
               Limits& limits) {
    if (ends.adjacent) return paths.push_back(Set{});
    struct Step {
        Set path, untried, allowed;
    };
    Step stack[Set::capacity + 1];
    Index depth = 0;
    // Stores the paths that end among `next`, and goes on with the others if an end is left.
    const auto reach = [&](Set path, Set next, Set allowed) {
        (next & ends.last).each([&](Index e) { paths.push_back(with(path, e)); });
        stack[depth] = {path, next - ends.last, allowed};
        depth += !stack[depth].untried.empty() & allowed.meets(ends.last);
    };
    reach(Set{}, ends.first - ends.pair,
          graph.side(ends.last, graph.all - ends.first - ends.pair).inside);
    while (depth) {
        Step& top = stack[depth - 1];
        const Index e = top.untried.pop_first();
        depth -= top.untried.empty();
        reach(with(top.path, e), graph.ahead[e] & top.allowed, top.allowed - graph.ahead[e]);
        limits.tick();
    }
}

// The same search on adjacency lists, for large networks.
inline void path_sets(const Graph& graph, Index source, Index target, Family<Sparse>& paths,
                      Limits& limits) {
    const std::vector<char> useful = between(graph, source, target);
    Indices reached(graph.size());  // by how many vertices of the path
    Indices path, tried;
    const auto enter = [&](Index v) {
        path.push_back(v);
        tried.push_back(0);
        for (Index next : graph.ahead[v]) ++reached[next];
        if (!reached[target]) return;
        tried.back() = graph.ahead[v].size();
        Indices members;
        for (Index i = 1; i < path.size(); ++i)
            if (graph.can_fail(path[i])) members.push_back(path[i] - graph.first_element);
        paths.push_back(Sparse::of(std::move(members)));
        limits.tick(16 * path.size());
    };
    reached[source] = 2;
    enter(source);
    while (!path.empty()) {
        const auto ahead = graph.ahead[path.back()];
        limits.tick();
        if (tried.back() < ahead.size()) {
            const Index next = ahead[tried.back()++];
            if (reached[next] != 1 || !useful[next]) continue;
            ++reached[next];  // bars it while it is on the path
            enter(next);
        } else {
            for (Index next : ahead) --reached[next];
            --reached[path.back()];
            path.pop_back();
            tried.pop_back();
        }
    }
}

}  // namespace fastmcs
