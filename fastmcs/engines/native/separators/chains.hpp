// Shrinks a network for one pair: what lies off every path goes, and each chain becomes a vertex.
#pragma once

#include "base/graph.hpp"

namespace fastmcs {

// Every path uses all of a chain or none of it. So a minimal cut set holds at most one element of
// a chain, and any other would do as well.
struct Chains {
    static constexpr Index source = 0, target = 1;

    Chains(const Graph& graph, Index from, Index to) {
        const std::vector<char> useful = between(graph, from, to);
        const Indices chain = number_chains(graph, useful, from, to);
        std::vector<Indices> vertices;
        for (Index v = 0; v < graph.size(); ++v) {
            if (!useful[v]) continue;
            if (chain[v] >= vertices.size()) vertices.resize(chain[v] + 1);
            vertices[chain[v]].push_back(v);
        }
        Indices listed_by(vertices.size(), none);
        for (Index c = 0; c < vertices.size(); ++c) {
            listed_by[c] = c;
            for (Index v : vertices[c]) {
                if (c > target && graph.can_fail(v)) members.add(v - graph.first_element);
                for (Index next : graph.ahead[v])
                    if (useful[next] && std::exchange(listed_by[chain[next]], c) != c)
                        ahead.add(chain[next]);
            }
            members.close();
            ahead.close();
        }
        behind = ahead.reversed();
    }

    Index size() const { return ahead.size(); }
    bool can_fail(Index v) const { return members[v].size(); }

    Adjacency ahead, behind;
    Adjacency members;  // the elements in each chain

  private:
    static Indices number_chains(const Graph& graph, const std::vector<char>& useful, Index from,
                                 Index to) {
        const auto degree = [&](IndexRange list) {
            return std::count_if(list.begin(), list.end(), [&](Index v) { return useful[v]; });
        };
        std::vector<char> one_way_on(graph.size()), one_way_in(graph.size());
        const int through = graph.directed ? 1 : 2;
        for (Index v = 0; v < graph.size(); ++v) {
            if (!useful[v] || v == from || v == to) continue;
            one_way_on[v] = degree(graph.ahead[v]) == through;
            one_way_in[v] = degree(graph.behind[v]) == through;
        }
        Indices chain(graph.size(), none), pending;
        chain[from] = source;
        chain[to] = target;
        for (Index start = 0, count = 2; start < graph.size(); ++start) {
            if (!useful[start] || chain[start] != none) continue;
            const auto join = [&](Index v) {
                if (std::exchange(chain[v], count) == none) pending.push_back(v);
            };
            for (join(start); !pending.empty();) {
                const Index v = pending.back();
                pending.pop_back();
                for (Index next : graph.ahead[v])
                    if (one_way_on[v] && one_way_in[next]) join(next);
                for (Index previous : graph.behind[v])
                    if (one_way_on[previous] && one_way_in[v]) join(previous);
            }
            ++count;
        }
        return chain;
    }
};

}  // namespace fastmcs
