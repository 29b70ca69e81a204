// 2D coordinates and pictures from RDKit.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bindings/toolkit_module.hpp"
#include "equimol/error.hpp"

namespace equimol::detail {

std::vector<Point> layout(const Molecule& molecule, LayoutEngine engine);
Picture draw(const Molecule& molecule, const std::vector<Point>& points, const std::vector<std::string>& notes);

/// The elements of RDKit's SVG in a fraction of the bytes: a page holds thousands of pictures.
std::string compact_svg(std::string_view svg);

/// Calls `work`, and turns RDKit's exceptions into ours.
template <class Work>
auto reporting_as_error(Work work) {
    try {
        return work();
    } catch (const Error&) {
        throw;
    } catch (const std::exception& error) {
        throw Error(std::string("RDKit: ") + error.what());
    }
}

}  // namespace equimol::detail
