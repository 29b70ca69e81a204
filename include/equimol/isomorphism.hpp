// The direct isomorphism test of Lopez-Presa and Fernandez, which makes no canonical form.
#pragma once

#include <optional>
#include <vector>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"

namespace equimol {

/// The vertex of b for each vertex of a, verified against both graphs; empty if they are not isomorphic.
std::optional<std::vector<Vertex>> find_isomorphism(const Digraph& a, const Digraph& b, const Limits& limits = {});

}  // namespace equimol
