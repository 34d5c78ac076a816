// `BitGraph::side` for 256 sets at once.
//
// The sets are transposed, so that a row holds one element's bit from each. One pass over the arcs
// then advances all the searches, with no branch that depends on any of them.
#pragma once

#include "base/bit_graph.hpp"
#include "base/transpose.hpp"

namespace fastmcs {

template <class Set>
class Sides {
  public:
    static constexpr Index batch = row_bits;

    // Every set that is asked about lies within `widest`.
    Sides(const BitGraph<Set>& graph, Set entry, Set widest)
        : graph_(graph), entry_(entry), widest_(widest) {}

    // Each search may have an entry of its own, which the common one must lead to.
    void find(const Set* allowed, Index count, Side<Set>* sides, const Set* entries = nullptr) {
        if (count < (is_one_word<Set> ? 16 : 4)) {
            for (Index i = 0; i < count; ++i)
                sides[i] = graph_.side(entries ? entries[i] : entry_, allowed[i]);
            return;
        }
        if (!ordered_) order_by_distance();
        // Touched are the elements of the entry, and those just before one that is inside.
        Row open[Set::capacity] = {}, inside[Set::capacity] = {}, touched[Set::capacity] = {};
        load(allowed, count, open);
        if (entries)
            load(entries, count, touched);
        else
            entry_.each([&](Index e) { touched[e] = ~Row{}; });
        Row gained;
        const auto spread = [&](Index e) {
            Row next = touched[e];
            graph_.ahead[e].each([&](Index ahead) { next |= inside[ahead]; });
            touched[e] = next;
            gained |= inside[e] ^ (next &= open[e]);
            inside[e] = next;
        };
        Index pass = 0;
        do {
            gained = Row{};
            for (Index i = 0; i < ordered_; ++i) spread(order_[pass % 2 ? ordered_ - 1 - i : i]);
            ++pass;
        } while (!is_zero(gained));
        (graph_.all - widest_).each(spread);
        for (Index word = 0; word < Set::capacity / 64; ++word) {
            transpose(touched + 64 * word);
            for (Index i = 0; i < count; ++i) {
                sides[i].inside.words[word] = cell(touched, word, i) & allowed[i].words[word];
                sides[i].border.words[word] = cell(touched, word, i) & ~allowed[i].words[word];
            }
        }
    }

  private:
    static Word& cell(Row* rows, Index word, Index set) {
        return reinterpret_cast<Word*>(rows + 64 * word)[set];
    }

    static void load(const Set* sets, Index count, Row* rows) {
        for (Index word = 0; word < Set::capacity / 64; ++word) {
            for (Index i = 0; i < count; ++i) cell(rows, word, i) = sets[i].words[word];
            transpose(rows + 64 * word);
        }
    }

    // Passes go out from the entry and back in turns, which follows a winding way in few of them.
    void order_by_distance() {
        for (Set front = entry_ & widest_, rest = widest_ - front; !front.empty();) {
            front.each([&](Index e) { order_[ordered_++] = e; });
            front = graph_.behind(front) & rest;
            rest = rest - front;
        }
    }

    const BitGraph<Set>& graph_;
    Set entry_, widest_;
    std::uint8_t order_[Set::capacity];
    Index ordered_ = 0;
};

}  // namespace fastmcs
