// Gates over basic events, as numbers. sets/formula.py describes the numbering.
#pragma once

#include "base/graph.hpp"

namespace fastmcs {

// Twice a node's number, plus 1 if it is negated.
using Literal = Index;

inline Index node_of(Literal literal) { return literal / 2; }
inline bool is_negated(Literal literal) { return literal % 2; }

// The events are the first nodes. Each gate comes after its inputs, and occurs if at least `needed`
// of them do.
struct Formula {
    Index events;
    Indices needed;    // by gate
    Adjacency inputs;  // by gate
    Literal top;

    Index size() const { return events + needed.size(); }
    bool is_gate(Index node) const { return node >= events; }
    IndexRange inputs_of(Index node) const { return inputs[node - events]; }
    Index needed_by(Index node) const { return needed[node - events]; }
    bool is_and(Index node) const {
        return is_gate(node) && needed_by(node) == inputs_of(node).size();
    }

    Literal add_gate(Index count, const Indices& literals) {
        needed.push_back(count);
        for (Literal literal : literals) inputs.add(literal);
        inputs.close();
        return 2 * (size() - 1);
    }

    // By literal: whether a way down from `start` meets the node under an even, or an odd, number
    // of negations.
    std::vector<char> literals_under(Literal start) const {
        std::vector<char> is_met(2 * size());
        is_met[start] = true;
        for (Literal literal = 2 * size(); literal-- > 2 * events;)
            if (is_met[literal])
                for (Literal input : inputs_of(node_of(literal)))
                    is_met[input ^ is_negated(literal)] = true;
        return is_met;
    }

    // By node: how many it would have as a tree.
    std::vector<double> leaves() const {
        std::vector<double> count(events, 1);
        for (Index node = events; node < size(); ++node) {
            count.push_back(0);
            for (Literal input : inputs_of(node)) count[node] += count[node_of(input)];
        }
        return count;
    }

    // By node: how many inputs of the gates under the top it is. The top counts as used once.
    Indices uses() const {
        Indices count(size());
        count[node_of(top)] = 1;
        for (Index node = size(); node-- > events;)
            if (count[node])
                for (Literal input : inputs_of(node)) ++count[node_of(input)];
        return count;
    }
};

}  // namespace fastmcs
