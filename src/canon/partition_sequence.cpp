// A graph's sequence of partitions, and its automorphisms as far as they show without backtracking.
#include "canon/partition_sequence.hpp"

#include <algorithm>

#include "canon/invariants.hpp"
#include "canon/target_cell.hpp"

namespace equimol::detail {
namespace {

struct Recorder {
    std::vector<std::uint64_t>& values;

    bool push(std::uint64_t value) {
        values.push_back(value);
        return true;
    }
};

struct Comparer {
    std::span<const std::uint64_t> rest;

    bool push(std::uint64_t value) {
        if (rest.empty() || rest.front() != value) return false;
        rest = rest.subspan(1);
        return true;
    }
};

}  // namespace

PartitionSequence::PartitionSequence(const SparseGraph& graph, Partition partition, Allowance& allowance)
    : graph_(graph), partition_(std::move(partition)), allowance_(allowance), orbits_(graph.size()) {
    TargetSelector selector;
    std::vector<Vertex> path;
    while (const auto pivot = selector.joined_cell(graph, partition_)) {
        allowance_.take_step();
        allowance_.handle(partition_.cell_count() + partition_.size_of(*pivot));
        Step& step = steps_.emplace_back(Step{*pivot, partition_.cell_count(), {}});
        path.push_back(partition_.members(*pivot).front());
        Recorder recorder{step.trace};
        refiner_.refine(graph, partition_, partition_.individualize(path.back()), InvariantObserver(recorder, {}));
    }
    uncounted_ = steps_.size();
    leaves_.reset(graph, LeafOrder::certificate, 0);
    leaves_.add(path, partition_.order());
}

bool PartitionSequence::follow(std::size_t step, const SparseGraph& graph, Partition& partition, Vertex vertex) {
    allowance_.take_step();
    Comparer comparer{steps_[step].trace};
    return refiner_.refine(graph, partition, partition.individualize(vertex), InvariantObserver(comparer, {})) &&
           comparer.rest.empty();
}

// From the last step backwards, so that every automorphism found so far fixes the vertices of the earlier steps.
std::uint32_t PartitionSequence::equivalents(std::size_t step) {
    while (uncounted_ > step) count_equivalents(--uncounted_);
    return steps_[step].equivalents;
}

void PartitionSequence::count_equivalents(std::size_t step) {
    partition_.undo_to(steps_[step].cell_count);
    const auto members = partition_.members(steps_[step].pivot);
    const std::vector<Vertex> cell(members.begin(), members.end());
    const Vertex own = leaves_.best().path[step];
    const auto is_known = [&](Vertex v) { return orbits_.find(v) == orbits_.find(own); };
    for (const Vertex v : cell) {
        if (orbits_.find(v) != v || is_known(v)) continue;
        if (is_equivalent(step, v)) {
            for (const Move move : leaves_.moves()) orbits_.unite(move.from, move.to);
        }
        partition_.undo_to(steps_[step].cell_count);
    }
    steps_[step].equivalents = static_cast<std::uint32_t>(std::ranges::count_if(cell, is_known));
}

/// Follows the sequence once, from `vertex` on. May miss an equivalence, but never invents one.
bool PartitionSequence::is_equivalent(std::size_t step, Vertex vertex) {
    const std::uint32_t shared_cells = steps_[step].cell_count;
    while (follow(step, graph_, partition_, vertex)) {
        if (++step == steps_.size()) return leaves_.mirrors_best(partition_.order());
        if (leaves_.mirrors_best(partition_, shared_cells)) return true;
        vertex = leaves_.best().path[step];
        if (partition_.cell_of(vertex) != steps_[step].pivot) vertex = partition_.members(steps_[step].pivot).front();
    }
    return false;
}

}  // namespace equimol::detail
