// Elements of the stabilizer of a path, by the randomised Schreier-Sims method with a fixed seed.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <span>
#include <vector>

#include "graph/symmetries.hpp"

namespace equimol::detail {

/// Says whether a permutation was of use.
using PermutationSink = std::function<bool(std::span<const Move>)>;

/// A chain of stabilizers of a growing group. The levels that two paths share are kept from one call to the next.
class SchreierSims {
public:
    explicit SchreierSims(Vertex size);

    /// Offers random products of the generators that fix `path`, until several in a row bring nothing new.
    void stabilize(const Symmetries& group, std::span<const Vertex> path, const PermutationSink& take);

private:
    using Dense = std::vector<Vertex>;
    struct Level {
        std::vector<Vertex> orbit;       // starts with the base point
        std::vector<std::uint32_t> via;  // for each point of the orbit, the generator that leads nearer to the base
        std::vector<Dense> generators;
        std::vector<Dense> inverses;
    };

    void rebase(std::span<const Vertex> path);
    void step(const Symmetries& group);
    bool sift(std::size_t depth, const PermutationSink& take);
    static void extend(Level& level, const Dense& generator);

    std::vector<Level> levels_;
    Dense walker_;  // a random walk through the group
    Dense residue_;
    std::vector<Move> moves_;
    std::minstd_rand random_;
};

}  // namespace equimol::detail
