// The scans of kernels.hpp in AVX2 and AVX-512. Only these functions are compiled for those
// instruction sets, and dispatch.hpp calls them only on a processor that has them.
#pragma once

#include <immintrin.h>

#include <array>

#include "base/kernels.hpp"

#define FASTMCS_AVX2_LAMBDA __attribute__((target("avx2,bmi,bmi2")))
#define FASTMCS_AVX2 FASTMCS_AVX2_LAMBDA inline
#define FASTMCS_AVX512 __attribute__((target("avx512f,avx512bw,bmi,bmi2"))) inline

namespace fastmcs::avx2 {

using Set = Bits<1>;

FASTMCS_AVX2 __m256i load(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}
FASTMCS_AVX2 __m256i spread(Set set) { return _mm256_set1_epi64x(set.words[0]); }
FASTMCS_AVX2 __m256i is_zero(__m256i sets) {
    return _mm256_cmpeq_epi64(sets, _mm256_setzero_si256());
}

// Four sets, of which only `count` are read. The others are empty.
FASTMCS_AVX2 __m256i load_first(const Set* family, std::ptrdiff_t count) {
    const __m256i live =
        _mm256_cmpgt_epi64(_mm256_set1_epi64x(count), _mm256_set_epi64x(3, 2, 1, 0));
    return _mm256_maskload_epi64(reinterpret_cast<const long long*>(family), live);
}
FASTMCS_AVX2 Index bits_of(__m256i lanes) { return _mm256_movemask_pd(_mm256_castsi256_pd(lanes)); }

// Masked loads are slow on many processors. A scan that may see a member twice ends with loads
// that overlap earlier ones instead.
FASTMCS_AVX2 std::size_t find_within(const Set* family, std::size_t size, const Set& set) {
    if (size < 4) return portable::find_within(family, size, set);
    const __m256i inside = spread(set);
    std::size_t i = 0;
    for (; i + 16 < size; i += 16) {
        __m256i found = _mm256_setzero_si256();
        for (int j = 0; j < 16; j += 4) found |= is_zero(load(family + i + j) & ~inside);
        if (bits_of(found)) break;
    }
    i = std::min(i, size - 4);
    Index found = 0;
    for (std::size_t j = 0; j < 16; j += 4) {
        const std::size_t at = std::min(j, size - 4 - i);
        found |= bits_of(is_zero(load(family + i + at) & ~inside)) << at;
    }
    return found ? i + lowest_bit(found) : size;
}

FASTMCS_AVX2 __m256i if_single(__m256i sets) {
    return sets & is_zero(sets & _mm256_sub_epi64(sets, _mm256_set1_epi64x(1)));
}

FASTMCS_AVX2 Set completions(const Set* family, std::size_t size, const Set& set) {
    if (size < 4) return portable::completions(family, size, set);
    const __m256i inside = spread(set);
    __m256i found = if_single(load(family + size - 4) & ~inside);
    for (std::size_t i = 0; i + 4 < size; i += 4) found |= if_single(load(family + i) & ~inside);
    return {{static_cast<Word>(found[0] | found[1] | found[2] | found[3])}};
}

FASTMCS_AVX2 std::size_t select(const Set* family, std::size_t size, const Filter<Set>& filter,
                                const Set& strip, Set* out) {
    // For each choice among four sets, the shuffle that moves the chosen ones to the front.
    static constexpr auto shuffles = [] {
        std::array<std::array<int, 8>, 16> shuffles{};
        for (int chosen = 0; chosen < 16; ++chosen)
            for (int half = 0, next = 0; half < 8; ++half)
                if (chosen >> half / 2 & 1) shuffles[chosen][next++] = half;
        return shuffles;
    }();
    const __m256i wanted = spread(filter.set), share = spread(filter.share),
                  stripped = spread(strip);
    const Index flip = filter.equal ? 0 : 15;
    std::size_t kept = 0;
    const auto keep = [&](const __m256i& sets, Index live) FASTMCS_AVX2_LAMBDA {
        const Index chosen = (bits_of(_mm256_cmpeq_epi64(sets & wanted, share)) ^ flip) & live;
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(out + kept),
                            _mm256_permutevar8x32_epi32(sets & ~stripped, load(&shuffles[chosen])));
        kept += __builtin_popcount(chosen);
    };
    std::size_t i = 0;
    for (; i + 4 <= size; i += 4) keep(load(family + i), 15);
    keep(load_first(family + i, size - i), (1 << (size - i)) - 1);
    return kept;
}

