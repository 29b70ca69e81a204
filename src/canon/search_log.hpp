// Counts the nodes of a search, and draws them for Graphviz.
#pragma once

#include <span>
#include <string>

#include "canon/search_strategy.hpp"
#include "equimol/canon.hpp"

namespace equimol::detail {

class SearchLog {
public:
    SearchStatistics statistics;

    explicit SearchLog(bool draws) : draws_(draws) {}

    /// `names` are the vertices' numbers in the whole graph; empty if they are the same.
    void record(const Visit& visit, const Partition& partition, std::span<const Vertex> names);

    /// One tree for each piece that was searched; empty unless the log draws.
    std::string graphviz() const;

private:
    void draw(const Visit& visit, const Partition& partition, std::span<const Vertex> names);

    bool draws_;
    std::string drawing_;
};

}  // namespace equimol::detail
