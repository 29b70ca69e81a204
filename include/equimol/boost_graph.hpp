// Turns any graph of the Boost Graph Library into a Digraph. Only this header needs Boost.
#pragma once

#include <algorithm>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range.hpp>

#include "equimol/digraph.hpp"
#include "equimol/error.hpp"

namespace equimol {

template <class Graph>
concept BoostGraph = requires(const Graph& graph) {
    vertices(graph);
    num_vertices(graph);
    source(*edges(graph).first, graph);
    get(boost::vertex_index, graph);
};

/// Vertices keep their vertex_index. The colours come from readable property maps of integers; an edge of colour 0
/// counts as absent. Throws an Error for parallel edges.
template <BoostGraph Graph, class VertexColours, class EdgeColours>
Digraph from_boost(const Graph& graph, VertexColours vertex_colours, EdgeColours edge_colours) {
    const auto index = [indices = get(boost::vertex_index, graph)](const auto& vertex) {
        return static_cast<Vertex>(get(indices, vertex));
    };
    // A filtered graph counts the vertices that it hides; they are left out, and the others keep their order.
    std::vector<Vertex> numbers(num_vertices(graph) + 1);
    for (const auto& vertex : boost::make_iterator_range(vertices(graph))) numbers.at(index(vertex) + 1) = 1;
    for (std::size_t i = 1; i < numbers.size(); ++i) numbers[i] += numbers[i - 1];

    Digraph result(numbers.back());
    for (const auto& vertex : boost::make_iterator_range(vertices(graph))) {
        result.colours[numbers[index(vertex)]] = static_cast<Colour>(get(vertex_colours, vertex));
    }
    for (const auto& edge : boost::make_iterator_range(edges(graph))) {
        const Vertex from = numbers[index(source(edge, graph))];
        const Vertex to = numbers[index(target(edge, graph))];
        const auto colour = static_cast<Colour>(get(edge_colours, edge));
        if constexpr (boost::is_directed_graph<Graph>::value) {
            result.add_arc(from, to, colour);
        } else {
            result.add_edge(from, to, colour);
        }
    }
    std::sort(result.arcs.begin(), result.arcs.end());
    const auto parallel = [](const Arc& a, const Arc& b) { return a.from == b.from && a.to == b.to; };
    if (std::adjacent_find(result.arcs.begin(), result.arcs.end(), parallel) != result.arcs.end()) {
        throw Error("the graph has parallel edges; give their number as the colour of one edge");
    }
    return result;
}

template <BoostGraph Graph, class VertexColours>
Digraph from_boost(const Graph& graph, VertexColours vertex_colours) {
    return from_boost(graph, vertex_colours, boost::static_property_map<Colour>(1));
}

template <BoostGraph Graph>
Digraph from_boost(const Graph& graph) {
    return from_boost(graph, boost::static_property_map<Colour>(0));
}

}  // namespace equimol
