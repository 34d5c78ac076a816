// The search of search.hpp on adjacency lists, for large networks and for bounded order.
//
// It runs on the network with its chains shrunk. The target sides along a branch are nested, so all
// of them are prefixes of one array of vertices, and a turn costs no more memory than its border.
#pragma once

#include <optional>

#include "base/family.hpp"
#include "separators/order_bound.hpp"

namespace fastmcs {

// Lists the minimal cut sets of the shrunk network, which are sets of chains.
class ChainSeparators {
  public:
    ChainSeparators(const Graph& graph, Index source, Index target, Index max_order)
        : chains(graph, source, target),
          max_order_(max_order),
          vertices_(chains.size()),
          passed_(chains.size()),
          bordering_(chains.size()),
          stops_(chains.size()) {
        std::iota(vertices_.begin(), vertices_.end(), 0);
        position_ = vertices_;
    }
    ChainSeparators(const ChainSeparators&) = delete;

    // Moves to the next cut set; false after the last.
    bool next(Limits& limits) {
        if (!std::exchange(started_, true) &&
            descend({{}, 0, 0, chains.size()}, Chains::source, limits))
            return true;
        while (!stack_.empty()) {
            Turn& top = stack_.back();
            top.fixed = top.tried;
            if (top.tried == top.border.size() || top.fixed > max_order_)
                stack_.pop_back();
            else if (descend(top, top.border[top.tried++], limits))
                return true;
        }
        return false;
    }

    const Indices& cut() const { return stack_.back().border; }

    Chains chains;

  private:
    struct Turn {
        Indices border;
        Index fixed, tried;  // how many of the first members of `border`
        Index inside;        // the target side is this many of the first `vertices_`
    };

    // Hands `vertex` to the source side. Returns whether that gave a cut set to report.
    bool descend(const Turn& from, Index vertex, Limits& limits) {
        handed_.assign(1, vertex);
        auto turn = push(from, [&](Index v) { return chains.can_fail(v); }, limits);
        if (turn && turn->border.size() > max_order_) turn = skip_large_cuts(*turn, limits);
        if (!turn) return false;
        stack_.push_back(std::move(*turn));
        return cut().size() <= max_order_;
    }

    // Hands `handed_` to the source side, and with it all that it reaches before a vertex that
    // `stops`.
    template <class Stops>
    std::optional<Turn> push(const Turn& from, Stops stops, Limits& limits) {
        const Word round = ++round_;
        for (Index v : handed_) passed_[v] = round;
        for (Index i = 0; i < handed_.size(); ++i) {
            for (Index v : chains.ahead[handed_[i]]) {
                if (v == Chains::target) return {};
                if (position_[v] >= from.inside || std::exchange(passed_[v], round) == round)
                    continue;
                if (!stops(v)) handed_.push_back(v);
            }
        }
        // Target sides are nested, so each is kept by moving it to the front of the one before.
        Turn turn{Indices(from.border.begin(), from.border.begin() + from.fixed), from.fixed,
                  from.fixed, 0};
        const auto include = [&](Index v) {
            const Index other = vertices_[turn.inside];
            vertices_[position_[other] = position_[v]] = other;
            vertices_[position_[v] = turn.inside++] = v;
        };
        for (Index v : turn.border) bordering_[v] = 2 * round;
        Index kept = 0;
        include(Chains::target);
        for (Index i = 0; i < turn.inside; ++i) {
            for (Index v : chains.behind[vertices_[i]]) {
                if (position_[v] < turn.inside) continue;
                if (position_[v] < from.inside && passed_[v] != round) {
                    include(v);
                } else if (const Word was = std::exchange(bordering_[v], 2 * round + 1);
                           was == 2 * round) {
                    ++kept;
                } else if (was < 2 * round) {
                    turn.border.push_back(v);
                }
            }
        }
        limits.tick(handed_.size() + turn.inside);
        if (kept < from.fixed) return {};
        return turn;
    }

    // Pushes the border up to the nearest vertices that are in a cut set of at most `max_order_`.
    std::optional<Turn> skip_large_cuts(const Turn& turn, Limits& limits) {
        if (!bound_) {
            face_target();
            bound_.emplace(chains);
        }
        const auto split = turn.border.begin() + turn.fixed;
        const Indices fixed(turn.border.begin(), split), sources(split, turn.border.end());
        std::vector<char>& roles = bound_->roles;
        for (Index v = 0; v < chains.size(); ++v)
            roles[v] = position_[v] < turn.inside ? Flow::open : Flow::closed;
        for (Index v : sources) roles[v] = Flow::open;
        roles[Chains::target] = Flow::sink;
        Indices members;
        if (!bound_->nearest_members(sources, fixed, max_order_ - turn.fixed, members, limits))
            return {};

        const Word round = ++round_;
        for (Index v : members) stops_[v] = round;
        const auto stops = [&](Index v) { return stops_[v] == round; };
        handed_.clear();
        std::remove_copy_if(sources.begin(), sources.end(), std::back_inserter(handed_), stops);
        return handed_.empty() ? turn : push(turn, stops, limits);
    }

    // Lists each vertex's arcs by their distance to the target, which speeds up the flows.
    void face_target() {
        Indices distance(chains.size(), none), queue{Chains::target};
        distance[Chains::target] = 0;
        for (Index i = 0; i < queue.size(); ++i) {
            for (Index v : chains.behind[queue[i]]) {
                if (distance[v] != none) continue;
                distance[v] = distance[queue[i]] + 1;
                queue.push_back(v);
            }
        }
        chains.ahead.sort_lists([&](Index a, Index b) { return distance[a] < distance[b]; });
    }

    Index max_order_;
    std::optional<OrderBound> bound_;
    std::vector<Turn> stack_;
    Indices vertices_, position_, handed_;
    std::vector<Word> passed_, bordering_, stops_;  // marks, valid for one round
    Word round_ = 0;
    bool started_ = false;
};

// The cut sets of the network itself: each choice of one element from every chain of a cut.
class ChainExpansion {
  public:
    ChainExpansion(const Graph& graph, Index source, Index target, Index max_order)
        : search_(graph, source, target, max_order) {}

    // Appends cut sets until `cuts` holds `limit`. The next call goes on from there.
    template <class Set>
    void fill(Family<Set>& cuts, std::size_t limit, Limits& limits) {
        const Adjacency& members = search_.chains.members;
        while (cuts.size() < limit) {
            if (!next_choice()) {
                if (!search_.next(limits)) return;
                choice_.assign(search_.cut().size(), 0);
                double sets = 1;
                for (Index chain : search_.cut()) sets *= members[chain].size();
                limits.announce(std::min<double>(sets, limit) *
                                (is_sparse<Set> ? 56 : sizeof(Set)));
            }
            elements_.resize(choice_.size());
            for (Index i = 0; i < choice_.size(); ++i)
                elements_[i] = members[search_.cut()[i]][choice_[i]];
            cuts.push_back(Set::of(elements_));
            limits.tick(1 + elements_.size());
        }
    }

  private:
    bool next_choice() {
        for (; !choice_.empty(); choice_.pop_back()) {
            if (++choice_.back() ==
                search_.chains.members[search_.cut()[choice_.size() - 1]].size())
                continue;
            choice_.resize(search_.cut().size());
            return true;
        }
        return false;
    }

    ChainSeparators search_;
    Indices choice_, elements_;
};

}  // namespace fastmcs
