// Checking generators.
#include "graph/symmetries.hpp"

#include <algorithm>

#include "graph/scratch.hpp"

namespace equimol::detail {

bool AutomorphismCheck::operator()(const SparseGraph& graph, std::span<const Move> moves) {
    room_for(image_offsets_, graph.size());
    room_for(wanted_, graph.size());
    for (const Move move : moves) image_offsets_[move.from] = move.from ^ move.to;
    const bool holds = std::ranges::all_of(moves, [&](Move move) {
        return graph.colours[move.from] == graph.colours[move.to] && keeps_neighbours(graph, move);
    });
    for (const Move move : moves) image_offsets_[move.from] = 0;
    return holds;
}

bool AutomorphismCheck::keeps_neighbours(const SparseGraph& graph, Move move) {
    const auto before = graph.neighbours(move.from);
    const auto after = graph.neighbours(move.to);
    bool holds = before.size() == after.size();
    for (std::size_t i = 0; i < after.size(); ++i) wanted_[after[i]] = std::uint64_t{graph.label(move.to, i)} + 1;
    for (std::size_t i = 0; i < before.size(); ++i) {
        holds &= wanted_[before[i] ^ image_offsets_[before[i]]] == std::uint64_t{graph.label(move.from, i)} + 1;
    }
    for (const Vertex v : after) wanted_[v] = 0;
    return holds;
}

}  // namespace equimol::detail
