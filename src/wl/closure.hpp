// The coherent closure by hashed matrix products, with a proof that it is complete.
#pragma once

#include <span>

#include "equimol/limits.hpp"
#include "equimol/wl.hpp"
#include "wl/ranks.hpp"

namespace equimol::detail {

struct PairClosure {
    Colouring pairs;          ///< row by row; the diagonal has the lowest colours
    bool are_orbits = false;  ///< of the group that the given automorphisms generate
};

/// Throws a LimitError beyond Limits::max_wl2_atoms.
void check_closure_size(const Digraph& graph, const Limits& limits);

/// Known automorphisms never change the colours, but save most of the work.
PairClosure close_pairs(const Digraph& graph, std::span<const SparsePermutation> automorphisms, const Limits& limits,
                        HashMask mask = whole_hash);

}  // namespace equimol::detail
