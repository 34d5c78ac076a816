// The blocks of what the sources reach: the parts that no single vertex divides.
//
// Each block hangs from one vertex, its root, through which all its supply passes. The root is no
// member of it, so every vertex is a member of just one block. In a tree each is a block alone.
//
// A directed network is made undirected first. An arc to a vertex that dominates its tail is of no
// use, so it may be left out or added at will. Mostly that leaves each arc with its reverse. A
// block in which it does not is `one_way`, and is better off as undirected than it really is.
#pragma once

#include "impact/dominators.hpp"

namespace fastmcs {

class Blocks {
    using Arcs = std::vector<std::pair<Index, Index>>;
    Arcs one_way_arcs_;
    const Adjacency near_;

  public:
    Blocks(const Damage& damage, Limits& limits)
        : near_(undirected(damage, limits)), forest(near_, damage, limits) {
        Adjacency tops;
        tops.close();  // place 0 is in no block
        top.assign(forest.size(), 0);
        rank.assign(forest.size(), 0);
        Indices sizes(forest.size());
        for (Index p = 1; p < forest.size(); ++p, tops.close()) {
            top[p] = forest.hangs(p) ? p : top[forest.parent[p]];
            rank[p] = sizes[top[p]]++;
            tops.add(top[p]);
        }
        members = tops.reversed();
        is_one_way.resize(forest.size());
        for (const auto& [tail, head] : one_way_arcs_)
            is_one_way[top[std::max(forest.place[tail], forest.place[head])]] = true;
    }

    bool has_one_way() const { return !one_way_arcs_.empty(); }
    bool any_is_one_way(const Indices& places) const {
        return std::any_of(places.begin(), places.end(),
                           [&](Index p) { return is_one_way[top[p]]; });
    }
    Index root_of(Index p) const { return forest.parent[top[p]]; }

    const Forest forest;
    // By place. A block is known by its top, which is its first member.
    Indices top;
    Indices rank;  // among the members of its block
    // By top:
    Adjacency members;
    std::vector<char> is_one_way;

  private:
    Adjacency undirected(const Damage& damage, Limits& limits) {
        const Graph& graph = damage.system.graph;
        if (!graph.directed) return graph.ahead;
        const Adjacency tree = dominator_tree(damage, limits);
        const Forest dominators(tree, damage, limits);
        const auto is_useless = [&](Index tail, Index head) {
            return damage.system.role[head] == System::source ||
                   dominators.holds(dominators.place[head], dominators.place[tail]);
        };
        Arcs arcs;
        Indices leads_to(graph.size(), none);
        for (Index tail = 0; tail < graph.size(); ++tail) {
            if (dominators.place[tail] == none) continue;
            for (Index v : graph.behind[tail]) leads_to[v] = tail;
            for (Index head : graph.ahead[tail]) {
                if (is_useless(tail, head)) continue;
                arcs.emplace_back(tail, head);
                const bool needs_reverse = !is_useless(head, tail);
                if (needs_reverse && leads_to[head] == tail) continue;
                arcs.emplace_back(head, tail);
                if (needs_reverse) one_way_arcs_.emplace_back(tail, head);
            }
        }
        return Adjacency::of_arcs(graph.size(), arcs);
    }
};

}  // namespace fastmcs
