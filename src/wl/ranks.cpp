// Turns keys into dense colours.
#include "wl/ranks.hpp"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace equimol::detail {

Colouring rank_keys(const std::vector<std::uint64_t>& keys) {
    struct Entry {
        std::uint64_t key;
        std::uint32_t index;
    };
    std::vector<Entry> entries(keys.size());
    for (std::uint32_t i = 0; i < keys.size(); ++i) entries[i] = {keys[i], i};
    boost::sort::pdqsort_branchless(entries.begin(), entries.end(),
                                    [](const Entry& a, const Entry& b) { return a.key < b.key; });
    Colouring ranks{std::vector<Colour>(keys.size())};
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (i == 0 || entries[i].key != entries[i - 1].key) ++ranks.count;
        ranks.colours[entries[i].index] = ranks.count - 1;
    }
    return ranks;
}

}  // namespace equimol::detail
