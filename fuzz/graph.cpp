// Fuzzes the readers of graph formats.
#include "equimol/graph_io.hpp"
#include "target.hpp"

using namespace equimol;

void fuzz(std::string_view input) {
    const std::string written = write_graph(read_graph(input, detect_graph_format(input), limits), GraphFormat::dimacs);
    try {
        require(write_graph(read_graph(written, GraphFormat::dimacs), GraphFormat::dimacs) == written,
                "DIMACS holds the graph");
    } catch (const ParseError&) {
        require(false, "our DIMACS can be read");
    }
}
