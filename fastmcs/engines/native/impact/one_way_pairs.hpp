// The pairs of vertices that are a minimal cut set, within one block that has one-way arcs.
//
// Each member fails in turn. The dominator tree of the rest of the block then shows what a second
// failure would cut off. That takes time in the square of the block's size, but not the network's.
#pragma once

#include "impact/blocks.hpp"
#include "impact/pieces.hpp"

namespace fastmcs {

class OneWayPairs {
  public:
    // `pieces` are those of the blocks' forest.
    OneWayPairs(const System& system, const Blocks& blocks, Index top, Pieces& pieces,
                Limits& limits)
        : system_(system),
          forest_(blocks.forest),
          members_(blocks.members[top]),
          pieces_(pieces),
          limits_(limits),
          block_(alone(blocks, top)),
          damage_(block_) {
        for (Index p : members_) own_.push_back(with_what_hangs(p));
        const Dominated intact = dominated();
        for (Index first = 0; first < members_.size(); ++first) {
            if (element(first) == none) continue;
            damage_.fail(first);
            report_pairs(first, intact, dominated());
            damage_.restore(first);
        }
    }

  private:
    // By member: itself and those that it dominates, as a range of `order`, and their load.
    struct Dominated {
        Indices order, first, end;
        std::vector<Load> load;

        bool is_reached(Index member) const { return first[member] != none; }
        bool dominates(Index a, Index b) const { return first[a] <= first[b] && first[b] < end[a]; }
    };

    void report_pairs(Index first, const Dominated& intact, const Dominated& now) {
        for (Index second = first + 1; second < members_.size(); ++second) {
            if (element(second) == none || !now.is_reached(second)) continue;
            const bool is_minimal = !intact.dominates(second, first) &&
                                    now.load[second].nodes > intact.load[second].nodes;
            if (!is_minimal) continue;
            const Index a = members_[first], b = members_[second];
            const Load lost = intact.load[first] + now.load[second] - pieces_.load_in(a, a + 1) -
                              pieces_.load_in(b, b + 1);
            Indices nodes;
            if (pieces_.lists_nodes()) {
                list(intact, first, nodes);
                list(now, second, nodes);
            }
            pieces_.add_row({element(first), element(second)}, lost, std::move(nodes));
        }
    }

    void list(const Dominated& tree, Index failed, Indices& nodes) const {
        for (Index i = tree.first[failed]; i < tree.end[failed]; ++i) {
            const Index p = members_[tree.order[i]];
            if (tree.order[i] != failed) pieces_.list_nodes(p, p + 1, nodes);
            each_hanging(p, [&](Index top) { pieces_.list_nodes(top, forest_.end[top], nodes); });
        }
    }

    Dominated dominated() const {
        const Adjacency tree = dominator_tree(damage_, limits_);
        const Forest forest(tree, damage_, limits_);
        Dominated found{forest.vertex, forest.place, Indices(block_.size()), own_};
        found.load.emplace_back();  // for the root
        for (Index p = forest.size(); --p > 1;) {
            found.end[forest.vertex[p]] = forest.end[p];
            Load& above = found.load[forest.vertex[forest.parent[p]]];
            above = above + found.load[forest.vertex[p]];
        }
        return found;
    }

    // The members, by their ranks, and then the root as the one source.
    System alone(const Blocks& blocks, Index top) const {
        const Index root = members_.size();
        std::vector<std::pair<Index, Index>> arcs;
        for (Index p : members_) {
            const Index v = forest_.vertex[p];
            if (system_.role[v] == System::source) arcs.emplace_back(root, blocks.rank[p]);
            for (Index q : forest_.places_of(system_.graph.behind[v])) {
                if (blocks.top[q] == top) arcs.emplace_back(blocks.rank[q], blocks.rank[p]);
                if (q == blocks.root_of(top)) arcs.emplace_back(root, blocks.rank[p]);
            }
        }
        const Adjacency ahead = Adjacency::of_arcs(root + 1, arcs);
        Indices element(root + 1, none);
        std::iota(element.begin(), element.end() - 1, 0);
        std::vector<System::Role> role(root, System::inner);
        role.push_back(System::source);
        return {Graph{ahead, ahead.reversed(), root + 1, 0, true},
                element,
                Adjacency(Indices(root + 1), {}),
                root,
                role,
                Need::any_target,
                false};
    }

    Load with_what_hangs(Index p) const {
        Load load = pieces_.load_in(p, p + 1);
        each_hanging(p, [&](Index top) { load = load + pieces_.load_in(top, forest_.end[top]); });
        return load;
    }

    template <class Visit>
    void each_hanging(Index p, Visit visit) const {
        forest_.each_child(p, [&](Index child) {
            if (forest_.hangs(child)) visit(child);
        });
    }

    Index element(Index member) const { return system_.element[forest_.vertex[members_[member]]]; }

    const System& system_;
    const Forest& forest_;
    const IndexRange members_;
    Pieces& pieces_;
    Limits& limits_;
    const System block_;
    Damage damage_;
    std::vector<Load> own_;  // by member, with the blocks that hang from it
};

}  // namespace fastmcs
