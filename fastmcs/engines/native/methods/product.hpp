// De Morgan's product: multiply the paths out one by one, absorbing after each.
#pragma once

#include "methods/absorption.hpp"

namespace fastmcs {

// Turns the cut sets of some paths into the cut sets of those paths and one more.
template <class Set>
void multiply(Family<Set>& cuts, const Set& path, Family<Set> (&scratch)[2], Task task) {
    auto& [kept, apart] = scratch;
    select(cuts, apart_from(path), apart, task.limits);
    if (apart.empty()) return;
    select(cuts, meeting(path), kept, task.limits);
    select(cuts, meeting(path), cuts, task.limits);
    // Grown cuts cannot absorb one another, so only the cuts that meet the path need a look.
    for (const Set& cut : apart) {
        if (cut.size() >= task.max_order) continue;
        const Set useful = path - completions(cut, kept, task.limits);
        useful.each([&](Index e) { cuts.push_back(with(cut, e)); });
        task.limits.tick(useful.size());
    }
}

// Multiplies in the order given.
template <class Set>
Family<Set> product(const Family<Set>& paths, Task task) {
    return collect<Set>([&](Family<Set>& cuts) {
        Family<Set> scratch[2];
        cuts.push_back(Set{});
        for (const Set& path : paths) multiply(cuts, path, scratch, task);
    });
}

}  // namespace fastmcs
