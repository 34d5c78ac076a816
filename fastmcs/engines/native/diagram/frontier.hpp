// All that the vertices taken so far can still mean for the connection: how they join the frontier.
#pragma once

#include <array>
#include <stdexcept>

#include "diagram/vertex_order.hpp"

namespace fastmcs {

struct TooWide : std::overflow_error {
    TooWide() : std::overflow_error("too wide") {}
};

// Taking one vertex. A vertex of the frontier holds a slot; masks have a bit for each slot.
struct Step {
    static constexpr Index slots = 31;

    Index vertex;
    Index slot = slots;     // its own, or this spare one if it has no neighbour to come
    Index in = 0, out = 0;  // the slots with an arc to it, and from it
    Index kept = 0;         // the slots of the other vertices that stay in the frontier
    bool from_source = false, to_target = false;
    bool source_goes_on, target_goes_on;  // whether each has a neighbour to come

    Index frontier() const { return slot == slots ? kept : kept | 1u << slot; }
};

inline std::vector<Step> plan(const Graph& graph, Index source, Index target, Limits& limits) {
    std::vector<char> open = between(graph, source, target);
    open[source] = open[target] = false;
    const Indices order = VertexOrder(graph, open).vertices(limits);
    Indices slot(graph.size(), none), to_come(graph.size());
    Index after_source = 0, before_target = 0, used = 0;
    for (Index v : order) each_neighbour(graph, v, [&](Index u) { to_come[v] += open[u]; });
    for (Index v : graph.ahead[source]) after_source += open[v];
    for (Index v : graph.behind[target]) before_target += open[v];
    std::vector<Step> steps;
    for (Index v : order) {
        Step& step = steps.emplace_back();
        step.vertex = v;
        for (Index u : graph.behind[v]) {
            step.from_source |= u == source;
            if (slot[u] != none) step.in |= 1u << slot[u];
        }
        for (Index u : graph.ahead[v]) {
            step.to_target |= u == target;
            if (slot[u] != none) step.out |= 1u << slot[u];
        }
        each_neighbour(graph, v, [&](Index u) {
            if (open[u] && !--to_come[u] && slot[u] != none) used &= ~(1u << slot[u]);
        });
        step.kept = used;
        if (to_come[v]) {
            slot[v] = step.slot = lowest_bit(~Word{used});
            if (step.slot == Step::slots) throw TooWide();
            used |= 1u << step.slot;
        }
        step.source_goes_on = after_source -= step.from_source;
        step.target_goes_on = before_target -= step.to_target;
    }
    return steps;
}

enum Outcome : Index { disconnected, connected, undecided };

template <class Visit>
void each_slot(Index mask, Visit visit) {
    Bits<1>{{mask}}.each(visit);
}

// For a narrow undirected frontier: four bits per slot, which name its part of the working network.
struct Partition {
    static constexpr Index slots = 13, most_per_layer = 1 << 21;
    enum Label : Index { failed, with_source, with_target, first_other, fresh = 16 };
    Word labels = 0;

    Outcome advance(const Step& step, bool works, Partition& next) const {
        Index joined = 0, own = failed;  // the labels that the vertex joins, as a mask; its own
        if (works) {
            joined = step.from_source << with_source | step.to_target << with_target;
            each_slot(step.in, [&](Index slot) { joined |= 1 << label(slot); });
            joined &= ~(1 << failed);
            if (joined >> with_source & joined >> with_target & 1) return connected;
            own = joined >> with_source & 1   ? with_source
                  : joined >> with_target & 1 ? with_target
                                              : fresh;
        }
        // The other parts are numbered in order of appearance, so that equal states look equal.
        std::uint8_t renamed[fresh + 1] = {failed, with_source, with_target};
        Index others = first_other,
              present = step.source_goes_on << with_source | step.target_goes_on << with_target;
        next.labels = 0;
        each_slot(step.frontier(), [&](Index slot) {
            const Index part =
                (slot == step.slot) | (joined >> label(slot) & 1) ? own : label(slot);
            const Index is_new = (part >= first_other) & !(present >> part & 1);
            renamed[part] |= others & -is_new;
            others += is_new;
            present |= 1 << part;
            next.labels |= Word{renamed[part]} << 4 * slot;
        });
        return present >> with_source & present >> with_target & 1 ? undecided : disconnected;
    }

    Index label(Index slot) const { return labels >> 4 * slot & 15; }
    Word hash() const { return mix(0, labels); }
    bool operator==(const Partition& other) const { return labels == other.labels; }
};

// For any frontier: which slots the source reaches, which reach the target, and among the other
// working ones, which reach which.
struct Reach {
    static constexpr Index most_per_layer = 1 << 19;
    Index reached = 0, reaching = 0;
    std::array<Index, Step::slots + 1> rows = {};

    Outcome advance(const Step& step, bool works, Reach& next) const {
        next = *this;
        if (works) {
            const bool from_source = step.from_source || step.in & reached;
            const bool to_target = step.to_target || step.out & reaching;
            if (from_source && to_target) return connected;
            Index before = spare, after = spare;  // the vertex is in the spare slot for now
            each_slot(step.out, [&](Index slot) { after |= rows[slot]; });
            each_slot(step.kept,
                      [&](Index slot) { before |= Index{(rows[slot] & step.in) != 0} << slot; });
            if (from_source)
                next.reached |= after;
            else if (to_target)
                next.reaching |= before;
            else
                each_slot(before, [&](Index slot) { next.rows[slot] |= after; });
        }
        next.settle(step);
        const bool alive =
            (next.reached || step.source_goes_on) && (next.reaching || step.target_goes_on);
        return alive ? undecided : disconnected;
    }

    Word hash() const {
        Word hash = Word{reached} << 32 | reaching;
        for (Index i = 0; i < rows.size(); i += 2)
            hash = mix(hash, Word{rows[i]} << 32 | rows[i + 1]);
        return hash;
    }
    bool operator==(const Reach& other) const {
        return reached == other.reached && reaching == other.reaching && rows == other.rows;
    }

  private:
    static constexpr Index spare = 1u << Step::slots;

    // Forgets the slots that left, and moves the new vertex into its own.
    void settle(const Step& step) {
        const Index own = step.frontier() & ~step.kept;
        const auto moved = [&](Index mask) {
            return (mask & step.kept) | (mask & spare ? own : 0);
        };
        reached = moved(reached);
        reaching = moved(reaching);
        rows[step.slot] = rows[Step::slots];
        const Index others = step.frontier() & ~reached & ~reaching;
        for (Index slot = 0; slot < rows.size(); ++slot)
            rows[slot] = others >> slot & 1 ? moved(rows[slot]) & others : 0;
    }
};

}  // namespace fastmcs
