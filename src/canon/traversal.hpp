// The orders in which a Search's tree can be grown (Andersen and Merkle, section 4.1).
#pragma once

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

/// Level by level, so that a node is only opened when nothing at its depth beats it.
template <class Tree>
class BreadthFirst {
public:
    BreadthFirst(Tree& tree, std::size_t max_bytes) : tree_(tree), max_bytes_(max_bytes) {}

    /// BFSExp and BFSExpM: an experimental path runs down from every new node, to find automorphisms early.
    void run() {
        add(0, tree_.root());
        sweep();
    }

    /// Most graphs are done by the depth-first start. In the others, paths are cut back when they find nothing.
    void run_adaptively() {
        std::vector<NodeId> stack{tree_.root()};
        for (std::int64_t patience = 0; !stack.empty() && patience > -4;) {
            if (!tree_.is_open(stack.back())) {
                stack.pop_back();
            } else if (const auto child = tree_.expand()) {
                stack.push_back(*child);
            } else {
                patience += tree_.last_fate() == Fate::automorphic ? 2 : -1;
            }
        }
        for (std::size_t depth = 0; depth < stack.size(); ++depth) add(depth, stack[depth]);
        thrifty_ = true;
        sweep();
    }

private:
    void add(std::size_t depth, NodeId node) {
        if (depth >= levels_.size()) levels_.resize(depth + 1);
        levels_[depth].push_back(node);
        ++listed_;
    }

    void sweep() {
        for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
            const std::vector<NodeId> level = std::move(levels_[depth]);
            made_ = 0;
            for (const NodeId node : level) {
                while (tree_.is_open(node)) {
                    if (const auto child = tree_.expand()) follow(*child, depth + 1);
                }
            }
            listed_ -= level.size();
        }
    }

    void follow(NodeId node, std::size_t depth) {
        if (tree_.bytes() + listed_ * sizeof(NodeId) > max_bytes_) return depth_first(tree_, node, stack_);
        add(depth, node);
        if (thrifty_ && (credit_ += 2) < 0) return;
        while (tree_.is_open(node)) {
            credit_ -= 16;
            if (const auto child = tree_.expand()) {
                add(++depth, node = *child);
            } else if (tree_.last_fate() != Fate::worse) {
                break;
            }
        }
        if (tree_.last_fate() == Fate::automorphic) credit_ = std::max<std::int64_t>(credit_, 0) + 1024;
    }

    Tree& tree_;
    std::size_t max_bytes_;
    std::vector<std::vector<NodeId>> levels_;
    std::size_t listed_ = 0;
    std::size_t made_ = 0;
    std::vector<NodeId> stack_;
    bool thrifty_ = false;
    std::int64_t credit_ = 0;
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
            return BreadthFirst(tree, max_bytes).run_adaptively();
        case Traversal::bfs_exp:
            return BreadthFirst(tree, SIZE_MAX).run();
        case Traversal::bfs_exp_m:
            return BreadthFirst(tree, max_bytes).run();
        case Traversal::dfs:
            return;  // the search goes depth first through whatever is left open
    }
}

}  // namespace equimol::detail
