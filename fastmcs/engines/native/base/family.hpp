// Families of sets, and their canonical order.
#pragma once

#include <array>
#include <thread>
#include <variant>

#include "base/buffer.hpp"
#include "base/limits.hpp"
#include "base/sets.hpp"

namespace fastmcs {

template <class T>
using Family = std::conditional_t<std::is_trivially_copyable_v<T>, Buffer<T>, std::vector<T>>;

// A family as Python holds it.
struct Packed {
    Index universe;
    std::variant<Family<Bits<1>>, Family<Bits<2>>, Family<Bits<4>>, Family<Sparse>> sets;
};

// A search for cut sets that can be paused.
struct CutStream {
    virtual ~CutStream() = default;
    virtual Packed take(std::size_t limit, Limits& limits) = 0;
};

// The family that `fill` makes. If `fill` is stopped, a large unfinished family is freed in the
// background, because returning gigabytes takes longer than a timeout may overrun.
template <class Set, class Fill>
Family<Set> collect(Fill fill) {
    Family<Set> family;
    try {
        fill(family);
    } catch (const std::bad_alloc&) {
        throw;
    } catch (...) {
        if (family.size() > 1 << 19) std::thread([doomed = std::move(family)] {}).detach();
        throw;
    }
    return family;
}

// Stable counting sort into `out`. `buckets` lists the digits in the order wanted.
template <class Set, std::size_t N, class Digit>
void distribute(const Family<Set>& sets, Family<Set>& out, const std::array<Index, N>& buckets,
                Digit digit, Limits& limits) {
    const auto in_chunks = [&](auto visit) {
        for (const Set* set = sets.begin(); set != sets.end();) {
            const std::size_t chunk = std::min<std::size_t>(sets.end() - set, 1 << 14);
            for (const Set* stop = set + chunk; set != stop; ++set) visit(*set);
            limits.tick(chunk);
        }
    };
    std::array<std::size_t, N> next{};
    in_chunks([&](Set set) { ++next[digit(set)]; });
    std::size_t total = 0;
    for (Index bucket : buckets) total += std::exchange(next[bucket], total);
    out.resize(sets.size());
    in_chunks([&, first = out.begin()](Set set) { first[next[digit(set)]++] = set; });
}

template <class Set>
void sort_canonically(Family<Set>& sets, Index universe, Limits& limits);

// Smallest first, in any order within a size.
template <class Set>
void sort_by_size(Family<Set>& sets, Limits& limits) {
    if constexpr (is_sparse<Set>) {
        sort_canonically<Set>(sets, none, limits);
    } else if (sets.size() <= 16) {
        std::sort(sets.begin(), sets.end(), [](Set a, Set b) { return a.size() < b.size(); });
    } else {
        static constexpr auto sizes = [] {
            std::array<Index, Set::capacity + 1> sizes{};
            for (Index i = 0; i < sizes.size(); ++i) sizes[i] = i;
            return sizes;
        }();
        Family<Set> sorted;
        distribute<Set>(sets, sorted, sizes, [](Set set) { return set.size(); }, limits);
        sets.swap(sorted);
    }
}

// Smallest first, then in dictionary order.
template <class Set>
void sort_canonically(Family<Set>& sets, Index universe, Limits& limits) {
    if constexpr (!is_sparse<Set>) {
        // The bytes in dictionary order: those that hold the first element come first.
        static constexpr auto bytes = [] {
            std::array<Index, 256> bytes{};
            for (Index i = 0; i < 256; ++i)
                for (int bit = 0; bit < 8; ++bit) bytes[i] |= (~i >> bit & 1) << (7 - bit);
            return bytes;
        }();
        if (sets.size() > 64) {  // by radix; every pass is stable, as is the last at this size
            Family<Set> spare;
            for (Index byte = (universe + 7) / 8; byte--; sets.swap(spare)) {
                const auto digit = [byte](const Set& set) {
                    return set.words[is_one_word<Set> ? 0 : byte / 8] >> byte % 8 * 8 & 255;
                };
                distribute<Set>(sets, spare, bytes, digit, limits);
            }
            spare = {};
            return sort_by_size<Set>(sets, limits);
        }
    }
    std::sort(sets.begin(), sets.end(), [&](const Set& a, const Set& b) {
        limits.tick();
        return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
}

}  // namespace fastmcs
