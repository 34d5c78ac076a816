// The number of minimal cut sets of a connection or a fault tree, from their diagram.
//
// A minimal cut set holds at most one element of a chain, and any of them will do. So a
// connection's diagram is built with one vertex for each chain, and a set in it counts for the
// product of its chains' sizes.
#pragma once

#include <optional>

#include "diagram/connection.hpp"
#include "diagram/minimal_sets.hpp"
#include "diagram/reduction.hpp"

namespace fastmcs {

// In how many ways one failure breaks a vertex.
struct Ways {
    static constexpr bool merges_in_parallel = false;  // as that would mix sets of several orders
    static Ways perfect() { return {0}; }
    Ways in_series(Ways other) const { return {count + other.count}; }

    Word count;
};

class CutCounts {
  public:
    using Number = std::vector<Word>;  // the lowest word first

    // `ways` are by element.
    CutCounts(const Zdd& cuts, std::vector<Ways> ways) : ways_(std::move(ways)), cuts_(cuts) {}

    // Of each order up to `max_order`, or with `summed` of all orders at once.
    std::vector<Number> count(Index max_order, bool summed, Limits& limits) const {
        for (std::size_t words = 1;; words *= 2)
            if (auto counts = count_in(words, max_order, summed, limits)) return *std::move(counts);
    }

  private:
    // Nothing, if so many words are too few. A pass finds the counts of one order from those of the
    // last.
    std::optional<std::vector<Number>> count_in(std::size_t words, Index max_order, bool summed,
                                                Limits& limits) const {
        const std::size_t size = cuts_.size() * words;
        limits.announce(16.0 * size);
        std::vector<Word> now(size), before(summed ? 0 : size);
        std::vector<Number> counts;
        for (Word any = 1; any && counts.size() <= max_order; now.swap(before)) {
            any = now[Zdd::empty_set * words] = counts.empty();
            const Word* smaller = summed ? now.data() : before.data();
            for (Index i = 2; i < cuts_.size(); ++i, limits.tick(words)) {
                const Word* without = &now[cuts_.nodes[i].without * words];
                const Word* with = &smaller[cuts_.nodes[i].with * words];
                const TwoWords ways = ways_[cuts_.nodes[i].element].count;
                TwoWords carry = 0;
                for (std::size_t w = 0; w < words; ++w) {
                    const TwoWords sum = without[w] + ways * with[w] + carry;
                    any |= now[i * words + w] = Word(sum);
                    carry = sum >> 64;
                }
                if (carry) return {};
            }
            const Word* total = &now[cuts_.root * words];
            counts.emplace_back(total, total + words);
            if (summed) break;
        }
        return counts;
    }

    std::vector<Ways> ways_;  // by element
    const Zdd& cuts_;
};

// Throws TooWide rather than pass `most_nodes`.
inline std::vector<CutCounts::Number> count_cut_sets(const System& system, Index max_order,
                                                     bool summed, std::size_t most_nodes,
                                                     Limits& limits) {
    std::vector<Ways> ways(system.elements, {1});
    const Bdd diagram = bdd_of(reduced(system, ways, limits), most_nodes, limits);
    const Zdd cuts = MinimalSets(diagram, most_nodes, limits).compact(diagram.elements);
    return CutCounts(cuts, std::move(ways)).count(max_order, summed, limits);
}

}  // namespace fastmcs
