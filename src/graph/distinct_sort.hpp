// Sorts distinct numbers below a bound: through a set of bits where they are many, else by comparing.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "graph/scratch.hpp"

namespace equimol::detail {

class DistinctSorter {
public:
    void sort(std::span<std::uint32_t> numbers, std::uint32_t bound) {
        if (numbers.size() < 2) return;
        if (numbers.size() == 2) {
            const std::uint32_t smaller = std::min(numbers[0], numbers[1]);
            numbers[1] = std::max(numbers[0], numbers[1]);
            numbers[0] = smaller;
        } else if (numbers.size() * 256 < bound) {
            std::sort(numbers.begin(), numbers.end());
        } else {
            sort_by_bits(numbers, room_for(bits_, bound / 64 + 1));
        }
    }

private:
    static void sort_by_bits(std::span<std::uint32_t> numbers, std::uint64_t* words) {
        for (const std::uint32_t number : numbers) words[number / 64] |= std::uint64_t{1} << number % 64;
        for (std::uint32_t word = 0, done = 0; done < numbers.size(); ++word) {
            for (std::uint64_t bits = std::exchange(words[word], 0); bits != 0; bits &= bits - 1) {
                numbers[done++] = 64 * word + std::countr_zero(bits);
            }
        }
    }

    std::vector<std::uint64_t> bits_;  // all zero between calls
};

}  // namespace equimol::detail
