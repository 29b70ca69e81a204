// All pairs of keys are compared, a block of them at a time.
#include "graph/count_smaller.hpp"

#include "graph/simd.hpp"

namespace equimol::detail {

EQUIMOL_VECTORIZED void count_smaller(const std::uint32_t* keys, std::size_t size, std::uint32_t* counts) {
    constexpr std::size_t block = padded(1);
    for (std::size_t first = 0; first < size; first += block) {
        // Signed, because only signed comparisons are single instructions before AVX-512.
        const auto is_below = [&](std::size_t i, std::size_t lane) {
            return static_cast<std::int32_t>(keys[i]) < static_cast<std::int32_t>(keys[first + lane]) ? 1U : 0U;
        };
        std::uint32_t smaller[block];
#pragma omp simd
        for (std::size_t lane = 0; lane < block; ++lane) smaller[lane] = is_below(0, lane);
        for (std::size_t i = 1; i < size; ++i) {
#pragma omp simd
            for (std::size_t lane = 0; lane < block; ++lane) smaller[lane] += is_below(i, lane);
        }
#pragma omp simd
        for (std::size_t lane = 0; lane < block; ++lane) counts[first + lane] = smaller[lane];
    }
}

}  // namespace equimol::detail
