// The recursion that Fast-MCS and Shannon expansion share: split on the most frequent element.
#pragma once

#include <optional>

#include "methods/product.hpp"

namespace fastmcs {

// The element in the most paths, the first among equals; `none` where no element repeats.
// `counts` is all zero, before and after.
template <class Set>
Index most_frequent(const Family<Set>& paths, Indices& counts, Limits& limits) {
    if (paths.size() < 2) return none;
    Word best = 0;  // the count in the high half; the element, inverted, in the low half
    const auto rank = [&](Index e) {
        best = std::max(best, Word{std::exchange(counts[e], 0)} << 32 | Index{~e});
    };
    if constexpr (is_sparse<Set>) {
        for (const Set& path : paths) {
            path.each([&](Index e) { ++counts[e]; });
            limits.tick();
        }
        for (const Set& path : paths) path.each(rank);
    } else {
        Set seen, repeated;
        for (const Set& path : paths) {
            repeated = repeated | (seen & path);
            seen = seen | path;
        }
        if (repeated.empty()) return none;
        if (paths.size() == 2) return repeated.first();
        for (std::size_t i = 0; i < paths.size(); i += 255) {
            const std::size_t chunk = std::min<std::size_t>(255, paths.size() - i);
            if constexpr (is_one_word<Set>)
                kernels<Set>().count(&paths[i], chunk, counts.data());
            else
                for (std::size_t k = i; k < i + chunk; ++k)
                    paths[k].each([&](Index e) { ++counts[e]; });
            limits.tick(chunk);
        }
        repeated.each(rank);
        std::fill_n(counts.begin(), Set::capacity, 0);
    }
    return best >> 32 < 2 ? none : ~static_cast<Index>(best);
}

// Evaluates a method's tree bottom-up, on a stack of its own: the tree can be as deep as a path is
// long. Paths are split into those `without` the pivot and those `with` it, less the pivot. Then
//   method.prepare(without, with)        may rewrite the right branch, and
//   method.combine(left, right, pivot)   makes one family of the cut sets of the two branches.
template <class Set, class Method>
Family<Set> evaluate(Family<Set> paths, Method method, Task task) {
    struct Node {
        Index pivot;
        Set common;
        Family<Set> with;
        std::optional<Family<Set>> left;
    };
    std::vector<Node> stack;
    Indices counts(std::max(task.universe, Bits<4>::capacity));
    while (true) {
        for (Index pivot; (pivot = most_frequent<Set>(paths, counts, task.limits)) != none;) {
            const Set single = with(Set{}, pivot);
            Node& node = stack.emplace_back(Node{pivot, {}, {}, {}});
            Family<Set> without;
            select(paths, apart_from(single), without, task.limits);
            if (without.empty()) {
                // A run of nodes with an empty left branch, taken in one step.
                node.common = paths[0];
                for (const Set& path : paths) node.common = node.common & path;
                select(paths, meeting(single), without, task.limits, node.common);
            } else {
                select(paths, meeting(single), node.with, task.limits, single);
                method.prepare(without, node.with);
            }
            paths = std::move(without);
        }
        Family<Set> cuts = product<Set>(paths, task);
        for (;; stack.pop_back()) {
            if (stack.empty()) return cuts;
            Node& node = stack.back();
            if (!node.common.empty()) {
                if (task.max_order)
                    node.common.each([&](Index e) { cuts.push_back(with(Set{}, e)); });
            } else if (node.left) {
                cuts = method.combine(*node.left, std::move(cuts), node.pivot);
            } else {
                node.left = std::move(cuts);
                paths = std::move(node.with);
                break;
            }
        }
    }
}

}  // namespace fastmcs
