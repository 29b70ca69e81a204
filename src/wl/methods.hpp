// The inexact methods behind one call each, for callers that only want colours.
#pragma once

#include <vector>

#include "equimol/digraph.hpp"
#include "equimol/options.hpp"

namespace equimol::detail {

/// Vertex colours under wl1, wl2, wl3 or schema, dense from 0 and independent of the vertex order.
std::vector<Colour> vertex_colours(const Digraph& graph, Method method, const Limits& limits);

/// The same for ordered pairs, row by row. Under wl1 and schema a pair has the colours of its ends and arcs.
std::vector<Colour> pair_colours(const Digraph& graph, Method method, const Limits& limits);

}  // namespace equimol::detail
