// One block as a mesh, with its root as the source and its long chains shrunk.
#pragma once

#include <optional>

#include "impact/blocks.hpp"
#include "supply/chain.hpp"
#include "supply/mesh_bounds.hpp"

namespace fastmcs {

// Its members go by their ranks.
class Block {
  public:
    // `groups` are by member: those that are still in doubt once the root is supplied.
    Block(const System& system, const std::vector<Odds>& odds, const Blocks& blocks, Index top,
          std::vector<Indices> groups)
        : is_one_way(blocks.is_one_way[top]),
          odds_(odds),
          groups_(std::move(groups)),
          seats_(groups_.size()) {
        MeshBuilder builder(odds);
        builder.add(System::source);
        find_neighbours(system, blocks, top);
        for (const Indices& run : runs()) shrink_within(run, builder);
        for (Index member = 0; member < seats_.size(); ++member)
            if (seats_[member].vertex == none)
                seats_[member].vertex = builder.add(System::inner, own_[member], groups_[member]);
        join_neighbours(builder);
        Mesh made = builder.finish();
        for (const Odds& own : made.odds) any_down += own.down.value;
        mesh.emplace(std::move(made));
    }

    // On its being cut off from the root.
    Bounds bounds_of(Index member, View view) const {
        const Seat& seat = seats_[member];
        const BoundsByView* at = &mesh->by_vertex[seat.vertex];
        Bounds bounds = at[0][view];
        if (seat.chain != none)
            bounds = chains_[seat.chain].bounds_at(seat.position, view,
                                                   {at[0][spared], at[1][spared], at[2][spared]});
        if (is_one_way && seat.vertex != MeshBounds::source) bounds.most = 1;
        return bounds;
    }

    // Appends those of the mesh on which the member's bounds rest.
    void add_vertices_of(Index member, Indices& vertices) const {
        const Seat& seat = seats_[member];
        for (Index i = 0; i < (seat.chain == none ? 1 : 3); ++i)
            vertices.push_back(seat.vertex + i);
    }

    // At most this share of the member's outages falls while a group is down that it does not need.
    // One in a chain does no other harm than the rest of that chain, or of its side of it.
    double share_of(Index member, Index group) const {
        const Seat& seat = seats_[member];
        const Extent& extent = extents_.at(group);
        if (extent.chain == none) return 1;
        const Chain& chain = chains_[extent.chain];
        Odds alike = chain.whole();
        if (seat.chain == extent.chain)
            alike = extent.last < seat.position ? chain.left_of(seat.position)
                                                : chain.right_of(seat.position);
        return alike.down.value > 0 ? odds_[group].down.value / alike.down.value : 1;
    }

    const bool is_one_way;
    std::optional<MeshBounds> mesh;
    double any_down = 0;  // at least the probability that one of its elements is down

  private:
    static constexpr Index root = none;  // as a neighbour

    // A member's vertex in the mesh. For one in a chain, that is the first of the chain's three.
    struct Seat {
        Index vertex = none, chain = none, position = 0;
    };
    struct Extent {
        Index members = 0, members_in_run = 0;
        Index chain = none, first = 0, last = 0;
    };

    void find_neighbours(const System& system, const Blocks& blocks, Index top) {
        const Forest& forest = blocks.forest;
        const auto is_like_root = [&](Index p) {
            if (p == blocks.root_of(top)) return true;
            const Index v = forest.vertex[p];
            return system.role[v] == System::source && !system.groups[v].size() &&
                   own_odds(system, odds_, v).is_perfect();
        };
        for (Index p : blocks.members[top]) {
            const Index member = blocks.rank[p];
            own_.push_back(own_odds(system, odds_, forest.vertex[p]));
            for (Index group : groups_[member]) ++extents_[group].members;
            if (is_like_root(p)) {
                seats_[member].vertex = MeshBounds::source;
            } else {
                forest.each_arc(p, [&](Index q) {
                    if (is_like_root(q))
                        near_.add(root);
                    else if (blocks.top[q] == top)
                        near_.add(blocks.rank[q]);
                });
            }
            near_.close();
        }
    }

