// The method "diagram" (Toda 2013): the BDD of meeting every path, and its minimal cut sets.
//
// Its time goes by the size of the diagrams, and hardly by the number of sets. So it wins where the
// paths or the answers are alike, as those of a fault tree are.
#include "methods/diagram.hpp"

#include "diagram/minimal_sets.hpp"
#include "diagram/zdd_walk.hpp"
#include "formula/functions.hpp"
#include "methods/element_order.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

// The paths as sets of levels, in dictionary order.
template <class Set>
Family<Set> by_levels(const Family<Set>& paths, const Indices& order, Index universe,
                      Limits& limits) {
    Indices level(universe), levels;
    for (Index i = 0; i < order.size(); ++i) level[order[i]] = i;
    Family<Set> sorted;
    for (const Set& path : paths) {
        levels.clear();
        path.each([&](Index e) { levels.push_back(level[e]); });
        sorted.push_back(Set::of(levels));
        limits.tick(levels.size());
    }
    std::sort(sorted.begin(), sorted.end(), [&](const Set& a, const Set& b) {
        limits.tick();
        return a < b;
    });
    return sorted;
}

// The paths form a trie, which is walked from its last path to its first. `met[d]` is that all
// paths so far that share the first d elements of `prefix` are met by their other elements.
template <class Set>
Literal meeting_all(const Family<Set>& paths, Functions& functions, Limits& limits) {
    Indices met{Functions::always}, prefix, path;
    const auto shorten_to = [&](std::size_t length) {
        for (; prefix.size() > length; prefix.pop_back(), met.pop_back()) {
            Literal& others = met[met.size() - 2];
            const Literal all = functions.both(others, met.back(), {});
            others = functions.decision(prefix.back(), all, others);
        }
    };
    for (std::size_t row = paths.size(); row--; limits.tick(path.size())) {
        path.clear();
        paths[row].each([&](Index level) { path.push_back(level); });
        const auto shared = std::mismatch(prefix.begin(), prefix.end(), path.begin(), path.end());
        shorten_to(shared.first - prefix.begin());
        prefix.insert(prefix.end(), shared.second, path.end());
        met.resize(prefix.size() + 1, Functions::always);
        met.back() = Functions::never;
    }
    shorten_to(0);
    return met[0];
}

Packed diagram(const Packed& paths, Index max_order, Limits& limits) {
    return listed(diagram_of_cuts(paths, narrow_order(paths, limits), limits), max_order, limits);
}

const bool registered = path_methods().emplace("diagram", diagram).second;

}  // namespace

std::optional<Indices> narrow_order(const Packed& paths, Limits& limits) {
    const auto find = [&](const auto& sets) {
        return NarrowOrder<Member<decltype(sets)>>(sets, paths.universe, limits).find();
    };
    return visit_sets(find, paths);
}

Zdd diagram_of_cuts(const Packed& paths, const std::optional<Indices>& given, Limits& limits) {
    const auto build = [&](const auto& sets) {
        using Set = Member<decltype(sets)>;
        const Indices order = given ? *given : by_frequency<Set>(sets, paths.universe);
        Functions functions(limits);
        const Family<Set> trie = by_levels<Set>(sets, order, paths.universe, limits);
        return functions.exported(meeting_all<Set>(trie, functions, limits), order);
    };
    const Bdd cut = visit_sets(build, paths);
    Zdd cuts = MinimalSets(cut, none / 4, limits).compact(cut.elements);
    cuts.universe = paths.universe;
    return cuts;
}

Packed listed(const Zdd& cuts, Index max_order, Limits& limits) {
    return ZddWalk(cuts, 0, max_order, {}, 0, limits).take(SIZE_MAX, limits);
}

}  // namespace fastmcs
