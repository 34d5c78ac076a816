// The scans over a family in which the path-based methods spend their time, in plain C++.
// kernels_x86.hpp has the same scans in vector instructions, for one-word sets.
#pragma once

#include "base/sets.hpp"

namespace fastmcs {

// Picks the members whose share of `set` is `share`, or if not `equal`, the others.
template <class Set>
struct Filter {
    Set set, share;
    bool equal;
};

}  // namespace fastmcs

namespace fastmcs::portable {

// The position of the first member that is a subset of `set`, or `size` if none is.
template <class Set>
std::size_t find_within(const Set* family, std::size_t size, const Set& set) {
    std::size_t i = 0;
    while (i < size && !family[i].within(set)) ++i;
    return i;
}

// The elements e for which some member lies within `set` + e, but not within `set`.
template <class Set>
Set completions(const Set* family, std::size_t size, const Set& set) {
    Set found;
    for (std::size_t i = 0; i < size; ++i) {
        const Set lacking = family[i] - set;
        if constexpr (is_one_word<Set>)
            found.words[0] |=
                lacking.words[0] & -Word{!(lacking.words[0] & (lacking.words[0] - 1))};
        else if (lacking.size() == 1)
            found.add(lacking.first());
    }
    return found;
}

// Copies the members that pass, less the elements of `strip`, and returns how many. `out` has room
// for size + 8 sets, and may be `family`.
template <class Set>
std::size_t select(const Set* family, std::size_t size, const Filter<Set>& filter, const Set& strip,
                   Set* out) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size; ++i) {
        const bool keep = ((filter.set & family[i]) == filter.share) == filter.equal;
        if (keep || !is_sparse<Set>) out[kept] = family[i] - strip;  // no branch to mispredict
        kept += keep;
    }
    return kept;
}

// Adds, to each element's count, the number of members that hold it. At most 255 members.
inline void count(const Bits<1>* family, std::size_t size, Index* counts) {
    Word lanes[8] = {};  // byte j of lanes[i] counts element 8j + i
    for (std::size_t k = 0; k < size; ++k)
        for (int i = 0; i < 8; ++i) lanes[i] += family[k].words[0] >> i & 0x0101010101010101;
    for (int j = 0; j < 8; ++j)
        for (int i = 0; i < 8; ++i) counts[8 * j + i] += lanes[i] >> 8 * j & 255;
}

}  // namespace fastmcs::portable
