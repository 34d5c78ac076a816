// What a benchmark needs of the engine: loops of its own, and a new layout of memory for each turn.
//
// Where its buffers and its stack happen to lie can slow a short search by a fifth, and they would
// lie there for the whole life of a process.
#pragma once

#include <alloca.h>

#include <random>

#include "bindings/python.hpp"

namespace fastmcs {

inline std::size_t stack_gap = 0;

inline void vary_layout() {
    static std::minstd_rand chance;
    stack_gap = chance() % 4096;
    // The allocator hands out the last few blocks of each size again. Swap those for others.
    constexpr std::size_t sizes = 64, held_of_each = 24;
    static void* held[sizes][held_of_each];
    for (std::size_t size = 0; size < sizes; ++size) {
        void* blocks[7];
        for (void*& block : blocks) block = std::malloc(24 + 16 * size);
        for (void* block : blocks)
            std::free(std::exchange(held[size][chance() % held_of_each], block));
    }
}

// As `within`, but `calls` times over, for a search that is shorter than Python's call.
template <class Work>
auto repeated(Index calls, nb::handle given, Work work) {
    const auto loop = [&]() __attribute__((noinline)) {
        return within(given, [&](Limits& limits) {
            while (calls-- > 1) work(limits);
            return work(limits);
        });
    };
    [[maybe_unused]] void* volatile gap = alloca(stack_gap + 1);
    return loop();
}

}  // namespace fastmcs
