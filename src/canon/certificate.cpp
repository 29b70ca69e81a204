// A labelled graph as a short ASCII string.
#include "canon/certificate.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "graph/distinct_sort.hpp"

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

/// How many earlier neighbours there are, then for each how many numbers it skips, and its label if there are any.
char* put_row(char* out, std::span<const Vertex> earlier, std::span<const Label> labels) {
    out = put(out, earlier.size());
    Vertex next = 0;
    for (const Vertex position : earlier) {
        out = put(out, position - next);
        if (!labels.empty()) out = put(out, labels[position]);
        next = position + 1;
    }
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

    std::vector<Vertex> earlier(size);
    std::vector<Label> labels(graph.labelled() ? size : 0);
    DistinctSorter sorter;
    for (Vertex position = 0; position < size; ++position) {
        const auto neighbours = graph.neighbours(order[position]);
        std::size_t count = 0;
        for (const Vertex v : neighbours) {
            earlier[count] = labelling[v];
            count += labelling[v] < position ? 1 : 0;
        }
        for (std::size_t i = 0; graph.labelled() && i < neighbours.size(); ++i) {
            labels[labelling[neighbours[i]]] = graph.label(order[position], i);
        }
        sorter.sort({earlier.data(), count}, position);
        speller.append(1 + 2 * count, [&](char* out) { return put_row(out, {earlier.data(), count}, labels); });
    }
    return std::move(speller.text);
}

}  // namespace equimol::detail
