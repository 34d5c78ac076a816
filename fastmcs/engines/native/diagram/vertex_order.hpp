// The order in which a diagram takes the vertices. Its size grows exponentially with the frontier.
//
// Ever wider beams are tried, for a time in proportion to the work that a better order may save.
#pragma once

#include <optional>

#include "diagram/beam.hpp"
#include "diagram/skeleton.hpp"

namespace fastmcs {

class VertexOrder {
  public:
    // `open` marks the vertices to take. An order may hold others too, which the caller skips.
    VertexOrder(const Graph& graph, const std::vector<char>& open) : has_links_(graph.has_links()) {
        Indices listed_by(graph.size(), none);
        for (Index v = 0; v < graph.size(); ++v) {
            listed_by[v] = v;
            if (open[v]) {
                each_neighbour(graph, v, [&](Index u) {
                    if (open[u] && std::exchange(listed_by[u], v) != v) near_.add(u);
                });
            }
            near_.close();
        }
        if (graph.size() > most_without_skeleton) skeleton_.emplace(near_, open);
    }

    // `most_work` is in the unit of Beam::work. A diagram's state costs about `worth` of those.
    Indices best(double most_work, double worth, Limits& limits) {
        Beam beam(skeleton_ ? skeleton_->neighbours() : near_);
        Indices found;
        double least = HUGE_VAL;
        const auto is_worth_more = [&] { return beam.work < std::min(worth * least, most_work); };
        for (Index attempt = 0; attempt == 0 || is_worth_more(); ++attempt) {
            const Index width = std::min(1024, 1 << std::min(attempt / 2, 10u));
            Indices order = beam.search(width, attempt, limits);
            if (skeleton_) order = skeleton_->expanded(order);
            beam.work += 8 * near_.size() + 600;
            if (const double states = cost(order); states < least) {
                least = states;
                found.swap(order);
            }
        }
        return found;
    }

  private:
    // Up to so many vertices, finding the skeleton takes longer than searching them all.
    static constexpr Index most_without_skeleton = 32;

    // An estimate of the diagram's size.
    double cost(const Indices& order) const {
        const double growth = has_links_ ? 3.3 : 2.6;  // states per frontier vertex
        Indices to_come(near_.size());
        std::vector<char> taken(near_.size());
        for (Index v : order) to_come[v] = near_[v].size();
        double total = 0, states = 1;
        for (Index v : order) {
            taken[v] = true;
            if (to_come[v]) states *= growth;
            for (Index u : near_[v])
                if (!--to_come[u] && taken[u]) states /= growth;
            total += std::min(states, 1e200);
        }
        return total;
    }

    bool has_links_;
    Adjacency near_;  // between open vertices, ignoring direction
    std::optional<Skeleton> skeleton_;
};

}  // namespace fastmcs
