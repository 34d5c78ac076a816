// The order in which a decision diagram takes the vertices. Its size grows exponentially with the
// frontier: the vertices already taken that still have a neighbour to come.
#pragma once

#include <climits>
#include <cmath>

#include "base/graph.hpp"
#include "base/limits.hpp"

namespace fastmcs {

template <class Visit>
void each_neighbour(const Graph& graph, Index v, Visit visit) {
    for (Index u : graph.ahead[v]) visit(u);
    if (graph.directed)
        for (Index u : graph.behind[v]) visit(u);
}

// Tries greedy orders of the nodes, for a time in proportion to the work that a better one may
// save.
class VertexOrder {
  public:
    // `open` marks the vertices to take, which source and target are not.
    VertexOrder(const Graph& graph, const std::vector<char>& open) : graph_(graph), open_(open) {
        Indices listed_by(graph.nodes, none);
        for (Index v = 0; v < graph.nodes; ++v) {
            const auto list = [&](Index u) {
                if (open[u] && std::exchange(listed_by[u], v) != v) near_.add(u);
            };
            if (open[v]) {
                nodes_.push_back(v);
                listed_by[v] = v;
                each_neighbour(graph, v, [&](Index u) {
                    u < graph.nodes ? list(u) : each_neighbour(graph, u, list);
                });
            }
            near_.close();
        }
    }

    // Each link comes as soon as both its nodes have.
    Indices vertices(Limits& limits) {
        Indices order, waiting(graph_.size());
        for (Index link = graph_.nodes; link < graph_.size(); ++link) {
            each_neighbour(graph_, link, [&](Index v) { waiting[link] += open_[v]; });
            if (open_[link] && !waiting[link]) order.push_back(link);
        }
        for (Index v : best_order(limits)) {
            order.push_back(v);
            each_neighbour(graph_, v, [&](Index link) {
                if (link >= graph_.nodes && open_[link] && !--waiting[link]) order.push_back(link);
            });
        }
        return order;
    }

  private:
    Indices best_order(Limits& limits) {
        Indices best;
        double least = HUGE_VAL;
        for (Index attempt = 0; !nodes_.empty() && work_ < std::min(least, 3e7); ++attempt) {
            if (const double cost = greedy(attempt, least, limits); cost < least) {
                least = cost;
                best = order_;
            }
        }
        return best;
    }

    // Always takes the node that widens the frontier least. Returns an estimate of the diagram's
    // size.
    double greedy(Index attempt, double to_beat, Limits& limits) {
        const double growth = graph_.size() > graph_.nodes ? 4 : 2.2;  // states per frontier vertex
        order_.clear();
        candidates_.clear();
        state_.assign(graph_.nodes, unseen);
        to_come_.resize(graph_.nodes);
        for (Index v : nodes_) to_come_[v] = near_[v].size();
        work_ += graph_.nodes;
        double cost = 0, states = 1;
        for (Index start = mix(attempt, 1) % nodes_.size();
             order_.size() < nodes_.size() && cost < to_beat;) {
            if (candidates_.empty()) {
                while (state_[nodes_[start]] != unseen) start = (start + 1) % nodes_.size();
                candidates_.push_back(nodes_[start]);
            }
            const auto chosen = choose(attempt, limits);
            const Index v = *chosen;
            candidates_.erase(chosen);
            order_.push_back(v);
            state_[v] = taken;
            if (to_come_[v]) states *= growth;
            for (Index u : near_[v]) {
                if (!--to_come_[u] && state_[u] == taken) states /= growth;
                if (state_[u] != unseen) continue;
                state_[u] = candidate;
                candidates_.push_back(u);
            }
            cost += std::min(states, 1e200);
        }
        return cost;
    }

    Indices::iterator choose(Index attempt, Limits& limits) {
        auto chosen = candidates_.begin();
        long least = LONG_MAX;
        for (auto v = candidates_.begin(); v != candidates_.end(); ++v) {
            long widening = to_come_[*v] > 0, joined = 0;
            for (Index u : near_[*v]) {
                joined += state_[u] == taken;
                widening -= state_[u] == taken && to_come_[u] == 1;
            }
            // The first attempts break ties by age, later ones by chance.
            const long chance =
                attempt < 4 ? 0 : mix(mix(attempt, *v), order_.size()) % (2 + attempt % 24);
            const long score = 16 * widening + 2 * (to_come_[*v] - joined) + chance;
            if (score < least) {
                least = score;
                chosen = v;
            }
            work_ += near_[*v].size();
            limits.tick(near_[*v].size());
        }
        return chosen;
    }

    enum State : char { unseen, candidate, taken };

    const Graph& graph_;
    const std::vector<char>& open_;
    Adjacency near_;  // between open nodes, ignoring direction
    Indices nodes_, order_, candidates_, to_come_;
    std::vector<State> state_;
    double work_ = 0;
};

}  // namespace fastmcs
