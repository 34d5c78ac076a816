// Minimal cut sets as a zero-suppressed decision diagram (Minato 1993). It answers questions about
// them without listing them, of which there can be billions. minimal_sets.hpp makes one.
//
// A node stands for a family of sets. A child always has a smaller number than its parent, so a
// pass over the nodes in order visits children first.
#pragma once

#include <cmath>
#include <queue>

#include "base/family.hpp"

namespace fastmcs {

class Zdd {
  public:
    static constexpr Index nothing = 0;    // the family of no set
    static constexpr Index empty_set = 1;  // the family of the empty set alone

    // The sets of `without`, and those of `with`, each with the element added.
    struct Node {
        Index element, without, with;
        Word hash() const { return mix(mix(element, without), Word{with} << 32); }
        bool operator==(const Node& other) const {
            return element == other.element && without == other.without && with == other.with;
        }
    };

    Zdd() {
        for (Index end : {nothing, empty_set}) nodes.push_back({none, end, end});
    }

    Index size() const { return nodes.size(); }
    Index add(Node node) {
        nodes.push_back(node);
        return size() - 1;
    }

    // By node: the largest product of weights that one of its sets has.
    std::vector<double> heaviest_below(const double* weights, Limits& limits) const {
        std::vector<double> best{-1, 1};
        best.resize(size());
        for (Index i = 2; i < size(); ++i, limits.tick())
            best[i] = std::max(best[node(i).without], weights[element(i)] * best[node(i).with]);
        return best;
    }

    // The sum over all cut sets of the product of their elements' weights; then the same sum over
    // the cut sets that hold each element.
    std::pair<double, std::vector<double>> weigh(const double* weights, Limits& limits) const {
        return sum_of_products(
            0, 1, std::plus<>(), std::multiplies<>(), [&](Index e) { return weights[e]; }, limits);
    }

    // For each element, the order of the smallest cut set that holds it; infinite if none does.
    std::vector<double> smallest_orders(Limits& limits) const {
        const auto least = [](double a, double b) { return std::min(a, b); };
        return sum_of_products(
                   HUGE_VAL, 0, least, std::plus<>(), [](Index) { return 1.0; }, limits)
            .second;
    }

    // The `count` cut sets with the largest products of weights.
    std::vector<Indices> heaviest(const double* weights, std::size_t count, Limits& limits) const {
        const std::vector<double> best = heaviest_below(weights, limits);
        struct Branch {
            double reachable, weight;
            Index at;
            Indices members;
            bool operator<(const Branch& other) const { return reachable < other.reachable; }
        };
        std::priority_queue<Branch> branches;
        if (root != nothing) branches.push({best[root], 1, root, {}});
        std::vector<Indices> found;
        while (found.size() < count && !branches.empty()) {
            Branch branch = branches.top();
            branches.pop();
            while (branch.at !=
                   empty_set) {  // follow the best way down, and keep the others for later
                Branch other = branch;
                other.members.push_back(element(branch.at));
                other.weight *= weights[element(branch.at)];
                other.at = node(branch.at).with;
                const bool skipping_is_best = best[node(branch.at).without] == best[branch.at];
                branch.at = node(branch.at).without;
                if (!skipping_is_best) std::swap(branch, other);
                other.reachable = other.weight * best[other.at];
                if (other.at != nothing) branches.push(std::move(other));
                limits.tick(16);
            }
            found.push_back(std::move(branch.members));
        }
        return found;
    }

    Buffer<Node> nodes;
    Index root = nothing, universe = 0;

  private:
    const Node& node(Index i) const { return nodes[i]; }
    Index element(Index i) const { return nodes[i].element; }

    // One pass up and one down, in any semiring. Children have smaller numbers than their parents.
    template <class Add, class Multiply, class Weight>
    std::pair<double, std::vector<double>> sum_of_products(double zero, double one, Add add,
                                                           Multiply multiply, Weight weight,
                                                           Limits& limits) const {
        std::vector<double> below(size(), zero), above = below, holding(universe, zero);
        below[empty_set] = above[root] = one;
        for (Index i = 2; i < size(); ++i, limits.tick())
            below[i] =
                add(below[node(i).without], multiply(weight(element(i)), below[node(i).with]));
        for (Index i = size() - 1; i >= 2; --i, limits.tick()) {
            const double taken = multiply(above[i], weight(element(i)));
            above[node(i).without] = add(above[node(i).without], above[i]);
            above[node(i).with] = add(above[node(i).with], taken);
            holding[element(i)] = add(holding[element(i)], multiply(taken, below[node(i).with]));
        }
        return {below[root], holding};
    }
};

}  // namespace fastmcs
