// Smallest cuts, by augmenting paths.
#pragma once

#include "base/limits.hpp"
#include "separators/chains.hpp"

namespace fastmcs {

// A vertex is two states, its way in and its way out. One unit may pass between them, or any
// amount if the vertex cannot fail. Arcs carry any amount.
class Flow {
  public:
    enum Role : char { closed, open, sink };

    explicit Flow(const Chains& graph)
        : graph_(graph), feeders_(graph.size()), seen_(2 * graph.size()) {}

    // Finds the smallest cut that parts `sources`, which may themselves be cut, from the sinks; of
    // several, the one nearest the sources. Returns false if it would have over `budget` members.
    bool smallest_cut(const Indices& sources, const std::vector<char>& roles, Index budget,
                      Indices& cut, Limits& limits) {
        for (Index v : carrying_) feeders_[v].clear();
        carrying_.clear();
        for (Index units = 0;; ++units) {
            const bool augmented = augment(sources, roles);
            limits.tick(visited_.size() + 1);
            if (!augmented) break;
            if (units == budget) return false;
        }
        cut.clear();
        for (Index state : visited_)
            if (state == way_in(state / 2) && seen_[state + 1] != round_) cut.push_back(state / 2);
        return true;
    }

  private:
    static Index way_in(Index v) { return 2 * v; }
    static Index way_out(Index v) { return 2 * v + 1; }

    // Depth first: with the arcs towards the target listed first, a path is usually found at once.
    bool augment(const Indices& sources, const std::vector<char>& roles) {
        ++round_;
        visited_.clear();
        const auto enter = [&](Index state) {
            if (roles[state / 2] == closed || std::exchange(seen_[state], round_) == round_) return;
            visited_.push_back(state);
            path_.push_back({state, 0});
        };
        for (Index start : sources) {
            path_.clear();
            for (enter(way_in(start)); !path_.empty();) {
                const Index state = path_.back().state, i = path_.back().tried++, v = state / 2;
                if (roles[v] == sink) return send();
                const Indices& feeders = feeders_[v];
                const auto ahead = graph_.ahead[v];
                if (state == way_in(v) && i == 0) {
                    if (feeders.empty() || !graph_.can_fail(v)) enter(way_out(v));
                } else if (state == way_in(v) && i <= feeders.size()) {
                    if (feeders[i - 1] != none) enter(way_out(feeders[i - 1]));
                } else if (state == way_out(v) && i < ahead.size()) {
                    enter(way_in(ahead[i]));
                } else if (state == way_out(v) && i == ahead.size() && !feeders.empty()) {
                    enter(way_in(v));
                } else {
                    path_.pop_back();
                }
            }
        }
        return false;
    }

    bool send() {
        Index previous = none;
        for (const Step& step : path_) {
            const Index v = step.state / 2, u = previous == none ? none : previous / 2;
            if (u != v && step.state == way_in(v)) {
                feeders_[v].push_back(u);
                carrying_.push_back(v);
            } else if (u != v) {  // against the flow from v to u, which it cancels
                feeders_[u].erase(std::find(feeders_[u].begin(), feeders_[u].end(), v));
            }
            previous = step.state;
        }
        return true;
    }

    struct Step {
        Index state, tried;
    };

    const Chains& graph_;
    std::vector<Indices> feeders_;  // where each unit into a vertex comes from; `none` at a source
    Indices carrying_, visited_;
    std::vector<Step> path_;
    std::vector<Word> seen_;
    Word round_ = 0;
};

}  // namespace fastmcs
