// Minimal cut sets straight from the graph, with polynomial delay and memory.
//
// A minimal cut set is the border of its target side: of what still reaches the target. The search
// starts with the cut set next to the source. For each member in turn it hands that member to the
// source side, which pushes the border towards the target, and then holds the member fixed for the
// remaining branches. A push that loses a fixed member leads only to sets that another branch
// finds. Pushes do not depend on each other, so they are made in batches.
#pragma once

#include <memory>

#include "base/buffer.hpp"
#include "base/dispatch.hpp"
#include "base/limits.hpp"
#include "separators/sides.hpp"

namespace fastmcs {

// The search on bitsets. chain_search.hpp has it for large networks and for bounded order.
template <class Set>
class Separators {
  public:
    Separators(const BitGraph<Set>& graph, const Ends<Set>& ends)
        : graph_(graph), ends_(ends), sides_(graph, ends.last, graph.all - ends.first - ends.pair) {
        allowed_[0] = graph.all - ends.first - ends.pair;
        if (!ends.adjacent) push(1);
    }

    // Passes cut sets to `visit` until it returns false. The next call goes on from there.
    template <class Visit>
    void resume(Visit visit, Limits& limits) {
        while (found_ || !branches_.empty()) {
            if (!found_) with_vector_instructions([&] { push(next_pushes(limits)); });
            while (found_)
                if (!visit(cuts_[--found_])) return;
        }
    }

    bool has_more() const { return found_ || !branches_.empty(); }

    // Gives away every other open branch.
    std::unique_ptr<Separators> split() {
        if (branches_.size() < 2) return nullptr;
        auto other = std::make_unique<Separators>(*this);
        other->found_ = 0;
        other->branches_.clear();
        Index kept = 0;
        for (Index i = 0; i < branches_.size(); ++i) {
            if (i % 2)
                branches_[kept++] = branches_[i];
            else
                other->branches_.push_back(branches_[i]);
        }
        branches_.resize(kept);
        return other;
    }

  private:
    static constexpr Index batch = Sides<Set>::batch;
    struct Branch {
        Set inside, untried, fixed;
    };

    // Fills `allowed_` and `fixed_`, and says with how many.
    Index next_pushes(Limits& limits) {
        Index count = 0, depth = branches_.size();
        while (depth && count < batch) {
            Branch& top = branches_[depth - 1];
            const Index e = top.untried.pop_first();
            const Set fixed = fixed_[count] = std::exchange(top.fixed, with(top.fixed, e));
            const Set allowed = allowed_[count] = top.inside - graph_.ahead[e];
            depth -= top.untried.empty();
            count += may_keep(fixed, allowed);
        }
        branches_.resize(depth);
        limits.tick(16 * batch);
        return count;
    }

    void push(Index count) {
        sides_.find(allowed_, count, pushed_);
        Index depth = branches_.size(), found = 0;
        branches_.resize(depth + count);
        for (Index i = 0; i < count; ++i) {
            const bool is_new = fixed_[i].within(pushed_[i].border);
            const Set cut = cuts_[found] = pushed_[i].border - ends_.pair;
            const Set untried = cut - fixed_[i] - ends_.last;
            branches_[depth] = {pushed_[i].inside, untried, fixed_[i]};
            depth += is_new & !untried.empty();
            found += is_new;
        }
        branches_.resize(depth);
        found_ = found;
    }

    // A quick test that spares most failing pushes their search.
    bool may_keep(Set fixed, Set allowed) const {
        if constexpr (is_one_word<Set>) return fixed.within(graph_.behind(allowed));
        bool kept = true;
        fixed.each([&](Index e) { kept &= graph_.ahead[e].meets(allowed); });
        return kept;
    }

    const BitGraph<Set>& graph_;
    Ends<Set> ends_;
    Sides<Set> sides_;
    Buffer<Branch> branches_;
    Set allowed_[batch], fixed_[batch], cuts_[batch];
    Side<Set> pushed_[batch];
    Index found_ = 0;  // of `cuts_`, not yet passed on
};

}  // namespace fastmcs
