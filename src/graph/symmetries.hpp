// A permutation group as the engine finds it: sparse generators, and its order as a product.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "equimol/digraph.hpp"
#include "graph/sparse_graph.hpp"

namespace equimol::detail {

struct Symmetries {
    std::vector<Move> moves;        ///< of all the generators, one after another
    std::vector<std::size_t> ends;  ///< where each generator's moves end
    std::vector<std::uint32_t> order_factors;

    void clear() {
        moves.clear();
        ends.clear();
        order_factors.clear();
    }
    std::size_t generator_count() const { return ends.size(); }
    std::span<const Move> generator(std::size_t i) const {
        return {moves.data() + (i == 0 ? 0 : ends[i - 1]), moves.data() + ends[i]};
    }
    void add_swap(Vertex a, Vertex b) {
        moves.push_back({a, b});
        moves.push_back({b, a});
    }
    /// Makes a generator of the moves added since the last one.
    void end_generator() { ends.push_back(moves.size()); }
};

/// The product of the factors, in decimal.
std::string decimal_product(std::span<const std::uint32_t> factors);

/// Checks permutations against a graph, in time that depends only on what they move.
class AutomorphismCheck {
public:
    bool operator()(const SparseGraph& graph, std::span<const Move> moves);

private:
    bool keeps_neighbours(const SparseGraph& graph, Move move);

    std::vector<Vertex> image_offsets_;  // all zero between calls
    std::vector<std::uint64_t> wanted_;  // the stamp of the last move that wanted each vertex, and with which label
    std::uint32_t stamp_ = 0;
};

}  // namespace equimol::detail
