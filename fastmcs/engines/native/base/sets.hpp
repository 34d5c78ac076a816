// Sets of elements. Every method is written once, for any of these types.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

namespace fastmcs {

using Word = std::uint64_t;
__extension__ using TwoWords = unsigned __int128;
using Index = std::uint32_t;  // of an element, a vertex or a set
using Indices = std::vector<Index>;
constexpr Index none = ~Index{0};

// Indices that lie in somebody else's array.
struct IndexRange {
    const Index *first, *last;
    const Index* begin() const { return first; }
    const Index* end() const { return last; }
    Index size() const { return last - first; }
    Index operator[](Index i) const { return first[i]; }
};

inline Index lowest_bit(Word word) { return __builtin_ctzll(word); }

inline Word mix(Word hash, Word word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ (hash >> 29);
}

// One bit per element, in W words.
template <int W>
struct Bits {
    static constexpr Index capacity = 64 * W;
    Word words[W] = {};

    void add(Index e) { words[W == 1 ? 0 : e / 64] |= Word{1} << e % 64; }
    bool has(Index e) const { return words[W == 1 ? 0 : e / 64] >> e % 64 & 1; }
    bool within(Bits other) const { return (*this - other).empty(); }
    bool meets(Bits other) const { return !(*this & other).empty(); }

    bool empty() const {
        Word any = 0;
        for (Word word : words) any |= word;
        return !any;
    }
    Index size() const {
        Index total = 0;
        for (Word word : words) total += __builtin_popcountll(word);
        return total;
    }
    Index size_within(Bits other) const { return (*this & other).size(); }
    // These two need a set that is not empty.
    Index first() const {
        int i = 0;
        while (i < W - 1 && !words[i]) ++i;
        return 64 * i + lowest_bit(words[i]);
    }
    Index pop_first() {
        const Index e = first();
        Word& word = words[W == 1 ? 0 : e / 64];
        word &= word - 1;
        return e;
    }
    template <class Visit>
    void each(Visit visit) const {
        for (int i = 0; i < W; ++i)
            for (Word rest = words[i]; rest; rest &= rest - 1) visit(64 * i + lowest_bit(rest));
    }
    Word hash() const {
        Word hash = 0;
        for (Word word : words) hash = mix(hash, word);
        return hash;
    }
    static Bits of(const Indices& members) {
        Bits set;
        for (Index e : members) set.add(e);
        return set;
    }

    void operator&=(Bits other) { *this = *this & other; }
    void operator-=(Bits other) { *this = *this - other; }
    friend Bits operator|(Bits a, Bits b) {
        for (int i = 0; i < W; ++i) a.words[i] |= b.words[i];
        return a;
    }
    friend Bits operator&(Bits a, Bits b) {
        for (int i = 0; i < W; ++i) a.words[i] &= b.words[i];
        return a;
    }
    friend Bits operator-(Bits a, Bits b) {
        for (int i = 0; i < W; ++i) a.words[i] &= ~b.words[i];
        return a;
    }
    friend bool operator==(Bits a, Bits b) { return ((a - b) | (b - a)).empty(); }
    // Dictionary order, between sets of one size.
    friend bool operator<(Bits a, Bits b) {
        for (int i = 0; i < W; ++i)
            if (const Word differ = a.words[i] ^ b.words[i]) return a.words[i] & differ & -differ;
        return false;
    }
};

// A sorted list, for universes too large for `Bits`: the 100,000 cut sets of a long path would
// take 1.25 GB as bitsets.
struct Sparse {
    Indices members;

    void add(Index e) {
        if (empty() || members.back() < e) return members.push_back(e);
        const auto at = std::lower_bound(members.begin(), members.end(), e);
        if (at == members.end() || *at != e) members.insert(at, e);
    }
    bool has(Index e) const { return std::binary_search(members.begin(), members.end(), e); }
    bool within(const Sparse& other) const {
        return size() <= other.size() &&
               std::all_of(members.begin(), members.end(), [&](Index e) { return other.has(e); });
    }
    bool empty() const { return members.empty(); }
    Index size() const { return members.size(); }
    Index first() const { return members.front(); }
    template <class Visit>
    void each(Visit visit) const {
        for (Index e : members) visit(e);
    }
    Word hash() const {
        Word hash = 0;
        for (Index e : members) hash = mix(hash, e + 1);
        return hash;
    }
    static Sparse of(Indices members) {
        if (std::adjacent_find(members.begin(), members.end(), std::greater_equal<>()) !=
            members.end()) {
            std::sort(members.begin(), members.end());
            members.erase(std::unique(members.begin(), members.end()), members.end());
        }
        return {std::move(members)};
    }

    friend Sparse operator|(const Sparse& a, const Sparse& b) {
        Sparse out;
        out.members.reserve(a.size() + b.size());
        std::set_union(a.members.begin(), a.members.end(), b.members.begin(), b.members.end(),
                       std::back_inserter(out.members));
        return out;
    }
    friend Sparse operator-(const Sparse& a, const Sparse& b) {
        Sparse out;
        std::copy_if(a.members.begin(), a.members.end(), std::back_inserter(out.members),
                     [&](Index e) { return !b.has(e); });
        return out;
    }
    friend Sparse operator&(const Sparse& a, const Sparse& b) {
        if (b.size() < a.size()) return b & a;
        Sparse out;
        std::copy_if(a.members.begin(), a.members.end(), std::back_inserter(out.members),
                     [&](Index e) { return b.has(e); });
        return out;
    }
    friend bool operator==(const Sparse& a, const Sparse& b) { return a.members == b.members; }
    friend bool operator<(const Sparse& a, const Sparse& b) { return a.members < b.members; }
};

template <class Set>
constexpr bool is_sparse = std::is_same_v<Set, Sparse>;

template <class Set>
constexpr bool is_one_word = std::is_same_v<Set, Bits<1>>;

template <class Set>
Set with(Set set, Index e) {
    set.add(e);
    return set;
}

// Calls `run` with an empty set of the smallest type that holds `universe` elements.
template <class Run>
auto with_set_type(Index universe, Run run) {
    if (universe <= Bits<1>::capacity) return run(Bits<1>{});
    if (universe <= Bits<2>::capacity) return run(Bits<2>{});
    if (universe <= Bits<4>::capacity) return run(Bits<4>{});
    return run(Sparse{});
}

}  // namespace fastmcs
