// Builds a formula's BDD in several orders at once. The first to finish wins.
//
// All build the gates in the same sequence, so the work for the early ones shows who is ahead.
// The leader gets most of the time, but the others keep some, as the last gates cost the most.
#pragma once

#include <list>

#include "formula/attempt.hpp"
#include "formula/orders.hpp"

namespace fastmcs {

inline double share_of_time(const Attempt& attempt, const std::list<Attempt>& all) {
    double lag = 1;
    for (const Attempt& other : all) lag = std::max(lag, attempt.lag_behind(other));
    return lag == 1 ? 1 : std::max(1.0 / 16, 0.4 / (lag * lag));
}

// If an `order` is given, it runs alone. Throws TooWide rather than pass `most_nodes`.
inline Attempt race(const Formula& formula, const Indices& order, Functions::Truncation truncation,
                    std::size_t most_nodes, Limits& limits) {
    double allowed = 2000 + 4 * formula.size() + 4 * formula.inputs.entries();
    std::list<Attempt> attempts;
    attempts.emplace_back(formula, order.empty() ? gates_first(formula) : order, truncation,
                          limits);
    if (attempts.front().advance(allowed)) return std::move(attempts.front());
    if (order.empty()) {
        for (const Indices& other : other_orders(formula, limits)) {
            const auto has_it = [&](const Attempt& attempt) { return attempt.order() == other; };
            if (std::none_of(attempts.begin(), attempts.end(), has_it))
                attempts.emplace_back(formula, other, truncation, limits);
        }
    }
    for (;; allowed *= 1.2) {
        std::size_t nodes = 0;
        double work = 0;
        for (Attempt& attempt : attempts) {
            if (attempt.advance(allowed * share_of_time(attempt, attempts)))
                return std::move(attempt);
            nodes += attempt.nodes();
            work += attempt.work();
        }
        if (nodes > most_nodes || work > 2.0 * most_nodes) throw TooWide();
    }
}

}  // namespace fastmcs
