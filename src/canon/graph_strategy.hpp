// The configuration of the search that follows CanonOptions at run time.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "canon/implicit.hpp"
#include "canon/search_log.hpp"
#include "canon/target_cell.hpp"
#include "canon/traversal.hpp"
#include "equimol/canon.hpp"
#include "graph/refiner.hpp"
#include "graph/schreier_sims.hpp"
#include "wl/schema.hpp"

namespace equimol::detail {

class GraphStrategy : public PlainStrategy {
public:
    static constexpr LeafOrder leaf_order = LeafOrder::hash_first;

    GraphStrategy(const CanonOptions& options, Budget& budget, SearchLog& log);

    /// Starts on a piece: `names` are its vertices' numbers in the whole graph. May refine its equitable partition.
    void start(const SparseGraph& graph, Partition& partition, std::span<const Vertex> names);

    std::size_t leaf_bytes() const { return options_.memory_limit / 4; }
    bool trace_fixes_target() const;
    bool compares_inner_nodes() const { return options_.implicit.equal_cells; }
    Cell target_cell(const SparseGraph& graph, const Partition& partition, Path path);
    bool refine(const SparseGraph& graph, Partition& partition, Cell cell, Path path, Trace* trace);
    bool has_automorphisms(bool asked_before) const;
    void offer_automorphisms(const NodeContext& node, const PermutationSink& take);
    template <class Tree>
    void traverse(Tree& tree) const {
        detail::traverse(tree, options_.traversal, options_.memory_limit - leaf_bytes());
    }
    void observe(const Visit& visit, const Partition& partition) { log_.record(visit, partition, names_); }

private:
    bool refines_further() const { return options_.refine_by_schema || options_.custom_refinement; }
    void refine_further(const SparseGraph& graph, Partition& partition, Path path);
    void split_by(const std::vector<Colour>& values, const SparseGraph& graph, Partition& partition);
    void offer_custom(const CustomPruning& pruning, const NodeContext& node, const PermutationSink& take);
    SearchNode view(const Partition& partition, Path path);

    const CanonOptions& options_;
    Budget& budget_;
    SearchLog& log_;
    std::span<const Vertex> names_;
    Refiner refiner_;
    TargetSelector selector_;
    ImplicitFinder implicit_;
    std::optional<SchreierSims> chain_;
    std::size_t stabilized_generators_ = 0;
    Neighbours neighbours_;
    std::vector<SparsePermutation> generators_;
    AutomorphismCheck is_automorphism_;
    std::vector<std::span<const Vertex>> cells_;
    std::vector<std::uint32_t> cell_of_;
};

}  // namespace equimol::detail
