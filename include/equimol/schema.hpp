// Karatzas's Symmetry Classification and Master Algorithm. Both are HEURISTICS: the paper's claim that they are exact
// fails on the cubic graph whose graph6 is I?BeeOwM?. Use canonize() for orbits and for certificates to store.
#pragma once

#include <string>
#include <vector>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"
#include "equimol/wl.hpp"

namespace equimol {

/// Never separates equivalent vertices, but may merge others. Refuses beyond Limits::max_pair_atoms.
Colouring heuristic_schema_classes(const Digraph& graph, const Limits& limits = {});

struct HeuristicForm {
    std::vector<Vertex> labelling;
    std::string certificate;  ///< equal ones prove isomorphism; different ones prove nothing
};

/// Refuses beyond Limits::max_pair_atoms, counting each edge too unless the graph is bipartite.
HeuristicForm heuristic_schema_form(const Digraph& graph, const Limits& limits = {});

}  // namespace equimol
