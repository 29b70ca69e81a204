// The keys of many records at once, on several threads and without the GIL.
#include <nanobind/nanobind.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <optional>
#include <string_view>
#include <vector>

#include "bindings/python/bindings.hpp"
#include "equimol/error.hpp"
#include "equimol/key.hpp"
#include "equimol/molfile.hpp"

namespace equimol::python {
namespace {

/// Text or a molecule, borrowed from a Python object, and what became of it.
struct Record {
    std::string_view text;
    const Molecule* molecule = nullptr;
    std::optional<Key> key = std::nullopt;
    bool warned = false;
};

Record to_record(nb::handle item) {
    if (nb::isinstance<nb::str>(item)) {
        Py_ssize_t size = 0;
        const char* text = PyUnicode_AsUTF8AndSize(item.ptr(), &size);
        if (text != nullptr) return {.text = {text, static_cast<std::size_t>(size)}};
        PyErr_Clear();
    }
    // Anything else is blank text, which fails like any other bad record.
    return {.text = {}, .molecule = nb::isinstance<Molecule>(item) ? nb::cast<const Molecule*>(item) : nullptr};
}

class Batch {
public:
    Batch(std::vector<Record>& records, const Limits& limits) : records_(records), limits_(limits) {}

    /// False if a signal handler raised.
    bool run(std::size_t threads) {
        std::vector<std::future<void>> helpers;
        while (helpers.size() + 1 < std::min(threads, records_.size() / block)) {
            helpers.push_back(std::async(std::launch::async, [this] { work([this] { return stopped_.load(); }); }));
        }
        // Only the calling thread can run signal handlers.
        SignalPoll poll;
        const auto interrupted = [&] { return stopped_ = poll(); };
        work(interrupted);
        for (auto& helper : helpers) {
            while (helper.wait_for(std::chrono::milliseconds(5)) == std::future_status::timeout) interrupted();
            helper.get();
        }
        return !stopped_;
    }

private:
    static constexpr std::size_t block = 32;

    void work(const std::function<bool()>& cancelled) {
        Limits limits = limits_;
        limits.cancelled = cancelled;
        Molecule scratch;
        for (std::size_t first = 0; !cancelled() && (first = next_.fetch_add(block)) < records_.size();) {
            const std::size_t last = std::min(first + block, records_.size());
            for (std::size_t i = first; i < last && !stopped_; ++i) solve(records_[i], scratch, limits);
        }
    }

    static void solve(Record& record, Molecule& scratch, const Limits& limits) {
        try {
            if (record.molecule == nullptr) read_molecule(record.text, scratch, limits);
            const Molecule& molecule = record.molecule != nullptr ? *record.molecule : scratch;
            record.key = key(molecule, limits);
            record.warned = !molecule.warnings.empty();
        } catch (const Error&) {
            record.key = std::nullopt;
        }
    }

    std::vector<Record>& records_;
    const Limits& limits_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<bool> stopped_ = false;
};

/// Takes a tuple, which no other thread can change. Gives the keys, and the positions that failed and that warned.
nb::tuple keys(const nb::tuple& items, std::size_t threads, const Limits& limits) {
    std::vector<Record> records;
    records.reserve(items.size());
    for (const nb::handle item : items) records.push_back(to_record(item));
    const bool finished = [&] {
        const nb::gil_scoped_release release;
        return Batch(records, limits).run(threads);
    }();
    if (!finished) throw nb::python_error();

    nb::list found, failed, warned;
    for (std::size_t i = 0; i < records.size(); ++i) {
        const std::optional<Key>& key = records[i].key;
        found.append(key ? nb::object(nb::str(key->view().data(), key->view().size())) : nb::none());
        if (!key) failed.append(i);
        if (records[i].warned) warned.append(i);
    }
    return nb::make_tuple(found, failed, warned);
}

}  // namespace

void bind_batch(nb::module_& module) {
    module.def("keys", keys);
}

}  // namespace equimol::python
