// Edge-attributed 1-WL refinement, with a worklist that skips the largest part of each split.
// The order of the resulting cells is part of the key: docs/key.md specifies it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "graph/partition.hpp"
#include "graph/sparse_graph.hpp"

namespace equimol::detail {

/// An observer hears of each new cell and the count that set it apart, and returns false to abandon the refinement.
struct Unobserved {
    bool operator()(Cell /*cell*/, std::uint32_t /*count*/) const { return true; }
};

class Refiner {
public:
    /// Refines a partition that may be unstable anywhere.
    void refine_all(const SparseGraph& graph, Partition& partition);

    /// Refines a partition that was equitable until `cell` was split off. Returns false if the observer gave up.
    template <class Observer = Unobserved>
    bool refine(const SparseGraph& graph, Partition& partition, Cell cell, Observer&& observer = {}) {
        prepare(graph.size());
        push(cell);
        return drain(graph, partition, observer);
    }

private:
    void prepare(Vertex size);

    void push(Cell cell) {
        queued_[cell] = 1;
        queue_.push_back(cell);
    }

    template <class Observer>
    bool drain(const SparseGraph& graph, Partition& partition, Observer& observer) {
        bool going = true;
        for (std::size_t head = 0; head < queue_.size(); ++head) {
            queued_[queue_[head]] = 0;
            if (going && !partition.discrete()) going = split_by(graph, partition, queue_[head], observer);
        }
        queue_.clear();
        return going;
    }

    template <class Observer>
    bool split_by(const SparseGraph& graph, Partition& partition, Cell splitter, Observer& observer) {
        if (!graph.labelled()) {
            for (const Vertex v : partition.members(splitter)) {
                for (const Vertex w : graph.neighbours(v)) count(partition, w);
            }
            return split_touched(partition, observer);
        }
        gather_arcs(graph, partition, splitter);
        for (std::size_t i = 0; i < arcs_.size(); ++i) {
            count(partition, static_cast<Vertex>(arcs_[i]));
            const bool label_ends = i + 1 == arcs_.size() || arcs_[i + 1] >> 32 != arcs_[i] >> 32;
            if (label_ends && !split_touched(partition, observer)) return false;
        }
        return true;
    }

    void gather_arcs(const SparseGraph& graph, const Partition& partition, Cell splitter);

    void count(const Partition& partition, Vertex v) {
        if (!partition.is_alone(v) && counts_[v]++ == 0) touched_.push_back(v);
    }

    template <class Observer>
    bool split_touched(Partition& partition, Observer& observer) {
        // The touched vertices go to the back of their cells, so that a split costs nothing for the others.
        for (const Vertex v : touched_) {
            const Cell cell = partition.cell_of(v);
            if (hits_[cell] == 0) touched_cells_.push_back(cell);
            partition.move_to(v, partition.end_of(cell) - ++hits_[cell]);
        }
        if (touched_cells_.size() > 1) std::sort(touched_cells_.begin(), touched_cells_.end());
        bool going = true;
        for (const Cell cell : touched_cells_) {
            going = going && split_cell(partition, cell, observer);
            hits_[cell] = 0;
        }
        for (const Vertex v : touched_) counts_[v] = 0;
        touched_.clear();
        touched_cells_.clear();
        return going;
    }

    template <class Observer>
    bool split_cell(Partition& partition, Cell cell, Observer& observer) {
        const Cell end = partition.end_of(cell);
        const std::uint32_t first_touched = end - hits_[cell];
        const Vertex* const order = partition.order().data();
        const std::uint32_t first_count = counts_[order[first_touched]];
        const bool even =
            std::all_of(order + first_touched, order + end, [&](Vertex v) { return counts_[v] == first_count; });
        if (even && first_touched == cell) return true;
        if (!even) sort_by_count(partition, first_touched, end);

        for (std::uint32_t at = end - 1; at > cell && at >= first_touched; --at) {
            if (counts_[order[at]] != counts_[order[at - 1]]) partition.split(cell, at);
        }
        Cell skipped = cell;
        bool going = true;
        for (Cell part = partition.end_of(cell); part < end; part = partition.end_of(part)) {
            if (queued_[cell] == 0 && partition.size_of(part) > partition.size_of(skipped)) skipped = part;
            going = going && observer(part, counts_[order[part]]);
        }
        for (Cell part = cell; part < end; part = partition.end_of(part)) {
            if (part != skipped) push(part);
        }
        return going;
    }

    void sort_by_count(Partition& partition, std::uint32_t first, std::uint32_t last);

    // Between calls, counts_, hits_ and queued_ are all zero.
    std::vector<std::uint32_t> counts_;
    std::vector<std::uint32_t> hits_;
    std::vector<std::uint32_t> queued_;
    std::vector<Cell> queue_;
    std::vector<Vertex> touched_;
    std::vector<Cell> touched_cells_;
    std::vector<std::uint64_t> arcs_;
    std::vector<std::uint64_t> sorted_;
};

}  // namespace equimol::detail
