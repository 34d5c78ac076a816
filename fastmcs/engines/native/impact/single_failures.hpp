// For each element, the nodes that the sources no longer reach once it has failed, its own
// included.
//
// Written out, that is quadratic in a long feeder. So the nodes are listed in orders in which each
// failure takes a few runs of them.
#pragma once

#include "impact/blocks.hpp"
#include "impact/fragments.hpp"

namespace fastmcs {

// The fields of protocol.Runs.
class SingleFailures {
  public:
    SingleFailures(const System& system, Limits& limits) : system_(system), damage_(system) {
        const Adjacency tree = dominator_tree(damage_, limits);
        const Forest dominators(tree, damage_, limits);
        const Indices start = list(dominators);
        for (Index p = 1; p < dominators.size(); ++p)
            if (const Index element = system.element[dominators.vertex[p]]; element != none)
                add(element, start[p], start[dominators.end[p]]);
        add_groups(limits);
    }

    Indices nodes;
    Indices elements, firsts, ends;  // by run

  private:
    void add_groups(Limits& limits) {
        const Indices groups = damage_.groups_with_members();
        if (groups.empty()) return;
        const Blocks blocks(damage_, limits);
        const Indices start = list(blocks.forest);
        Fragments fragments(blocks.forest);
        for (Index group : groups) {
            const Indices failed = blocks.forest.places_of(damage_.victims[group]);
            if (blocks.any_is_one_way(failed)) {
                add_by_search(group, blocks.forest, limits);
                continue;
            }
            for (Index p : failed) add(group, start[p], start[p + 1]);
            for (const Fragments::Range& range : fragments.without(failed, limits))
                if (range.component) add(group, start[range.first], start[range.end]);
        }
    }

    void add_by_search(Index group, const Forest& intact, Limits& limits) {
        damage_.fail(group);
        const Forest reached(system_.graph.ahead, damage_, limits);
        damage_.restore(group);
        const Index first = nodes.size();
        for (Index v = 0; v < system_.graph.nodes; ++v)
            if (intact.place[v] != none && reached.place[v] == none) nodes.push_back(v);
        add(group, first, nodes.size());
    }

    // Lists the nodes of a forest. Returns, by place, how many are listed before it.
    Indices list(const Forest& forest) {
        Indices start(2, nodes.size());
        for (Index p = 1; p < forest.size(); ++p) {
            if (forest.vertex[p] < system_.graph.nodes) nodes.push_back(forest.vertex[p]);
            start.push_back(nodes.size());
        }
        return start;
    }

    void add(Index element, Index first, Index end) {
        if (first == end) return;
        elements.push_back(element);
        firsts.push_back(first);
        ends.push_back(end);
    }

    const System& system_;
    Damage damage_;
};

}  // namespace fastmcs
