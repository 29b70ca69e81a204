// Checks and simple constructions on the public Digraph.
#pragma once

#include <cstdint>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"

namespace equimol::detail {

/// Throws a LimitError beyond Limits::max_atoms.
void check_vertex_count(std::uint64_t count, const Limits& limits);

/// Throws an Error if an arc names a vertex that the graph lacks.
void check_ends(const Digraph& graph);

/// The vertices of b follow those of a.
Digraph disjoint_union(const Digraph& a, const Digraph& b);

/// The arcs sorted, without repeats and those of colour 0. Throws an Error if an arc has two colours.
Digraph normalized(const Digraph& graph);

}  // namespace equimol::detail
