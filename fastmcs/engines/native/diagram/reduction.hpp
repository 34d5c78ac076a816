// Series and parallel reductions, which shrink a real network to a fraction before it is swept.
//
// A vertex with two neighbours merges with such a neighbour (series), or with another between the
// same two (parallel). The result is one vertex that works exactly when the two would let a path
// through, so the connection's probability stays. Ends and members of groups are left alone.
#pragma once

#include <map>

#include "base/limits.hpp"
#include "base/system.hpp"

namespace fastmcs {

// Both are kept, so that neither needs a subtraction.
struct Chance {
    static constexpr bool merges_in_parallel = true;
    static Chance perfect() { return {1, 0}; }
    Chance in_series(Chance other) const { return {up * other.up, down + up * other.down}; }
    Chance in_parallel(Chance other) const { return {up + down * other.up, down * other.down}; }

    double up, down;
};

// Two neighbours of a perfect end gain nothing from being neighbours of each other.
inline System without_needless_arcs(System system) {
    if (system.graph.directed || system.graph.has_links()) return system;
    std::vector<char> touches(system.size());  // a bit for the role of each kind of end
    for (Index end = 0; end < system.size(); ++end) {
        const System::Role role = system.role[end];
        const bool is_needed = role == System::target && system.need == Need::every_target;
        if (role == System::inner || is_needed || system.can_fail(end)) continue;
        for (Index v : system.graph.ahead[end])
            if (system.role[v] == System::inner) touches[v] |= role;
    }
    const auto is_needless = [&](Index v, Index u) { return touches[v] & touches[u]; };
    system.graph.ahead.remove_if(is_needless);
    system.graph.behind.remove_if(is_needless);
    return system;
}

// A `Weight` is a `Chance`, or what else merges as that does. `weights` is by element, and is
// changed to fit the system that is returned.
template <class Weight>
System reduced(const System& system, std::vector<Weight>& weights, Limits& limits) {
    if (system.graph.directed || system.size() < 48) return system;  // which is quick as it is
    std::vector<char> present = system.useful();
    std::vector<Indices> near(system.size());
    Indices element = system.element, pending;
    for (Index v = 0; v < system.size(); ++v) {
        present[v] |= system.role[v] != System::inner;
        pending.push_back(v);
    }
    for (Index v = 0; v < system.size(); ++v)
        for (Index u : system.graph.ahead[v])
            if (present[v] && present[u]) near[v].push_back(u);

    const auto is_reducible = [&](Index v) {
        return present[v] && near[v].size() <= 2 && system.role[v] == System::inner &&
               !system.groups[v].size();
    };
    const auto weight = [&](Index v) {
        return element[v] == none ? Weight::perfect() : weights[element[v]];
    };
    const auto merge = [&](Index v, Index gone, Weight both) {
        if (element[v] == none) element[v] = element[gone];
        if (element[v] != none) weights[element[v]] = both;
    };
    const auto remove = [&](Index v) {
        present[v] = false;
        for (Index u : near[v]) {
            near[u].erase(std::find(near[u].rbegin(), near[u].rend(), v).base() - 1);
            pending.push_back(u);
            limits.tick(near[u].size());
        }
    };
    std::map<std::pair<Index, Index>, Index> lying_between;
    while (!pending.empty()) {
        const Index v = pending.back();
        pending.pop_back();
        if (!is_reducible(v)) continue;
        if (near[v].size() < 2 || near[v][0] == near[v][1]) {  // a dead end
            remove(v);
            continue;
        }
        const auto is_link = [&](Index u) { return is_reducible(u) && near[u].size() == 2; };
        if (const auto at = std::find_if(near[v].begin(), near[v].end(), is_link);
            at != near[v].end()) {
            const Index u = *at, beyond = near[u][0] ^ near[u][1] ^ v;
            merge(v, u, weight(v).in_series(weight(u)));
            present[u] = false;
            *at = beyond;
            *std::find(near[beyond].begin(), near[beyond].end(), u) = v;
            pending.push_back(v);
            continue;
        }
        if constexpr (Weight::merges_in_parallel) {
            const std::pair<Index, Index> ends = std::minmax(near[v][0], near[v][1]);
            const Index twin = std::exchange(lying_between.emplace(ends, v).first->second, v);
            if (twin != v && is_link(twin) &&
                ends == std::pair<Index, Index>(std::minmax(near[twin][0], near[twin][1]))) {
                merge(v, twin, weight(v).in_parallel(weight(twin)));
                remove(twin);
            }
        }
    }

    System small{{{}, {}, 0, 0, false}, {}, {}, system.elements, {}, system.need, false};
    Indices number(system.size());
    std::exclusive_scan(present.begin(), present.end(), number.begin(), Index{0});
    for (Index v = 0; v < system.size(); ++v) {
        if (!present[v]) continue;
        for (Index u : near[v]) small.graph.ahead.add(number[u]);
        small.graph.ahead.close();
        for (Index group : system.groups[v]) small.groups.add(group);
        small.groups.close();
        small.element.push_back(element[v]);
        small.role.push_back(system.role[v]);
        small.graph.nodes += v < system.graph.nodes;
    }
    small.graph.behind = small.graph.ahead;
    return small;
}

}  // namespace fastmcs
