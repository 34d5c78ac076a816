// One diagram for all pairs of an undirected network, or for all nodes that its sources supply.
//
// The problem: a diagram for each pair repeats nearly the same work, once for every pair.
//
// The idea: sweep the network once, with no source or target. A state is then only a partition of
// the frontier into blocks, each block being the slots that working vertices join. To ask about a
// pair, put a mark on the block of each of its nodes as the sweep takes that node, and carry the
// marks along from block to block. The pair is joined when its marks meet, and separated when a
// marked block closes, that is, loses its last slot.
//
// The invariant: for each state and each decision, `fates` says which block of the child state each
// of the state's blocks has become. So marks can be carried without looking at the network again.
// marks.hpp does that, for pair_table.hpp and pair_sums.hpp. With sources, one mark is enough:
// see supply/vertex_values.hpp.
//
// The partitions are those of Hardy, Lucet and Limnios (2007). For one diagram that serves many
// queries, compare "Efficient Network Reliability Evaluation for Client-Server Model"
// (GLOBECOM 2021).
#pragma once

#include "diagram/sweep.hpp"

namespace fastmcs {

class SharedDiagram {
  public:
    // Where a block goes, unless to a block of the child. Two that go to `closed_together` have
    // met. One that is `supplied` has met a source.
    enum Fate : std::uint8_t { supplied = 253, closed_together = 254, closed = 255 };

    struct Node {
        Index child[2];    // if the vertex fails, and if it works; `none` if that state was dropped
        std::uint8_t own;  // the vertex's block, if it works
        bool doomed;       // by a group
    };
    struct Layer {
        Index element, vertex, node;  // each may be `none`
        Chance chance;
        std::vector<Node> nodes;
        Indices first_block;                             // of each state, and then their number
        std::vector<std::array<std::uint8_t, 2>> fates;  // by block, as `child`
        std::vector<double> reach;                       // the probability of each state
    };

    // Keeps up to `most_kept` states of each layer. Throws TooWide rather than pass `most_blocks`.
    SharedDiagram(const System& system, const Plan& plan, const std::vector<Chance>& chances,
                  std::size_t most_kept, double most_blocks, Limits& limits)
        : elements(system.elements),
          nodes(system.graph.nodes),
          terminals_fail(system.terminals_fail) {
        with_partition_type(plan.slots, [&](auto first) {
            build(plan, first, chances, most_kept, most_blocks, limits);
        });
    }

    const Index elements, nodes;
    const bool terminals_fail;
    std::vector<Layer> layers;  // and one more at the end, which decides nothing
    double size = 0;            // in blocks and states
    bool is_exact = true;

  private:
    template <class State>
    [[gnu::flatten]] void build(const Plan& plan, State first, const std::vector<Chance>& chances,
                                std::size_t most_kept, double most_blocks, Limits& limits) {
        Family<State> states;
        states.push_back(first);
        UniqueTable<State> following;
        std::vector<double> reach{1};
        Step::Slots frontier;
        for (const Step& step : plan.steps) {
            Layer& layer = layers.emplace_back();
            layer.element = step.element;
            layer.vertex = step.vertex;
            layer.node = step.vertex < nodes ? step.vertex : none;
            layer.chance = step.element == none ? Chance{1, 0} : chances[step.element];
            layer.reach = std::exchange(reach, {});
            layer.nodes.reserve(states.size());
            layer.first_block.reserve(states.size() + 1);
            const Step::Slots after = step.slot == none ? step.kept : with(step.kept, step.slot);
            for (std::size_t i = 0; i < states.size(); ++i, limits.tick(32)) {
                add_node(layer, step, states[i], frontier, after, following, limits);
                const Node& node = layer.nodes.back();
                reach.resize(following.keys.size());
                reach[node.child[!node.doomed]] += layer.reach[i] * layer.chance.up;
                reach[node.child[0]] += layer.reach[i] * layer.chance.down;
            }
            layer.first_block.push_back(layer.fates.size());
            layer.fates.shrink_to_fit();
            following.drain(states);
            if (states.size() > most_kept) keep_likeliest(layer, states, reach, most_kept);
            frontier = after;
            size += layer.fates.size() + layer.nodes.size();
            if (size > most_blocks || plan.is_hopeless(step, 3 * states.size(), most_blocks - size))
                throw TooWide();
        }
        layers.push_back({none, none, none, {1, 0}, {}, Indices(states.size() + 1), {}, reach});
    }

    // Appends the node of one state: its two children, and where each of its blocks goes in each.
    // A label is a block's name within a state (partition.hpp), and changes as blocks merge. A
    // block's number is its place among the blocks of its state.
    template <class State>
    static void add_node(Layer& layer, const Step& step, const State& state, Step::Slots before,
                         Step::Slots after, UniqueTable<State>& following, Limits& limits) {
        // Blocks are numbered by their lowest slots.
        const auto each_block = [](const State& of, Step::Slots frontier, auto visit) {
            frontier.each([&](Index slot) {
                if (of.label(slot) == State::first_block + slot) visit(of.label(slot));
            });
        };
        const std::size_t first = layer.fates.size();
        layer.first_block.push_back(first);
        Node node{{}, closed, state.is_doomed(step)};
        const bool can_fail = step.element != none || node.doomed;
        for (const bool works : {true, false}) {
            std::uint8_t name[128];    // by label in `state`: the label that it has in `next`
            std::uint8_t number[128];  // by label in `next`: its block's number, or a Fate
            each_block(state, before, [&](Index label) { name[label] = label; });
            name[State::fresh] = State::empty;
            State next;
            state.advance(step, works || !can_fail, next,
                          [&](Index from, Index to) { name[from] = to; });
            node.child[works] = following.number(next, limits);
            // The vertex's own block is `fresh` during the step, and may close within it.
            Index count = 0;
            number[State::empty] = closed;
            number[State::with_source] = supplied;
            each_block(next, after, [&](Index label) { number[label] = count++; });
            number[State::fresh] =
                name[State::fresh] == State::empty ? +closed_together : number[name[State::fresh]];
            if (works) node.own = number[State::fresh];
            std::size_t block = first;
            each_block(state, before, [&](Index label) {
                if (works) layer.fates.emplace_back();
                layer.fates[block++][works] = number[name[label]];
            });
        }
        layer.nodes.push_back(node);
    }

    // Drops all but the `count` likeliest states of the next layer, and renumbers the children.
    template <class State>
    void keep_likeliest(Layer& layer, Buffer<State>& states, std::vector<double>& reach,
                        std::size_t count) {
        const double least = threshold(reach, count);
        Indices number(states.size(), none);
        Index kept = 0;
        for (Index i = 0; i < number.size(); ++i) {
            if (reach[i] <= least) continue;
            number[i] = kept;
            states[kept] = states[i];
            reach[kept++] = reach[i];
        }
        states.resize(kept);
        reach.resize(kept);
        for (Node& node : layer.nodes)
            for (Index& child : node.child) child = number[child];
        is_exact = false;
    }
};

}  // namespace fastmcs
