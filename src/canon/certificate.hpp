// A labelled graph as a short ASCII string, from which it could be rebuilt. docs/graphs.md specifies it.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "graph/sparse_graph.hpp"

namespace equimol::detail {

/// `kinds` is what SparseGraph::assign() returned; vertex v has the number labelling[v].
std::string spell_certificate(const SparseGraph& graph, std::span<const std::uint64_t> kinds,
                              std::span<const Vertex> labelling);

}  // namespace equimol::detail
