// The library's version.
#pragma once

#include <string_view>

namespace equimol {

std::string_view version();

}  // namespace equimol
