// The state of a directed sweep: which slots of the frontier the source reaches, which reach the
// target, and among the other working ones, which reach which. Where all targets must be reached,
// each that is not yet leaves a debt: the slots that reach it, of which the source must reach one.
#pragma once

#include <array>

#include "diagram/partition.hpp"

namespace fastmcs {

template <Index most_debts>
struct Reach {
    static constexpr Index slots = 31;
    Index reached = 0, reaching = 0, failed_groups = 0;
    std::array<Index, slots + 1> rows = {};
    std::array<Index, most_debts> debts = {};  // in rising order, then zeros; none contains another

    bool is_doomed(const Step& step) const { return failed_groups & mask(step.groups); }

    Outcome advance(const Step& step, bool works, Reach& next) const {
        next = *this;
        if (step.vertex == none) {
            next.failed_groups |= Index{!works} << step.slot;
            return undecided;
        }
        const Index in = mask(step.in), out = mask(step.out);
        Index owed = 0;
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
            for (Index& debt : next.debts)
                if (debt & out) debt = from_source ? 0 : debt | before;
            if (step.is_needed && !from_source) owed = before;
        } else if (step.is_needed) {
            return disconnected;
        }
        next.settle(step);
        if constexpr (most_debts > 0) {
            if (!next.settle_debts(step, owed)) return disconnected;
            if (!step.target_goes_on && !next.debts[0]) return connected;
        }
        const bool has_target =
            next.reaching || step.target_goes_on || step.need == Need::every_target;
        const bool alive = (next.reached || step.source_goes_on) && has_target && !step.is_last;
        return alive ? undecided : disconnected;
    }

    Word hash() const {
        Word hash = mix(failed_groups, Word{reached} << 32 | reaching);
        for (Index i = 0; i < rows.size(); i += 2)
            hash = mix(hash, Word{rows[i]} << 32 | rows[i + 1]);
        for (Index debt : debts) hash = mix(hash, debt);
        return hash;
    }
    bool operator==(const Reach& other) const {
        return reached == other.reached && reaching == other.reaching &&
               failed_groups == other.failed_groups && rows == other.rows && debts == other.debts;
    }

  private:
    static constexpr Index spare = 1u << slots;
    static Index mask(Step::Slots set) { return set.words[0]; }

    static Index own_slot(const Step& step) { return step.slot == none ? 0 : 1u << step.slot; }

    // Forgets the slots that left, and moves the new vertex into its own.
    static Index moved(const Step& step, Index set) {
        return (set & mask(step.kept)) | (set & spare ? own_slot(step) : 0);
    }

    void settle(const Step& step) {
        const Index own = own_slot(step), kept = mask(step.kept);
        reached = moved(step, reached);
        reaching = moved(step, reaching);
        failed_groups &= kept;
        if (own) rows[step.slot] = rows[slots];
        const Index others = (kept | own) & ~reached & ~reaching;
        for (Index slot = 0; slot < rows.size(); ++slot)
            rows[slot] = others >> slot & 1 ? moved(step, rows[slot]) & others : 0;
    }

    // False if one can no longer be paid.
    bool settle_debts(const Step& step, Index owed) {
        std::array<Index, most_debts + 1> all = {owed};
        std::copy(debts.begin(), debts.end(), all.begin() + 1);
        const auto end = std::remove(all.begin(), all.end(), 0);
        for (auto debt = all.begin(); debt != end; ++debt)
            if (!(*debt = moved(step, *debt) & ~reached)) return false;
        std::sort(all.begin(), end);
        debts = {};
        auto kept = debts.begin();
        for (auto debt = all.begin(); debt != end; ++debt) {
            if (std::any_of(debts.begin(), kept, [&](Index less) { return !(less & ~*debt); }))
                continue;
            if (kept == debts.end()) throw TooWide();
            *kept++ = *debt;
        }
        return true;
    }
};

// Calls `run` with the first state of a plan.
template <class Run>
auto with_state_type(const Plan& plan, Run run) {
    if (!plan.directed) return with_partition_type(plan.slots, run);
    if (plan.slots > Reach<0>::slots) throw TooWide();
    return plan.need == Need::every_target ? run(Reach<16>{}) : run(Reach<0>{});
}

}  // namespace fastmcs
