// Guaranteed bounds on every node's supply, which each sweep tightens.
//
// The work goes to the meshed blocks on the way to the nodes that are still open. A block with
// one-way arcs gets only lower bounds here. analysis/supply/node_bounds.py decides how much to try.
#pragma once

#include "supply/factors.hpp"

namespace fastmcs {

class Supply {
  public:
    // `odds` are by element.
    Supply(const System& system, std::vector<Odds> odds, Limits& limits)
        : system_(system),
          odds_(std::move(odds)),
          damage_(system),
          blocks_(damage_, limits),
          factors_(damage_, odds_, blocks_, limits),
          view_(system.terminals_fail ? exposed : spared),
          unfactored_(system.graph.nodes) {}

    std::vector<Bounds> by_node() const {
        const std::vector<BoundsByView> by_place = factors_.bounds();
        const std::vector<double> by_path = most_by_paths(by_place);
        std::vector<Bounds> found = unfactored_;
        for (Index node = 0; node < found.size(); ++node) {
            const Index p = blocks_.forest.place[node];
            found[node].tighten(p == none ? Bounds::exactly({1}) : by_place[p][view_]);
            found[node].tighten({{}, by_path[node]});
        }
        return found;
    }

    // `effort` is the number of states that the diagrams may keep.
    void sweep_blocks(const Indices& open, Goal goal, double effort, Limits& limits) {
        const auto meshes = open_meshes(open, goal);
        double size = 0;
        for (const auto& [mesh, vertices] : meshes) size += mesh->size();
        for (const auto& [mesh, vertices] : meshes)
            mesh->sweep_whole(std::max(effort / size, least_kept), limits);
    }

    void sweep_balls(const Indices& open, Goal goal, BallSize size, Index threads, Limits& limits) {
        for (const auto& [mesh, vertices] : open_meshes(open, goal))
            if (mesh->is_larger_than(size))
                mesh->sweep_balls(vertices, size, goal, threads, limits);
    }

    void sweep_from_stand_ins(const Indices& open, Goal goal, BallSize size, Limits& limits) {
        for (const auto& [mesh, vertices] : open_meshes(open, goal, /* for_upper_bounds */ true))
            if (mesh->is_larger_than(size))
                mesh->sweep_from_stand_ins(vertices, size, goal, limits);
    }

    // One diagram of the whole network, for where groups tie its blocks together.
    void sweep_unfactored(double effort, Limits& limits) {
        const double most_kept = effort / system_.size();
        if (!factors_.has_overlaps() || most_kept < least_kept) return;
        const std::vector<BoundsByView> found = bounds_in(whole_network(), most_kept, limits);
        for (Index p = 1; p < found.size(); ++p) {
            const Index v = blocks_.forest.vertex[p];
            const Bounds bounds = found[p][view_];
            if (v < unfactored_.size())
                unfactored_[v].tighten({bounds.least, blocks_.has_one_way() ? 1 : bounds.most});
        }
    }

  private:
    static constexpr double least_kept = 32;  // states in a layer

    // Each with its vertices that keep one of the `open` nodes from the goal.
    std::vector<std::pair<MeshBounds*, Indices>> open_meshes(const Indices& open, Goal goal,
                                                             bool for_upper_bounds = false) const {
        const Forest& forest = blocks_.forest;
        std::vector<std::array<bool, 2>> is_wanted(forest.size());  // by place and view
        for (Index node : open)
            if (forest.place.at(node) != none) is_wanted[forest.place[node]][view_] = true;
        for (Index p = forest.size(); --p;)
            is_wanted[blocks_.root_of(p)][exposed] |= is_wanted[p][spared] || is_wanted[p][exposed];

        const Goal own_goal{goal.tolerance / 2, goal.gap / 2};  // as a way has several blocks
        std::vector<std::pair<MeshBounds*, Indices>> found;
        for (Index top = 1; top < forest.size(); ++top) {
            Block* block = blocks_.top[top] == top ? factors_.block_of(top) : nullptr;
            if (!block || (for_upper_bounds && block->is_one_way)) continue;
            Indices vertices;
            for (Index p : blocks_.members[top]) {
                const Index member = blocks_.rank[p];
                const auto is_open = [&](View view) {
                    return is_wanted[p][view] && !own_goal.is_met(block->bounds_of(member, view));
                };
                if (is_open(spared) || is_open(exposed)) block->add_vertices_of(member, vertices);
            }
            if (!vertices.empty()) found.emplace_back(&*block->mesh, std::move(vertices));
        }
        return found;
    }

    // Its vertices are the places.
    Mesh whole_network() const {
        const Forest& forest = blocks_.forest;
        MeshBuilder builder(odds_);
        builder.add(System::source);
        for (Index p = 1; p < forest.size(); ++p) {
            const Index v = forest.vertex[p];
            builder.add(system_.role[v], own_odds(system_, odds_, v), groups_of(system_, v));
            forest.each_arc(p, [&](Index q) { builder.join(p, q); });
        }
        return builder.finish();
    }

    // By vertex. One is supplied while it works, and so is the one before it on a shortest path.
    std::vector<double> most_by_paths(const std::vector<BoundsByView>& by_place) const {
        std::vector<double> most(system_.size(), 1), through(system_.size(), -1);
        Indices queue;
        const auto reach = [&](Index v, double before) {
            const double known = by_place[blocks_.forest.place[v]][exposed].most;
            through[v] = std::min(known, before + most_down(v));
            most[v] = view_ == exposed ? through[v] : before;
            queue.push_back(v);
        };
        for (Index v : damage_.sources) reach(v, 0);
        for (Index i = 0; i < queue.size(); ++i)
            for (Index v : system_.graph.ahead[queue[i]])
                if (through[v] < 0) reach(v, through[queue[i]]);
        return most;
    }

    double most_down(Index v) const {
        double sum = 0;
        for (Index element : damage_.breakers[v]) sum += odds_[element].down.value;
        return sum;
    }

    const System& system_;
    const std::vector<Odds> odds_;
    const Damage damage_;
    const Blocks blocks_;
    const Factors factors_;
    const View view_;                 // of the node that a row is about
    std::vector<Bounds> unfactored_;  // by node
};

}  // namespace fastmcs
