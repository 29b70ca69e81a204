// Building the adjacency arrays, and certificates.
#include "graph/sparse_graph.hpp"

#include <algorithm>

#include "equimol/error.hpp"
#include "graph/scratch.hpp"

namespace equimol::detail {

void SparseGraph::index() {
    const std::size_t slots = colours.size() + 2;
    std::uint32_t* const starts = room_for(starts_, slots);
    std::fill_n(starts, slots, 0);
    Label any_label = 0;
    for (const Edge& edge : edges) {
        ++starts[edge.a + 2];
        ++starts[edge.b + 2];
        any_label |= edge.from_a | edge.from_b;
    }
    std::uint32_t total = 0;
    for (std::size_t i = 2; i < slots; ++i) starts[i] = total += starts[i];

    labelled_ = any_label != 0;
    Vertex* const heads = room_for(heads_, total);
    Label* const labels = room_for(labels_, labelled_ ? total : 0);
    for (const Edge& edge : edges) {
        const std::uint32_t at_a = starts[edge.a + 1]++;
        const std::uint32_t at_b = starts[edge.b + 1]++;
        heads[at_a] = edge.b;
        heads[at_b] = edge.a;
        if (any_label == 0) continue;
        labels[at_a] = edge.from_a;
        labels[at_b] = edge.from_b;
    }
}

void SparseGraph::assign(const Digraph& graph) {
    clear();
    for (const Colour colour : graph.colours) colours.push_back(std::uint64_t{colour} << 32);
    for (const Arc& arc : graph.arcs) {
        if (std::max(arc.from, arc.to) >= size()) throw Error("an arc names a vertex that does not exist");
        if (arc.colour == 0) continue;
        if (arc.from == arc.to) colours[arc.from] = (colours[arc.from] >> 32 << 32) | arc.colour;
        if (arc.from < arc.to) edges.push_back({arc.from, arc.to, arc.colour, 0});
        if (arc.from > arc.to) edges.push_back({arc.to, arc.from, 0, arc.colour});
    }
    std::ranges::sort(edges, {}, [](const Edge& edge) { return std::uint64_t{edge.a} << 32 | edge.b; });
    std::size_t kept = 0;
    for (const Edge& edge : edges) {
        if (kept == 0 || edges[kept - 1].a != edge.a || edges[kept - 1].b != edge.b) {
            edges[kept++] = edge;
            continue;
        }
        Edge& merged = edges[kept - 1];
        Label& colour = edge.from_a != 0 ? merged.from_a : merged.from_b;
        if (colour != 0 && colour != (edge.from_a | edge.from_b)) throw Error("an arc is listed with two colours");
        colour = edge.from_a | edge.from_b;
    }
    edges.resize(kept);

    const auto kind = [](Label out, Label in) { return std::uint64_t{out} << 32 | in; };
    std::vector<std::uint64_t> kinds;
    for (const Edge& edge : edges) {
        for (const std::uint64_t seen : {kind(edge.from_a, edge.from_b), kind(edge.from_b, edge.from_a)}) {
            if (kinds.empty() || kinds.back() != seen) kinds.push_back(seen);
        }
    }
    std::ranges::sort(kinds);
    kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
    const auto label_of = [&](Label out, Label in) {
        return static_cast<Label>(std::ranges::lower_bound(kinds, kind(out, in)) - kinds.begin());
    };
    for (Edge& edge : edges) {
        edge = {edge.a, edge.b, label_of(edge.from_a, edge.from_b), label_of(edge.from_b, edge.from_a)};
    }
    index();
}

void append_certificate(const SparseGraph& graph, std::span<const Vertex> order, std::vector<Vertex>& positions,
                        Certificate& certificate) {
    Vertex* const position = room_for(positions, order.size());
    for (Vertex i = 0; i < order.size(); ++i) position[order[i]] = i;
    certificate.resize(certificate.size() + 2 * graph.edges.size());
    auto out = certificate.end() - static_cast<std::ptrdiff_t>(2 * graph.edges.size());
    for (const Vertex v : order) {
        const auto neighbours = graph.neighbours(v);
        const auto row = out;
        for (std::size_t i = 0; i < neighbours.size(); ++i) {
            *out++ = std::uint64_t{position[neighbours[i]]} << 32 | graph.label(v, i);
        }
        std::sort(row, out);
    }
}

}  // namespace equimol::detail
