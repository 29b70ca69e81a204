// The orders in which a Search's tree can be grown (Andersen and Merkle, section 4.1).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

#include "canon/leaves.hpp"
#include "equimol/strategies.hpp"

namespace equimol::detail {

/// Searches the whole subtree. `stack` is scratch memory.
template <class Tree>
void depth_first(Tree& tree, NodeId top, std::vector<NodeId>& stack) {
    for (stack.assign(1, top); !stack.empty();) {
        if (!tree.is_open(stack.back())) {
            stack.pop_back();
        } else if (const auto child = tree.expand()) {
            stack.push_back(*child);
        }
    }
}

/// The traversals that keep open nodes on several paths at once.
template <class Tree>
class Frontier {
public:
    Frontier(Tree& tree, std::size_t max_bytes) : tree_(tree), max_bytes_(max_bytes) { add(0, tree.root()); }

    /// BFSExp and BFSExpM: level by level, so that a node is only opened when nothing at its depth beats it. An
    /// experimental path runs down from every new node, to find automorphisms early.
    void run_breadth_first() {
        while (listed_ > 0) {
            std::size_t depth = shallowest();
            if (!step(depth)) continue;
            if (is_full()) {
                depth_first(tree_, levels_[depth + 1].back(), stack_);
                step(depth + 1);
                continue;
            }
            for (++depth; tree_.is_open(levels_[depth].back());) {
                if (step(depth)) {
                    ++depth;
                } else if (tree_.last_fate() != Fate::worse) {
                    break;
                }
            }
        }
    }

    /// Depth first finds the automorphisms, and breadth first the best invariants. They take turns on one tree, so each
    /// gains from the other, and where one is hopeless only its share is lost.
    void run_by_turns() {
        for (std::size_t turn = first_turn; listed_ > 0; turn += turn / 4) {
            for (std::size_t idle = 0; idle < turn && listed_ > 0;) {
                const std::size_t before = expansions_;
                if (step(deepest()) || expansions_ == before) continue;
                idle = tree_.last_fate() == Fate::automorphic ? 0 : idle + 1;
            }
            for (const std::size_t end = expansions_ + turn / 4; expansions_ < end && listed_ > 0 && !is_full();) {
                step(shallowest());
            }
        }
    }

private:
    static constexpr std::size_t first_turn = 16;  // dead ends without an automorphism

    void add(std::size_t depth, NodeId node) {
        if (depth == levels_.size()) levels_.emplace_back();
        levels_[depth].push_back(node);
        deepest_ = std::max(deepest_, depth);
        ++listed_;
    }

    /// Expands the last node of a level, or drops it if it is done. Returns whether the next level got a node.
    bool step(std::size_t depth) {
        if (!tree_.is_open(levels_[depth].back())) {
            levels_[depth].pop_back();
            --listed_;
            return false;
        }
        ++expansions_;
        const auto child = tree_.expand();
        if (child) add(depth + 1, *child);
        return child.has_value();
    }

    std::size_t shallowest() {
        while (levels_[shallowest_].empty()) ++shallowest_;
        return shallowest_;
    }
    std::size_t deepest() {
        while (levels_[deepest_].empty()) --deepest_;
        return deepest_;
    }
    bool is_full() const { return tree_.bytes() + listed_ * sizeof(NodeId) > max_bytes_; }

    Tree& tree_;
    std::size_t max_bytes_;
    std::vector<std::vector<NodeId>> levels_;
    std::size_t shallowest_ = 0;
    std::size_t deepest_ = 0;
    std::size_t listed_ = 0;
    std::size_t expansions_ = 0;
    std::vector<NodeId> stack_;
};

/// The tree as a library user's traversal sees it.
template <class Tree>
class PublicTree final : public SearchTree {
public:
    explicit PublicTree(Tree& tree) : tree_(tree) {}

    NodeId root() const override { return tree_.root(); }
    bool is_open(NodeId node) override { return tree_.is_open(node); }
    std::optional<NodeId> expand(NodeId node) override { return is_open(node) ? tree_.expand() : std::nullopt; }
    std::size_t bytes() const override { return tree_.bytes(); }

private:
    Tree& tree_;
};

template <class Tree>
void traverse(Tree& tree, const std::variant<Traversal, CustomTraversal>& traversal, std::size_t max_bytes) {
    if (const auto* custom = std::get_if<CustomTraversal>(&traversal)) {
        PublicTree<Tree> view(tree);
        return (*custom)(view);
    }
    switch (std::get<Traversal>(traversal)) {
        case Traversal::adaptive:
            return Frontier(tree, max_bytes).run_by_turns();
        case Traversal::bfs_exp:
            return Frontier(tree, SIZE_MAX).run_breadth_first();
        case Traversal::bfs_exp_m:
            return Frontier(tree, max_bytes).run_breadth_first();
        case Traversal::dfs:
            return;  // the search goes depth first through whatever is left open
    }
}

}  // namespace equimol::detail
