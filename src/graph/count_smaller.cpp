// All pairs of keys are compared, a block of them at a time.
#include "graph/count_smaller.hpp"

#include <cstring>

#include "graph/simd.hpp"

namespace equimol::detail {

EQUIMOL_VECTORIZED void count_smaller(const std::uint32_t* keys, std::size_t size, std::uint32_t* counts) {
    constexpr std::size_t block = padded(1);
    for (std::size_t first = 0; first < size; first += block) {
        // Signed, because only signed comparisons are single instructions before AVX-512.
        std::int32_t own[block];
        std::int32_t smaller[block] = {};
        std::memcpy(own, keys + first, sizeof own);
        for (std::size_t i = 0; i < size; ++i) {
            const auto key = static_cast<std::int32_t>(keys[i]);
#pragma omp simd
            for (std::size_t lane = 0; lane < block; ++lane) smaller[lane] += key < own[lane] ? 1 : 0;
        }
        std::memcpy(counts + first, smaller, sizeof smaller);
    }
}

}  // namespace equimol::detail
