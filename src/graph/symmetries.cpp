// Checking generators.
#include "graph/symmetries.hpp"

#include <algorithm>

#include "graph/scratch.hpp"

namespace equimol::detail {

bool AutomorphismCheck::operator()(const SparseGraph& graph, std::span<const Move> moves) {
    room_for(image_offsets_, graph.size());
    room_for(wanted_, graph.size());
    if (stamp_ > UINT32_MAX - moves.size()) {
        std::ranges::fill(wanted_, 0);
        stamp_ = 0;
    }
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
    if (before.size() != after.size()) return false;
    std::uint64_t* const wanted = wanted_.data();
    const Vertex* const offsets = image_offsets_.data();
    std::uint64_t difference = 0;
    const std::uint64_t stamp = std::uint64_t{++stamp_} << 32;
    if (!graph.labelled()) {
        for (const Vertex v : after) wanted[v] = stamp;
        for (const Vertex v : before) difference |= wanted[v ^ offsets[v]] ^ stamp;
        return difference == 0;
    }
    for (std::size_t i = 0; i < after.size(); ++i) wanted[after[i]] = stamp | graph.label(move.to, i);
    for (std::size_t i = 0; i < before.size(); ++i) {
        difference |= wanted[before[i] ^ offsets[before[i]]] ^ (stamp | graph.label(move.from, i));
    }
    return difference == 0;
}

}  // namespace equimol::detail
