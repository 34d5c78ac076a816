// The states of a shared diagram with up to two marks on their blocks, as one linear system.
//
// An entry is a state with no mark, with one, or with two on different blocks. A step takes each
// entry to one of the next layer if its vertex works, and to one if it fails. A node's step also
// starts a new mark. Values flow back along these moves, and probabilities forward.
#pragma once

#include "diagram/shared_diagram.hpp"

namespace fastmcs {

// The first entries of every layer, where marks end.
enum Sink : Index {
    joined,
    separated,
    lost,  // a first mark whose block has closed: it is separated from every node to come
    dropped,
    sinks
};

// Where each state's entries start: no mark; one on each block; two, on blocks b and c < b.
inline Indices entries_of(const SharedDiagram::Layer& layer) {
    Indices first{sinks};
    for (Index i = 0; i + 1 < layer.first_block.size(); ++i) {
        const Index blocks = layer.first_block[i + 1] - layer.first_block[i];
        first.push_back(first.back() + 1 + blocks * (blocks + 1) / 2);
    }
    return first;
}

// Calls `move(from, if_it_works, if_it_fails)` for each move. For a second mark that a node starts,
// it also calls `second(block, if_it_works, if_it_fails)`, with the first mark's block in the
// layer.
template <class Move, class Second>
void each_move(const SharedDiagram& diagram, Index level, Move move, Second second,
               Limits& limits) {
    const auto &layer = diagram.layers[level], &below = diagram.layers[level + 1];
    const Indices next = entries_of(below);
    for (Index sink = 0; sink < sinks; ++sink) move(sink, sink, sink);
    if (layer.node != none) move(lost, separated, separated);

    struct Child {
        Index first, blocks;
        Index unmarked() const { return first == none ? dropped : first; }
        Index marked(Index b) const {
            return first == none                         ? dropped
                   : b >= SharedDiagram::closed_together ? lost
                                                         : first + 1 + b;
        }
        Index marked(Index b, Index c) const {
            const Index high = std::max(b, c), low = std::min(b, c);
            if (first == none) return dropped;
            if (b == c && b != SharedDiagram::closed) return joined;
            return high >= SharedDiagram::closed_together
                       ? separated
                       : first + 1 + blocks + high * (high - 1) / 2 + low;
        }
    };
    const auto child_of = [&](Index state) {
        return state == none
                   ? Child{none, 0}
                   : Child{next[state], below.first_block[state + 1] - below.first_block[state]};
    };
    Index from = sinks;
    for (Index i = 0; i < layer.nodes.size(); ++i) {
        const SharedDiagram::Node& node = layer.nodes[i];
        const Index first = layer.first_block[i], blocks = layer.first_block[i + 1] - first;
        const auto* fate = layer.fates.data() + first;
        const int works = !node.doomed;
        const Child up = child_of(node.child[works]), down = child_of(node.child[0]);
        if (layer.node != none) {
            // An end works whatever happens, unless ends can fail.
            const Child as_end = child_of(node.child[1]);
            const auto start = [&](auto visit, Index at, Index to, Index failed) {
                visit(at, diagram.ends_fail && node.doomed ? failed : to,
                      diagram.ends_fail ? failed : to);
            };
            start(move, from, as_end.marked(node.own), lost);
            for (Index b = 0; b < blocks; ++b) {
                const Index to = as_end.marked(fate[b][1], node.own);
                start(move, from + 1 + b, to, separated);
                start(second, first + b, to, separated);
            }
        }
        move(from++, up.unmarked(), down.unmarked());
        for (Index b = 0; b < blocks; ++b)
            move(from++, up.marked(fate[b][works]), down.marked(fate[b][0]));
        for (Index b = 1; b < blocks; ++b)
            for (Index c = 0; c < b; ++c)
                move(from++, up.marked(fate[b][works], fate[c][works]),
                     down.marked(fate[b][0], fate[c][0]));
        limits.tick(1 + blocks * blocks);
    }
}

// The values of a layer's entries, from those of the next.
template <class Second>
std::vector<double> values_above(const SharedDiagram& diagram, Index level,
                                 const std::vector<double>& below, Second second, Limits& limits) {
    const Chance chance = diagram.layers[level].chance;
    const auto mean = [&](Index up, Index down) {
        return up == down ? below[up] : chance.up * below[up] + chance.down * below[down];
    };
    std::vector<double> values(entries_of(diagram.layers[level]).back());
    each_move(
        diagram, level, [&](Index from, Index up, Index down) { values[from] += mean(up, down); },
        [&](Index block, Index up, Index down) { second(block, mean(up, down)); }, limits);
    return values;
}

}  // namespace fastmcs
