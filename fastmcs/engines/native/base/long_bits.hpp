// As Bits, for any number of elements. It has only what MMCS needs.
#pragma once

#include "base/sets.hpp"

namespace fastmcs {

// Two sets that meet in an operation must be made for the same number of elements.
struct LongBits {
    std::vector<Word> words;

    void add(Index e) { words[e / 64] |= Word{1} << e % 64; }
    bool empty() const {
        return std::all_of(words.begin(), words.end(), [](Word word) { return !word; });
    }
    Index size() const { return size_within(*this); }
    Index size_within(const LongBits& other) const {
        Index total = 0;
        for (std::size_t i = 0; i < words.size(); ++i)
            total += __builtin_popcountll(words[i] & other.words[i]);
        return total;
    }
    bool meets(const LongBits& other) const { return size_within(other); }
    Index pop_first() {
        Index i = 0;
        while (!words[i]) ++i;
        return 64 * i + lowest_bit(std::exchange(words[i], words[i] & (words[i] - 1)));
    }
    template <class Visit>
    void each(Visit visit) const {
        for (Index i = 0; i < words.size(); ++i)
            for (Word rest = words[i]; rest; rest &= rest - 1) visit(64 * i + lowest_bit(rest));
    }

    void operator&=(const LongBits& other) {
        for (std::size_t i = 0; i < words.size(); ++i) words[i] &= other.words[i];
    }
    void operator-=(const LongBits& other) {
        for (std::size_t i = 0; i < words.size(); ++i) words[i] &= ~other.words[i];
    }
};

template <class Set>
Set empty_set(Index universe) {
    if constexpr (std::is_same_v<Set, LongBits>)
        return {std::vector<Word>(universe / 64 + 1)};
    else
        return {};
}

}  // namespace fastmcs
