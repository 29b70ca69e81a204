// Generated graphs for the tests and the benchmark. All are the same on every machine.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "equimol/digraph.hpp"

namespace equimol::families {

using Random = std::mt19937;

// Tables II to IV of Babel et al.
Digraph benzene_stack(Vertex rings);
Digraph moebius_ladder(Vertex rungs);
Digraph dynkin(Vertex size);

Digraph cycle(Vertex size);
Digraph complete(Vertex size);
Digraph hypercube(unsigned dimension);
Digraph mesh(Vertex rows, Vertex columns);
Digraph torus(Vertex rows, Vertex columns);

// Strongly regular graphs.
Digraph shrikhande();
Digraph rook(Vertex side);
Digraph paley(Vertex prime);
Digraph triangular(Vertex points);
/// The block graph of a random Steiner triple system, nearly always rigid. `points` is 1 or 3 modulo 6.
Digraph steiner(Vertex points, Random& random);
/// The graph of the cyclic Latin square after some random cycle switches.
Digraph latin_square(Vertex order, unsigned switches, Random& random);

/// The Cai-Furer-Immerman graph over a random cubic graph. With the same random state, twisting one edge gives a
/// graph that is not isomorphic.
Digraph cfi(Vertex base_size, bool twisted, Random& random);
/// The same construction over Miyazaki's chain of double edges, with a loop at each end: 20 vertices a link.
Digraph miyazaki(Vertex links, bool twisted = false);
/// A multipede: the same gadgets, each on three random pairs of vertices. With enough gadgets it is rigid.
Digraph multipede(Vertex pairs, Vertex gadgets, Random& random);

/// The points and lines of the projective plane over a prime field.
Digraph projective_plane(Vertex prime);
/// The graph of Paley's Hadamard matrix for a prime that is 3 modulo 4.
Digraph hadamard(Vertex prime);

Digraph random_graph(Vertex size, double density, Random& random);
Digraph random_cubic(Vertex size, Random& random);
Digraph random_tree(Vertex size, Random& random);
/// Each ordered pair, loops too, has a random colour below `colours`; so has each vertex, now and then.
Digraph random_digraph(Vertex size, Colour colours, Random& random);

/// A cycle, each of whose vertices is joined to all vertices of a bead of its own.
Digraph necklace(const std::vector<Digraph>& beads);

// Versions that keep some of the symmetry.
Digraph directed(const Digraph& graph);
Digraph edge_coloured(const Digraph& graph);

std::vector<Vertex> random_permutation(Vertex size, Random& random);
/// Vertex v becomes labels[v].
Digraph permuted(const Digraph& graph, const std::vector<Vertex>& labels);
Digraph shuffled(const Digraph& graph, Random& random);

}  // namespace equimol::families
