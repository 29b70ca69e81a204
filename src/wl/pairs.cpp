// The first colours of ordered pairs.
#include "wl/pairs.hpp"

#include <limits>

#include "equimol/error.hpp"
#include "wl/ranks.hpp"

namespace equimol::detail {

Colouring colour_pairs(const Digraph& graph, const Colouring& vertices, Vertex blocks) {
    const std::size_t n = graph.size() / blocks;
    if (graph.size() * n > std::numeric_limits<std::int32_t>::max()) {
        throw LimitError("the pairs of " + std::to_string(n) + " vertices are too many to colour");
    }
    std::vector<std::uint64_t> keys(graph.size() * n);
    for (const Arc& arc : graph.arcs) {
        if (arc.from == arc.to) continue;
        keys[arc.from * n + arc.to % n] |= join(arc.colour, 0);
        keys[arc.to * n + arc.from % n] |= arc.colour;
    }
    const Colouring arcs = rank_keys(keys);
    for (std::size_t u = 0; u < graph.size(); ++u) {
        const std::size_t block = u / n * n;
        for (std::size_t v = 0; v < n; ++v) {
            // The size check leaves 16 bits for a vertex's colour and 31 for the arcs'.
            const std::uint64_t apart = u != block + v ? 1 : 0;
            const std::uint64_t ends = apart << 32 | vertices.colours[u] << 16 | vertices.colours[block + v];
            keys[u * n + v] = ends << 31 | arcs.colours[u * n + v];
        }
    }
    return rank_keys(keys);
}

}  // namespace equimol::detail
