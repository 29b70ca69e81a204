// Helpers for memory that is reused from one graph to the next.
#pragma once

#include <cstddef>
#include <vector>

namespace equimol::detail {

/// Makes room for `size` elements without touching those already there, and never shrinks.
template <class T>
T* room_for(std::vector<T>& scratch, std::size_t size) {
    if (scratch.size() < size) scratch.resize(size + size / 4 + 16);
    return scratch.data();
}

}  // namespace equimol::detail
