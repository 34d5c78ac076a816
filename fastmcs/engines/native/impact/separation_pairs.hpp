// The pairs of vertices that are a minimal cut set, in time near the network's size plus their
// number. The two types are those of Hopcroft and Tarjan (1973), "Dividing a graph into
// triconnected components". Links are vertices here, so this finds pairs of links too.
//
// Of such a pair, one is an ancestor of the other in a depth-first forest: call them `upper` and
// `lower`. Their failure cuts the tree into the rest (above `upper`), the middle (between the two),
// and the subtrees of their children. Arcs off the tree may join those again. A new piece is
//   type 1: a subtree below `lower` whose arcs lead only to `lower` and `upper`, or
//   type 2: the middle, if no arc leads from it to the rest, and no such subtree touches both.
//
// The invariant: while the walk is at a vertex, `open_` lists, from the top down, its ancestors
// that can fail and that no arc from the middle passes over.
#pragma once

#include "impact/blocks.hpp"
#include "impact/pieces.hpp"

namespace fastmcs {

class SeparationPairs {
  public:
    // It leaves out the blocks with one-way arcs.
    SeparationPairs(const Blocks& blocks, const System& system, Pieces& pieces, Limits& limits)
        : blocks_(blocks),
          forest_(blocks.forest),
          system_(system),
          pieces_(pieces),
          open_(forest_.size()) {
        find_high_points();
        find_side_exits();
        std::vector<Undo> path;
        for (Index p = 1; p < forest_.size(); ++p, limits.tick(8)) {
            for (; !path.empty() && !forest_.holds(path.back().place, p); path.pop_back())
                undo(path.back());
            path.push_back(descend_to(p));
            if (can_fail(p) && !blocks.is_one_way[blocks.top[p]])
                for (Index upper : candidates_for(p)) try_pair(upper, p);
        }
    }

  private:
    struct Undo {
        Index place, count, overwritten;
    };

    bool can_fail(Index p) const { return p && system_.element[forest_.vertex[p]] != none; }

    // Arcs are taken from the deepest head up. Each marks the subtrees that it leaves and that have
    // no mark yet; `unmarked` skips the others, as in union-find.
    void find_high_points() {
        Adjacency heads;
        heads.close();
        for (Index p = 1; p < forest_.size(); ++p, heads.close())
            forest_.each_arc(p, [&](Index q) {
                if (q < forest_.parent[p]) heads.add(q);
            });
        const Adjacency tails = heads.reversed();
        high_.assign(forest_.size(), none);
        Indices unmarked(forest_.size());
        std::iota(unmarked.begin(), unmarked.end(), 0);
        const auto first_unmarked = [&](Index p) {
            while (unmarked[p] != p) p = unmarked[p] = unmarked[unmarked[p]];
            return p;
        };
        for (Index head = forest_.size(); head--;) {
            for (Index tail : tails[head]) {
                for (Index p = first_unmarked(tail); forest_.parent[p] > head;
                     p = first_unmarked(p)) {
                    high_[p] = head;
                    unmarked[p] = forest_.parent[p];
                }
            }
        }
    }

    void find_side_exits() {
        side_exit_.assign(forest_.size(), 0);
        for (Index p = 1; p < forest_.size(); ++p) {
            Index lowest = p, second = p;
            const auto offer = [&](Index exit) {
                second = std::min(second, std::max(lowest, exit));
                lowest = std::min(lowest, exit);
            };
            forest_.each_arc(p, offer);
            forest_.each_child(p, [&](Index child) { offer(forest_.low[child]); });
            forest_.each_child(p, [&](Index child) {
                side_exit_[child] = forest_.low[child] == lowest ? second : lowest;
            });
        }
    }

    // The parent of `p` joins the middle, with its other children.
    Undo descend_to(Index p) {
        const Index before = std::exchange(open_count_, first_open_after(side_exit_[p]));
        const Undo record{p, before, open_[open_count_]};
        if (can_fail(forest_.parent[p])) open_[open_count_++] = forest_.parent[p];
        return record;
    }
    void undo(const Undo& record) {
        if (can_fail(forest_.parent[record.place])) open_[open_count_ - 1] = record.overwritten;
        open_count_ = record.count;
    }
    Index first_open_after(Index p) const {
        return std::upper_bound(open_.begin(), open_.begin() + open_count_, p) - open_.begin();
    }

    Indices candidates_for(Index lower) const {
        Indices found;
        // An `upper` strictly between the two has the middle tied to the rest.
        std::vector<std::pair<Index, Index>> spans{{lower, lower}};
        forest_.each_child(lower, [&](Index child) {
            if (forest_.hangs(child)) return;
            const Index low = forest_.low[child];
            spans.push_back({low, high_[child]});
            if (low == high_[child] && can_fail(low)) found.push_back(low);
        });
        std::sort(spans.begin(), spans.end());
        Index at = first_open_after(forest_.low[lower]);
        for (const auto& [low, high] : spans) {
            while (at < open_count_ && open_[at] <= low) found.push_back(open_[at++]);
            if (high > low) at = std::max(at, first_open_after(high - 1));
        }
        std::sort(found.begin(), found.end());
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    }

    bool is_middle_apart(Index upper, Index lower) const {
        bool apart = std::binary_search(open_.begin(), open_.begin() + open_count_, upper);
        forest_.each_child(lower, [&](Index child) {
            apart &= !(forest_.low[child] < upper && high_[child] > upper);
        });
        return apart;
    }

    // The pair is minimal if two components with nodes touch both. With sources, one is the rest.
    void try_pair(Index upper, Index lower) {
        pieces_.clear();
        Index branch = none;  // the child of `upper` on the way to `lower`
        forest_.each_child(upper, [&](Index child) {
            if (forest_.holds(child, lower))
                branch = child;
            else if (forest_.hangs(child))
                pieces_.add_subtree(child);
        });
        const bool is_apart = is_middle_apart(upper, lower);
        const Index middle = pieces_.begin_piece();
        if (is_apart) {
            pieces_.extend(middle, branch, lower);
            pieces_.extend(middle, forest_.end[lower], forest_.end[branch]);
        }
        Index touching_both = 0;
        forest_.each_child(lower, [&](Index child) {
            if (forest_.hangs(child))
                pieces_.add_subtree(child);
            else if (forest_.low[child] == upper && high_[child] == upper)
                touching_both += pieces_.has_nodes(pieces_.add_subtree(child));
            else if (is_apart && high_[child] > upper)
                pieces_.extend(middle, child, forest_.end[child]);
        });
        touching_both += pieces_.has_nodes(middle);
        const bool rest_touches_both = !forest_.hangs(branch);
        if (forest_.has_sources() && !rest_touches_both) return;
        if (touching_both + rest_touches_both >= 2) pieces_.report({upper, lower});
    }

    const Blocks& blocks_;
    const Forest& forest_;
    const System& system_;
    Pieces& pieces_;
    // By place:
    Indices high_;       // the deepest place above its parent that an arc from its subtree leads to
    Indices side_exit_;  // the lowest place that an arc leads to from its parent or its siblings
    Indices open_;
    Index open_count_ = 0;
};

}  // namespace fastmcs
