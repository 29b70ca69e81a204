// Setting up an ordered partition.
#include "graph/partition.hpp"

#include <algorithm>
#include <numeric>

namespace equimol::detail {

void Partition::make_room(Vertex size) {
    size_ = size;
    if (order_.size() >= size) return;
    for (auto* array : {&order_, &positions_, &cells_, &ends_, &trail_}) room_for(*array, size);
}

void Partition::assign(std::span<const std::uint64_t> colours) {
    make_room(static_cast<Vertex>(colours.size()));
    const auto first = order_.begin();
    std::iota(first, first + size_, 0U);
    std::sort(first, first + size_, [&](Vertex a, Vertex b) { return colours[a] < colours[b]; });
    cell_count_ = 0;
    for (std::uint32_t i = 0, cell = 0; i < size_; ++i) {
        if (i == 0 || colours[order_[i]] != colours[order_[i - 1]]) {
            cell = i;
            ++cell_count_;
        }
        positions_[order_[i]] = i;
        cells_[order_[i]] = cell;
        ends_[cell] = i + 1;
    }
}

void Partition::assign_cells(std::span<const Cell> cells) {
    const auto size = static_cast<Vertex>(cells.size());
    make_room(size);
    Cell* const ends = ends_.data();
    std::iota(ends, ends + size, 0U);
    std::uint32_t count = 0;
    for (Vertex v = 0; v < size; ++v) {
        const Cell cell = cells[v];
        const std::uint32_t position = ends[cell]++;
        count += position == cell ? 1 : 0;
        cells_[v] = cell;
        place(v, position);
    }
    cell_count_ = count;
}

}  // namespace equimol::detail
