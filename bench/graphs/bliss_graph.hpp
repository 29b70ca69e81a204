// A graph in bliss's form, so that a timed call does nothing but the work.
#pragma once

#include <bliss/graph.hh>
#include <memory>

#include "equimol/digraph.hpp"
#include "graph/support/nauty.hpp"

namespace equimol::bench {

class BlissGraph {
public:
    explicit BlissGraph(const Digraph& graph) {
        const Digraph plain = reference::without_arc_colours(graph);
        for (const Colour colour : plain.colours) graph_->add_vertex(colour);
        for (const Arc& arc : plain.arcs) {
            if (arc.from < arc.to) graph_->add_edge(arc.from, arc.to);
        }
    }

    /// Finds the group and the canonical labelling, with the defaults of the bliss program.
    void canonize() {
        bliss::Stats stats;
        graph_->set_splitting_heuristic(bliss::Graph::shs_fsm);
        graph_->canonical_form(stats, nullptr, nullptr);
    }

private:
    std::shared_ptr<bliss::Graph> graph_ = std::make_shared<bliss::Graph>();
};

}  // namespace equimol::bench
