// The randomised Schreier-Sims method.
#include "graph/schreier_sims.hpp"

#include <numeric>

namespace equimol::detail {
namespace {

constexpr std::uint32_t outside = UINT32_MAX;
constexpr unsigned idle_rounds = 8;  // each misses a part of the stabilizer with a chance of about a half at most

}  // namespace

SchreierSims::SchreierSims(Vertex size) : walker_(size) {
    std::iota(walker_.begin(), walker_.end(), 0U);
}

void SchreierSims::stabilize(const Symmetries& group, std::span<const Vertex> path, const PermutationSink& take) {
    if (group.generator_count() == 0) return;
    rebase(path);
    for (unsigned idle = 0; idle < idle_rounds;) {
        step(group);
        idle = sift(path.size(), take) ? 0 : idle + 1;
    }
}

void SchreierSims::rebase(std::span<const Vertex> path) {
    for (std::size_t depth = 0; depth < path.size(); ++depth) {
        if (depth < levels_.size() && levels_[depth].orbit.front() == path[depth]) continue;
        levels_.resize(depth);
        levels_.push_back({{path[depth]}, std::vector(walker_.size(), outside), {}, {}});
        levels_.back().via[path[depth]] = 0;
    }
}

/// Multiplies by a random half of the generators.
void SchreierSims::step(const Symmetries& group) {
    for (std::size_t i = 0; i < group.generator_count(); ++i) {
        if (random_() > std::minstd_rand::max() / 2) continue;
        moves_.clear();
        for (const Move move : group.generator(i)) moves_.push_back({move.from, walker_[move.to]});
        for (const Move move : moves_) walker_[move.from] = move.to;
    }
}

/// Returns whether the chain or the taker gained anything.
bool SchreierSims::sift(std::size_t depth, const PermutationSink& take) {
    residue_ = walker_;
    for (Level& level : std::span(levels_).first(depth)) {
        const Vertex base = level.orbit.front();
        if (level.via[residue_[base]] == outside) {
            extend(level, residue_);
            return true;
        }
        while (residue_[base] != base) {
            const Dense& inverse = level.inverses[level.via[residue_[base]]];
            for (Vertex& image : residue_) image = inverse[image];
        }
    }
    moves_.clear();
    for (Vertex v = 0; v < residue_.size(); ++v) {
        if (residue_[v] != v) moves_.push_back({v, residue_[v]});
    }
    return take(moves_);
}

void SchreierSims::extend(Level& level, const Dense& generator) {
    level.generators.push_back(generator);
    Dense& inverse = level.inverses.emplace_back(generator.size());
    for (Vertex v = 0; v < generator.size(); ++v) inverse[generator[v]] = v;
    for (std::size_t i = 0; i < level.orbit.size(); ++i) {
        for (std::uint32_t g = 0; g < level.generators.size(); ++g) {
            const Vertex image = level.generators[g][level.orbit[i]];
            if (level.via[image] != outside) continue;
            level.via[image] = g;
            level.orbit.push_back(image);
        }
    }
}

}  // namespace equimol::detail
