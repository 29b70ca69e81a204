// Algorithm 2 of Immerman and Sengupta, "The k-Dimensional Weisfeiler-Leman Algorithm".
//
// The paper stores and sorts every tuple's signature, which takes n^(k+1) space. Here the tuples are sorted by a hash
// of the signature, and the signatures are made again to compare exactly those tuples whose hashes agree.
#include "wl/tuples.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <utility>

#include "graph/budget.hpp"
#include "wl/tally.hpp"

namespace equimol::detail {
namespace {

using Tuple = std::uint32_t;
constexpr std::uint32_t none = ~std::uint32_t{0};

class TupleRefiner {
public:
    TupleRefiner(TupleSpace space, Colouring& tuples, const Limits& limits, HashMask mask)
        : n_(space.n), k_(space.k), mask_(mask), budget_(limits), result_(tuples), colour_(tuples.colours), tally_(k_) {
        strides_.assign(k_, 1);
        for (unsigned j = k_ - 1; j-- > 0;) strides_[j] = strides_[j + 1] * n_;
        bases_.resize(k_);
        line_heads_.assign(colour_.size() / n_ * k_, none);
        listed_.assign(n_, 0);
        touched_flags_.assign(colour_.size(), false);
        lay_out_classes();
    }

    void run() {
        while (!worklist_.empty() && classes_.size() < colour_.size()) {
            touch_neighbours();
            group_touched();
            clear_lines();
            split_classes();
        }
        number_classes();
    }

private:
    struct Range {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
        std::uint32_t size() const { return end - begin; }
    };
    struct Touched {
        std::uint64_t hash;
        Tuple tuple;
        bool starts_part;
    };
    // A line is the n tuples that differ only in one place. Its links name those that are on the worklist.
    struct Link {
        Vertex vertex;
        std::uint32_t next;
    };

    void lay_out_classes() {
        classes_.resize(result_.count);
        for (const Colour colour : colour_) ++classes_[colour].end;
        std::uint32_t begin = 0;
        for (Range& range : classes_) {
            const std::uint32_t size = range.end;
            range = {begin, begin};
            begin += size;
        }
        order_.resize(colour_.size());
        position_.resize(colour_.size());
        for (Tuple tuple = 0; tuple < colour_.size(); ++tuple) place(tuple, classes_[colour_[tuple]].end++);
        worklist_.resize(classes_.size());
        std::iota(worklist_.begin(), worklist_.end(), 0);
    }

    void place(Tuple tuple, std::uint32_t position) {
        order_[position] = tuple;
        position_[tuple] = position;
    }

    /// The line through `tuple` along place j; sets bases_[j] to its first tuple.
    std::size_t line_of(Tuple tuple, unsigned j) {
        const Tuple low = tuple % strides_[j];
        const Tuple high = tuple / strides_[j] / n_;
        bases_[j] = high * n_ * strides_[j] + low;
        return std::size_t{high * strides_[j] + low} * k_ + j;
    }

    void touch_neighbours() {
        touched_.clear();
        for (const Colour colour : worklist_) {
            for (std::uint32_t at = classes_[colour].begin; at < classes_[colour].end; ++at) {
                for (unsigned j = 0; j < k_; ++j) link(order_[at], j);
            }
        }
        worklist_.clear();
    }

    void link(Tuple tuple, unsigned j) {
        const std::size_t line = line_of(tuple, j);
        if (line_heads_[line] == none) {
            used_lines_.push_back(line);
            for (Vertex u = 0; u < n_; ++u) touch(bases_[j] + u * strides_[j]);
        }
        links_.push_back({(tuple - bases_[j]) / strides_[j], line_heads_[line]});
        line_heads_[line] = static_cast<std::uint32_t>(links_.size() - 1);
    }

    void touch(Tuple tuple) {
        if (touched_flags_[tuple] || classes_[colour_[tuple]].size() == 1) return;
        touched_flags_[tuple] = true;
        touched_.push_back({0, tuple, false});
    }

    void clear_lines() {
        for (const std::size_t line : used_lines_) line_heads_[line] = none;
        used_lines_.clear();
        links_.clear();
    }

    /// A row for each vertex u that gives a neighbour on the worklist: the colours of the k tuples with u put in.
    std::span<const Colour> signature(Tuple tuple) {
        if (++signatures_ % 1024 == 0) budget_.poll();
        vertices_.clear();
        for (unsigned j = 0; j < k_; ++j) {
            for (std::uint32_t at = line_heads_[line_of(tuple, j)]; at != none; at = links_[at].next) {
                const Vertex u = links_[at].vertex;
                if (std::exchange(listed_[u], signatures_) != signatures_) vertices_.push_back(u);
            }
        }
        rows_.resize(vertices_.size() * k_);
        for (unsigned j = 0; j < k_; ++j) {
            const Colour* line = &colour_[bases_[j]];
            const std::size_t stride = strides_[j];
            for (std::size_t i = 0; i < vertices_.size(); ++i) rows_[i * k_ + j] = line[vertices_[i] * stride];
        }
        return rows_;
    }

