// Checks and simple constructions on the public Digraph.
#pragma once

#include <span>

#include "equimol/digraph.hpp"

namespace equimol::detail {

/// Throws an Error if an arc names a vertex that the graph lacks.
void check_ends(const Digraph& graph);

/// The vertices of b follow those of a.
Digraph disjoint_union(const Digraph& a, const Digraph& b);

/// The arcs sorted, without repeats and those of colour 0. Throws an Error if an arc has two colours.
Digraph normalized(const Digraph& graph);

/// The normalized graph in which vertex v has become labels[v].
Digraph relabelled(const Digraph& graph, std::span<const Vertex> labels);

}  // namespace equimol::detail
