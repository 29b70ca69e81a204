// Bounds on the work done for one record.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace equimol {

/// Work beyond a limit is refused with a LimitError. Limits never change a result.
struct Limits {
    std::size_t max_atoms = 100'000;            ///< --max-atoms
    std::size_t max_pair_atoms = 5'000;         ///< --max-pair-atoms
    std::size_t max_wl2_atoms = 2'000;          ///< --max-wl2-atoms
    std::size_t max_tuples = 1U << 26;          ///< --max-tuples: n^k in k-dimensional WL
    std::size_t max_record_bytes = 1U << 28;    ///< --max-record-bytes
    std::uint64_t max_nodes = 10'000'000;       ///< --max-nodes: search tree nodes, the same on every machine
    std::function<bool()> cancelled = nullptr;  ///< polled during long work; true ends it with Cancelled
};

}  // namespace equimol
