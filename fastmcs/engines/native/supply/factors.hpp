// Every vertex's supply as a product over the blocks between it and the sources.
//
// Blocks that share no group fail independently, so a tree costs linear time. A group is counted
// where the way from the sources first needs it, and taken as perfect beyond.
//
// That leaves the group that a meshed block holds without needing it, and that comes again further
// out. The product is then too high, by Harris's inequality. It is too high by no more than the
// overlap: the probability that the earlier block fails while that group is down.
#pragma once

#include <deque>

#include "impact/fragments.hpp"
#include "supply/block.hpp"

namespace fastmcs {

class Factors {
  public:
    Factors(const Damage& damage, const std::vector<Odds>& odds, const Blocks& blocks,
            Limits& limits)
        : system_(damage.system),
          victims_(damage.victims),
          odds_(odds),
          blocks_(blocks),
          forest_(blocks.forest),
          block_at_(forest_.size(), nullptr),
          own_(forest_.size()),
          holders_(system_.elements),
          exit_(forest_.size()) {
        for (Index p = 1; p < forest_.size(); ++p) {
            if (blocks.top[p] != p) continue;
            exit_[blocks.top[forest_.parent[p]]] = forest_.parent[p];
            add_block(p, limits);
            limits.tick(64 * blocks.members[p].size());
        }
        holders_ = {};
    }

    // By place.
    std::vector<BoundsByView> bounds() const {
        std::vector<BoundsByView> found(forest_.size());
        std::vector<Way> ways(forest_.size());  // through each place
        std::vector<double> overlaps(forest_.size());
        for (const Overlap& overlap : overlaps_) overlaps[overlap.top] += most_of(overlap);
        for (Index p = 1; p < forest_.size(); ++p) {
            const Way& before = ways[blocks_.root_of(p)];
            for (View view : views) {
                Way way = before;
                way.product = before.product.in_series(own_bounds(p, view));
                const bool is_single = !block_of(p);
                if (is_single) way.single = either(before.single, own_bounds(p, view).least);
                if (!is_single || view == exposed) way.overlap += overlaps[blocks_.top[p]];
                found[p][view] = way.bounds();
                ways[p] = way;
            }
        }
        return found;
    }

    // From the root of its block.
    Bounds own_bounds(Index p, View view) const {
        if (const Block* block = block_of(p)) return block->bounds_of(blocks_.rank[p], view);
        return Bounds::exactly(view == exposed ? own_[p].down : Dual{});
    }

    // None for a vertex that is a block alone.
    Block* block_of(Index p) const { return block_at_[blocks_.top[p]]; }
    bool has_overlaps() const { return !overlaps_.empty(); }

  private:
    // The block at `top` has a group that the block of `exit` has too.
    struct Overlap {
        Index top, exit, group;
    };
    // From the sources to a vertex.
    struct Way {
        Bounds product = Bounds::exactly({});
        Dual single;  // over the blocks of one vertex only
        double overlap = 0;

        Bounds bounds() const {
            if (overlap == 0 || product.least.value == 0) return product;
            const Dual least = product.least * Dual{1 - overlap / product.least.value};
            return {std::max(least, single), product.most};
        }
    };

    void add_block(Index top, Limits& limits) {
        const IndexRange members = blocks_.members[top];
        std::vector<Indices> groups;
        for (Index p : members) {
            Indices& own = groups.emplace_back();
            for (Index group : system_.groups[forest_.vertex[p]])
                if (!odds_[group].is_perfect() && claim(group, top, limits)) own.push_back(group);
        }
        if (members.size() > 1) {
            block_at_[top] = &meshed_.emplace_back(system_, odds_, blocks_, top, std::move(groups));
            return;
        }
        own_[top] = own_odds(system_, odds_, forest_.vertex[top]);
        for (Index group : groups[0]) own_[top] = own_[top].in_series(odds_[group]);
    }

    // Makes the block at `top` the group's last holder, unless the way there needs it already.
    bool claim(Index group, Index top, Limits& limits) {
        Indices& holders = holders_[group];
        while (!holders.empty() && !forest_.holds(holders.back(), top)) holders.pop_back();
        if (!holders.empty()) {
            if (holders.back() == top) return true;
            const Index exit = exit_[holders.back()];
            if (!block_of(exit) || needs(exit, group, limits)) return false;
            overlaps_.push_back({top, exit, group});
        }
        holders.push_back(top);
        return true;
    }

    // Whether the group alone cuts it off.
    bool needs(Index p, Index group, Limits& limits) {
        if (!fragments_) fragments_.emplace(forest_);
        const auto [at, is_new] = left_by_.try_emplace(group);
        auto& left = at->second;
        if (is_new) left = fragments_->without(forest_.places_of(victims_[group]), limits);
        const auto range = std::partition_point(left.begin(), left.end(),
                                                [&](const auto& range) { return range.end <= p; });
        return range == left.end() || p < range->first || range->component != 0;
    }

    // It takes the group and one more element of the block.
    double most_of(const Overlap& overlap) const {
        const Block& block = *block_of(overlap.exit);
        const double share = block.share_of(blocks_.rank[overlap.exit], overlap.group);
        return std::min(odds_[overlap.group].down.value * std::min(1.0, block.any_down),
                        share * own_bounds(overlap.exit, exposed).most);
    }

    const System& system_;
    const Adjacency& victims_;
    const std::vector<Odds>& odds_;
    const Blocks& blocks_;
    const Forest& forest_;
    std::deque<Block> meshed_;
    // By top:
    std::vector<Block*> block_at_;
    std::vector<Odds> own_;
    std::vector<Overlap> overlaps_;
    // While the blocks are added:
    std::vector<Indices> holders_;  // by group: the tops of blocks on the way that have it
    Indices exit_;                  // by top: the member at which the way leaves the block
    std::optional<Fragments> fragments_;
    std::unordered_map<Index, std::vector<Fragments::Range>> left_by_;  // by group
};

}  // namespace fastmcs
