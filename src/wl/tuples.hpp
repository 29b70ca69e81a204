// k-dimensional Weisfeiler-Leman refinement for k of at least 2, with the worklist that skips the largest part.
#pragma once

#include "equimol/limits.hpp"
#include "equimol/wl.hpp"
#include "wl/ranks.hpp"

namespace equimol::detail {

struct TupleSpace {
    Vertex n = 0;
    unsigned k = 2;
};

/// Refines `tuples` until it is stable; classes keep their order. It holds the n^k tuples of one graph, or those of
/// several graphs one after the other. Memory is linear in the number of tuples.
void refine_tuples(TupleSpace space, Colouring& tuples, const Limits& limits, HashMask mask = whole_hash);

}  // namespace equimol::detail
