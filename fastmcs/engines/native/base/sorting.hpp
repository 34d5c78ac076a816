// The canonical order of a family: smallest first, then in dictionary order.
#pragma once

#include <array>

#include "base/family.hpp"
#include "base/parallel.hpp"

namespace fastmcs {

template <class Set, class Visit>
void each_in_chunks(Set* first, Set* end, Limits& limits, Visit visit) {
    while (first != end) {
        const std::size_t chunk = std::min<std::size_t>(end - first, 1 << 14);
        for (const Set* stop = first + chunk; first != stop; ++first) visit(*first);
        limits.tick(chunk);
    }
}

// The values of a digit in order. Those that hold the first element come first.
template <int bits>
constexpr auto ranked_digits = [] {
    std::array<std::uint16_t, 1 << bits> ranked{};
    for (Index i = 0; i < ranked.size(); ++i)
        for (int bit = 0; bit < bits; ++bit) ranked[i] |= (~i >> bit & 1) << (bits - 1 - bit);
    return ranked;
}();

// Sorts stably by size, and before that by `digits` digits of `bits` bits, the last first. One pass
// counts for all. It says where the sets end up: at `sets` or at `spare`.
template <int digits, int bits, class Count, class Set>
Set* radix_sort(Set* sets, Set* spare, std::size_t count, Limits& limits) {
    const auto digit = [](const Set& set, int d) {
        return set.words[is_one_word<Set> ? 0 : d * bits / 64] >> d * bits % 64 & ((1 << bits) - 1);
    };
    std::array<std::array<Count, 1 << bits>, digits> by_digit{};
    std::array<Count, Set::capacity + 1> by_size{};
    each_in_chunks(sets, sets + count, limits, [&](const Set& set) {
        ++by_size[set.size()];
        for (int d = 0; d < digits; ++d) ++by_digit[d][digit(set, d)];
    });
    const auto distribute = [&](Count* next, auto key) {
        Set* const out = spare;
        each_in_chunks(sets, sets + count, limits,
                       [=](const Set& set) { out[next[key(set)]++] = set; });
        std::swap(sets, spare);
    };
    for (int d = digits; d--;) {
        if (by_digit[d][digit(*sets, d)] == count) continue;
        Count total = 0;
        for (Index value : ranked_digits<bits>) total += std::exchange(by_digit[d][value], total);
        distribute(by_digit[d].data(), [=](const Set& set) { return digit(set, d); });
    }
    if (by_size[sets->size()] == count) return sets;
    Count total = 0;
    for (Count& next : by_size) total += std::exchange(next, total);
    distribute(by_size.data(), [](const Set& set) { return set.size(); });
    return sets;
}

template <class Set>
constexpr std::size_t least_for_radix_sort = is_sparse<Set> ? SIZE_MAX : 65;

// Says where the sets end up. `spare` is used only from `least_for_radix_sort` sets on.
template <class Set>
Set* sort_range(Set* sets, Set* spare, std::size_t count, Index universe, Limits& limits) {
    if constexpr (is_one_word<Set>) {  // by far the most common, so the passes are cut to fit
        if (count >= least_for_radix_sort<Set> && count < none) {
            if (universe <= 24) return radix_sort<3, 8, Index>(sets, spare, count, limits);
            if (universe <= 40) return radix_sort<5, 8, Index>(sets, spare, count, limits);
            if (universe <= 50 && count > 2000)
                return radix_sort<5, 10, Index>(sets, spare, count, limits);
        }
    }
    if constexpr (!is_sparse<Set>)
        if (count >= least_for_radix_sort<Set>)
            return radix_sort<Set::capacity / 8, 8, std::size_t>(sets, spare, count, limits);
    std::sort(sets, sets + count, [&](const Set& a, const Set& b) {
        limits.tick();
        return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
    return sets;
}

// Of a large family, as a number that rises with the canonical order.
template <class Set>
std::size_t part_of(const Set& set) {
    if constexpr (is_sparse<Set>)
        return set.size();
    else
        return 256 * set.size() + ranked_digits<8>[set.words[0] & 255];
}

// Moves the sets to `parted`, part by part, and says where each part ends.
template <class Set>
std::vector<std::size_t> into_parts(Family<Set>& sets, Family<Set>& parted, std::size_t parts,
                                    std::size_t threads, Limits& limits) {
    std::vector<std::vector<std::size_t>> next(threads, std::vector<std::size_t>(parts));
    const auto each_set = [&](auto visit) {
        in_parallel(threads, threads, limits, [&](std::size_t thread, Limits& own) {
            std::size_t* const counters = next[thread].data();
            each_in_chunks(sets.data() + sets.size() * thread / threads,
                           sets.data() + sets.size() * (thread + 1) / threads, own,
                           [&](Set& set) { visit(set, counters[part_of(set)]); });
        });
    };
    each_set([](Set&, std::size_t& count) { ++count; });
    for (std::size_t part = 0, total = 0; part < parts; ++part)
        for (auto& counters : next) total += std::exchange(counters[part], total);
    Set* const out = parted.data();
    each_set([out](Set& set, std::size_t& place) { out[place++] = std::move(set); });
    return next.back();
}

// The parts fit the cache better than the whole, and threads can share them.
template <class Set>
void sort_in_parts(Family<Set>& sets, Index universe, Limits& limits) {
    const std::size_t threads = limits.threads(),
                      parts = (is_sparse<Set> ? 1 : 256) * (universe + 1);
    Family<Set> parted;
    parted.resize(sets.size());
    const std::vector<std::size_t> ends = into_parts<Set>(sets, parted, parts, threads, limits);
    in_parallel(parts, threads, limits, [&](std::size_t part, Limits& own) {
        const std::size_t start = part ? ends[part - 1] : 0, count = ends[part] - start;
        Set* const place = sets.data() + start;
        Set* const sorted = sort_range(parted.data() + start, place, count, universe, own);
        if (sorted != place) std::move(sorted, sorted + count, place);
    });
}

template <class Set>
void sort_canonically(Family<Set>& sets, Index universe, Limits& limits) {
    constexpr std::size_t large = is_sparse<Set> ? 1 << 14 : 1 << 19;
    if (sets.size() >= large) return sort_in_parts<Set>(sets, universe, limits);
    Family<Set> spare;
    if (sets.size() >= least_for_radix_sort<Set>) spare.resize(sets.size());
    if (sort_range(sets.data(), spare.data(), sets.size(), universe, limits) != sets.data())
        sets.swap(spare);
}

// Smallest first, in any order within a size.
template <class Set>
void sort_by_size(Family<Set>& sets, Limits& limits) {
    if constexpr (is_sparse<Set>) {
        sort_range<Set>(sets.data(), nullptr, sets.size(), none, limits);
    } else if (sets.size() <= 16) {
        std::sort(sets.begin(), sets.end(), [](Set a, Set b) { return a.size() < b.size(); });
    } else {
        Family<Set> spare;
        spare.resize(sets.size());
        if (radix_sort<0, 1, std::size_t>(sets.data(), spare.data(), sets.size(), limits) !=
            sets.data())
            sets.swap(spare);
    }
}

}  // namespace fastmcs
