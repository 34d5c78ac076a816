// Rewrites a formula into a smaller one with more modules.
//
// An OR becomes a negated AND of negated inputs, so that one set of rules serves both. Constants
// go, equal gates become one, and an AND takes over the inputs of an AND that only it uses. Inputs
// that only ever come together get a gate of their own, which is then a module if they are.
#pragma once

#include <unordered_map>

#include "base/limits.hpp"
#include "formula/formula.hpp"

namespace fastmcs {

struct HashOfIndices {
    std::size_t operator()(const Indices& indices) const {
        return std::accumulate(indices.begin(), indices.end(), Word{1}, mix);
    }
};
template <class Value>
using ByIndices = std::unordered_map<Indices, Value, HashOfIndices>;

// A new formula, gate by gate.
class Rewriting {
  public:
    explicit Rewriting(Index events) : formula_{events, {}, {}, 0} {
        always_ = formula_.add_gate(0, {});
    }

    Literal at_least(Index needed, Indices inputs) {
        const auto is_constant = [&](Literal input) { return node_of(input) == node_of(always_); };
        needed -= std::min<Index>(needed, std::count(inputs.begin(), inputs.end(), always_));
        inputs.erase(std::remove_if(inputs.begin(), inputs.end(), is_constant), inputs.end());
        if (needed == 0) return always_;
        if (needed > inputs.size()) return always_ ^ 1;
        if (needed == inputs.size()) return all_of(std::move(inputs));
        if (needed > 1) return gate(needed, std::move(inputs));
        for (Literal& input : inputs) input ^= 1;
        return all_of(std::move(inputs)) ^ 1;
    }

    Formula finish(Literal top) {
        formula_.top = top;
        return std::move(formula_);
    }

  private:
    // The inputs keep their order, which the author of a tree has mostly chosen well.
    Literal all_of(Indices inputs) {
        seen_in_.resize(2 * formula_.size());
        ++round_;
        Indices distinct;
        for (Literal input : inputs) {
            if (seen_in_[input ^ 1] == round_) return always_ ^ 1;
            if (std::exchange(seen_in_[input], round_) != round_) distinct.push_back(input);
        }
        const Index count = distinct.size();
        return count == 1 ? distinct[0] : gate(count, std::move(distinct));
    }

    Literal gate(Index needed, Indices inputs) {
        Indices key = inputs;
        std::sort(key.begin(), key.end());
        key.push_back(needed);
        const auto [at, is_new] = known_.try_emplace(std::move(key));
        if (is_new) at->second = formula_.add_gate(needed, inputs);
        return at->second;
    }

