// The coherent closure of a graph (Babel, Chuvaeva, Klin and Pasechnik), and its structure constants.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"

namespace equimol {

struct CoherentClosure {
    Vertex size = 0;
    Colour cells = 0;  ///< the colours below this are those of the diagonal
    Colour rank = 0;
    std::vector<Colour> matrix;  ///< row by row; the numbers do not depend on the order of the vertices
    /// Whether the colours are the group's orbits on ordered pairs. Empty if Limits::max_nodes ended the search.
    std::optional<bool> schurian;

    Colour at(Vertex from, Vertex to) const { return matrix[std::size_t{from} * size + to]; }
};

/// For each pair (u, v) of colour k there are `count` vertices w with (u, w) of colour i and (w, v) of colour j.
struct StructureConstant {
    Colour k = 0;
    Colour i = 0;
    Colour j = 0;
    std::uint32_t count = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the 0 in the generated comparison
    friend auto operator<=>(const StructureConstant&, const StructureConstant&) = default;
};

/// Exact. Refuses graphs beyond Limits::max_wl2_atoms.
CoherentClosure stabilize(const Digraph& graph, const Limits& limits = {});

/// Those that are not zero, sorted. Refuses when size times rank is beyond Limits::max_tuples.
std::vector<StructureConstant> structure_constants(const CoherentClosure& closure, const Limits& limits = {});

}  // namespace equimol
