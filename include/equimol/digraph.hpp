// The coloured complete digraph, stored sparsely, and permutations of its vertices.
#pragma once

#include <cstdint>
#include <vector>

namespace equimol {

using Vertex = std::uint32_t;
using Colour = std::uint32_t;

struct Arc {
    Vertex from = 0;
    Vertex to = 0;
    Colour colour = 1;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the 0 in the generated comparison
    friend auto operator<=>(const Arc&, const Arc&) = default;
};

/// A colour for each vertex and each ordered pair. Pairs that are not listed have colour 0.
/// An ordered pair is listed at most once; a loop counts towards its vertex's colour.
struct Digraph {
    std::vector<Colour> colours;
    std::vector<Arc> arcs;

    Digraph() = default;
    explicit Digraph(Vertex vertex_count) : colours(vertex_count) {}

    Vertex size() const { return static_cast<Vertex>(colours.size()); }
    void add_arc(Vertex from, Vertex to, Colour colour = 1) { arcs.push_back({from, to, colour}); }
    void add_edge(Vertex a, Vertex b, Colour colour = 1) {
        add_arc(a, b, colour);
        if (a != b) add_arc(b, a, colour);
    }
};

struct Move {
    Vertex from = 0;
    Vertex to = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the 0 in the generated comparison
    friend auto operator<=>(const Move&, const Move&) = default;
};

/// The vertices that a permutation moves; so thousands of small symmetries take linear space.
using SparsePermutation = std::vector<Move>;

/// The image of each of `size` vertices.
std::vector<Vertex> to_dense(const SparsePermutation& permutation, Vertex size);

}  // namespace equimol
