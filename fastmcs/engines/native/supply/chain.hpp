// A chain of any length as three vertices: its two ends, which cannot fail, and all between them.
//
// A vertex of the chain is cut off if neither side of it works, or only one does and the end on
// that side has no other supply, or both do and neither end has any. The unavailabilities of the
// three vertices are sums of those same probabilities. So each vertex's own is a weighted sum of
// the three. No weight is below 0, so the same sum turns their bounds into its bounds.
#pragma once

#include "supply/mesh.hpp"

namespace fastmcs {

class Chain {
  public:
    // The positions of the first and the last member of a group.
    struct Span {
        Index first, last;
        Odds odds;
    };

    // `own` is by position. No group may have a member outside the chain.
    Chain(const std::vector<Odds>& own, const std::vector<Span>& groups)
        : before_(own.size() + 1), after_(own.size() + 1) {
        const Index size = own.size();
        std::vector<Odds> alone = own, ending(size), starting(size);
        for (const auto& [first, last, odds] : groups) {
            if (first == last) {
                alone[first] = alone[first].in_series(odds);
            } else {
                starting[first] = starting[first].in_series(odds);
                ending[last] = ending[last].in_series(odds);
            }
        }
        for (Index i = 0; i < size; ++i)
            before_[i + 1] = before_[i].in_series(alone[i]).in_series(ending[i]);
        for (Index i = size; i--;)
            after_[i] = after_[i + 1].in_series(alone[i]).in_series(starting[i]);
        const std::vector<Odds> across = groups_across(size, groups);
        for (Index i = 0; i < size; ++i) {
            const Odds left = before_[i], right = after_[i + 1];
            const Odds at_it = alone[i].in_series(starting[i]).in_series(ending[i]);
            weights_.push_back({
                weights(left.in_series(ending[i]), right.in_series(starting[i]), across[i],
                        alone[i]),
                weights(left, right, across[i].in_series(at_it), {}),
            });
        }
    }

    Odds whole() const { return before_.back(); }
    // Of the elements that lie wholly on one side of a position.
    Odds left_of(Index position) const { return before_[position]; }
    Odds right_of(Index position) const { return after_[position + 1]; }

    // `three` are the bounds of the left end, the middle and the right end, each spared.
    Bounds bounds_at(Index position, View view, const std::array<Bounds, 3>& three) const {
        const Weights& weights = weights_[position][view];
        Dual least = weights.constant, most = weights.constant;
        for (Index i = 0; i < 3; ++i) {
            least += weights.of[i] * three[i].least;
            most += weights.of[i] * Dual{three[i].most};
        }
        return {least, most.value};
    }

  private:
    struct Weights {
        Dual constant;
        std::array<Dual, 3> of;
    };

    // The chain's elements fall into four independent parts: those that break only the way to the
    // left, only that to the right, both, and neither.
    Weights weights(Odds left, Odds right, Odds both, Odds neither) const {
        const Dual broken = whole().down, sides_down = left.down * right.down;
        if (broken.value == 0) return {{}, {Dual{}, Dual{1, 0}, Dual{}}};
        const Odds rest = both.in_series(neither);
        return {both.down + both.up * sides_down,
                {both.up * left.up * (right.down / broken),
                 both.up * left.up * right.up * ((rest.down + rest.up * sides_down) / broken),
                 both.up * right.up * (left.down / broken)}};
    }

    // By position: the groups with members on both sides of it. This is a segment tree.
    static std::vector<Odds> groups_across(Index size, const std::vector<Span>& groups) {
        std::vector<Odds> tree(2 * size);
        for (const Span& group : groups) {
            const auto add_to = [&](Index node) { tree[node] = tree[node].in_series(group.odds); };
            for (Index first = size + group.first + 1, end = size + group.last; first < end;
                 first /= 2, end /= 2) {
                if (first % 2) add_to(first++);
                if (end % 2) add_to(--end);
            }
        }
        for (Index node = 2; node < 2 * size; ++node)
            tree[node] = tree[node].in_series(tree[node / 2]);
        return {tree.begin() + size, tree.end()};
    }

    std::vector<Odds> before_, after_;
    std::vector<std::array<Weights, 2>> weights_;  // by position and view
};

}  // namespace fastmcs
