// Sorting without branches, for the few dozen keys of a molecule.
#pragma once

#include <cstddef>
#include <cstdint>

namespace equimol::detail {

/// Above this many keys a comparison sort is quicker.
inline constexpr std::size_t counting_sort_limit = 192;

/// Both arrays need room for this many entries.
constexpr std::size_t padded(std::size_t size) {
    return (size + 31) / 32 * 32;
}

/// For each key, how many keys are smaller. Keys are below 2^31.
void count_smaller(const std::uint32_t* keys, std::size_t size, std::uint32_t* counts);

}  // namespace equimol::detail
