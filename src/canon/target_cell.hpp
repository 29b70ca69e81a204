// Chooses the cell whose vertices are individualised next (Andersen and Merkle, section 4.2).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "equimol/strategies.hpp"
#include "graph/partition.hpp"
#include "graph/sparse_graph.hpp"

namespace equimol::detail {

class TargetSelector {
public:
    /// The partition is equitable and not discrete. The choice depends only on the numbers of arcs between its cells.
    Cell select(TargetCell rule, const SparseGraph& graph, const Partition& partition);

    /// The default rule's cell; none if no two tied cells are joined in part.
    std::optional<Cell> joined_cell(const SparseGraph& graph, const Partition& partition);

    /// Whether the tied cells can be ordered apart: none is joined in part to another, and it is not just one cell
    /// that is joined in part to itself.
    bool are_independent(const SparseGraph& graph, const Partition& partition);

private:
    std::uint32_t count_joins(const SparseGraph& graph, const Partition& partition, Cell cell);

    std::vector<std::uint32_t> hits_;  // all zero between calls
    std::vector<Label> labels_;
    std::vector<Cell> touched_;
    bool joins_itself_ = false;  // the cell that was counted last
};

}  // namespace equimol::detail
