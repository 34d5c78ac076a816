// Carries the marks of all pairs through a shared diagram at once.
//
// The problem: shared_diagram.hpp follows a pair by two marks, and there are too many pairs to
// follow each by itself.
//
// The idea: what happens to marks depends only on the blocks that they are on, not on the nodes
// that started them. So give a number to each entry: a state with no mark, with one, or with two on
// different blocks. A step moves each entry to one entry of the next layer if its vertex works, and
// to one if it fails. A step that takes a node also starts a new mark, by one more move.
//
// The invariant: an entry's value is the expected value of all pairs that pass through it, given
// that they got there. It is the mean of the values that its moves lead to. So values flow back
// along the moves, and probabilities flow forward, with sums and products alone.
//
// shared_diagram.hpp names the sources of the method.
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

// The entries of one state of the next layer, or of a state that was dropped from it.
struct ChildEntries {
    Index first;  // `none` if it was dropped
    Index blocks;

    Index unmarked() const { return first == none ? dropped : first; }

    // `fate` is a block of this state, or says that the block has closed.
    Index marked(Index fate) const {
        if (first == none) return dropped;
        if (fate >= SharedDiagram::closed_together) return lost;
        return first + 1 + fate;
    }

    Index marked(Index fate, Index other_fate) const {
        if (first == none) return dropped;
        if (fate == other_fate && fate != SharedDiagram::closed) return joined;
        const Index high = std::max(fate, other_fate), low = std::min(fate, other_fate);
        if (high >= SharedDiagram::closed_together) return separated;
        const Index place_among_pairs = high * (high - 1) / 2 + low;
        return first + 1 + blocks + place_among_pairs;
    }
};

// Calls `move(from, if_it_works, if_it_fails)` for each move of a layer. For a second mark that a
// node starts, it also calls `second(block, if_it_works, if_it_fails)`, where `block` is that of
// the first mark, counted through the whole layer.
template <class Move, class Second>
void each_move(const SharedDiagram& diagram, Index level, Move move, Second second,
               Limits& limits) {
    const auto &layer = diagram.layers[level], &below = diagram.layers[level + 1];
    const Indices next = entries_of(below);
    const auto entries_in = [&](Index state) {
        if (state == none) return ChildEntries{none, 0};
        return ChildEntries{next[state], below.first_block[state + 1] - below.first_block[state]};
    };
    for (Index sink = 0; sink < sinks; ++sink) move(sink, sink, sink);
    if (layer.node != none) move(lost, separated, separated);

    Index from = sinks;  // the entries of this layer come in the order of `entries_of`
    for (Index i = 0; i < layer.nodes.size(); ++i) {
        const SharedDiagram::Node& node = layer.nodes[i];
        const Index first = layer.first_block[i], blocks = layer.first_block[i + 1] - first;
        const auto* fate = layer.fates.data() + first;  // by block, then by whether it works

        // The node starts a mark: the first of a pair, or the second beside each first.
        if (layer.node != none) {
            // As a pair's own node it works whatever happens, unless terminals can fail.
            const ChildEntries as_terminal = entries_in(node.child[1]);
            const auto start = [&](auto visit, Index at, Index to, Index if_failed) {
                const bool can_fail = diagram.terminals_fail;
                visit(at, can_fail && node.doomed ? if_failed : to, can_fail ? if_failed : to);
            };
            start(move, from, as_terminal.marked(node.own), lost);
            for (Index b = 0; b < blocks; ++b) {
                const Index to = as_terminal.marked(fate[b][1], node.own);
                start(move, from + 1 + b, to, separated);
                start(second, first + b, to, separated);
            }
        }

        // The marks that are there already move on: none, one, or two.
        const int works = !node.doomed;
        const ChildEntries up = entries_in(node.child[works]), down = entries_in(node.child[0]);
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