// The compiler vectorises the plain loop well.
[[gnu::flatten]] FASTMCS_AVX2 void count(const Set* family, std::size_t size, Index* counts) {
    portable::count(family, size, counts);
}

}  // namespace fastmcs::avx2

namespace fastmcs::avx512 {

using Set = Bits<1>;

FASTMCS_AVX512 __m512i spread(Set set) { return _mm512_set1_epi64(set.words[0]); }
FASTMCS_AVX512 __mmask8 lanes(std::size_t left) { return left < 8 ? (1 << left) - 1 : 255; }

FASTMCS_AVX512 std::size_t find_within(const Set* family, std::size_t size, const Set& set) {
    const __m512i outside = ~spread(set);
    std::size_t i = 0;
    for (; i + 32 <= size; i += 32) {
        __mmask8 lacking = 255;
        for (int j = 0; j < 32; j += 8)
            lacking =
                _mm512_mask_test_epi64_mask(lacking, _mm512_loadu_si512(family + i + j), outside);
        if (lacking != 255) break;
    }
    Word found = 0;
    for (std::size_t j = 0; j < 32 && i + j < size; j += 8) {
        const __mmask8 live = lanes(size - i - j);
        const __m512i sets = _mm512_maskz_loadu_epi64(live, family + i + j);
        found |= Word{_mm512_mask_testn_epi64_mask(live, sets, outside)} << j;
    }
    return found ? i + lowest_bit(found) : size;
}

FASTMCS_AVX512 Set completions(const Set* family, std::size_t size, const Set& set) {
    const __m512i outside = ~spread(set), one = _mm512_set1_epi64(1);
    __m512i found = _mm512_setzero_si512();
    for (std::size_t i = 0; i < size; i += 8) {
        const __m512i lacking = _mm512_maskz_loadu_epi64(lanes(size - i), family + i) & outside;
        const __mmask8 single = _mm512_testn_epi64_mask(lacking, _mm512_sub_epi64(lacking, one));
        found = _mm512_mask_or_epi64(found, single, found, lacking);
    }
    Set all;
    for (int lane = 0; lane < 8; ++lane) all.words[0] |= found[lane];
    return all;
}

FASTMCS_AVX512 std::size_t select(const Set* family, std::size_t size, const Filter<Set>& filter,
                                  const Set& strip, Set* out) {
    const __m512i wanted = spread(filter.set), share = spread(filter.share), keep = ~spread(strip);
    const __mmask8 flip = filter.equal ? 0 : 255;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size; i += 8) {
        const __mmask8 live = lanes(size - i);
        const __m512i sets = _mm512_maskz_loadu_epi64(live, family + i);
        const __mmask8 chosen = (_mm512_cmpeq_epi64_mask(sets & wanted, share) ^ flip) & live;
        _mm512_storeu_si512(out + kept, _mm512_maskz_compress_epi64(chosen, sets & keep));
        kept += __builtin_popcount(chosen);
    }
    return kept;
}

FASTMCS_AVX512 void count(const Set* family, std::size_t size, Index* counts) {
    __m512i sums = _mm512_setzero_si512();
    for (std::size_t i = 0; i < size; ++i)
        sums = _mm512_mask_add_epi8(sums, family[i].words[0], sums, _mm512_set1_epi8(1));
    std::uint8_t bytes[64];
    _mm512_storeu_si512(bytes, sums);
    for (int e = 0; e < 64; ++e) counts[e] += bytes[e];
}

}  // namespace fastmcs::avx512
