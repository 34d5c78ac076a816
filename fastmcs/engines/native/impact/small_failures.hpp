// All minimal cut sets of one or two elements, of any node or pair, with what each costs.
#pragma once

#include "impact/detours.hpp"
#include "impact/losses.hpp"
#include "impact/one_way_pairs.hpp"
#include "impact/separation_pairs.hpp"

namespace fastmcs {

class SmallFailures {
  public:
    static bool can_find(const System& system, Index max_order) {
        const bool has_sources = std::count(system.role.begin(), system.role.end(), System::source);
        if (!system.graph.directed) return max_order <= 2;
        return has_sources && max_order <= (Damage(system).groups_with_members().empty() ? 2 : 1);
    }

    SmallFailures(const System& system, Failures& found, Limits& limits)
        : system_(system), damage_(system), found_(found), limits_(limits) {}

    void find(Index max_order) {
        if (max_order == 0) return;
        const Blocks blocks(damage_, limits_);
        Pieces pieces(blocks.forest, system_, found_, limits_);
        if (blocks.has_one_way())
            find_dominators();
        else
            find_cut_vertices(blocks.forest, pieces);
        find_groups(blocks, pieces);
        if (max_order < 2) return;
        SeparationPairs(blocks, system_, pieces, limits_);
        for (Index top = 1; top < blocks.forest.size(); ++top)
            if (blocks.is_one_way[top]) OneWayPairs(system_, blocks, top, pieces, limits_);
        find_pairs_with_groups(blocks.forest);
    }

  private:
    void find_dominators() const {
        const Adjacency tree = dominator_tree(damage_, limits_);
        const Forest forest(tree, damage_, limits_);
        Pieces pieces(forest, system_, found_, limits_);
        find_cut_vertices(forest, pieces);
    }

    void find_cut_vertices(const Forest& forest, Pieces& pieces) const {
        for (Index p = 1; p < forest.size(); ++p) {
            if (system_.element[forest.vertex[p]] == none) continue;
            pieces.clear();
            forest.each_child(p, [&](Index child) {
                if (forest.hangs(child)) pieces.add_subtree(child);
            });
            pieces.report({p});
        }
    }

    void find_groups(const Blocks& blocks, Pieces& pieces) {
        const Indices groups = damage_.groups_with_members();
        if (groups.empty()) return;
        Fragments fragments(blocks.forest);
        Losses losses(system_, found_, limits_);
        for (Index group : groups) {
            const Indices failed = blocks.forest.places_of(damage_.victims[group]);
            if (blocks.any_is_one_way(failed))
                losses.report({group});
            else
                pieces.report_group(group, fragments.without(failed, limits_));
        }
    }

    // Each candidate costs a search of the network.
    void find_pairs_with_groups(const Forest& intact) {
        const Indices groups = damage_.groups_with_members();
        if (groups.empty()) return;
        Losses losses(system_, found_, limits_);
        for (Index group : groups) {
            damage_.fail(group);
            for (Index other : groups_on_detours(damage_, limits_))
                if (other > group) losses.report({group, other});
            const Forest damaged(system_.graph.ahead, damage_, limits_);
            for (Index p = 1; p < damaged.size(); ++p) {
                const Index element = system_.element[damaged.vertex[p]];
                if (element != none && parts_more(damaged, intact, p))
                    losses.report({element, group});
            }
            damage_.restore(group);
        }
    }

    // Whether the vertex at `p` now parts two neighbours that it did not part in the intact
    // network.
    static bool parts_more(const Forest& damaged, const Forest& intact, Index p) {
        bool is_cut_vertex = false;
        damaged.each_child(p, [&](Index child) { is_cut_vertex |= damaged.hangs(child); });
        if (!is_cut_vertex) return false;
        const auto in_intact = [&](Index q) { return intact.place[damaged.vertex[q]]; };
        std::vector<std::pair<Index, Index>> sides;  // before, and now
        damaged.each_arc(p, [&](Index q) {
            sides.push_back({intact.side(in_intact(p), in_intact(q)), damaged.side(p, q)});
        });
        std::sort(sides.begin(), sides.end());
        const auto are_parted = [](auto a, auto b) { return a.first == b.first && a != b; };
        return std::adjacent_find(sides.begin(), sides.end(), are_parted) != sides.end();
    }

    const System& system_;
    Damage damage_;
    Failures& found_;
    Limits& limits_;
};

}  // namespace fastmcs
