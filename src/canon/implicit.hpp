// Automorphisms that an equitable partition shows without any search (Andersen and Merkle, section 4.5).
#pragma once

#include <vector>

#include "canon/search_strategy.hpp"
#include "graph/schreier_sims.hpp"

namespace equimol::detail {

class ImplicitFinder {
public:
    /// If the target and all cells that it reaches have two vertices, swapping them all is an automorphism.
    void from_cells_of_two(const NodeContext& node, const PermutationSink& take);

    /// Vertices of the target that hang from one neighbour can be swapped.
    void from_degree_one(const NodeContext& node, const PermutationSink& take);

private:
    std::vector<Move> moves_;
    std::vector<std::uint32_t> marks_;  // all zero between calls
};

}  // namespace equimol::detail
