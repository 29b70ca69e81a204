// Reads and writes graphs as text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "equimol/digraph.hpp"
#include "equimol/limits.hpp"

namespace equimol {

enum class GraphFormat : std::uint8_t {
    dimacs,    ///< `p edge N M`, then `n V COLOUR`, `e U V [COLOUR]` and, for arcs, `a U V [COLOUR]`; vertices from 1
    graph6,    ///< undirected, without colours or loops
    sparse6,   ///< undirected; the number of parallel edges is read as their colour
    digraph6,  ///< without colours
    stabil,    ///< the number of colours, the number of vertices, then the matrix with vertex colours on its diagonal
};

/// Throws an Error that lists the valid names.
GraphFormat parse_graph_format(std::string_view name);
std::string_view to_string(GraphFormat format);

/// The format that the text's first line points to.
GraphFormat detect_graph_format(std::string_view text);

/// One graph: a whole DIMACS or STABIL text, or one line of the other formats. Throws a ParseError with the line and
/// the cause, or a LimitError beyond Limits::max_atoms or Limits::max_record_bytes.
Digraph read_graph(std::string_view text, GraphFormat format, const Limits& limits = {});

/// Ends in a newline. Throws an Error if the format cannot hold the graph. STABIL numbers the colours in use from 0:
/// those of vertices, then those of arcs, then that of absent arcs.
std::string write_graph(const Digraph& graph, GraphFormat format, const Limits& limits = {});

}  // namespace equimol
