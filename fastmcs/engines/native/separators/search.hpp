// Minimal cut sets straight from the graph, with polynomial delay and memory.
//
// A minimal cut set is the border of its target side: of what still reaches the target. The search
// starts with the cut set next to the source. For each member in turn it hands that member to the
// source side, which pushes the border towards the target, and then holds the member fixed for the
// remaining turns. A push that loses a fixed member leads only to sets that another turn finds.
#pragma once

#include "base/bit_graph.hpp"
#include "base/limits.hpp"

namespace fastmcs {

// The search on bitsets. chain_search.hpp has it for large networks and for bounded order.
template <class Set>
class Separators {
  public:
    Separators(const BitGraph<Set>& graph, const Ends<Set>& ends) : graph_(graph), ends_(ends) {}

    // Passes cut sets to `visit` until it returns false. The next call goes on from there.
    template <class Visit>
    void resume(Visit visit, Limits& limits) {
        const auto enter = [&](Side<Set> side, Set fixed) {
            const Set cut = side.border - ends_.pair;
            stack_[depth_] = {side.inside, cut - fixed - ends_.last, fixed};
            depth_ += !stack_[depth_].untried.empty();
            return visit(cut);
        };
        if (!std::exchange(started_, true) && !ends_.adjacent)
            if (!enter(graph_.side(ends_.last, graph_.all - ends_.first - ends_.pair), Set{}))
                return;
        while (depth_) {
            limits.tick(8);
            Turn& top = stack_[depth_ - 1];
            const Index e = top.untried.pop_first();
            const Set fixed = std::exchange(top.fixed, with(top.fixed, e));
            const Set allowed = top.inside - graph_.ahead[e];
            depth_ -= top.untried.empty();
            if (!may_keep(fixed, allowed)) continue;
            const Side<Set> side = graph_.side(ends_.last, allowed);
            if (fixed.within(side.border) && !enter(side, fixed)) return;
        }
    }

  private:
    struct Turn {
        Set inside, untried, fixed;
    };

    // A quick test that spares most failing pushes their search.
    bool may_keep(Set fixed, Set allowed) const {
        if constexpr (is_one_word<Set>) return fixed.within(graph_.behind(allowed));
        bool kept = true;
        fixed.each([&](Index e) { kept &= graph_.ahead[e].meets(allowed); });
        return kept;
    }

    const BitGraph<Set>& graph_;
    Ends<Set> ends_;
    Turn stack_[Set::capacity + 1];
    Index depth_ = 0;
    bool started_ = false;
};

}  // namespace fastmcs
