// Counts search tree nodes against the limit, and polls for cancellation.
#pragma once

#include <cstdint>
#include <string>

#include "equimol/error.hpp"
#include "equimol/limits.hpp"

namespace equimol::detail {

class Budget {
public:
    explicit Budget(const Limits& limits) : limits_(&limits) {}

    void spend(std::uint64_t nodes = 1) {
        spent_ += nodes;
        if (spent_ > limits_->max_nodes) {
            throw LimitError("the search needs more than " + std::to_string(limits_->max_nodes) +
                             " tree nodes (--max-nodes)");
        }
        poll();
    }

    void poll() const {
        if (limits_->cancelled && limits_->cancelled()) throw Cancelled();
    }

    std::uint64_t spent() const { return spent_; }
    const Limits& limits() const { return *limits_; }

private:
    const Limits* limits_;
    std::uint64_t spent_ = 0;
};

}  // namespace equimol::detail
