// The state of a directed sweep: which slots of the frontier the source reaches, which reach the
// target, and among the other working ones, which reach which.
#pragma once

#include <array>

#include "diagram/partition.hpp"

namespace fastmcs {

struct Reach {
    static constexpr Index slots = 31;
    Index reached = 0, reaching = 0, failed_groups = 0;
    std::array<Index, slots + 1> rows = {};

    bool is_doomed(const Step& step) const { return failed_groups & mask(step.groups); }

    Outcome advance(const Step& step, bool works, Reach& next) const {
        next = *this;
        if (step.vertex == none) {
            next.failed_groups |= Index{!works} << step.slot;
            return undecided;
        }
        const Index in = mask(step.in), out = mask(step.out);
        if (works) {
            const bool from_source = step.from_source || in & reached;
            const bool to_target = step.to_target || out & reaching;
            if (from_source && to_target) return connected;
            Index before = spare, after = spare;  // the vertex is in the spare slot for now
            step.out.each([&](Index slot) { after |= rows[slot]; });
            step.kept.each([&](Index slot) { before |= Index{(rows[slot] & in) != 0} << slot; });
            if (from_source)
                next.reached |= after;
            else if (to_target)
                next.reaching |= before;
            else
                Bits<1>{{before}}.each([&](Index slot) { next.rows[slot] |= after; });
        } else if (step.is_needed) {
            return disconnected;
        }
        next.settle(step);
        if (step.all_targets && !step.target_goes_on && !(mask(step.targets) & ~next.reached))
            return connected;
        const bool has_target = next.reaching || step.target_goes_on || step.all_targets;
        const bool alive = (next.reached || step.source_goes_on) && has_target && !step.is_last;
        return alive ? undecided : disconnected;
    }

    Word hash() const {
        Word hash = mix(failed_groups, Word{reached} << 32 | reaching);
        for (Index i = 0; i < rows.size(); i += 2)
            hash = mix(hash, Word{rows[i]} << 32 | rows[i + 1]);
        return hash;
    }
    bool operator==(const Reach& other) const {
        return reached == other.reached && reaching == other.reaching &&
               failed_groups == other.failed_groups && rows == other.rows;
    }

  private:
    static constexpr Index spare = 1u << slots;
    static Index mask(Step::Slots set) { return set.words[0]; }

    // Forgets the slots that left, and moves the new vertex into its own.
    void settle(const Step& step) {
        const Index own = step.slot == none ? 0 : 1u << step.slot, kept = mask(step.kept);
        const auto moved = [&](Index set) { return (set & kept) | (set & spare ? own : 0); };
        reached = moved(reached);
        reaching = moved(reaching);
        failed_groups &= kept;
        if (own) rows[step.slot] = rows[slots];
        const Index others = (kept | own) & ~reached & ~reaching;
        for (Index slot = 0; slot < rows.size(); ++slot)
            rows[slot] = others >> slot & 1 ? moved(rows[slot]) & others : 0;
    }
};

// Calls `run` with the first state of a plan.
template <class Run>
auto with_state_type(const Plan& plan, Run run) {
    if (!plan.directed) return with_partition_type(plan.slots, run);
    if (plan.slots > Reach::slots) throw TooWide();
    return run(Reach{});
}

}  // namespace fastmcs
