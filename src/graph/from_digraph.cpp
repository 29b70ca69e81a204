// Turns a Digraph into the engine's form, in linear time when its arcs have few colours.
#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "equimol/error.hpp"
#include "graph/scratch.hpp"
#include "graph/sparse_graph.hpp"

namespace equimol::detail {
namespace {

/// One edge for each arc between two vertices, with the smaller vertex first and sorted by it. Loops go to `colours`.
void list_arcs(const Digraph& graph, std::vector<std::uint64_t>& colours, std::vector<Edge>& edges) {
    std::vector<std::uint32_t> next(std::size_t{graph.size()} + 1);
    for (const Arc& arc : graph.arcs) {
        if (std::max(arc.from, arc.to) >= graph.size()) throw Error("an arc names a vertex that does not exist");
        if (arc.colour != 0 && arc.from != arc.to) ++next[std::min(arc.from, arc.to) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    edges.resize(next.back());
    for (const auto [from, to, colour] : graph.arcs) {
        if (colour == 0) continue;
        if (from == to) {
            const auto loop = static_cast<Colour>(colours[from]);
            if (loop != 0 && loop != colour) throw Error("an arc is listed with two colours");
            colours[from] |= colour;
        } else {
            const Colour forward = from < to ? colour : 0;
            edges[next[std::min(from, to)]++] = {std::min(from, to), std::max(from, to), forward, colour - forward};
        }
    }
}

/// Makes one edge of the two arcs between a pair.
void merge_arcs(Vertex size, std::vector<Edge>& edges) {
    std::vector<std::uint32_t> latest(size);  // where each larger vertex was last seen
    std::uint32_t kept = 0;
    for (const Edge edge : edges) {
        std::uint32_t& at = latest[edge.b];
        if (at >= kept || edges[at].a != edge.a || edges[at].b != edge.b) {
            edges[at = kept++] = edge;
            continue;
        }
        Label& colour = edge.from_a != 0 ? edges[at].from_a : edges[at].from_b;
        if (colour != 0 && colour != (edge.from_a | edge.from_b)) throw Error("an arc is listed with two colours");
        colour = edge.from_a | edge.from_b;
    }
    edges.resize(kept);
}

std::uint64_t kind(Colour out, Colour in) {
    return std::uint64_t{out} << 32 | in;
}

/// Replaces the colours at the ends of each edge by labels, and returns the kind of each label.
std::vector<std::uint64_t> label_edges(std::vector<Edge>& edges) {
    std::vector<std::uint64_t> kinds;
    std::array<std::uint64_t, 64> recent{};  // spares the sort nearly all repeats
    for (const Edge& edge : edges) {
        const std::uint64_t seen = kind(edge.from_a, edge.from_b);
        if (std::exchange(recent[(edge.from_a * 8 + edge.from_b) % recent.size()], seen) == seen) continue;
        kinds.insert(kinds.end(), {seen, kind(edge.from_b, edge.from_a)});
    }
    std::ranges::sort(kinds);
    kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
    const auto label_of = [&](Colour out, Colour in) {
        return kinds.size() == 1 ? 0
                                 : static_cast<Label>(std::ranges::lower_bound(kinds, kind(out, in)) - kinds.begin());
    };
    for (Edge& edge : edges) {
        edge = {edge.a, edge.b, label_of(edge.from_a, edge.from_b), label_of(edge.from_b, edge.from_a)};
    }
    return kinds;
}

}  // namespace

/// The sorted arcs of a plain undirected graph are the adjacency arrays already. False for any other arcs.
bool SparseGraph::assign_plain(const std::vector<Arc>& arcs) {
    if (arcs.empty() || arcs.front().colour == 0 || arcs.size() % 2 != 0) return false;
    const Vertex n = size();
    const Colour colour = arcs.front().colour;
    std::uint32_t* const starts = room_for(starts_, std::size_t{n} + 2);
    Vertex* const heads = room_for(heads_, arcs.size());
    std::uint32_t at = 0;
    for (Vertex v = 0; v < n; ++v) {
        starts[v] = at;
        for (Vertex least = 0; at < arcs.size() && arcs[at].from == v; least = heads[at++] + 1) {
            heads[at] = arcs[at].to;
            if (heads[at] < least || heads[at] >= n || arcs[at].colour != colour) return false;
        }
    }
    starts[n] = at;
    if (at != arcs.size()) return false;

    // Each row must start with just those earlier vertices whose rows list it.
    std::vector<std::uint32_t> unmatched(starts, starts + n);
    edges.resize(arcs.size() / 2);
    std::size_t count = 0;
    for (Vertex a = 0; a < n; ++a) {
        for (std::uint32_t i = unmatched[a], end = starts[a + 1]; i < end; ++i) {
            const Vertex b = heads[i];
            if (b <= a || unmatched[b] == starts[b + 1] || heads[unmatched[b]++] != a) return false;
            edges[count++] = {a, b};
        }
    }
    labelled_ = false;
    return true;
}

std::vector<std::uint64_t> SparseGraph::assign(const Digraph& graph) {
    if (graph.colours.size() > 1U << 28 || graph.arcs.size() >= 1U << 31) throw LimitError("the graph is too large");
    clear();
    for (const Colour colour : graph.colours) colours.push_back(std::uint64_t{colour} << 32);
    if (assign_plain(graph.arcs)) return {kind(graph.arcs.front().colour, graph.arcs.front().colour)};
    list_arcs(graph, colours, edges);
    merge_arcs(size(), edges);
    std::vector<std::uint64_t> kinds = label_edges(edges);
    index();
    return kinds;
}

}  // namespace equimol::detail
