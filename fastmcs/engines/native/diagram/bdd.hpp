// A reduced binary decision diagram (BDD) of when something fails: a connection, or a gate of a
// fault tree. It is built once, and then evaluated for any probabilities.
//
// Each node decides one element. Every way down from the root is a set of outcomes that no other
// overlaps, so probabilities along them simply add up. Nothing is subtracted, so a tiny result
// keeps all its digits. connection.hpp makes one from a network, and formula/ from gates.
#pragma once

#include <array>
#include <exception>

#include "base/unique_table.hpp"

namespace fastmcs {

// Python gets it as protocol.TooWideError.
struct TooWide : std::exception {};

// For a fault tree, `disconnected` is that the top event occurs.
enum Outcome : Index { disconnected, connected, undecided };

// The first two nodes are the two outcomes. A child has a smaller number than its parent.
struct Bdd {
    struct Node {
        Index level, up, down;

        Word hash() const { return mix(mix(level, up), Word{down} << 32); }
        bool operator==(const Node& other) const {
            return level == other.level && up == other.up && down == other.down;
        }
    };
    // The probability of an outcome if an element has failed, if it is perfect, and the difference.
    struct Conditional {
        double if_failed, if_perfect, difference;
    };

    explicit Bdd(Indices by_level) : elements(std::move(by_level)) {
        for (Index end : {disconnected, connected}) nodes.push_back({levels(), end, end});
    }

    Index levels() const { return elements.size(); }

    // The probability of `outcome` from each node, for several cases at once. `up` and `down` are
    // by level.
    template <class Cases>
    Buffer<Cases> probabilities(Outcome outcome, const std::vector<Cases>& up,
                                const std::vector<Cases>& down, Limits& limits) const {
        limits.announce(double(sizeof(Cases)) * nodes.size());
        Buffer<Cases> found;
        found.resize(nodes.size());
        for (Outcome end : {disconnected, connected}) found[end].fill(end == outcome);
        for (Index i = undecided; i < nodes.size(); ++i, limits.tick()) {
            const Node node = nodes[i];
            const Cases a = found[node.up], b = found[node.down];
            for (std::size_t c = 0; c < a.size(); ++c)
                found[i][c] = up[node.level][c] * a[c] + down[node.level][c] * b[c];
        }
        return found;
    }

    using OneCase = std::array<double, 1>;

    // By level.
    std::vector<Conditional> conditionals(Outcome outcome, const std::vector<OneCase>& up,
                                          const std::vector<OneCase>& down, Limits& limits) const {
        const Buffer<OneCase> onward = probabilities(outcome, up, down, limits);
        std::vector<Conditional> found(levels());
        RangeSums passing(levels());  // of the ways that do not ask about a level's element
        std::vector<double> reach(nodes.size());
        const auto go = [&](Index level, Index child, double chance) {
            reach[child] += chance;
            passing.add(level, nodes[child].level, chance * onward[child][0]);
        };
        go(0, root, 1);
        for (Index i = nodes.size(); --i >= undecided; limits.tick(4)) {
            const Node node = nodes[i];
            const double failed = onward[node.down][0], perfect = onward[node.up][0];
            found[node.level].if_failed += reach[i] * failed;
            found[node.level].if_perfect += reach[i] * perfect;
            found[node.level].difference += reach[i] * (failed - perfect);
            go(node.level + 1, node.up, reach[i] * up[node.level][0]);
            go(node.level + 1, node.down, reach[i] * down[node.level][0]);
        }
        for (Index level = 0; level < levels(); ++level) {
            found[level].if_failed += passing.at(level);
            found[level].if_perfect += passing.at(level);
        }
        return found;
    }

    Indices elements;  // by level
    Buffer<Node> nodes;
    Index root = connected;
    bool is_monotone = true;  // whether no failure ever helps

  private:
    // Adds to ranges of places without ever subtracting. This is a segment tree.
    class RangeSums {
      public:
        explicit RangeSums(Index size) : size_(size), tree_(2 * size) {}

        void add(Index first, Index end, double amount) {
            if (amount == 0) return;
            for (first += size_, end += size_; first < end; first /= 2, end /= 2) {
                if (first % 2) tree_[first++] += amount;
                if (end % 2) tree_[--end] += amount;
            }
        }
        double at(Index place) const {
            double sum = 0;
            for (place += size_; place; place /= 2) sum += tree_[place];
            return sum;
        }

      private:
        Index size_;
        std::vector<double> tree_;
    };
};

}  // namespace fastmcs
