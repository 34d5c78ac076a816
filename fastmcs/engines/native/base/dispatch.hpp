// Chooses the vector instructions at run time, so that one build runs on any processor.
#pragma once

#include <atomic>

#include "base/kernels.hpp"
#ifdef __x86_64__
#include "base/kernels_x86.hpp"
#endif

namespace fastmcs {

template <class Set>
struct Kernels {
    const char* name = "portable";
    decltype(&portable::find_within<Set>) find_within = portable::find_within<Set>;
    decltype(&portable::completions<Set>) completions = portable::completions<Set>;
    decltype(&portable::select<Set>) select = portable::select<Set>;
    decltype(&portable::count) count = portable::count;
};

// The vector paths that this processor can run, fastest last.
inline const std::vector<Kernels<Bits<1>>> vector_paths = [] {
    std::vector<Kernels<Bits<1>>> paths(1);
#ifdef __x86_64__
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return paths;
    paths.push_back({"avx2", avx2::find_within, avx2::completions, avx2::select, avx2::count});
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512bw")) return paths;
    paths.push_back(
        {"avx512", avx512::find_within, avx512::completions, avx512::select, avx512::count});
#endif
    return paths;
}();

inline std::atomic<const Kernels<Bits<1>>*> vector_path{&vector_paths.back()};

#ifdef __x86_64__
template <class Work>
[[gnu::flatten]] FASTMCS_AVX2 void with_avx2(Work work) {
    work();
}
template <class Work>
[[gnu::flatten]] FASTMCS_AVX512 void with_avx512(Work work) {
    work();
}
#endif

// Runs `work` as compiled for the vector path in use.
template <class Work>
void with_vector_instructions(Work work) {
#ifdef __x86_64__
    const auto chosen = vector_path.load(std::memory_order_relaxed) - vector_paths.data();
    if (chosen) return chosen == 1 ? with_avx2(work) : with_avx512(work);
#endif
    work();
}

template <class Set>
const Kernels<Set>& kernels() {
    static constexpr Kernels<Set> plain;
    if constexpr (is_one_word<Set>)
        return *vector_path.load(std::memory_order_relaxed);
    else
        return plain;
}

}  // namespace fastmcs
