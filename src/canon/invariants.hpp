// The node invariants T, Q and PL, read off the refinement as it runs (Andersen and Merkle, section 4.6).
#pragma once

#include <cstdint>

#include "equimol/strategies.hpp"
#include "graph/partition.hpp"
#include "graph/sparse_graph.hpp"
#include "wl/ranks.hpp"

namespace equimol::detail {

/// An observer for the Refiner. With Q, equal traces mean equal numbers of arcs between all cells that are still tied.
template <class Sink>
class InvariantObserver {
public:
    static constexpr bool listens = true;

    InvariantObserver(Sink& trace, Invariants wanted) : trace_(trace), wanted_(wanted) {}

    bool splitter(Cell cell, Label label, bool touches, std::uint32_t fixed_hash) {
        if (wanted_.partial_leaf && fixed_hash != 0 && !trace_.push(tagged(0, cell, fixed_hash))) return false;
        return !wanted_.quotient || !touches || trace_.push(tagged(1, cell, label));
    }

    bool part(Cell cell, std::uint32_t count, bool is_new) {
        if (wanted_.quotient) return trace_.push(tagged(2, cell, count));
        return !wanted_.trace || !is_new || trace_.push(tagged(2, cell, 0));
    }

private:
    static std::uint64_t tagged(std::uint64_t tag, Cell cell, std::uint32_t value) {
        return tag << 61 | join(cell, value);
    }

    Sink& trace_;
    Invariants wanted_;
};

}  // namespace equimol::detail
