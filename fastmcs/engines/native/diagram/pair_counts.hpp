// The number of minimal cut sets of every pair of an undirected network, from one diagram.
//
// The problem: a diagram for each pair repeats nearly the same work, once for every pair.
//
// The idea: a minimal cut set leaves two connected sides that both touch all its members. So colour
// each vertex as of the left side, the right side, the cut, or the rest, where only the cut may
// touch another colour. The cut sets of a pair are then the colourings with one of its nodes on the
// left and the other on the right. A sweep finds all colourings, and one pass through its layers
// counts those of one node with every later one.
//
// The invariant: a state holds all that the frontier needs to tell whether a colouring can still
// be finished: the colours, which vertices of a side are joined so far, which sides each member of
// the cut has touched, and whether a side is complete.
#pragma once

#include <cstring>

#include "base/unique_table.hpp"
#include "diagram/plan.hpp"

namespace fastmcs {

class Colouring {
  public:
    static constexpr Index slots = 15;
    enum Colour : Index { left, right, cut, rest, colours };

    // False if the step's vertex cannot have this colour.
    bool advance(const Step& step, Colour colour) {
        std::uint8_t own = colour == cut ? in_cut : colour == rest ? in_rest : block(colour, slots);
        if (colour == cut && step.element == none) return false;
        if (colour <= right && is_complete(colour)) return false;
        bool fits = true;
        step.in.each([&](Index slot) { fits &= join(own, labels_[slot]); });
        if (!fits) return false;
        step.leaving.each([&](Index slot) { fits &= leave(std::exchange(labels_[slot], 0), own); });
        if (step.slot == none)
            fits &= leave(own, 0);
        else
            labels_[step.slot] = own;
        return fits && name_blocks();
    }

    bool is_finished() const { return is_complete(left) && is_complete(right); }

    Word hash() const {
        Word words[2];
        std::memcpy(words, this, sizeof(words));
        return mix(mix(0, words[0]), words[1]);
    }
    bool operator==(const Colouring& other) const {
        return !std::memcmp(this, &other, sizeof(*this));
    }

  private:
    // A member of the cut has the bit 1 << side for each side that it has touched.
    static constexpr std::uint8_t in_rest = 1, in_cut = 4, touches_both = 7, first_block = 32;
    static std::uint8_t block(Index side, Index number) { return first_block + 16 * side + number; }
    static bool is_block(std::uint8_t label) { return label >= first_block; }
    static bool is_cut(std::uint8_t label) { return label >= in_cut && label <= touches_both; }
    static Index side_of(std::uint8_t label) { return (label - first_block) / 16; }

    bool is_complete(Index side) const { return complete_ >> side & 1; }

    bool join(std::uint8_t& own, std::uint8_t& other) {
        if (is_cut(own) && is_block(other)) own |= 1 << side_of(other);
        if (is_cut(other) && is_block(own)) other |= 1 << side_of(own);
        if (is_cut(own) || is_cut(other) || own == other) return true;
        if (!is_block(own) || !is_block(other) || side_of(own) != side_of(other)) return false;
        std::replace(labels_, labels_ + slots, std::uint8_t{other}, own);
        return true;
    }

    // `own` is the label of the step's vertex, while that has no slot yet.
    bool leave(std::uint8_t label, std::uint8_t own) {
        if (is_cut(label)) return label == touches_both;
        if (!is_block(label) || label == own || std::count(labels_, labels_ + slots, label))
            return true;
        if (is_complete(side_of(label))) return false;
        complete_ |= 1 << side_of(label);
        return true;
    }

    // After their lowest slots, so that equal states look equal. False for one that has no future.
    bool name_blocks() {
        std::uint8_t names[32] = {};
        for (Index slot = 0; slot < slots; ++slot) {
            std::uint8_t& label = labels_[slot];
            if (is_cut(label) && complete_ & ~label) return false;
            if (!is_block(label)) continue;
            if (is_complete(side_of(label))) return false;
            std::uint8_t& name = names[label - first_block];
            if (!name) name = block(side_of(label), slot);
            label = name;
        }
        return true;
    }

    std::uint8_t labels_[slots] = {}, complete_ = 0;
};

class PairCounts {
  public:
    using Number = TwoWords;

