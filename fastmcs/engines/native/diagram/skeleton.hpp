// The junctions of a network, without the trees that hang from it and the chains between them.
//
// Most of a real network is trees and chains. Those add little to any frontier, so an order is
// sought for the junctions alone, and the rest is put back afterwards.
#pragma once

#include "base/graph.hpp"

namespace fastmcs {

class Skeleton {
  public:
    // `near` is symmetric, and joins only vertices that `open` marks.
    Skeleton(Adjacency near, const std::vector<char>& open) : near_(std::move(near)) {
        peel_trees();
        find_chains(open);
    }

    // By junction: those at the other ends of its chains.
    const Adjacency& neighbours() const { return neighbours_; }

    // An order of all open vertices, from one of the junctions.
    // Each chain comes as soon as both its junctions have, and each tree right after its root.
    Indices expanded(const Indices& junctions) const {
        Indices order, pending, ready, left(junctions_.size());
        order.reserve(near_.size());
        std::vector<char> taken(junctions_.size());
        for (Index j = 0; j < left.size(); ++j) left[j] = chains_at_[j].size();
        const auto take = [&](Index root) {
            for (pending.assign(1, root); !pending.empty();) {
                const Index v = order.emplace_back(pending.back());
                pending.pop_back();
                for (Index u : near_[v])
                    if (parent_[u] == v) pending.push_back(u);
            }
        };
        const auto walk = [&](Index c, Index from) {
            const Chain chain = chains_[c];
            const auto vertices = inside_[c];
            for (Index i = 0; i < vertices.size(); ++i)
                take(vertices[chain.from == from ? i : vertices.size() - 1 - i]);
            --left[chain.from];
            left[chain.to] -= chain.to != chain.from;
        };
        for (Index j : junctions) {
            const auto other = [&](Index c) { return chains_[c].other_end(j); };
            // A chain that is the last of its junction takes over that slot, and so costs nothing.
            const auto rank = [&](Index c) {
                return std::pair(left[other(c)] == 1, inside_[c].size());
            };
            ready.clear();
            for (Index c : chains_at_[j])
                if (taken[other(c)] || other(c) == j) ready.push_back(c);
            std::sort(ready.begin(), ready.end(),
                      [&](Index a, Index b) { return rank(a) > rank(b); });
            // The first leads up to the junction, which takes over its slot in turn.
            const bool leads = !ready.empty() && other(ready[0]) != j &&
                               (rank(ready[0]).first || rank(ready[0]).second > 1);
            if (leads) walk(ready[0], other(ready[0]));
            take(junctions_[j]);
            taken[j] = true;
            for (Index i = leads; i < ready.size(); ++i)
                walk(ready[i], left[j] == 1 ? j : other(ready[i]));
        }
        return order;
    }

  private:
    struct Chain {
        Index from, to;  // junctions

        Index other_end(Index junction) const { return from ^ to ^ junction; }
    };

    // What is left has two neighbours or more, but for the root of a component that is a tree.
    void peel_trees() {
        degree_.resize(near_.size());
        parent_.assign(near_.size(), none);
        Indices weight(near_.size(), 1), leaves;
        for (Index v = 0; v < near_.size(); ++v)
            if ((degree_[v] = near_[v].size()) == 1) leaves.push_back(v);
        for (Index i = 0; i < leaves.size(); ++i) {
            const Index leaf = leaves[i];
            for (Index v : near_[leaf]) {
                if (parent_[v] != none) continue;
                weight[parent_[leaf] = v] += weight[leaf];
                if (--degree_[v] == 1) leaves.push_back(v);
            }
        }
        // Small branches first: a vertex then leaves the frontier as its largest branch begins.
        if (!leaves.empty())
            near_.sort_lists([&](Index a, Index b) { return weight[a] > weight[b]; });
    }

    void find_chains(const std::vector<char>& open) {
        Indices number(near_.size(), none);
        std::vector<char> passed(near_.size());
        junctions_.reserve(near_.size());
        chains_.reserve(2 * near_.size());
        const auto follow_from = [&](Index junction) {
            for (Index v : near_[junction]) {
                if (parent_[v] != none || passed[v] || (number[v] != none && v < junction))
                    continue;
                for (Index before = junction; number[v] == none;) {
                    passed[v] = true;
                    inside_.add(v);
                    const auto near = near_[v];
                    before = std::exchange(v, *std::find_if(near.begin(), near.end(), [&](Index u) {
                                               return u != before && parent_[u] == none;
                                           }));
                }
                inside_.close();
                chains_.push_back({number[junction], number[v]});
            }
        };
        const auto is_core = [&](Index v) { return open[v] && parent_[v] == none; };
        for (Index v = 0; v < near_.size(); ++v) {
            if (!is_core(v) || degree_[v] == 2) continue;
            number[v] = junctions_.size();
            junctions_.push_back(v);
        }
        for (Index junction : junctions_) follow_from(junction);
        for (Index v = 0; v < near_.size(); ++v) {  // a ring gets a junction of its own
            if (!is_core(v) || passed[v] || number[v] != none) continue;
            number[v] = junctions_.size();
            junctions_.push_back(v);
            follow_from(v);
        }

        Adjacency ends;
        for (const Chain& chain : chains_) {
            ends.add(chain.from);
            if (chain.to != chain.from) ends.add(chain.to);
            ends.close();
        }
        chains_at_ = ends.reversed(junctions_.size());
        Indices listed_by(junctions_.size(), none);
        for (Index j = 0; j < junctions_.size(); ++j) {
            listed_by[j] = j;
            for (Index c : chains_at_[j])
                if (const Index other = chains_[c].other_end(j);
                    std::exchange(listed_by[other], j) != j)
                    neighbours_.add(other);
            neighbours_.close();
        }
    }

    Adjacency near_;
    Indices parent_;  // towards the root, for a vertex of a tree
    Indices degree_;  // without the trees
    Indices junctions_;
    std::vector<Chain> chains_;  // also the empty ones
    Adjacency inside_;           // by chain: its vertices
    Adjacency chains_at_, neighbours_;
};

}  // namespace fastmcs
