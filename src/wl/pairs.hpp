// The first colours of ordered pairs, from which 2-WL and above start.
#pragma once

#include <vector>

#include "equimol/wl.hpp"

namespace equimol::detail {

/// Colours each ordered pair by its ends' colours and its two arcs, row by row; the diagonal has the lowest colours.
/// `graph` may be the disjoint union of several `blocks` of one size; pairs across blocks are then left out.
Colouring colour_pairs(const Digraph& graph, const Colouring& vertices, Vertex blocks = 1);

}  // namespace equimol::detail
