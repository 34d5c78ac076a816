// Numbers distinct keys in the order in which they are first seen.
#pragma once

#include "base/family.hpp"

namespace fastmcs {

// A hash table with open addressing. A key has `hash()` and `==`.
template <class Key>
class UniqueTable {
  public:
    Index number(const Key& key, Limits& limits) {
        if (2 * keys.size() >= slots_.size())
            rehash(std::max<std::size_t>(64, 4 * keys.size()), limits);
        Index& slot = slots_[position(key)];
        if (slot == none) {
            slot = keys.size();
            keys.push_back(key);
        }
        return slot;
    }

    Index find(const Key& key) const { return slots_.empty() ? none : slots_[position(key)]; }

    // Hands the keys over and starts again, with room for as many.
    void drain(Family<Key>& into) {
        into.swap(keys);
        keys.clear();
        while (slots_.size() > 8 * into.size() + 64) slots_.resize(slots_.size() / 2);
        std::fill(slots_.begin(), slots_.end(), none);
    }

    Family<Key> keys;

  private:
    std::size_t position(const Key& key) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = key.hash() * 0xd6e8feb86659fd93 >> 32 & mask;
        while (slots_[at] != none && !(keys[slots_[at]] == key)) at = (at + 1) & mask;
        return at;
    }

    [[gnu::noinline]] void rehash(std::size_t slots, Limits& limits) {
        if (keys.size() >= none / 2) throw std::bad_alloc();
        slots_.resize(slots);
        std::fill(slots_.begin(), slots_.end(), none);
        for (Index i = 0; i < keys.size(); ++i) {
            slots_[position(keys[i])] = i;
            limits.tick();
        }
    }

    Buffer<Index> slots_;  // a power of two, at most half of them in use
};

}  // namespace fastmcs
