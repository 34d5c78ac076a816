// The probability of an outcome for every pair, from the shared diagram.
//
// One pass back gives, at each node's layer, the value of a first mark on each block with the
// second on that node. Then the first marks of several sources at a time are carried forward, and
// meet those values at every later node. Only products are added, so small results keep their
// digits.
#pragma once

#include "base/dispatch.hpp"
#include "base/parallel.hpp"
#include "diagram/marks.hpp"

namespace fastmcs {

class PairTable {
  public:
    // What a pair counts for where it ends up joined, separated, or in a dropped state.
    struct PairValues {
        double joined, separated, dropped;
    };

    PairTable(const SharedDiagram& diagram, PairValues pair_values, Limits& limits)
        : diagram_(diagram),
          pair_values_(pair_values),
          meeting_(diagram.layers.size()),
          dropped_before_{0} {
        std::vector<double> values(entries_of(diagram.layers.back()).back());
        values[joined] = pair_values.joined;
        values[separated] = pair_values.separated;
        values[dropped] = pair_values.dropped;
        for (Index level = diagram.layers.size() - 1; level--;) {
            if (diagram.layers[level].node != none) {
                meeting_[level].resize(diagram.layers[level].fates.size());
                node_levels_.push_back(level);
            }
            const auto keep = [&](Index block, double value) { meeting_[level][block] = value; };
            values = values_above(diagram, level, values, keep, limits);
        }
        std::reverse(node_levels_.begin(), node_levels_.end());
        for (const auto& layer : diagram.layers) {
            double sum = dropped_before_.back();
            for (Index i = 0; i < layer.nodes.size(); ++i) {
                const SharedDiagram::Node& node = layer.nodes[i];
                if (node.child[!node.doomed] == none) sum += layer.reach[i] * layer.chance.up;
                if (node.child[0] == none) sum += layer.reach[i] * layer.chance.down;
            }
            dropped_before_.push_back(sum);
        }
    }

    // For the pairs (0, 1), (0, 2), ... (1, 2), ...
    std::vector<double> all(Index threads, Limits& limits) const {
        const std::size_t size = std::size_t{diagram_.nodes} * (diagram_.nodes - 1) / 2;
        limits.announce(8.0 * size);
        std::vector<double> table(size);
        in_parallel((diagram_.nodes + lanes - 1) / lanes, threads, limits,
                    [&](Index batch, Limits& own) {
                        with_vector_instructions([&] { carry(batch * lanes, table, own); });
                    });
        return table;
    }

  private:
    static constexpr Index lanes = 16;
    struct alignas(64) Lanes {
        double of[lanes];

        void add(double weight, const Lanes& other) {
            for (Index lane = 0; lane < lanes; ++lane) of[lane] += weight * other.of[lane];
        }
    };

    // A lane for each source, from the `first` node that is taken on.
    void carry(Index first, std::vector<double>& table, Limits& limits) const {
        Index started = 0, sources[lanes];
        Lanes ended{};  // the value of the marks that are lost or dropped
        std::vector<Lanes> marks(diagram_.layers[node_levels_[first]].fates.size()), next;
        for (Index level = node_levels_[first]; level <= node_levels_.back();
             ++level, marks.swap(next)) {
            const auto &layer = diagram_.layers[level], &below = diagram_.layers[level + 1];
            if (layer.node != none) {
                Lanes sum = ended;
                for (Index block = 0; block < marks.size(); ++block)
                    sum.add(meeting_[level][block], marks[block]);
                for (Index lane = 0; lane < started; ++lane)
                    table[position(sources[lane], layer.node)] = sum.of[lane];
            }
            next.assign(below.first_block.back(), Lanes{});
            for (Index i = 0; i < layer.nodes.size(); ++i) {
                const SharedDiagram::Node& node = layer.nodes[i];
                const auto move = [&](int works, double weight) {
                    if (weight == 0) return;
                    const Index child = node.child[works];
                    for (Index block = layer.first_block[i]; block < layer.first_block[i + 1];
                         ++block) {
                        const Lanes mark = marks[block];
                        if (child == none)
                            ended.add(weight * pair_values_.dropped, mark);
                        else if (const Index fate = layer.fates[block][works];
                                 fate < SharedDiagram::closed_together)
                            next[below.first_block[child] + fate].add(weight, mark);
                        else
                            ended.add(weight * pair_values_.separated, mark);
                    }
                };
                move(!node.doomed, layer.chance.up);
                move(0, layer.chance.down);
            }
            limits.tick(4 * marks.size() + 1);
            if (layer.node == none || started == lanes) continue;
            start(level, started, next, ended.of[started]);
            sources[started++] = layer.node;
        }
    }

    void start(Index level, Index lane, std::vector<Lanes>& marks, double& ended) const {
        const auto &layer = diagram_.layers[level], &below = diagram_.layers[level + 1];
        ended = dropped_before_[level] * pair_values_.dropped;
        for (Index i = 0; i < layer.nodes.size(); ++i) {
            const SharedDiagram::Node& node = layer.nodes[i];
            const Chance own = !diagram_.terminals_fail ? Chance{1, 0}
                               : node.doomed            ? Chance{0, 1}
                                                        : layer.chance;
            const double weight = layer.reach[i] * own.up;
            ended += layer.reach[i] * own.down * pair_values_.separated;
            if (node.child[1] == none)
                ended += weight * pair_values_.dropped;
            else if (node.own >= SharedDiagram::closed_together)
                ended += weight * pair_values_.separated;
            else
                marks[below.first_block[node.child[1]] + node.own].of[lane] += weight;
        }
    }

    std::size_t position(std::size_t a, std::size_t b) const {
        if (a > b) std::swap(a, b);
        return a * (2 * diagram_.nodes - a - 1) / 2 + b - a - 1;
    }

    const SharedDiagram& diagram_;
    PairValues pair_values_;
    std::vector<std::vector<double>> meeting_;  // by layer and block
    std::vector<double> dropped_before_;        // by layer
    Indices node_levels_;
};

}  // namespace fastmcs
