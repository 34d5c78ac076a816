// The search of MMCS on bitsets. A `Form` keeps the books on the paths:
//   add(e, size, candidates, limits)     for the node that takes e as its member number `size`. It
//                                        strikes the candidates that would make a member needless.
//   on_all_missed(size, among)           the elements that are on every path that the node misses.
//   narrowest_missed(size, candidates)   a missed path with few candidates.
// It may number the elements in its own way: `name` and `named` give the caller's numbers.
#pragma once

#include <memory>

#include "base/long_bits.hpp"
#include "methods/found_cuts.hpp"

namespace fastmcs {

template <class Set, class Form>
class MmcsSearch {
  public:
    MmcsSearch(Form form, Index universe, Index max_order)
        : form_(std::move(form)), max_order_(max_order) {
        const Set no_element = empty_set<Set>(universe);
        stack_.assign(8, {no_element, form_.elements(), no_element});
    }

    // Visits some nodes, and says whether any are left.
    template <class Cuts>
    bool advance(Cuts& cuts, Limits& limits) {
        if (!std::exchange(has_started_, true)) depth_ = branch(0, cuts);
        Index depth = depth_;
        for (Index nodes = 0; depth && nodes < 32;) {
            if (depth == stack_.size()) stack_.resize(2 * depth);
            Node &parent = stack_[depth - 1], &node = stack_[depth];
            if (parent.untried.empty()) {
                --depth;
                continue;
            }
            const Index e = parent.untried.pop_first();
            node.chosen = parent.chosen;
            node.chosen.add(form_.name(e));
            node.candidates = parent.candidates;
            form_.add(e, depth, node.candidates, limits);
            parent.candidates.add(e);
            depth += branch(depth, cuts);
            ++nodes;
        }
        return depth_ = depth;
    }

    // Gives away the later half of the untried branches that are nearest the root.
    std::unique_ptr<MmcsSearch> split() {
        Index level = 0;
        while (level < depth_ && stack_[level].untried.empty()) ++level;
        if (level + 1 >= depth_) return nullptr;
        auto other = std::make_unique<MmcsSearch>(*this);
        other->depth_ = level + 1;
        Node& given = other->stack_[level];
        for (Index kept = given.untried.size() / 2; kept--;)
            given.candidates.add(given.untried.pop_first());
        stack_[level].untried -= given.untried;
        return other;
    }

  private:
    struct Node {
        Set chosen, candidates, untried;
    };

    // Gives the cut sets with one more member. Returns whether larger ones may follow.
    template <class Cuts>
    bool branch(Index size, Cuts& cuts) {
        Node& node = stack_[size];
        const Set completing = form_.on_all_missed(size, node.candidates);
        if (!completing.empty()) add_each(cuts, node.chosen, form_.named(completing));
        node.candidates -= completing;
        if (size + 2 > max_order_) return false;
        node.untried = form_.narrowest_missed(size, node.candidates);
        node.untried &= node.candidates;
        node.candidates -= node.untried;
        return !node.untried.empty();
    }

    Form form_;
    Index max_order_;
    std::vector<Node> stack_;  // by number of members
    Index depth_ = 0;          // so many of those are in use
    bool has_started_ = false;
};

}  // namespace fastmcs