    std::uint64_t hash(std::span<const Colour> rows) const {
        std::uint64_t sum = 0;
        for (std::size_t at = 0; at < rows.size(); at += k_) {
            std::uint64_t row = 0;
            for (unsigned j = 0; j < k_; ++j) row = row * 0xff51afd7ed558ccdULL + rows[at + j];
            sum += scramble(row);
        }
        return sum & mask_;
    }

    /// Sorts the touched tuples by class and signature, and marks where each part starts.
    void group_touched() {
        for (Touched& entry : touched_) entry.hash = hash(signature(entry.tuple));
        const auto key = [&](const Touched& entry) { return std::pair(colour_[entry.tuple], entry.hash); };
        std::sort(touched_.begin(), touched_.end(), [&](const auto& a, const auto& b) { return key(a) < key(b); });
        for (auto first = touched_.begin(); first != touched_.end();) {
            const auto last = std::find_if(first, touched_.end(), [&](const auto& e) { return key(e) != key(*first); });
            first->starts_part = true;
            if (!alike({first, last})) sort_exactly({first, last});
            first = last;
        }
    }

    bool alike(std::span<const Touched> run) {
        if (run.size() == 1) return true;
        tally_.assign(signature(run.front().tuple));
        return std::all_of(run.begin() + 1, run.end(),
                           [&](const auto& e) { return tally_.matches(signature(e.tuple)); });
    }

    void sort_exactly(std::span<Touched> run) {
        std::map<std::vector<std::vector<Colour>>, std::vector<Tuple>> parts;
        for (const Touched& entry : run) {
            const auto flat = signature(entry.tuple);
            std::vector<std::vector<Colour>> rows;
            for (auto row = flat.begin(); row != flat.end(); row += k_) rows.emplace_back(row, row + k_);
            std::sort(rows.begin(), rows.end());
            parts[std::move(rows)].push_back(entry.tuple);
        }
        auto out = run.begin();
        for (const auto& [rows, tuples] : parts) {
            for (const Tuple tuple : tuples) *out++ = {0, tuple, tuple == tuples.front()};
        }
    }

    void split_classes() {
        for (auto first = touched_.begin(); first != touched_.end();) {
            const Colour colour = colour_[first->tuple];
            const auto last = std::find_if(first, touched_.end(), [&](auto& e) { return colour_[e.tuple] != colour; });
            split(colour, {first, last});
            first = last;
        }
    }

    /// The tuples that were not touched stay in front, unvisited unless they get a new colour.
    void split(Colour colour, std::span<const Touched> touched) {
        const Range whole = classes_[colour];
        auto at = static_cast<std::uint32_t>(whole.end - touched.size());
        parts_.clear();
        if (at > whole.begin) parts_.push_back({whole.begin, at});
        for (const Touched& entry : touched) {
            touched_flags_[entry.tuple] = false;
            place(order_[at], position_[entry.tuple]);
            place(entry.tuple, at);
            if (entry.starts_part) parts_.push_back({at, at});
            parts_.back().end = ++at;
        }
        classes_[colour] = *std::ranges::max_element(parts_, {}, &Range::size);
        for (const Range part : parts_) {
            if (part.begin == classes_[colour].begin) continue;
            const auto fresh = static_cast<Colour>(classes_.size());
            classes_.push_back(part);
            worklist_.push_back(fresh);
            for (std::uint32_t i = part.begin; i < part.end; ++i) colour_[order_[i]] = fresh;
        }
    }

    void number_classes() {
        result_.count = 0;
        for (std::uint32_t at = 0; at < order_.size(); ++result_.count) {
            for (const auto end = classes_[colour_[order_[at]]].end; at < end; ++at)
                colour_[order_[at]] = result_.count;
        }
    }

    Vertex n_;
    unsigned k_;
    HashMask mask_;
    Budget budget_;
    Colouring& result_;
    std::vector<Colour>& colour_;
    Tally tally_;
    std::vector<Tuple> strides_, bases_, order_;
    std::vector<std::uint32_t> position_, line_heads_;
    std::vector<Range> classes_, parts_;
    std::vector<Colour> worklist_, rows_;
    std::vector<Link> links_;
    std::vector<std::size_t> used_lines_;
    std::vector<Touched> touched_;
    std::vector<bool> touched_flags_;
    std::vector<Vertex> vertices_;
    std::vector<std::uint64_t> listed_;  // the last signature that listed each vertex
    std::uint64_t signatures_ = 0;
};

}  // namespace

void refine_tuples(TupleSpace space, Colouring& tuples, const Limits& limits, HashMask mask) {
    if (tuples.colours.size() * space.k >= none) throw LimitError("there are too many tuples to number in 32 bits");
    if (!tuples.colours.empty()) TupleRefiner(space, tuples, limits, mask).run();
}

}  // namespace equimol::detail
