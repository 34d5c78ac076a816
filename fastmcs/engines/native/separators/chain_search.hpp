// The minimal cut sets of a pair in a large network, or only those up to an order.
//
// The problem: search.hpp holds a set of vertices in a few words, which stops at 256 elements.
//
// The idea: the same search on adjacency lists, after each chain is shrunk to one vertex
// (chains.hpp). A cut set is the border of its target side, which is all that still reaches the
// target. Each branch hands one member of the border to the source side, and so pushes the border
// towards the target. The members before that one are fixed: they must stay in the border.
//
// The invariant: along a branch the target sides only shrink. So each is a prefix of the one array
// `vertices_`, and a branch needs no more memory than its border.
//
// Compare Provan and Shier (1996) and Takata (2010). For a bounded order, order_bound.hpp tells
// where the next small cut sets are.
#pragma once

#include <memory>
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
    // The copy makes a bound of its own, as that refers to the chains.
    ChainSeparators(const ChainSeparators& other)
        : chains(other.chains),
          max_order_(other.max_order_),
          stack_(other.stack_),
          vertices_(other.vertices_),
          position_(other.position_),
          passed_(chains.size()),
          bordering_(chains.size()),
          stops_(chains.size()),
          started_(other.started_) {}

    bool has_more() const { return !started_ || !stack_.empty(); }

    // Tries one branch, and says whether that led to a cut set.
    bool step(Limits& limits) {
        if (!std::exchange(started_, true))
            return descend({{}, 0, 0, none, chains.size()}, Chains::source, limits);
        Branch& top = stack_.back();
        top.fixed = top.tried;
        if (untried(top)) return descend(top, top.border[top.tried++], limits);
        stack_.pop_back();
        return false;
    }

    // Gives away the later half of the untried branches that are nearest the root.
    std::unique_ptr<ChainSeparators> split() {
        Index level = 0;
        while (level < stack_.size() && !untried(stack_[level])) ++level;
        if (level + 1 >= stack_.size()) return nullptr;
        auto other = std::make_unique<ChainSeparators>(*this);
        other->stack_.resize(level + 1);
        Branch& kept = stack_[level];
        kept.given_away = other->stack_[level].tried = kept.tried + untried(kept) / 2;
        return other;
    }

    const Indices& cut() const { return stack_.back().border; }

    Chains chains;

  private:
    struct Branch {
        Indices border;
        Index fixed;       // so many of the first members must stay in the border
        Index tried;       // and so many have had their own branch
        Index given_away;  // from this member on, the branches are another thread's
        Index inside;      // the target side is this many of the first `vertices_`
    };

    // A branch that fixes more than `max_order_` members leads to no cut set.
    Index untried(const Branch& branch) const {
        const std::size_t end = std::min(
            {branch.border.size(), std::size_t{branch.given_away}, std::size_t{max_order_} + 1});
        return end - std::min<std::size_t>(end, branch.tried);
    }

    // Hands `vertex` to the source side. Returns whether that gave a cut set to report.
    bool descend(const Branch& from, Index vertex, Limits& limits) {
        handed_.assign(1, vertex);
        auto branch = push(from, [&](Index v) { return chains.can_fail(v); }, limits);
        if (branch && branch->border.size() > max_order_) branch = skip_large_cuts(*branch, limits);
        if (!branch) return false;
        stack_.push_back(std::move(*branch));
        return cut().size() <= max_order_;
    }

    // Hands `handed_` to the source side, and with it all that it reaches before a vertex that
    // `stops`. Gives nothing if that reaches the target, or if the border loses a fixed member.
    template <class Stops>
    std::optional<Branch> push(const Branch& from, Stops stops, Limits& limits) {
        ++round_;
        if (!spread_source_side(from, stops)) return {};
        Branch branch{Indices(from.border.begin(), from.border.begin() + from.fixed), from.fixed,
                      from.fixed, none, 0};
        const Index fixed_in_border = find_target_side(from, branch);
        limits.tick(handed_.size() + branch.inside);
        if (fixed_in_border < from.fixed) return {};
        return branch;
    }

    // Marks as passed what is handed over, and the vertices at which it stops.
    template <class Stops>
    bool spread_source_side(const Branch& from, Stops stops) {
        const Word round = round_;
        for (Index v : handed_) passed_[v] = round;
        for (Index i = 0; i < handed_.size(); ++i) {
            for (Index v : chains.ahead[handed_[i]]) {
                if (v == Chains::target) return false;
                if (position_[v] >= from.inside || passed_[v] == round) continue;
                passed_[v] = round;
                if (!stops(v)) handed_.push_back(v);
            }
        }
        return true;
    }

    // Searches back from the target, among the old target side less what was passed. Completes the
    // branch's border, and gives the number of its fixed members that were met.
    Index find_target_side(const Branch& from, Branch& branch) {
        const Word round = round_, fixed_but_not_met = 2 * round, met = 2 * round + 1;
        for (Index v : branch.border) bordering_[v] = fixed_but_not_met;
        Index fixed_met = 0;
        move_to_place(Chains::target, branch.inside++);
        for (Index i = 0; i < branch.inside; ++i) {
            for (Index v : chains.behind[vertices_[i]]) {
                if (position_[v] < branch.inside) continue;  // found already
                if (position_[v] < from.inside && passed_[v] != round) {
                    move_to_place(v, branch.inside++);
                } else if (bordering_[v] != met) {
                    if (bordering_[v] == fixed_but_not_met)
                        ++fixed_met;
                    else
                        branch.border.push_back(v);
                    bordering_[v] = met;
                }
            }
        }
        return fixed_met;
    }

    // Swaps two of `vertices_`. Both are in the old target side, which therefore stays a prefix.
    void move_to_place(Index v, Index place) {
        const Index other = vertices_[place], old_place = position_[v];
        vertices_[old_place] = other;
        position_[other] = old_place;
        vertices_[place] = v;
        position_[v] = place;
    }

    // Pushes the border up to the nearest vertices that are in a cut set of at most `max_order_`.
    std::optional<Branch> skip_large_cuts(const Branch& branch, Limits& limits) {
        if (!bound_) {
            face_target();
            bound_.emplace(chains);
        }
        const auto split = branch.border.begin() + branch.fixed;
        const Indices fixed(branch.border.begin(), split), sources(split, branch.border.end());
        std::vector<char>& roles = bound_->roles;
        for (Index v = 0; v < chains.size(); ++v)
            roles[v] = position_[v] < branch.inside ? Flow::open : Flow::closed;
        for (Index v : sources) roles[v] = Flow::open;
        roles[Chains::target] = Flow::sink;
        Indices members;
        if (!bound_->nearest_members(sources, fixed, max_order_ - branch.fixed, members, limits))
            return {};

        const Word round = ++round_;
        for (Index v : members) stops_[v] = round;
        const auto stops = [&](Index v) { return stops_[v] == round; };
        handed_.clear();
        std::remove_copy_if(sources.begin(), sources.end(), std::back_inserter(handed_), stops);
        return handed_.empty() ? branch : push(branch, stops, limits);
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
    std::vector<Branch> stack_;
    Indices vertices_, position_;  // the second is the inverse of the first
    Indices handed_;
    // By vertex. A mark holds the number of its round, so that none has to be cleared.
    std::vector<Word> passed_, bordering_, stops_;
    Word round_ = 0;
    bool started_ = false;
};

