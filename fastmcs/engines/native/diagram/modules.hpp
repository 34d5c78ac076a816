// A BDD in independent parts (Dutuit and Rauzy 1996). A connection's is a single one.
//
// A module shares no element with anything outside it, so the part above it takes it as one
// element. No module but the top fails while all its elements work.
#pragma once

#include "diagram/bdd.hpp"

namespace fastmcs {

struct Modules {
    // In a part, element `universe + i` is the failure of part i, which comes before it.
    Index universe;
    std::vector<Bdd> parts;  // the last is the top
    std::size_t most_nodes;  // for the diagram of its cut sets

    // For `Lanes` cases at once. `up(e, lane)` and `down(e, lane)` are an element's probabilities.
    template <std::size_t Lanes, class Up, class Down>
    std::array<double, Lanes> probability(Outcome outcome, Up up, Down down, Limits& limits) const {
        const auto top = chances<Lanes>(up, down, limits).back();
        return parts.back().probabilities(outcome, top.up, top.down, limits)[parts.back().root];
    }

    // By element: the probability of failing if it has failed, if it is perfect, and the
    // difference.
    std::array<std::vector<double>, 3> conditionals(const double* up, const double* down,
                                                    Limits& limits) const {
        const auto by_part = chances<1>([&](Index e, std::size_t) { return up[e]; },
                                        [&](Index e, std::size_t) { return down[e]; }, limits);
        const Bdd& top = parts.back();
        const double whole = top.probabilities(disconnected, by_part.back().up, by_part.back().down,
                                               limits)[top.root][0];
        // By element, and then by part.
        std::vector<Bdd::Conditional> found(universe + parts.size(), {whole, whole, 0});
        found.back() = {1, 0, 1};
        for (Index i = parts.size(); i--;) {
            const Bdd& part = parts[i];
            const auto& [works, fails] = by_part[i];
            const Bdd::Conditional above = found[universe + i];
            const auto lost = part.conditionals(disconnected, works, fails, limits);
            const auto kept =
                above.if_perfect ? part.conditionals(connected, works, fails, limits) : lost;
            for (Index level = 0; level < part.levels(); ++level) {
                const double own = lost[level].difference;
                found[part.elements[level]] = {
                    lost[level].if_failed * above.if_failed +
                        kept[level].if_failed * above.if_perfect,
                    lost[level].if_perfect * above.if_failed +
                        kept[level].if_perfect * above.if_perfect,
                    (part.is_monotone ? std::max(0.0, own) : own) * above.difference};
            }
        }
        std::array<std::vector<double>, 3> columns;
        for (Index e = 0; e < universe; ++e) {
            columns[0].push_back(found[e].if_failed);
            columns[1].push_back(found[e].if_perfect);
            columns[2].push_back(found[e].difference);
        }
        return columns;
    }

  private:
    template <std::size_t Lanes>
    struct Chances {
        std::vector<std::array<double, Lanes>> up, down;  // by level
    };

    // By part.
    template <std::size_t Lanes, class Up, class Down>
    std::vector<Chances<Lanes>> chances(Up up, Down down, Limits& limits) const {
        std::vector<Chances<Lanes>> found;
        for (const Bdd& part : parts) {
            Chances<Lanes> own;
            own.up.resize(part.levels());
            own.down.resize(part.levels());
            for (Index level = 0; level < part.levels(); ++level) {
                const Index e = part.elements[level];
                if (e >= universe) {
                    const Bdd& inner = parts[e - universe];
                    const auto& [works, fails] = found[e - universe];
                    own.up[level] =
                        inner.probabilities(connected, works, fails, limits)[inner.root];
                    own.down[level] =
                        inner.probabilities(disconnected, works, fails, limits)[inner.root];
                    continue;
                }
                for (std::size_t lane = 0; lane < Lanes; ++lane) {
                    own.up[level][lane] = up(e, lane);
                    own.down[level][lane] = down(e, lane);
                }
            }
            found.push_back(std::move(own));
        }
        return found;
    }
};

}  // namespace fastmcs
