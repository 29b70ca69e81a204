// An ordered partition of the vertices, whose splits can be undone.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "equimol/digraph.hpp"
#include "graph/scratch.hpp"

namespace equimol::detail {

/// A cell is named by its first position.
using Cell = std::uint32_t;

class Partition {
public:
    /// Cells of equal colours, in ascending order.
    void assign(std::span<const std::uint64_t> colours);
    /// From each vertex's cell: the number of vertices in earlier cells.
    void assign_cells(std::span<const Cell> cells);

    Vertex size() const { return size_; }
    std::uint32_t cell_count() const { return cell_count_; }
    bool discrete() const { return cell_count_ == size_; }

    Cell cell_of(Vertex v) const { return cells_[v]; }
    /// The position after the cell, which is the next cell's name.
    Cell end_of(Cell cell) const { return ends_[cell]; }
    std::uint32_t size_of(Cell cell) const { return ends_[cell] - cell; }
    bool is_alone(Vertex v) const { return size_of(cells_[v]) == 1; }
    std::uint32_t position_of(Vertex v) const { return positions_[v]; }
    std::span<const Vertex> members(Cell cell) const { return {order_.data() + cell, size_of(cell)}; }
    std::span<const Vertex> order() const { return {order_.data(), size_}; }

    /// Exchanges v with the vertex at another position of its cell.
    void move_to(Vertex v, std::uint32_t position) {
        const Vertex other = order_[position];
        place(other, positions_[v]);
        place(v, position);
    }
    /// Overwrites a position; the caller permutes whole ranges within a cell.
    void place(Vertex v, std::uint32_t position) {
        order_[position] = v;
        positions_[v] = position;
    }

    /// Makes a new cell of the members from position `at` on. Costs time in the new cell's size.
    void split(Cell cell, std::uint32_t at) {
        ends_[at] = ends_[cell];
        ends_[cell] = at;
        for (std::uint32_t i = at; i < ends_[at]; ++i) cells_[order_[i]] = at;
        trail_[cell_count_++] = at;
    }

    /// Splits v off behind the rest of its cell, and returns its new cell.
    Cell individualize(Vertex v) {
        const Cell last = ends_[cells_[v]] - 1;
        move_to(v, last);
        split(cells_[v], last);
        return last;
    }

    /// The cell made by the split that brought the count to `count` + 1.
    Cell made_after(std::uint32_t count) const { return trail_[count]; }

    /// Undoes the latest splits until `count` cells are left. The order within cells is not restored.
    void undo_to(std::uint32_t count) {
        while (cell_count_ > count) {
            const Cell cell = trail_[--cell_count_];
            const Cell before = cells_[order_[cell - 1]];
            for (std::uint32_t i = cell; i < ends_[cell]; ++i) cells_[order_[i]] = before;
            ends_[before] = ends_[cell];
        }
    }

private:
    void make_room(Vertex size);

    std::vector<Vertex> order_;
    std::vector<std::uint32_t> positions_;
    std::vector<Cell> cells_;
    std::vector<Cell> ends_;
    std::vector<Cell> trail_;
    Vertex size_ = 0;
    std::uint32_t cell_count_ = 0;
};

}  // namespace equimol::detail
