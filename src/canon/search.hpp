// The individualisation-refinement search (Andersen and Merkle, sections 3 and 4).
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/budget.hpp"
#include "graph/partition.hpp"
#include "graph/refiner.hpp"
#include "graph/sparse_graph.hpp"
#include "graph/symmetries.hpp"
#include "graph/union_find.hpp"

namespace equimol::detail {

/// What a configuration of the search decides. No choice may depend on the vertex numbers.
template <class T>
concept SearchStrategy = requires(T strategy, const SparseGraph& graph, const Partition& partition,
                                  std::span<Vertex> order, Symmetries* stabilizer) {
    { strategy.target_cell(graph, partition) } -> std::same_as<Cell>;
    // The greatest sequence of invariants along a path wins; it must tell discrete partitions from others.
    { strategy.invariant(graph, partition) } -> std::convertible_to<std::uint64_t>;
    // May finish a node without branching: writes a canonical order, and adds the node's whole group if asked.
    { strategy.is_leaf(graph, partition) } -> std::same_as<bool>;
    strategy.finish(graph, partition, order, stabilizer);
};

/// Finds the leaf with the greatest invariants and, among those, the smallest certificate.
template <SearchStrategy Strategy>
class Search {
public:
    /// `partition` is equitable and not a leaf. Writes the canonical order and adds the whole group to `found`.
    void run(const SparseGraph& graph, Partition& partition, Strategy& strategy, Budget& budget,
             std::span<Vertex> order, Symmetries& found) {
        graph_ = &graph;
        found_ = &found;
        first_generator_ = found.generator_count();
        orbits_.reset(graph.size());
        levels_.clear();
        children_.clear();
        current_.path.clear();
        current_.invariants.clear();
        has_leaf_ = false;
        open_level(partition, strategy);

        while (!levels_.empty()) {
            if (!descend(partition)) {
                close_level();
                continue;
            }
            budget.spend();
            current_.invariants.push_back(strategy.invariant(graph, partition));
            if (is_hopeless()) continue;
            if (partition.discrete() || strategy.is_leaf(graph, partition)) {
                visit_leaf(partition, strategy);
            } else {
                open_level(partition, strategy);
            }
        }
        std::ranges::copy(best_.order, order.begin());
    }

private:
    struct Level {
        std::uint32_t cell_count;
        std::size_t first_child;
        std::size_t next_child;
        bool on_first_path;
    };
    struct Leaf {
        std::vector<Vertex> path;
        std::vector<std::uint64_t> invariants;
        std::vector<Vertex> order;
        Certificate certificate;
    };

    void open_level(const Partition& partition, Strategy& strategy) {
        const auto members = partition.members(strategy.target_cell(*graph_, partition));
        levels_.push_back({partition.cell_count(), children_.size(), children_.size(), !has_leaf_});
        children_.insert(children_.end(), members.begin(), members.end());
        std::sort(children_.end() - static_cast<std::ptrdiff_t>(members.size()), children_.end());
    }

    /// Moves to the deepest level's next child that is the smallest of its known orbit.
    bool descend(Partition& partition) {
        Level& level = levels_.back();
        current_.path.resize(levels_.size() - 1);
        current_.invariants.resize(levels_.size() - 1);
        if (level.next_child > level.first_child && level.next_child < children_.size()) {
            UnionFind& orbits = level.on_first_path ? orbits_ : orbits_fixing_path();
            const auto is_known = [&](Vertex child) { return orbits.find(child) != child; };
            while (level.next_child < children_.size() && is_known(children_[level.next_child])) ++level.next_child;
        }
        if (level.next_child == children_.size()) return false;
        current_.path.push_back(children_[level.next_child++]);
        partition.undo_to(level.cell_count);
        refiner_.refine(*graph_, partition, partition.individualize(current_.path.back()));
        return true;
    }

    UnionFind& orbits_fixing_path() {
        path_orbits_.reset(graph_->size());
        on_path_.assign(graph_->size(), false);
        for (const Vertex v : current_.path) on_path_[v] = true;
        for (std::size_t i = first_generator_; i < found_->generator_count(); ++i) {
            const auto moves = found_->generator(i);
            if (std::ranges::any_of(moves, [&](Move move) { return on_path_[move.from]; })) continue;
            for (const Move move : moves) path_orbits_.unite(move.from, move.to);
        }
        return path_orbits_;
    }

    void close_level() {
        const Level level = levels_.back();
        if (level.on_first_path) {
            const std::span children = std::span(children_).subspan(level.first_child);
            const auto joins_first = [&](Vertex child) { return orbits_.find(child) == children.front(); };
            found_->order_factors.push_back(static_cast<std::uint32_t>(std::ranges::count_if(children, joins_first)));
        }
        children_.resize(level.first_child);
        levels_.pop_back();
    }

    /// A node below which no leaf can beat the best or equal the first.
    bool is_hopeless() const {
        if (!has_leaf_) return false;
        const auto& own = current_.invariants;
        const auto start_of = [&](const Leaf& leaf) {
            return std::span(leaf.invariants).first(std::min(own.size(), leaf.invariants.size()));
        };
        return !std::ranges::equal(own, start_of(first_)) && std::ranges::lexicographical_compare(own, start_of(best_));
    }

    void visit_leaf(const Partition& partition, Strategy& strategy) {
        const std::size_t known_moves = found_->moves.size();
        current_.order.assign(partition.order().begin(), partition.order().end());
        if (!partition.discrete()) {
            strategy.finish(*graph_, partition, current_.order, has_leaf_ ? nullptr : found_);
            // A node that is finished at once beats any that goes on branching.
            current_.invariants.push_back(UINT64_MAX);
        }
        current_.certificate.clear();
        append_certificate(*graph_, current_.order, positions_, current_.certificate);

        const auto equals = [&](const Leaf& leaf) {
            return current_.invariants == leaf.invariants && current_.certificate == leaf.certificate;
        };
        if (!has_leaf_) {
            first_ = best_ = current_;
            has_leaf_ = true;
        } else if (equals(first_)) {
            add_automorphism(first_);
        } else if (equals(best_)) {
            add_automorphism(best_);
        } else if (current_.invariants != best_.invariants ? current_.invariants > best_.invariants
                                                           : current_.certificate < best_.certificate) {
            best_ = current_;
        }
        for (const Move move : std::span(found_->moves).subspan(known_moves)) orbits_.unite(move.from, move.to);
    }

    /// The rest of the subtree since the paths parted mirrors one that is done.
    void add_automorphism(const Leaf& twin) {
        for (std::size_t i = 0; i < twin.order.size(); ++i) {
            if (twin.order[i] != current_.order[i]) found_->moves.push_back({twin.order[i], current_.order[i]});
        }
        found_->end_generator();
        const auto shared = std::ranges::mismatch(current_.path, twin.path).in1 - current_.path.begin();
        while (levels_.size() > static_cast<std::size_t>(shared) + 1) close_level();
    }

    const SparseGraph* graph_ = nullptr;
    Symmetries* found_ = nullptr;
    std::size_t first_generator_ = 0;
    Refiner refiner_;
    UnionFind orbits_;
    UnionFind path_orbits_;
    std::vector<bool> on_path_;
    std::vector<Level> levels_;
    std::vector<Vertex> children_;
    std::vector<Vertex> positions_;
    Leaf current_;
    Leaf first_;
    Leaf best_;
    bool has_leaf_ = false;
};

}  // namespace equimol::detail
