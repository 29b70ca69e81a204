// The parts of refinement that no observer sees.
#include "graph/refiner.hpp"

#include "graph/scratch.hpp"

namespace equimol::detail {

void Refiner::prepare(Vertex size) {
    if (counts_.size() >= size) return;
    for (auto* array : {&counts_, &hits_, &queued_}) room_for(*array, size);
}

void Refiner::refine_all(const SparseGraph& graph, Partition& partition) {
    if (partition.discrete()) return;
    prepare(graph.size());
    // A cell whose neighbours are all alone can split nothing, now or later.
    for (const Edge& edge : graph.edges) {
        queued_[partition.cell_of(edge.a)] |= partition.is_alone(edge.b) ? 0 : 1;
        queued_[partition.cell_of(edge.b)] |= partition.is_alone(edge.a) ? 0 : 1;
    }
    for (Cell cell = 0; cell < graph.size(); ++cell) {
        if (queued_[cell] != 0) queue_.push_back(cell);
    }
    Unobserved nobody;
    drain(graph, partition, nobody);
}

void Refiner::gather_arcs(const SparseGraph& graph, const Partition& partition, Cell splitter) {
    arcs_.clear();
    for (const Vertex v : partition.members(splitter)) {
        const auto neighbours = graph.neighbours(v);
        for (std::size_t i = 0; i < neighbours.size(); ++i) {
            if (partition.is_alone(neighbours[i])) continue;
            arcs_.push_back(std::uint64_t{graph.label(v, i)} << 32 | neighbours[i]);
        }
    }
    std::sort(arcs_.begin(), arcs_.end());
}

void Refiner::sort_by_count(Partition& partition, std::uint32_t first, std::uint32_t last) {
    sorted_.clear();
    for (const Vertex v : partition.order().subspan(first, last - first)) {
        sorted_.push_back(std::uint64_t{counts_[v]} << 32 | v);
    }
    std::sort(sorted_.begin(), sorted_.end());
    for (const std::uint64_t entry : sorted_) partition.place(static_cast<Vertex>(entry), first++);
}

}  // namespace equimol::detail
