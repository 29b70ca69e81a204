// The graphs that are timed.
#pragma once

#include <string>
#include <vector>

#include "equimol/digraph.hpp"

namespace equimol::bench {

struct Case {
    std::string family;
    std::string name;
    std::vector<Digraph> graphs;  ///< random relabellings of one graph, timed together
};

std::vector<Case> generated_cases();

/// A graph file, or all those in a folder. A file's family is its name up to the last hyphen.
std::vector<Case> cases_from(const std::string& path);

/// The largest rows of Tables II to IV of Babel et al., grown to about `size` vertices.
std::vector<Case> closure_cases(Vertex size);

}  // namespace equimol::bench
