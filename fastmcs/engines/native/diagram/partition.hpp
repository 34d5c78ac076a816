// The state of an undirected sweep: which slots of the frontier the working vertices join.
//
// Each slot has a byte, its label, and a block is the slots with one label. A block that holds
// neither end is named after its lowest slot, so that equal states look equal. Eight labels are
// compared or replaced at once, in a word.
#pragma once

#include "diagram/plan.hpp"

namespace fastmcs {

template <int W>
struct Partition {
    static constexpr Index slots = 8 * W;
    enum Label : Index {
        empty,
        with_source,
        with_target,
        failed_group,
        fresh,        // of the vertex being taken
        first_block,  // plus the block's lowest slot
        needed = 128  // added where the block holds one of all the targets
    };
    Word words[W] = {};

    bool is_doomed(const Step& step) const {
        bool doomed = false;
        narrowed(step.groups).each([&](Index slot) { doomed |= label(slot) == failed_group; });
        return doomed;
    }

    Outcome advance(const Step& step, bool works, Partition& next) const {
        return advance(step, works, next, [](Index, Index) {});
    }

    // `renamed(from, to)` learns of each label that changes; `to` is `empty` as a block closes.
    template <class Renamed>
    Outcome advance(const Step& step, bool works, Partition& next, Renamed renamed) const {
        next = *this;
        Index own = empty;
        if (step.vertex == none) {
            own = works ? empty : failed_group;
        } else if (works) {
            bool source = step.from_source, target = step.to_target;
            Index mark = step.is_needed ? Index{needed} : 0;
            narrowed(step.in).each([&](Index slot) {
                source |= label(slot) == with_source;
                target |= label(slot) == with_target;
                mark |= label(slot) & needed;
            });
            if (source && target) return connected;
            own = source ? with_source : target ? with_target : fresh | mark;
            if (source) renamed(fresh, own);
            narrowed(step.in).each([&](Index slot) {
                if (const Index other = next.label(slot); other != empty && other != own) {
                    next.replace(other, own);
                    renamed(other, own);
                }
            });
        } else if (step.is_needed) {
            return disconnected;
        }

        bool is_lost = false;  // a target, for good
        const auto name_anew = [&](Index old) {
            const Index slot = next.first_with(old),
                        name = slot == none ? empty : (first_block + slot) | (old & needed);
            if (slot != none) next.replace(old, name);
            is_lost |= slot == none && old & needed;
            renamed(old, name);
        };
        const Partition joined = next;
        narrowed(step.leaving).each([&](Index slot) {
            next.words[word(slot)] &= ~(Word{255} << shift(slot));
        });
        narrowed(step.leaving).each([&](Index slot) {
            if (joined.label(slot) % needed == first_block + slot) name_anew(joined.label(slot));
        });
        if (step.slot != none) next.words[word(step.slot)] |= Word{own} << shift(step.slot);
        if (own % needed == fresh) name_anew(own);

        if (is_lost) return disconnected;
        const bool has_target =
            step.target_goes_on || next.first_with(with_target) != none || next.has_needed();
        if (!has_target) return step.need == Need::every_target ? connected : disconnected;
        return step.source_goes_on || next.first_with(with_source) != none ? undecided
                                                                           : disconnected;
    }

    Index label(Index slot) const { return words[word(slot)] >> shift(slot) & 255; }

    Word hash() const {
        Word hash = 0;
        for (Word word : words) hash = mix(hash, word);
        return hash;
    }
    bool operator==(const Partition& other) const {
        Word differ = 0;
        for (int i = 0; i < W; ++i) differ |= words[i] ^ other.words[i];
        return !differ;
    }

  private:
    static constexpr Word ones = 0x0101010101010101, tops = 128 * ones;
    static auto narrowed(Step::Slots some) {
        if constexpr (slots <= 64)
            return Bits<1>{{some.words[0]}};
        else
            return some;
    }
    static Index word(Index slot) { return W == 1 ? 0 : slot / 8; }
    static Index shift(Index slot) { return slot % 8 * 8; }

    // A 1 in each byte that has the label.
    static Word matches(Word word, Index label) {
        const Word differ = word ^ label * ones;
        return (~(((differ & ~tops) + ~tops) | differ) & tops) >> 7;
    }
    void replace(Index from, Index to) {
        for (Word& word : words) word ^= matches(word, from) * (from ^ to);
    }
    Index first_with(Index label) const {
        for (int i = 0; i < W; ++i)
            if (const Word found = matches(words[i], label)) return 8 * i + lowest_bit(found) / 8;
        return none;
    }
    bool has_needed() const {
        Word all = 0;
        for (Word word : words) all |= word;
        return all & tops;
    }
};

// Calls `run` with the empty state of the smallest type that has so many slots.
template <class Run>
auto with_partition_type(Index slots, Run run) {
    if (slots <= Partition<1>::slots) return run(Partition<1>{});
    if (slots <= Partition<2>::slots) return run(Partition<2>{});
    if (slots <= Partition<4>::slots) return run(Partition<4>{});
    if (slots <= Partition<8>::slots) return run(Partition<8>{});
    return run(Partition<Step::most_slots / 8>{});
}

}  // namespace fastmcs
