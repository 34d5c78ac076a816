// The cut sets of all pairs, each stored once.
//
// Pairs share most of their cut sets. In an undirected graph the distinct sets are found first, and
// the components that each leaves then tell whose it is. Every pair of a set lies in exactly one of
// its separations, so counting a pair's separations counts its cut sets.
#pragma once

#include <set>

#include "base/sorting.hpp"
#include "base/unique_table.hpp"
#include "separators/all_separators.hpp"
#include "separators/full_components.hpp"
#include "separators/searcher.hpp"

namespace fastmcs {

// A separation says that one cut set is minimal for every pair of one of its sources and one of its
// targets.
struct Separations {
    using Row = std::vector<std::uint8_t>;  // one bit per separation

    explicit Separations(Index nodes) : sources(nodes), targets(nodes) {}

    void add(Index set, const Indices& from, const Indices& to) {
        const std::size_t separation = sets.size();
        sets.push_back(set);
        if (separation % 512 == 0)
            for (auto* rows : {&sources, &targets})
                for (Row& row : *rows) row.resize(row.size() + 64);
        for (Index v : from) sources[v][separation / 8] |= 1 << separation % 8;
        for (Index v : to) targets[v][separation / 8] |= 1 << separation % 8;
    }

    Indices sets;
    std::vector<Row> sources, targets;  // by node
};

// Pairs of an undirected graph whose cut sets together are those of all pairs. A cut of links parts
// the ends of some link of a spanning forest; a failed node parts two of its neighbours.
inline std::vector<std::pair<Index, Index>> covering_pairs(const Graph& graph, Limits& limits) {
    std::set<std::pair<Index, Index>> pairs;
    Indices group(graph.nodes), near;
    std::iota(group.begin(), group.end(), 0);
    const auto root = [&](Index v) {
        while (group[v] != v) v = group[v] = group[group[v]];
        return v;
    };
    const auto joins_groups = [&] {  // a link may have more than two ends
        bool joins = false;
        for (Index end : near) {
            joins |= root(end) != root(near[0]);
            group[root(end)] = root(near[0]);
        }
        return joins;
    };
    for (Index v = graph.first_element; v < graph.size(); ++v) {
        near.clear();
        for (Index u : graph.ahead[v]) {
            if (u < graph.nodes) {
                near.push_back(u);
                continue;
            }
            for (Index end : graph.ahead[u])
                if (end != v) near.push_back(end);
        }
        if (graph.first_element && !joins_groups()) continue;
        for (Index a : near) {
            for (Index b : near)
                if (a < b) pairs.emplace(a, b);
            limits.tick(8 * near.size());
        }
    }
    return {pairs.begin(), pairs.end()};
}

// Each element below which a depth-first search finds no way back past it: the cut vertices, and
// the roots of the search.
template <class Set>
Family<Set> single_candidates(const Graph& graph) {
    Indices depth(graph.size(), none), low(graph.size()), tried(graph.size()), path;
    std::vector<char> cuts(graph.size());
    const auto enter = [&](Index v) {
        depth[v] = low[v] = path.size();
        path.push_back(v);
    };
    for (Index root = 0; root < graph.size(); ++root) {
        if (depth[root] == none) enter(root);
        while (!path.empty()) {
            const Index v = path.back();
            if (tried[v] < graph.ahead[v].size()) {
                const Index u = graph.ahead[v][tried[v]++];
                if (depth[u] == none) enter(u);
                low[v] = std::min(low[v], depth[u]);
                continue;
            }
            path.pop_back();
            if (path.empty()) break;
            cuts[path.back()] |= low[v] >= depth[path.back()];
            low[path.back()] = std::min(low[path.back()], low[v]);
        }
    }
    Family<Set> singles;
    for (Index v = graph.first_element; v < graph.size(); ++v)
        if (cuts[v]) singles.push_back(with(Set{}, v - graph.first_element));
    return singles;
}

template <class Set>
Family<Set> cuts_of_pair(const Searcher& searcher, Index source, Index target, Index max_order,
                         Limits& limits) {
    limits.tick(searcher.graph.size());
    return std::get<Family<Set>>(searcher.cuts(source, target, max_order, limits).sets);
}

template <class Set>
Family<Set> undirected_candidates(const Searcher& searcher, Index max_order, Index threads,
                                  Limits& limits) {
    if constexpr (!is_sparse<Set>)
        if (max_order == none && !searcher.graph.first_element)
            return AllSeparators<Set>(searcher.bits<Set>()).find(limits);
    if (max_order == 1) return single_candidates<Set>(searcher.graph);
    const auto pairs = covering_pairs(searcher.graph, limits);
    UniqueTable<Set> found;
    std::mutex mutex;
    in_parallel(pairs.size(), threads, limits, [&](std::size_t i, Limits& own) {
        const Family<Set> cuts =
            cuts_of_pair<Set>(searcher, pairs[i].first, pairs[i].second, max_order, own);
        const std::lock_guard lock(mutex);
        for (const Set& cut : cuts) {
            found.number(cut, own);
            own.tick();
        }
    });
    return std::move(found.keys);
}

template <class Set>
Family<Set> undirected_all_pairs(const Searcher& searcher, Index max_order, Index threads,
                                 Separations& separations, Limits& limits) {
    Family<Set> candidates = undirected_candidates<Set>(searcher, max_order, threads, limits),
                distinct;
    candidates.push_back(Set{});  // the cut set of pairs that were never connected
    sort_canonically<Set>(candidates, searcher.graph.elements(), limits);
    FullComponents<Set> components(searcher);
    Indices earlier;
    for (const Set& cut : candidates) {
        const std::size_t before = separations.sets.size();
        earlier.clear();
        components.each(cut, [&](const Indices& component) {
            if (!earlier.empty()) separations.add(distinct.size(), earlier, component);
            earlier.insert(earlier.end(), component.begin(), component.end());
            limits.tick(earlier.size());
        });
        if (separations.sets.size() > before) distinct.push_back(cut);
    }
    return distinct;
}

// With direction there are no components to share, so every pair is searched: one separation per
// source and set.
template <class Set>
Family<Set> directed_all_pairs(const Searcher& searcher, Index max_order, Index threads,
                               Separations& separations, Limits& limits) {
    UniqueTable<Set> found;
    std::mutex mutex;
    in_parallel(searcher.graph.nodes, threads, limits, [&](Index source, Limits& own) {
        UniqueTable<Set> cuts;
        std::vector<Indices> targets;
        for (Index target = 0; target < searcher.graph.nodes; ++target) {
            if (target == source) continue;
            for (const Set& cut : cuts_of_pair<Set>(searcher, source, target, max_order, own)) {
                const Index i = cuts.number(cut, own);
                (i < targets.size() ? targets[i] : targets.emplace_back()).push_back(target);
                own.tick();
            }
        }
        const std::lock_guard lock(mutex);
        for (Index i = 0; i < targets.size(); ++i) {
            separations.add(found.number(cuts.keys[i], own), {source}, targets[i]);
            own.tick(targets[i].size());
        }
    });
    Family<Set> distinct = found.keys;
    sort_canonically<Set>(distinct, searcher.graph.elements(), limits);
    Indices rank(distinct.size());
    for (Index i = 0; i < distinct.size(); ++i, limits.tick()) rank[found.find(distinct[i])] = i;
    for (Index& set : separations.sets) set = rank[set];
    return distinct;
}

// The distinct cut sets in canonical order, which `separations` refers to.
inline Packed all_pairs(const Searcher& searcher, Index max_order, Index threads,
                        Separations& separations, Limits& limits) {
    return with_set_type(searcher.graph.elements(), [&](auto set) {
        using Set = decltype(set);
        const auto search =
            searcher.graph.directed ? directed_all_pairs<Set> : undirected_all_pairs<Set>;
        return Packed{searcher.graph.elements(),
                      search(searcher, max_order, threads, separations, limits)};
    });
}

}  // namespace fastmcs