// The cut sets of the network itself: each choice of one element from every chain of a cut.
class ChainExpansion {
  public:
    ChainExpansion(const Graph& graph, Index source, Index target, Index max_order)
        : search_(graph, source, target, max_order) {}
    explicit ChainExpansion(const ChainSeparators& search) : search_(search) {}

    bool has_more() const { return search_.has_more(); }

    // Tries one branch or one choice, and adds the cut set if that gives one. The caller is going
    // to keep up to `most_kept`.
    template <class Set>
    void step(Family<Set>& cuts, std::size_t most_kept, Limits& limits) {
        const Adjacency& members = search_.chains.members;
        if (!next_choice()) {
            if (!search_.step(limits)) return;
            choice_.assign(search_.cut().size(), 0);
            double sets = 1;
            for (Index chain : search_.cut()) sets *= members[chain].size();
            limits.announce(std::min<double>(sets, most_kept) *
                            (is_sparse<Set> ? 56 : sizeof(Set)));
        }
        elements_.resize(choice_.size());
        for (Index i = 0; i < choice_.size(); ++i)
            elements_[i] = members[search_.cut()[i]][choice_[i]];
        cuts.push_back(Set::of(elements_));
        limits.tick(1 + elements_.size());
    }

    std::unique_ptr<ChainExpansion> split() {
        const std::unique_ptr<ChainSeparators> part = search_.split();
        return part ? std::make_unique<ChainExpansion>(*part) : nullptr;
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
