// How a method passes on its sets: as bitsets among few elements, and else as lists.
#pragma once

#include "base/family.hpp"

namespace fastmcs {

// Adds `base` + e for each e of `extras`.
template <class Set>
void add_each(Buffer<Set>& cuts, const Set& base, const Set& extras) {
    extras.each([&](Index e) { cuts.push_back(with(base, e)); });
}

template <class Set>
void add_each(Listed& cuts, const Set& base, const Set& extras) {
    cuts.add_each(base, extras);
}

template <class Set>
void add_empty_set(Buffer<Set>& cuts) {
    cuts.push_back({});
}

inline void add_empty_set(Listed& cuts) { cuts.add({}); }

// What `fill(cuts)` finds, where `Set` is the type that `with_set_type` gives.
template <class Set, class Fill>
auto collect_cuts(Index universe, Fill fill) {
    if constexpr (is_one_word<Set> || std::is_same_v<Set, Bits<2>>) {
        return collect<Set>(fill);
    } else {
        Listed cuts(universe);
        fill(cuts);
        return cuts;
    }
}

}  // namespace fastmcs
