// Automorphisms that an equitable partition shows without any search.
#include "canon/implicit.hpp"

#include <array>

namespace equimol::detail {

void ImplicitFinder::from_cells_of_two(const NodeContext& node, const PermutationSink& take) {
    const Partition& partition = node.partition;
    std::uint32_t* const swapped = room_for(marks_, partition.size());
    moves_.clear();
    const auto reach = [&](Cell cell) {
        const auto members = partition.members(cell);
        if (members.size() != 2 || swapped[members[0]] != 0) return members.size() <= 2;
        swapped[members[0]] = 1;
        moves_.insert(moves_.end(), {{members[0], members[1]}, {members[1], members[0]}});
        return true;
    };
    bool holds = reach(node.target);
    for (std::size_t i = 0; holds && i < moves_.size(); i += 2) {
        for (const Vertex v : node.graph.neighbours(moves_[i].from)) holds = holds && reach(partition.cell_of(v));
    }
    for (const Move move : moves_) swapped[move.from] = 0;
    if (holds) take(moves_);
}

void ImplicitFinder::from_degree_one(const NodeContext& node, const PermutationSink& take) {
    const auto members = node.partition.members(node.target);
    if (node.graph.degree(members.front()) != 1) return;
    std::uint32_t* const last_leaf = room_for(marks_, node.graph.size());
    for (const Vertex v : members) {
        std::uint32_t& last = last_leaf[node.graph.neighbours(v).front()];
        if (last != 0) take(std::array<Move, 2>{{{v, last - 1}, {last - 1, v}}});
        last = v + 1;
    }
    for (const Vertex v : members) last_leaf[node.graph.neighbours(v).front()] = 0;
}

}  // namespace equimol::detail
