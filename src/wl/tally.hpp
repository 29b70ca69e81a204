// A multiset of short rows of colours, against which others are compared exactly in linear time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "equimol/digraph.hpp"

namespace equimol::detail {

class Tally {
public:
    explicit Tally(unsigned width) : width_(width) {}

    /// `rows` holds the rows one after the other.
    void assign(std::span<const Colour> rows) {
        rows_.assign(rows.begin(), rows.end());
        const std::size_t capacity = std::bit_ceil(4 * (rows.size() / width_) + 2);
        shift_ = 64 - std::countr_zero(capacity);
        slots_.assign(capacity, {});
        matched_ = 0;
        for (std::uint32_t at = 0; at < rows.size(); at += width_) {
            Slot& slot = find(&rows[at]);
            slot.row = at;
            ++slot.count;
        }
    }

    /// After a mismatch, assign() must be called again.
    bool matches(std::span<const Colour> rows) {
        if (rows.size() != rows_.size()) return false;
        // The totals are equal, so the multisets are if no row is seen too often.
        ++matched_;
        for (std::size_t at = 0; at < rows.size(); at += width_) {
            Slot& slot = find(&rows[at]);
            if (++slot.seen > matched_ * slot.count) return false;
        }
        return true;
    }

private:
    struct Slot {
        std::uint32_t row = 0;
        std::uint32_t count = 0;
        std::uint64_t seen = 0;  // over all calls of matches()
    };

    Slot& find(const Colour* row) {
        std::uint64_t hash = 0;
        for (unsigned i = 0; i < width_; ++i) hash = (std::rotl(hash, 27) + row[i]) * 0x9e3779b97f4a7c15ULL;
        for (std::size_t at = hash >> shift_;; at = (at + 1) & (slots_.size() - 1)) {
            Slot& slot = slots_[at];
            if (slot.count == 0 || same(row, &rows_[slot.row])) return slot;
        }
    }

    bool same(const Colour* a, const Colour* b) const {
        Colour difference = 0;
        for (unsigned i = 0; i < width_; ++i) difference |= a[i] ^ b[i];
        return difference == 0;
    }

    unsigned width_;
    int shift_ = 0;
    std::uint64_t matched_ = 0;
    std::vector<Colour> rows_;
    std::vector<Slot> slots_;
};

}  // namespace equimol::detail