    // Throws TooWide rather than pass `most_states`, or count past the size of a Number.
    PairCounts(const System& system, double most_states, Limits& limits)
        : nodes_(system.graph.nodes) {
        const Plan plan(system, most_states, limits);
        if (plan.slots > Colouring::slots) throw TooWide();
        keep_the_finishable(build(plan, most_states, limits), limits);
        limits.announce(1.0 * sizeof(Number) * nodes_ * nodes_);
        counts.resize(std::size_t{nodes_} * nodes_);
        std::vector<Number> ways(layers_[0].children.size(), 1);
        for (Index level = 0; level + 1 < layers_.size(); ++level) {
            if (layers_[level].vertex < nodes_) count_from(level, ways, limits);
            ways = onward(level, ways, Colouring::colours);
        }
    }

    std::vector<Number> counts;  // for a source below its target, at source * nodes + target

  private:
    struct Layer {
        Index vertex;
        std::vector<std::array<Index, Colouring::colours>> children;  // `none` for no child
        std::vector<Number> endings;                                  // how many finish each state
    };

    // Gives the states that are left at the end.
    Family<Colouring> build(const Plan& plan, double most_states, Limits& limits) {
        Family<Colouring> states;
        states.push_back({});
        UniqueTable<Colouring> following;
        for (const Step& step : plan.steps) {
            Layer& layer = layers_.emplace_back(Layer{step.vertex, {}, {}});
            for (const Colouring& state : states) {
                auto& children = layer.children.emplace_back();
                for (Index colour = 0; colour < Colouring::colours; ++colour, limits.tick(16)) {
                    Colouring next = state;
                    const bool fits = next.advance(step, Colouring::Colour(colour));
                    children[colour] = fits ? following.number(next, limits) : none;
                }
            }
            following.drain(states);
            most_states -= states.size();
            if (most_states < 0 || plan.is_hopeless(step, states.size(), most_states))
                throw TooWide();
        }
        return states;
    }

    // Counts the endings, from the last layer back, and drops the states that have none.
    void keep_the_finishable(const Family<Colouring>& last, Limits& limits) {
        Indices number;  // by state of the layer below: its new one
        for (const Colouring& state : last) number.push_back(state.is_finished() ? 0 : none);
        layers_.push_back({none, {}, {1}});
        for (Index level = layers_.size() - 1; level--;) {
            Layer kept{layers_[level].vertex, {}, {}};
            Indices renumbered;
            for (auto children : layers_[level].children) {
                Number endings = 0;
                for (Index& child : children)
                    if (child != none && (child = number[child]) != none)
                        endings += layers_[level + 1].endings[child];
                if (endings >> 125) throw TooWide();
                renumbered.push_back(endings ? kept.children.size() : none);
                if (!endings) continue;
                kept.children.push_back(children);
                kept.endings.push_back(endings);
            }
            limits.tick(4 * renumbered.size());
            layers_[level] = std::move(kept);
            number.swap(renumbered);
        }
    }

    // The ways to reach the next layer's states, by the first so many colours.
    std::vector<Number> onward(Index level, const std::vector<Number>& ways, Index colours) const {
        std::vector<Number> next(layers_[level + 1].endings.size());
        for (Index state = 0; state < ways.size(); ++state)
            for (Index colour = 0; colour < colours; ++colour)
                if (const Index child = layers_[level].children[state][colour]; child != none)
                    next[child] += ways[state];
        return next;
    }

    // With the node of this layer on the left, and each later one on the right.
    void count_from(Index start, const std::vector<Number>& ways_to_start, Limits& limits) {
        const std::size_t source = layers_[start].vertex;
        std::vector<Number> ways = onward(start, ways_to_start, Colouring::left + 1);
        for (Index level = start + 1; level + 1 < layers_.size(); ++level) {
            const Layer& layer = layers_[level];
            if (const std::size_t target = layer.vertex; target < nodes_) {
                Number total = 0;
                for (Index state = 0; state < ways.size(); ++state)
                    if (const Index child = layer.children[state][Colouring::right]; child != none)
                        total += ways[state] * layers_[level + 1].endings[child];
                counts[std::min(source, target) * nodes_ + std::max(source, target)] = total;
            }
            ways = onward(level, ways, Colouring::colours);
            limits.tick(4 * ways.size() + 16);
        }
    }

    Index nodes_;
    std::vector<Layer> layers_;
};

}  // namespace fastmcs
