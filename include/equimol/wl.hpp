// Weisfeiler-Leman refinement in any dimension. It never separates equivalent vertices, but may merge others.
#pragma once

#include <cstdint>
#include <vector>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"

namespace equimol {

/// Colours 0 to count - 1, all in use.
struct Colouring {
    std::vector<Colour> colours;
    Colour count = 0;

    friend bool operator==(const Colouring&, const Colouring&) = default;
};

/// The stable colours of k-WL. Their numbers do not depend on the order of the vertices.
struct TupleColouring {
    Colouring tuples;    ///< n^k of them; the last vertex of a tuple varies fastest
    Colouring vertices;  ///< from the tuples that repeat one vertex
};

/// The coarsest equitable partition (1-WL), numbered independently of the order of the vertices.
Colouring total_degree_partition(const Digraph& graph);

/// k-WL in O(n^(k+1) log n) time (Immerman and Sengupta). Refuses at once beyond Limits::max_tuples.
TupleColouring weisfeiler_leman(const Digraph& graph, unsigned k, const Limits& limits = {});

/// True proves that the graphs are not isomorphic; false proves nothing.
bool wl_distinguishes(const Digraph& a, const Digraph& b, unsigned k, const Limits& limits = {});

}  // namespace equimol
