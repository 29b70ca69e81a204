// nauty and Traces, as references for the tests and as peers in the benchmark.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "equimol/digraph.hpp"

namespace equimol::reference {

/// A vertex-coloured undirected graph with the same group. Where a graph has directions or edge colours, each of its
/// adjacent pairs becomes a path through new vertices, which follow the old ones.
Digraph without_arc_colours(const Digraph& graph);

struct Group {
    std::vector<Vertex> orbits;  ///< the smallest vertex of each vertex's orbit
    std::string order;
};

/// Holds a graph in nauty's forms, so that a timed call does nothing but the work.
class NautyGraph {
public:
    explicit NautyGraph(const Digraph& graph);

    Group group();

    // Each finds the group and builds the canonical graph.
    void canonize_sparse();
    void canonize_dense();
    void canonize_with_traces();

private:
    template <class Run>
    void run_sparse(Run run);
    void reset_partition();

    Vertex original_size_;
    std::vector<std::size_t> starts_, canonical_starts_;
    std::vector<int> degrees_, heads_, canonical_degrees_, canonical_heads_;
    std::vector<int> first_lab_, first_ptn_, lab_, ptn_, orbits_;
    std::vector<unsigned long> matrix_, canonical_matrix_;
};

}  // namespace equimol::reference
