// The unavailabilities of all pairs, summed, and that sum with each element failed and perfect.
//
// At any layer, the sum is the entries' probabilities times their values. Sending them all along
// one kind of move forces the layer's element. So one pass each way serves every element. Values
// are kept for one layer in so many, and those between are computed again when they are needed.
#pragma once

#include "diagram/marks.hpp"

namespace fastmcs {

struct PairSums {
    double unavailability;
    std::vector<double> if_failed, if_perfect, birnbaum;  // by element
};

inline PairSums pair_sums(const SharedDiagram& diagram, Limits& limits) {
    const Index levels = diagram.layers.size() - 1, stride = 1 + std::sqrt(levels);
    std::vector<std::vector<double>> values(levels + 1);
    values[levels].resize(entries_of(diagram.layers[levels]).back());
    values[levels][separated] = 1;
    const auto compute = [&](Index level) {
        values[level] =
            values_above(diagram, level, values[level + 1], [](Index, double) {}, limits);
    };
    for (Index level = levels; level--;) {
        compute(level);
        if ((level + 1) % stride && level + 1 < levels) values[level + 1] = std::vector<double>();
    }

    PairSums sums{values[0][sinks], {}, {}, std::vector<double>(diagram.elements)};
    sums.if_failed = sums.if_perfect = std::vector<double>(diagram.elements, sums.unavailability);
    std::vector<double> reach(sinks + 1), next;
    reach[sinks] = 1;
    for (Index level = 0; level < levels; ++level, reach.swap(next)) {
        if (level % stride == 0)
            for (Index later = std::min(level + stride, levels); --later > level;) compute(later);
        const SharedDiagram::Layer& layer = diagram.layers[level];
        const std::vector<double> below = std::move(values[level + 1]);
        next.assign(below.size(), 0);
        double failed = 0, perfect = 0, difference = 0;
        const auto move = [&](Index from, Index up, Index down) {
            next[up] += reach[from] * layer.chance.up;
            next[down] += reach[from] * layer.chance.down;
            failed += reach[from] * below[down];
            perfect += reach[from] * below[up];
            difference += reach[from] * std::max(0.0, below[down] - below[up]);
        };
        each_move(diagram, level, move, [](Index, Index, Index) {}, limits);
        if (layer.element == none) continue;
        sums.if_failed[layer.element] = failed;
        sums.if_perfect[layer.element] = perfect;
        sums.birnbaum[layer.element] = difference;
    }
    return sums;
}

}  // namespace fastmcs
