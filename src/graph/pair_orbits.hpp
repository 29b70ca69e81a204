// The orbits of a permutation group on ordered pairs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "equimol/digraph.hpp"

namespace equimol::detail {

/// The orbit of each ordered pair, row by row, numbered from 0 by first pair. `size` is below 2^16.
std::vector<std::uint32_t> pair_orbits(Vertex size, std::span<const SparsePermutation> generators);

}  // namespace equimol::detail
