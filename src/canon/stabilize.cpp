// The coherent closure together with the group, whose orbits on pairs shorten the work and say if it is Schurian.
#include "equimol/canon.hpp"
#include "equimol/closure.hpp"
#include "equimol/error.hpp"
#include "wl/closure.hpp"

namespace equimol {
namespace {

std::optional<std::vector<SparsePermutation>> find_generators(const Digraph& graph, const Limits& limits) {
    CanonOptions options;
    options.limits = limits;
    try {
        return canonize(graph, options).generators;
    } catch (const LimitError&) {
        return std::nullopt;  // the closure does without them
    }
}

}  // namespace

CoherentClosure stabilize(const Digraph& graph, const Limits& limits) {
    detail::check_closure_size(graph, limits);
    const auto generators = find_generators(graph, limits);
    auto [pairs, are_orbits] =
        detail::close_pairs(graph, generators.value_or(std::vector<SparsePermutation>{}), limits);
    CoherentClosure closure{graph.size(), 0, pairs.count, std::move(pairs.colours), std::nullopt};
    for (Vertex v = 0; v < graph.size(); ++v) closure.cells = std::max(closure.cells, closure.at(v, v) + 1);
    if (generators || are_orbits) closure.schurian = are_orbits;
    return closure;
}

}  // namespace equimol
