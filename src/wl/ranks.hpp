// Turns keys into dense colours, and mixes bits for the hashes that only ever speed up a split.
#pragma once

#include <cstdint>
#include <vector>

#include "equimol/wl.hpp"

namespace equimol::detail {

/// Each key's place among the distinct keys.
Colouring rank_keys(const std::vector<std::uint64_t>& keys);

constexpr std::uint64_t join(std::uint32_t high, std::uint32_t low) {
    return std::uint64_t{high} << 32 | low;
}

constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits = (bits ^ bits >> 31) * 0x9e3779b97f4a7c15ULL + 0x2545f4914f6cdd1dULL;
    bits = (bits ^ bits >> 29) * 0xd6e8feb86659fd93ULL;
    return bits ^ bits >> 32;
}

/// The bits of a hash that are used. Tests clear them, to show that no result rests on the hash.
using HashMask = std::uint64_t;
constexpr HashMask whole_hash = ~HashMask{0};

}  // namespace equimol::detail
