// Goes through a family in order, while members ahead are struck out.
//
// `RowSieve` keeps a list of the members that are left. `ColumnSieve` keeps, for each element, a
// bitmap of the members that hold it: that costs a transposition, after which one instruction deals
// with hundreds of members.
#pragma once

#include "methods/absorption.hpp"

namespace fastmcs {

template <class Set>
class RowSieve {
  public:
    void load(const Family<Set>& family, Limits&) { family_ = &family; }

    // Starts over with the members that miss `barred`.
    void start(const Set& barred, Limits& limits) {
        select(*family_, apart_from(barred), left_, limits);
    }
    // The first member that is left, or null.
    const Set* first() const { return left_.empty() ? nullptr : &left_[0]; }
    void strike_supersets(const Set& set, Limits& limits) {
        select(left_, not_absorbed_by(set), left_, limits);
    }

  private:
    const Family<Set>* family_;
    Family<Set> left_;
};

template <class Set>
class ColumnSieve {
  public:
    void load(const Family<Set>& family, Limits& limits) {
        family_ = &family;
        blocks_ = (family.size() + 511) / 512;
        columns_.assign((Set::capacity + 1) * blocks_, Block{});
        for (std::size_t i = 0; i < family.size(); ++i) {
            const auto mark = [&](Index e) { column(e)[i / 512].add(i % 512); };
            family[i].each(mark);
            mark(Set::capacity);
            limits.tick(8);
        }
        left_.resize(blocks_);
    }

    void start(const Set& barred, Limits& limits) {
        first_ = 0;
        std::copy_n(column(Set::capacity), blocks_, left_.begin());
        barred.each([&](Index e) {
            for (std::size_t b = 0; b < blocks_; ++b) left_[b].words &= ~column(e)[b].words;
        });
        limits.tick(8 * blocks_);
    }
    const Set* first() {
        for (; first_ < 8 * blocks_; ++first_)
            if (const Word word = left_[first_ / 8].words[first_ % 8])
                return &(*family_)[64 * first_ + lowest_bit(word)];
        return nullptr;
    }
    void strike_supersets(const Set& set, Limits& limits) {
        for (std::size_t b = first_ / 8; b < blocks_; ++b) {
            Block supersets = left_[b];
            set.each([&](Index e) { supersets.words &= column(e)[b].words; });
            left_[b].words ^= supersets.words;
        }
        limits.tick(8 * blocks_);
    }

  private:
    struct alignas(64) Block {
        Word words __attribute__((vector_size(64)));
        void add(Index bit) { words[bit / 64] |= Word{1} << bit % 64; }
    };
    Block* column(Index e) { return &columns_[e * blocks_]; }

    const Family<Set>* family_;
    std::vector<Block> columns_, left_;  // the last column has all members
    std::size_t blocks_, first_;         // no word before `first_` has a member left
};

}  // namespace fastmcs
