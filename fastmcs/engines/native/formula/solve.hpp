// The BDD of a formula: simplified, module by module, each in the best of a few orders.
#pragma once

#include "diagram/modules.hpp"
#include "formula/race.hpp"
#include "formula/simplify.hpp"

namespace fastmcs {

class Solver {
  public:
    // It `is_coherent` if it is known that no failure ever helps.
    // `places` has each event's place in the one order to use, or is empty.
    Solver(const Formula& given, bool is_coherent, const Indices& places,
           Functions::Truncation truncation, std::size_t most_nodes, Limits& limits)
        : formula_(simplified(given, limits)),
          is_coherent_(is_coherent),
          places_(places),
          most_nodes_(most_nodes),
          limits_(limits),
          is_module_(find_modules(formula_)),
          stands_for_(formula_.size(), none),
          number_(formula_.size(), none) {
        result = {formula_.events, {}, most_nodes};
        if (!places_.empty()) places_.resize(formula_.size(), none);
        for (Index event = 0; event < formula_.events; ++event) stands_for_[event] = 2 * event;
        const std::vector<double> leaves = formula_.leaves();
        for (Index node = formula_.events; node < formula_.size(); ++node) {
            if (!places_.empty())
                for (Literal input : formula_.inputs_of(node))
                    places_[node] = std::min(places_[node], places_[node_of(input)]);
            const bool is_cheap = truncation.failures == none || leaves[node] <= few_leaves;
            if (is_module_[node] && is_cheap && node != node_of(formula_.top)) add_module(node);
        }
        add_top(truncation);
    }

    Modules result;

  private:
    static constexpr double few_leaves = 200;  // of a module that is solved exactly in any case

    // A module as a formula of its own, whose events are elements of `Modules`.
    struct Part {
        Formula formula;
        Indices nodes;  // by event
    };

    void add_module(Index node) {
        const Part part = part_under(2 * node);
        const Attempt winner = best_attempt(part, {});
        const bool negated = winner.occurs_at_rest();
        Bdd diagram = diagram_of(part, winner, negated);
        if (diagram.root == connected) {
            stands_for_[node] = constant + negated;
            return;
        }
        stands_for_[node] = 2 * (result.universe + result.parts.size()) + negated;
        result.parts.push_back(std::move(diagram));
    }

    void add_top(Functions::Truncation truncation) {
        const Part part = part_under(formula_.top);
        result.parts.push_back(diagram_of(part, best_attempt(part, truncation), false));
        result.parts.back().is_monotone &= truncation.failures == none;
    }

    Bdd diagram_of(const Part& part, const Attempt& attempt, bool negated) const {
        Bdd diagram = attempt.diagram(negated);
        for (Index& element : diagram.elements) element = node_of(stands_for_[part.nodes[element]]);
        diagram.is_monotone = is_coherent_ || is_monotone(part.formula, part.formula.top ^ negated);
        return diagram;
    }

    Attempt best_attempt(const Part& part, Functions::Truncation truncation) const {
        Indices order;
        if (!places_.empty()) {
            order.resize(part.formula.events);
            std::iota(order.begin(), order.end(), 0);
            std::sort(order.begin(), order.end(), [&](Index a, Index b) {
                return places_[part.nodes[a]] < places_[part.nodes[b]];
            });
        }
        return race(part.formula, order, truncation, most_nodes_, limits_);
    }

    Part part_under(Literal top) {
        Indices gates, pending{node_of(top)};
        Part part;
        while (!pending.empty()) {
            const Index node = pending.back();
            pending.pop_back();
            if (std::exchange(number_[node], 0) != none) continue;
            const bool is_event = stands_for_[node] < constant;
            (is_event ? part.nodes : gates).push_back(node);
            if (stands_for_[node] == none)
                for (Literal input : formula_.inputs_of(node)) pending.push_back(node_of(input));
        }
        part.formula.events = part.nodes.size();
        for (Index i = 0; i < part.nodes.size(); ++i)
            number_[part.nodes[i]] = 2 * i + is_negated(stands_for_[part.nodes[i]]);
        const auto renamed = [&](Literal input) {
            return number_[node_of(input)] ^ is_negated(input);
        };
        std::sort(gates.begin(), gates.end());
        for (Index gate : gates) {
            if (stands_for_[gate] != none) {  // a constant
                number_[gate] = part.formula.add_gate(0, {}) ^ !is_negated(stands_for_[gate]);
                continue;
            }
            Indices inputs;
            for (Literal input : formula_.inputs_of(gate)) inputs.push_back(renamed(input));
            number_[gate] = part.formula.add_gate(formula_.needed_by(gate), inputs);
        }
        part.formula.top = renamed(top);
        if (stands_for_[node_of(top)] == none) number_[node_of(top)] = none;
        return part;
    }

    // Whether every way down to an event passes an even number of negations.
    static bool is_monotone(const Formula& formula, Literal top) {
        const std::vector<char> is_met = formula.literals_under(top);
        for (Index event = 0; event < formula.events; ++event)
            if (is_met[2 * event + 1]) return false;
        return true;
    }

    // What a module stands for that never occurs. Negated, it always does.
    static constexpr Literal constant = none - 3;

    const Formula formula_;
    const bool is_coherent_;
    Indices places_;
    const std::size_t most_nodes_;
    Limits& limits_;
    const std::vector<char> is_module_;
    Indices stands_for_;  // by node: for an event or a solved module, its element as a literal
    Indices number_;      // by node: its literal in its part
};

}  // namespace fastmcs
