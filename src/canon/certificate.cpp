// A labelled graph as a short ASCII string.
#include "canon/certificate.hpp"

#include <algorithm>
#include <memory>
#include <string_view>
#include <vector>

namespace equimol::detail {
namespace {

constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
constexpr std::size_t longest_number = 13;

/// Five bits a character, the lowest first; the sixth bit says that more follow.
char* put(char* out, std::uint64_t number) {
    for (; number >= 32; number >>= 5) *out++ = digits[32 | (number & 31)];
    *out++ = digits[number];
    return out;
}

class Speller {
public:
    /// `write` gets room for so many numbers, and returns where it stopped.
    template <class Write>
    void append(std::size_t numbers, Write write) {
        if (buffer_.size() < numbers * longest_number) buffer_.resize(numbers * longest_number);
        text.append(buffer_.data(), write(buffer_.data()));
    }
    void append(std::uint64_t number) {
        append(1, [&](char* out) { return put(out, number); });
    }
    void append_halves(std::uint64_t pair) {
        append(pair >> 32);
        append(pair & UINT32_MAX);
    }

    std::string text = "G1-";

private:
    std::vector<char> buffer_;
};

}  // namespace

std::string spell_certificate(const SparseGraph& graph, std::span<const std::uint64_t> kinds,
                              std::span<const Vertex> labelling) {
    const Vertex size = graph.size();
    std::vector<Vertex> order(size);
    for (Vertex v = 0; v < size; ++v) order[labelling[v]] = v;
    Speller speller;
    speller.append(size);
    for (auto first = order.begin(), last = first; first != order.end(); first = last) {
        last = std::find_if(first, order.end(), [&](Vertex v) { return graph.colours[v] != graph.colours[*first]; });
        speller.append(last - first);
        speller.append_halves(graph.colours[*first]);
    }
    speller.append(kinds.size());
    for (const std::uint64_t kind : kinds) speller.append_halves(kind);

    // Going through the vertices in order, each is dealt to its neighbours' rows, which thus come out sorted.
    std::vector<std::size_t> starts(size);
    for (std::size_t v = 0, total = 0; v < size; total += graph.degree(v++)) starts[v] = total;
    std::vector<std::size_t> ends = starts;
    const auto rows = std::make_unique_for_overwrite<Vertex[]>(2 * graph.edges.size());
    std::vector<Label> labels(graph.labelled() ? 2 * graph.edges.size() : 0);
    for (Vertex position = 0; position < size; ++position) {
        const Vertex v = order[position];
        speller.append(1 + 2 * (ends[v] - starts[v]), [&](char* out) {
            out = put(out, ends[v] - starts[v]);
            for (std::size_t at = starts[v], next = 0; at < ends[v]; next = rows[at++] + 1) {
                out = put(out, rows[at] - next);
                if (!labels.empty()) out = put(out, labels[at]);
            }
            return out;
        });
        const auto neighbours = graph.neighbours(v);
        for (std::size_t i = 0; i < neighbours.size(); ++i) {
            const std::size_t at = ends[neighbours[i]]++;
            rows[at] = position;
            if (!labels.empty()) labels[at] = graph.label(v, i);
        }
    }
    return std::move(speller.text);
}

}  // namespace equimol::detail
