// The number of minimal cut sets of one connection, from their diagram.
//
// A minimal cut set holds at most one element of a chain, and any of them will do. So the diagram
// is built with one vertex for each chain, and a set in it counts for the product of its chains'
// sizes.
#pragma once

#include <optional>

#include "diagram/reduction.hpp"
#include "diagram/zdd.hpp"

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

    // Throws TooWide rather than pass `most_nodes`.
    CutCounts(const System& system, std::size_t most_nodes, Limits& limits)
        : ways_(system.elements, {1}),
          cuts_(Bdd(reduced(system, ways_, limits), most_nodes, limits), limits) {}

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
        const std::size_t size = (std::max(cuts_.root(), Zdd::empty_set) + 1) * words;
        limits.announce(16.0 * size);
        std::vector<Word> now(size), before(summed ? 0 : size);
        std::vector<Number> counts;
        for (Word any = 1; any && counts.size() <= max_order; now.swap(before)) {
            any = now[Zdd::empty_set * words] = counts.empty();
            const Word* smaller = summed ? now.data() : before.data();
            for (Index i = 2; i <= cuts_.root(); ++i, limits.tick(words)) {
                const Word* without = &now[cuts_.node(i).without * words];
                const Word* with = &smaller[cuts_.node(i).with * words];
                const TwoWords ways = ways_[cuts_.element(i)].count;
                TwoWords carry = 0;
                for (std::size_t w = 0; w < words; ++w) {
                    const TwoWords sum = without[w] + ways * with[w] + carry;
                    any |= now[i * words + w] = Word(sum);
                    carry = sum >> 64;
                }
                if (carry) return {};
            }
            const Word* total = &now[cuts_.root() * words];
            counts.emplace_back(total, total + words);
            if (summed) break;
        }
        return counts;
    }

    std::vector<Ways> ways_;  // by element
    Zdd cuts_;
};

}  // namespace fastmcs