    // The longest runs of members with two neighbours each.
    std::vector<Indices> runs() const {
        const auto is_inside = [&](Index member) {
            return member != root && near_[member].size() == 2;
        };
        std::vector<Indices> found;
        std::vector<char> is_taken(near_.size());
        for (Index start = 0; start < near_.size(); ++start) {
            if (!is_inside(start) || is_taken[start]) continue;
            const IndexRange near = near_[start];
            if (is_inside(near[0]) && is_inside(near[1])) continue;
            Indices& run = found.emplace_back();
            Index before = is_inside(near[0]) ? near[1] : near[0];
            for (Index at = start; is_inside(at); before = std::exchange(at, beyond(at, before))) {
                run.push_back(at);
                is_taken[at] = true;
            }
        }
        return found;
    }

    Index beyond(Index member, Index neighbour) const {
        return near_[member][0] ^ near_[member][1] ^ neighbour;
    }

    // Makes chains of the stretches that share no group with anything else.
    void shrink_within(const Indices& run, MeshBuilder& builder) {
        for (Index i = 0; i < run.size(); ++i) {
            for (Index group : groups_[run[i]]) {
                ++extents_[group].members_in_run;
                extents_[group].last = i;
            }
        }
        Index first = 0, end = 0, reach = 0;  // from `first` to `end` can be a chain
        bool is_tied = false;
        for (Index i = 0; i < run.size(); ++i) {
            for (Index group : groups_[run[i]]) {
                const Extent& extent = extents_[group];
                reach = std::max(reach, extent.last);
                is_tied |= extent.members_in_run < extent.members;
            }
            if (reach > i) continue;
            if (std::exchange(is_tied, false)) {
                shrink({run.data() + first, run.data() + end}, builder);
                first = i + 1;
            }
            end = i + 1;
        }
        shrink({run.data() + first, run.data() + end}, builder);
        for (Index member : run)
            for (Index group : groups_[member]) extents_[group].members_in_run = 0;
    }

    void shrink(IndexRange members, MeshBuilder& builder) {
        if (members.size() <= 3) return;
        std::vector<Odds> own;
        std::map<Index, Chain::Span> spans;  // by group
        for (Index i = 0; i < members.size(); ++i) {
            own.push_back(own_[members[i]]);
            for (Index group : groups_[members[i]])
                spans.emplace(group, Chain::Span{i, i, odds_[group]}).first->second.last = i;
        }
        std::vector<Chain::Span> listed;
        for (const auto& [group, span] : spans) listed.push_back(span);
        Chain chain(own, listed);
        const bool fails_for_no_time = chain.whole().down.value == 0 && !chain.whole().is_perfect();
        if (fails_for_no_time) return;

        const Index number = chains_.size(), left = builder.add(System::inner);
        const Index middle = builder.add(System::inner, chain.whole());
        builder.join(left, middle);
        builder.join(middle, builder.add(System::inner));
        for (Index i = 0; i < members.size(); ++i) seats_[members[i]] = {left, number, i};
        for (const auto& [group, span] : spans)
            extents_[group] = {0, 0, number, span.first, span.last};
        chains_.push_back(std::move(chain));
    }

    void join_neighbours(MeshBuilder& builder) const {
        const auto outer_vertex = [&](Index member) {
            if (member == root) return MeshBounds::source;
            return seats_[member].vertex + (seats_[member].position > 0 ? 2 : 0);
        };
        for (Index member = 0; member < near_.size(); ++member) {
            const Index chain = seats_[member].chain;
            for (Index other : near_[member])
                if (chain == none || other == root || seats_[other].chain != chain)
                    builder.join(outer_vertex(member), outer_vertex(other));
        }
    }

    const std::vector<Odds>& odds_;
    // By member:
    const std::vector<Indices> groups_;
    std::vector<Seat> seats_;
    std::vector<Odds> own_;
    Adjacency near_;

    std::vector<Chain> chains_;
    std::unordered_map<Index, Extent> extents_;  // by group
};

}  // namespace fastmcs
