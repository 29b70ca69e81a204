// Group orders as big integers.
#include <boost/multiprecision/cpp_int.hpp>

#include "graph/symmetries.hpp"

namespace equimol::detail {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Multiplies in pairs, so that the big products are few and balanced.
std::string big_product(std::span<const std::uint32_t> factors) {
    std::vector<Integer> terms(factors.begin(), factors.end());
    for (std::size_t step = 1; step < terms.size(); step *= 2) {
        for (std::size_t i = 0; i + step < terms.size(); i += 2 * step) terms[i] *= terms[i + step];
    }
    return terms.front().str();
}

}  // namespace

std::string decimal_product(std::span<const std::uint32_t> factors) {
    std::uint64_t product = 1;
    for (const std::uint32_t factor : factors) {
        if (__builtin_mul_overflow(product, factor, &product)) return big_product(factors);
    }
    return std::to_string(product);
}

}  // namespace equimol::detail
