// Numbers the distinct nodes of a decision diagram.
#pragma once

#include "base/buffer.hpp"
#include "base/limits.hpp"
#include "base/sets.hpp"

namespace fastmcs {

// As UniqueTable, but for millions of keys, where time goes by the reads of memory. A slot holds
// its node's hash too, so a look-up of a new node reads just the slot, and growing reads no node.
template <class Node>
class NodeTable {
  public:
    NodeTable() { slots_.assign(std::size_t{1} << bits_, {}); }

    Index number(const Node& node, Limits& limits) {
        const Index hash = node.hash() * 0xd6e8feb86659fd93 >> 32;
        std::size_t at = first_place(hash);
        for (; slots_[at].number != none; at = next_place(at))
            if (slots_[at].hash == hash && nodes[slots_[at].number] == node)
                return slots_[at].number;
        slots_[at] = {hash, Index(nodes.size())};
        nodes.push_back(node);
        if (3 * nodes.size() > 2 * slots_.size()) grow(limits);
        return nodes.size() - 1;
    }

    Buffer<Node> nodes;

  private:
    struct Slot {
        Index hash = 0, number = none;
    };

    std::size_t first_place(Index hash) const { return hash >> (32 - bits_); }
    std::size_t next_place(std::size_t at) const { return (at + 1) & (slots_.size() - 1); }

    [[gnu::noinline]] void grow(Limits& limits) {
        limits.announce(16.0 * slots_.size());
        const auto old = std::exchange(slots_, {});
        slots_.assign(std::size_t{1} << ++bits_, {});
        for (const Slot& slot : old) {
            if (slot.number == none) continue;
            std::size_t at = first_place(slot.hash);
            while (slots_[at].number != none) at = next_place(at);
            slots_[at] = slot;
        }
    }

    Index bits_ = 4;
    std::vector<Slot> slots_;
};

}  // namespace fastmcs
