// Absorption: a set is dropped when a subset of it is present. All path-based methods share these.
#pragma once

#include "base/dispatch.hpp"
#include "base/sorting.hpp"

namespace fastmcs {

// What every path-based method carries along.
struct Task {
    Index universe;
    Index max_order;
    Limits& limits;
};

// A member of `by` that absorbs `set`, or null.
template <class Set>
const Set* absorber(const Set& set, const Family<Set>& by, Limits& limits) {
    limits.tick(by.size() + 1);
    const std::size_t at = kernels<Set>().find_within(by.data(), by.size(), set);
    return at < by.size() ? &by[at] : nullptr;
}

template <class Set>
bool absorbed(const Set& set, const Family<Set>& by, Limits& limits) {
    return absorber(set, by, limits);
}

// The elements e for which `by` absorbs `set` + e: one scan in place of one per element.
template <class Set>
Set completions(const Set& set, const Family<Set>& by, Limits& limits) {
    limits.tick(by.size() + 1);
    return kernels<Set>().completions(by.data(), by.size(), set);
}

template <class Set>
Filter<Set> apart_from(const Set& set) {
    return {set, Set{}, true};
}

template <class Set>
Filter<Set> meeting(const Set& set) {
    return {set, Set{}, false};
}

template <class Set>
Filter<Set> not_absorbed_by(const Set& set) {
    return {set, set, false};
}

// Sets `out`, which may be `family`, to the members that pass, each less `strip`.
template <class Set>
void select(const Family<Set>& family, const Filter<Set>& filter, Family<Set>& out, Limits& limits,
            const Set& strip = {}) {
    const std::size_t size = family.size();
    out.resize(size ? size + 8 : 0);
    std::size_t kept = 0;
    for (std::size_t done = 0, chunk; done < size; done += chunk) {
        chunk = std::min<std::size_t>(size - done, 1 << 16);
        kept +=
            kernels<Set>().select(family.data() + done, chunk, filter, strip, out.data() + kept);
        limits.tick(chunk);
    }
    out.resize(kept);
}

}  // namespace fastmcs
