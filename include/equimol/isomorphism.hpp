// The direct isomorphism test of Lopez-Presa and Fernandez.
#pragma once

#include <optional>
#include <vector>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"

namespace equimol {

/// The vertex of b for each vertex of a, verified against both graphs; empty if they are not isomorphic.
/// It makes no canonical form, unless the direct test backtracks beyond a fixed allowance.
std::optional<std::vector<Vertex>> find_isomorphism(const Digraph& a, const Digraph& b, const Limits& limits = {});

}  // namespace equimol