    Formula formula_;
    Literal always_;
    ByIndices<Literal> known_;
    Indices seen_in_;  // by literal
    Index round_ = 0;
};

// `rewrite(node, renamed, fresh)` gives what a gate that is used becomes.
template <class Rewrite>
Formula rewritten(const Formula& old, Limits& limits, Rewrite rewrite) {
    Rewriting fresh(old.events);
    Indices now(old.size());
    for (Index event = 0; event < old.events; ++event) now[event] = 2 * event;
    const auto renamed = [&](Literal literal) {
        return now[node_of(literal)] ^ is_negated(literal);
    };
    const Indices uses = old.uses();
    for (Index node = old.events; node < old.size(); ++node) {
        if (uses[node]) now[node] = rewrite(node, renamed, fresh);
        limits.tick(16 * old.inputs_of(node).size());
    }
    return fresh.finish(renamed(old.top));
}

inline Formula normalized(const Formula& old, Limits& limits) {
    return rewritten(old, limits, [&](Index node, auto renamed, Rewriting& fresh) {
        Indices inputs;
        for (Literal input : old.inputs_of(node)) inputs.push_back(renamed(input));
        return fresh.at_least(old.needed_by(node), std::move(inputs));
    });
}

inline Formula coalesced(const Formula& old, Limits& limits) {
    const Indices uses = old.uses();
    std::vector<char> is_absorbed(old.size());
    for (Index node = old.events; node < old.size(); ++node)
        if (uses[node] && old.is_and(node))
            for (Literal input : old.inputs_of(node))
                is_absorbed[node_of(input)] =
                    !is_negated(input) && old.is_and(node_of(input)) && uses[node_of(input)] == 1;
    return rewritten(old, limits, [&](Index node, auto renamed, Rewriting& fresh) -> Literal {
        if (is_absorbed[node]) return 0;
        Indices inputs, pending;
        const auto expand = [&](Index gate) {
            const IndexRange own = old.inputs_of(gate);
            pending.insert(pending.end(), std::reverse_iterator(own.end()),
                           std::reverse_iterator(own.begin()));
        };
        for (expand(node); !pending.empty();) {
            const Literal input = pending.back();
            pending.pop_back();
            if (is_absorbed[node_of(input)])
                expand(node_of(input));
            else
                inputs.push_back(renamed(input));
        }
        const Index needed = old.is_and(node) ? inputs.size() : old.needed_by(node);
        return fresh.at_least(needed, std::move(inputs));
    });
}

// By node: whether all ways from the top to anything under it pass through it. A depth-first walk
// then meets all that is under it only between entering and leaving it (Dutuit and Rauzy 1996).
inline std::vector<char> find_modules(const Formula& formula) {
    Indices first(formula.size(), none), last(formula.size()), left(formula.size());
    std::vector<std::pair<Index, Index>> way;  // gates, and how many of their inputs are done
    Index date = 0;
    const auto visit = [&](Index node) {
        last[node] = ++date;
        if (first[node] != none) return;
        first[node] = date;
        if (formula.is_gate(node)) way.push_back({node, 0});
    };
    for (visit(node_of(formula.top)); !way.empty();) {
        const auto [gate, done] = way.back();
        if (done == formula.inputs_of(gate).size()) {
            left[gate] = ++date;
            way.pop_back();
        } else {
            ++way.back().second;
            visit(node_of(formula.inputs_of(gate)[done]));
        }
    }
    std::vector<char> is_module(formula.size(), true);
    for (Index node = formula.events; node < formula.size(); ++node) {
        Index earliest = none, latest = 0;
        for (Literal input : formula.inputs_of(node)) {
            earliest = std::min(earliest, first[node_of(input)]);
            latest = std::max(latest, last[node_of(input)]);
        }
        is_module[node] = first[node] != none && earliest > first[node] && latest < left[node];
        first[node] = std::min(first[node], earliest);
        last[node] = std::max(last[node], latest);
    }
    return is_module;
}

inline Formula with_twins_grouped(const Formula& old, Limits& limits) {
    const Indices uses = old.uses();
    const std::vector<char> is_module = find_modules(old);
    std::vector<Indices> parents(2 * old.size());  // by literal: the ANDs that have it
    for (Index node = old.events; node < old.size(); ++node)
        if (uses[node] && old.is_and(node))
            for (Literal input : old.inputs_of(node)) parents[input].push_back(node);
    ByIndices<Indices> by_parents;
    std::vector<const Indices*> twins(parents.size());
    for (Literal literal = 0; literal < parents.size(); ++literal) {
        const Index node = node_of(literal);
        if (!uses[node] || !is_module[node] || parents[literal].size() < uses[node]) continue;
        Indices& alike = by_parents[parents[literal]];
        alike.push_back(literal);
        twins[literal] = &alike;
    }
    return rewritten(old, limits, [&](Index node, auto renamed, Rewriting& fresh) {
        Indices inputs;
        for (Literal input : old.inputs_of(node)) {
            if (!twins[input]) {
                inputs.push_back(renamed(input));
            } else if (input == twins[input]->front()) {
                Indices group;
                for (Literal twin : *twins[input]) group.push_back(renamed(twin));
                inputs.push_back(fresh.at_least(group.size(), group));
            }
        }
        const Index needed = old.is_and(node) ? inputs.size() : old.needed_by(node);
        return fresh.at_least(needed, std::move(inputs));
    });
}

inline Formula simplified(const Formula& formula, Limits& limits) {
    return with_twins_grouped(coalesced(normalized(formula, limits), limits), limits);
}

}  // namespace fastmcs
