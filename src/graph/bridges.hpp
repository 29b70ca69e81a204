// Which edges of a graph lie on a cycle.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/scratch.hpp"
#include "graph/sparse_graph.hpp"

namespace equimol::detail {

class Bridges {
public:
    void find(const SparseGraph& graph) {
        Node* const nodes = room_for(nodes_, graph.size());
        Vertex* const queue = room_for(queue_, graph.size() + 1);
        for (Vertex v = 0; v < graph.size(); ++v) nodes[v] = {unseen, v, v};
        // A spanning forest; then each other edge merges the cycle that it closes into one system.
        for (Vertex root = 0, head = 0, tail = 0; tail < graph.size(); ++root) {
            if (nodes[root].depth != unseen) continue;
            nodes[root].depth = 0;
            for (queue[tail++] = root; head < tail; ++head) {
                for (const Vertex w : graph.neighbours(queue[head])) {
                    if (nodes[w].depth != unseen) continue;
                    nodes[w] = {nodes[queue[head]].depth + 1, queue[head], w};
                    queue[tail++] = w;
                }
            }
        }
        for (const Edge& edge : graph.edges) {
            if (nodes[edge.a].parent != edge.b && nodes[edge.b].parent != edge.a) close_cycle(edge.a, edge.b);
        }
        for (Vertex i = 0; i < graph.size(); ++i) nodes[queue[i]].system = nodes[nodes[queue[i]].system].system;
    }

    /// For adjacent vertices.
    bool in_ring(Vertex a, Vertex b) const { return nodes_[a].system == nodes_[b].system; }

    /// One vertex stands for each set that stays connected when the bridges are cut.
    Vertex system_of(Vertex v) const { return nodes_[v].system; }

    /// A spanning forest: parents come before their children, and a root is its own parent.
    std::span<const Vertex> forest_order(Vertex size) const { return {queue_.data(), size}; }
    Vertex parent_of(Vertex v) const { return nodes_[v].parent; }

private:
    static constexpr std::uint32_t unseen = 0xFFFFFFFF;
    struct Node {
        std::uint32_t depth;
        Vertex parent;
        Vertex system;  // towards the topmost vertex of its ring system
    };

    Vertex top_of(Vertex v) {
        while (nodes_[v].system != v) v = nodes_[v].system = nodes_[nodes_[v].system].system;
        return v;
    }

    void close_cycle(Vertex a, Vertex b) {
        for (a = top_of(a), b = top_of(b); a != b;) {
            Vertex& deeper = nodes_[a].depth > nodes_[b].depth ? a : b;
            const Vertex above = top_of(nodes_[deeper].parent);
            nodes_[deeper].system = above;
            deeper = above;
        }
    }

    std::vector<Node> nodes_;
    std::vector<Vertex> queue_;
};

}  // namespace equimol::detail
