// 2-WL as the definition gives it, by sorting: the reference for the closure's tests and its benchmark.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "equimol/digraph.hpp"

namespace equimol::reference {

/// Replaces each colour by the rank of its signature, and returns how many there are.
inline Colour rank_signatures(const std::vector<std::vector<std::uint64_t>>& signatures, std::vector<Colour>& colours) {
    std::vector<std::size_t> order(signatures.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return signatures[a] < signatures[b]; });
    Colour count = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (i == 0 || signatures[order[i]] != signatures[order[i - 1]]) ++count;
        colours[order[i]] = count - 1;
    }
    return count;
}

/// The stable colours of the ordered pairs, row by row.
inline std::vector<Colour> plain_wl2(const Digraph& graph) {
    const std::size_t n = graph.size();
    std::vector<Colour> colours(n * n);
    for (const Arc& arc : graph.arcs) colours[arc.from * n + arc.to] = arc.colour;
    std::vector<std::vector<std::uint64_t>> signatures(n * n);
    for (std::size_t u = 0; u < n; ++u) {
        for (std::size_t v = 0; v < n; ++v) {
            signatures[u * n + v] = {u == v ? graph.colours[u] + 1ULL : 0, colours[u * n + v], colours[v * n + u]};
        }
    }
    for (Colour before = 0, count = 0; (count = rank_signatures(signatures, colours)) != before; before = count) {
        for (std::size_t u = 0; u < n; ++u) {
            for (std::size_t v = 0; v < n; ++v) {
                auto& signature = signatures[u * n + v];
                signature.resize(n + 1);
                signature[0] = colours[u * n + v];
                for (std::size_t w = 0; w < n; ++w) {
                    signature[w + 1] = std::uint64_t{colours[u * n + w]} << 32 | colours[w * n + v];
                }
                std::sort(signature.begin() + 1, signature.end());
            }
        }
    }
    return colours;
}

}  // namespace equimol::reference
