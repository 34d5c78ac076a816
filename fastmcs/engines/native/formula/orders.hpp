// Orders of a formula's events, on which the size of its BDD hangs.
//
// In most, a depth-first walk meets them so, and the events of one gate stay close. Those differ in
// which input of a gate goes first. Each is the best on some trees, and a hundred times worse on
// others.
#pragma once

#include <cmath>

#include "base/limits.hpp"
#include "formula/formula.hpp"

namespace fastmcs {

// `rank` is by node: the lowest goes first.
inline Indices depth_first_order(const Formula& formula, const std::vector<double>& rank) {
    Indices order, pending{node_of(formula.top)};
    std::vector<char> is_seen(formula.size());
    while (!pending.empty()) {
        const Index node = pending.back();
        pending.pop_back();
        if (std::exchange(is_seen[node], true)) continue;
        if (!formula.is_gate(node)) {
            order.push_back(node);
            continue;
        }
        const std::size_t first = pending.size();
        for (Literal input : formula.inputs_of(node)) pending.push_back(node_of(input));
        std::stable_sort(pending.begin() + first, pending.end(),
                         [&](Index a, Index b) { return rank[a] < rank[b]; });
        std::reverse(pending.begin() + first, pending.end());
    }
    return order;
}

// The gates as their author has listed them, and then the events.
inline Indices gates_first(const Formula& formula) {
    std::vector<double> rank(formula.size());
    std::fill_n(rank.begin(), formula.events, 1);
    return depth_first_order(formula, rank);
}

// By the number of leaves that a gate would have as a tree, and then the events.
inline Indices small_gates_first(const Formula& formula) {
    std::vector<double> leaves = formula.leaves();
    std::fill_n(leaves.begin(), formula.events, HUGE_VAL);
    return depth_first_order(formula, leaves);
}

// By node: the top has 1, and each gate shares its own among those of its inputs that are open.
inline std::vector<double> shares(const Formula& formula, const std::vector<char>& is_open) {
    std::vector<double> share(formula.size());
    share[node_of(formula.top)] = 1;
    const auto counts = [&](Literal input) { return is_open[node_of(input)]; };
    for (Index gate = formula.size(); gate-- > formula.events;) {
        const IndexRange inputs = formula.inputs_of(gate);
        const double each = share[gate] / std::count_if(inputs.begin(), inputs.end(), counts);
        for (Literal input : inputs)
            if (counts(input)) share[node_of(input)] += each;
    }
    return share;
}

inline Indices largest_shares_first(const Formula& formula) {
    std::vector<double> rank = shares(formula, std::vector<char>(formula.size(), true));
    for (double& share : rank) share = -share;
    return depth_first_order(formula, rank);
}

// Always the event with the largest share among those left (Minato, Ishiura and Yajima 1990).
inline Indices by_shares_of_the_rest(const Formula& formula, Limits& limits) {
    Indices order;
    std::vector<char> is_open(formula.size(), true);
    const auto counts = [&](Literal input) { return is_open[node_of(input)]; };
    while (order.size() < formula.events) {
        const std::vector<double> share = shares(formula, is_open);
        Index best = none;
        for (Index event = 0; event < formula.events; ++event)
            if (is_open[event] && (best == none || share[event] > share[best])) best = event;
        is_open[order.emplace_back(best)] = false;
        for (Index gate = formula.events; gate < formula.size(); ++gate) {
            const IndexRange inputs = formula.inputs_of(gate);
            is_open[gate] = std::any_of(inputs.begin(), inputs.end(), counts);
        }
        limits.tick(formula.size());
    }
    return order;
}

// For when `gates_first` is not done at once.
inline std::vector<Indices> other_orders(const Formula& formula, Limits& limits) {
    std::vector<Indices> orders{small_gates_first(formula), largest_shares_first(formula)};
    const bool is_affordable = double(formula.events) * formula.size() < 2e7;
    if (is_affordable) orders.push_back(by_shares_of_the_rest(formula, limits));
    return orders;
}

}  // namespace fastmcs
