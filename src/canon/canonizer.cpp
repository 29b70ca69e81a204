// The steps from a graph to its canonical form and group.
#include "canon/canonizer.hpp"

namespace equimol::detail {

void Canonizer::canonize(const SparseGraph& graph, Want want, Budget& budget, CanonicalForm& form) {
    budget.spend();
    seeder_.seed(graph, partition_);
    refiner_.refine_all(graph, partition_);
    form.order.assign(partition_.order().begin(), partition_.order().end());
    form.group.clear();
    if (!partition_.discrete()) {
        decomposer_.complete(graph, partition_, form.order, want == Want::group ? &form.group : nullptr, budget);
    }
    form.rank.resize(graph.size());
    for (Vertex i = 0; i < form.order.size(); ++i) form.rank[form.order[i]] = i;
    if (want == Want::group) find_orbits(graph, form);
}

void Canonizer::find_orbits(const SparseGraph& graph, CanonicalForm& form) {
    const Vertex size = graph.size();
    if (form.group.moves.empty()) {
        form.orbit = form.rank;
        form.orbit_sizes.assign(size, 1);
        return;
    }
    for (std::size_t i = 0; i < form.group.generator_count(); ++i) {
        if (!is_automorphism_(graph, form.group.generator(i))) throw Error("internal error: a generator is false");
    }
    positions_.reset(size);
    for (const Move move : form.group.moves) positions_.unite(form.rank[move.from], form.rank[move.to]);
    form.orbit.resize(size);
    form.orbit_sizes.assign(size, 0);
    std::uint32_t count = 0;
    for (Vertex i = 0; i < size; ++i) {
        const std::uint32_t first = positions_.find(i);
        form.orbit[form.order[i]] = count;
        const std::uint32_t orbit = form.orbit[form.order[first]];
        count += first == i ? 1 : 0;
        form.orbit[form.order[i]] = orbit;
        ++form.orbit_sizes[orbit];
    }
    form.orbit_sizes.resize(count);
}

}  // namespace equimol::detail
