// Karatzas's Symmetry Classification and Master Algorithm. Both are heuristics, whatever the paper claims.
#pragma once

#include <span>
#include <vector>

#include "equimol/limits.hpp"
#include "equimol/wl.hpp"
#include "graph/budget.hpp"

namespace equimol::detail {

/// Throws a LimitError beyond Limits::max_pair_atoms, since a schema is made for each vertex.
void check_schema_size(const Digraph& graph, const Limits& limits);

/// The neighbours of each vertex, whichever way their arcs point.
using Neighbours = std::vector<std::vector<Vertex>>;
Neighbours neighbours_of(const Digraph& graph);

/// Splits each colour by the schema of its vertices: the colours on each level of a breadth-first walk from there.
Colouring split_by_schema(const Neighbours& neighbours, const Colouring& seed, const Budget& budget);

/// Algorithm 1. `seed` is a stable colouring, split by the isomorphism types of the open neighbourhoods.
Colouring classify_symmetry(const Digraph& graph, const Colouring& seed, const Limits& limits);

/// Algorithm 2: a new label for each vertex. Isomorphic graphs need not end up equal.
std::vector<Vertex> master_labelling(const Digraph& graph, const Limits& limits);

bool is_bipartite(const Neighbours& neighbours);

}  // namespace equimol::detail
