// The BDD of one connection.
//
// The vertices are decided one by one (Hardy, Lucet and Limnios 2007). Two histories that join the
// frontier in the same way have the same future, and so share a state. A pass back through the
// layers of states then merges those whose futures are the same after all.
#pragma once

#include "diagram/bdd.hpp"
#include "diagram/reach.hpp"

namespace fastmcs {

class ConnectionLayers {
  public:
    // Throws TooWide rather than pass `most` states.
    ConnectionLayers(const Plan& plan, std::size_t most, Limits& limits) : plan_(plan) {
        if (plan.outcome == undecided)
            with_state_type(plan, [&](auto first) { build(first, most, limits); });
    }

    Bdd reduced(Limits& limits) const {
        Indices elements;
        for (const Step& step : plan_.steps)
            if (step.element != none) elements.push_back(step.element);
        Bdd diagram(elements);
        diagram.root = plan_.outcome;
        if (plan_.outcome != undecided) return diagram;
        Indices below{disconnected, connected}, here = below;  // the node of each state
        UniqueTable<Bits<1>> layer;
        Family<Bits<1>> spare;
        Index level = elements.size();
        for (Index step = plan_.steps.size(); step--; below.swap(here)) {
            level -= plan_.steps[step].element != none;
            const Index first_node = diagram.nodes.size();
            here.resize(undecided);
            for (std::size_t i = starts_[step]; i < starts_[step + 1]; ++i, limits.tick(2)) {
                const Index up = below[children_[i].up], down = below[children_[i].down];
                here.push_back(
                    up == down ? up : first_node + layer.number({{Word{up} << 32 | down}}, limits));
                if (here.back() == diagram.nodes.size()) diagram.nodes.push_back({level, up, down});
            }
            layer.drain(spare);
        }
        diagram.root = below[undecided];
        return diagram;
    }

  private:
    // Each is an outcome, or from `undecided` on, a state of the next layer.
    struct Children {
        Index up, down;
    };

    template <class State>
    [[gnu::flatten]] void build(State first, std::size_t most, Limits& limits) {
        Family<State> states;
        states.push_back(first);
        UniqueTable<State> following;
        for (const Step& step : plan_.steps) {
            for (const State& state : states) {
                const auto child = [&](bool works) -> Index {
                    State next;
                    const Outcome outcome = state.advance(step, works, next);
                    return outcome == undecided ? undecided + following.number(next, limits)
                                                : outcome;
                };
                const bool doomed = state.is_doomed(step);
                const Index up = child(!doomed);
                children_.push_back({up, step.element != none && !doomed ? child(false) : up});
                limits.tick(8);
            }
            starts_.push_back(children_.size());
            following.drain(states);
            if (states.size() * sizeof(State) > 1 << 27 || children_.size() > most ||
                plan_.is_hopeless(step, states.size(), most))
                throw TooWide();
        }
    }

    const Plan& plan_;
    Buffer<Children> children_;           // by state
    std::vector<std::size_t> starts_{0};  // by step: its first state
};

// `order` is of the vertices. If it is empty, a good one is sought.
inline Bdd bdd_of(const System& system, std::size_t most_nodes, Limits& limits,
                  const Indices& order = {}) {
    const Plan plan(system, most_nodes, limits, order);
    return ConnectionLayers(plan, most_nodes, limits).reduced(limits);
}

}  // namespace fastmcs
