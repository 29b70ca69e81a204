// The version that the build system gives us.
#include "equimol/version.hpp"

namespace equimol {

std::string_view version() {
    return EQUIMOL_VERSION;
}

}  // namespace equimol
