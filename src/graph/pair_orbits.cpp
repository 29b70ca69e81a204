// The orbits of a permutation group on ordered pairs.
#include "graph/pair_orbits.hpp"

#include "graph/union_find.hpp"

namespace equimol::detail {

std::vector<std::uint32_t> pair_orbits(Vertex size, std::span<const SparsePermutation> generators) {
    UnionFind pairs(std::size_t{size} * size);
    std::vector<Vertex> image(size);
    std::iota(image.begin(), image.end(), 0U);
    for (const SparsePermutation& generator : generators) {
        for (const Move move : generator) image[move.from] = move.to;
        for (Vertex u = 0; u < size; ++u) {
            if (image[u] != u) {
                for (Vertex v = 0; v < size; ++v) pairs.unite(u * size + v, image[u] * size + image[v]);
            } else {
                for (const Move move : generator) pairs.unite(u * size + move.from, u * size + move.to);
            }
        }
        for (const Move move : generator) image[move.from] = move.from;
    }
    std::vector<std::uint32_t> orbits(std::size_t{size} * size);
    for (std::uint32_t pair = 0, count = 0; pair < orbits.size(); ++pair) {
        const std::uint32_t first = pairs.find(pair);
        orbits[pair] = first == pair ? count++ : orbits[first];
    }
    return orbits;
}

}  // namespace equimol::detail
