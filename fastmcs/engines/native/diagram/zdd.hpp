// All minimal cut sets of a connection as a zero-suppressed decision diagram (Rauzy 1993). It
// answers questions about them without listing them, of which there can be billions.
//
// A node stands for a family of sets, and equal families are one node. A child always has a smaller
// number than its parent, so a pass over the nodes in order visits children first.
#pragma once

#include <queue>

#include "diagram/bdd.hpp"

namespace fastmcs {

class Zdd {
  public:
    static constexpr Index nothing = 0;    // the family of no set
    static constexpr Index empty_set = 1;  // the family of the empty set alone

    // The sets of `without`, and those of `with`, each with the element of `level` added.
    struct Node {
        Index level, without, with;
        Word hash() const { return mix(mix(level, without), Word{with} << 32); }
        bool operator==(const Node& other) const {
            return level == other.level && without == other.without && with == other.with;
        }
    };

    // Bottom-up: a node's cut sets are those with its element up, and the element added to those
    // that only cut with it down.
    Zdd(const Bdd& diagram, Limits& limits)
        : universe_(diagram.elements), most_nodes_(diagram.most_nodes) {
        nodes_.number({none, nothing, nothing}, limits);
        nodes_.number({none, empty_set, empty_set}, limits);
        for (const Bdd::Layer& layer : diagram.layers) elements_.push_back(layer.element);
        Indices below{empty_set, nothing}, here = below;  // for `disconnected` and `connected`
        for (Index level = diagram.layers.size(); level--; below.swap(here)) {
            const Bdd::Layer& layer = diagram.layers[level];
            here.resize(undecided + layer.size);
            for (std::size_t i = 0; i < layer.size; ++i) {
                const Bdd::Node node = diagram.nodes[layer.first + i];
                here[undecided + i] =
                    make(level, below[node.up],
                         difference(below[node.down], below[node.up], limits), limits);
            }
        }
        root_ = below[undecided];
        questions_ = {};
        answers_ = {};
    }

    Index root() const { return root_; }
    const Node& node(Index i) const { return nodes_.keys[i]; }
    Index element(Index i) const { return elements_[node(i).level]; }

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
        std::vector<double> best(std::max(root_, empty_set) + 1, -1);
        best[empty_set] = 1;
        for (Index i = 2; i <= root_; ++i, limits.tick())
            best[i] = std::max(best[node(i).without], weights[element(i)] * best[node(i).with]);
        struct Branch {
            double reachable, weight;
            Index at;
            Indices members;
            bool operator<(const Branch& other) const { return reachable < other.reachable; }
        };
        std::priority_queue<Branch> branches;
        if (root_ != nothing) branches.push({best[root_], 1, root_, {}});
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

    // Goes through the cut sets of at most `max_order` elements, depth first.
    class Walk : public CutStream {
      public:
        Walk(const Zdd& zdd, Index max_order)
            : zdd_(zdd),
              max_order_(max_order),
              smallest_(std::max(zdd.root_, empty_set) + 1, none / 2) {
            smallest_[empty_set] = 0;
            for (Index i = 2; i <= zdd.root_; ++i)
                smallest_[i] =
                    std::min(smallest_[zdd.node(i).without], 1 + smallest_[zdd.node(i).with]);
            keep(zdd.root_);
        }

        Packed take(std::size_t limit, Limits& limits) override {
            return with_set_type(zdd_.universe_, [&](auto set) {
                using Set = decltype(set);
                return Packed{zdd_.universe_, collect<Set>([&](Family<Set>& cuts) {
                                  while (cuts.size() < limit && !pending_.empty()) {
                                      const auto [at, size] = pending_.back();
                                      pending_.pop_back();
                                      members_.resize(size);
                                      if (at == empty_set) {
                                          cuts.push_back(Set::of(members_));
                                          continue;
                                      }
                                      keep(zdd_.node(at).without);
                                      members_.push_back(zdd_.element(at));
                                      keep(zdd_.node(at).with);
                                      limits.tick(4);
                                  }
                              })};
            });
        }

      private:
        void keep(Index at) {
            if (at != nothing && members_.size() + smallest_[at] <= max_order_)
                pending_.emplace_back(at, members_.size());
        }

        const Zdd& zdd_;
        Index max_order_;
        Indices smallest_, members_;                    // the order of each node's smallest set
        std::vector<std::pair<Index, Index>> pending_;  // a node, and how many members lead to it
    };

  private:
    Index make(Index level, Index without, Index with, Limits& limits) {
        limits.tick(8);
        if (nodes_.keys.size() + answers_.size() > most_nodes_) throw TooWide();
        return with == nothing ? without : nodes_.number({level, without, with}, limits);
    }

    // The sets of `a` that `b` lacks. It recurses on a stack of its own, as deep as there are
    // levels.
    Index difference(Index a, Index b, Limits& limits) {
        while (true) {
            Index result = none;
            while (result == none) {
                while (node(b).level < node(a).level) b = node(b).without;
                if (a == nothing || a == b || b == nothing) {
                    result = a == b ? nothing : a;
                    break;
                }
                const Index question = questions_.number({{Word{a} << 32 | b}}, limits);
                if (question == answers_.size()) answers_.push_back(none);
                if ((result = answers_[question]) != none) break;
                const Node first = node(a),
                           second = node(b).level == first.level ? node(b) : Node{0, b, nothing};
                calls_.push_back({question, first.level, first.with, second.with, none});
                a = first.without;
                b = second.without;
            }
            for (; !calls_.empty() && calls_.back().without != none; calls_.pop_back())
                answers_[calls_.back().question] = result =
                    make(calls_.back().level, calls_.back().without, result, limits);
            if (calls_.empty()) return result;
            calls_.back().without = result;
            a = calls_.back().a_with;
            b = calls_.back().b_with;
        }
    }

    // One pass up and one down, in any semiring. Children have smaller numbers than their parents.
    template <class Add, class Multiply, class Weight>
    std::pair<double, std::vector<double>> sum_of_products(double zero, double one, Add add,
                                                           Multiply multiply, Weight weight,
                                                           Limits& limits) const {
        std::vector<double> below(std::max(root_, empty_set) + 1, zero), above = below,
                                                                         holding(universe_, zero);
        below[empty_set] = above[root_] = one;
        for (Index i = 2; i <= root_; ++i, limits.tick())
            below[i] =
                add(below[node(i).without], multiply(weight(element(i)), below[node(i).with]));
        for (Index i = root_; i >= 2; --i, limits.tick()) {
            const double taken = multiply(above[i], weight(element(i)));
            above[node(i).without] = add(above[node(i).without], above[i]);
            above[node(i).with] = add(above[node(i).with], taken);
            holding[element(i)] = add(holding[element(i)], multiply(taken, below[node(i).with]));
        }
        return {below[root_], holding};
    }

    struct Call {
        Index question, level, a_with, b_with;
        Index without;  // the first half of the answer, once known
    };

    Index universe_, root_;
    std::size_t most_nodes_;
    Indices elements_;  // by level
    UniqueTable<Node> nodes_;
    UniqueTable<Bits<1>> questions_;
    Buffer<Index> answers_;
    std::vector<Call> calls_;
};

}  // namespace fastmcs
