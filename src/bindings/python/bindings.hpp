// The parts of the extension module equimol._core.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>

#include "equimol/limits.hpp"

namespace equimol::python {

namespace nb = nanobind;

void bind_rdkit(nb::module_& module);
void bind_batch(nb::module_& module);

/// Lets Python's signal handlers run, so that Ctrl-C ends long work. For a thread that has released the GIL.
class SignalPoll {
public:
    /// True if a handler raised; its exception is then pending.
    bool operator()() {
        if (raised_ || ++calls_ % calls_between_checks != 0) return raised_;
        const auto now = std::chrono::steady_clock::now();
        if (now < next_check_) return false;
        next_check_ = now + interval;
        const nb::gil_scoped_acquire gil;
        raised_ = PyErr_CheckSignals() != 0;
        return raised_;
    }

private:
    // Taking the GIL may mean waiting for another thread, so it must be rare.
    static constexpr unsigned calls_between_checks = 16;
    static constexpr std::chrono::milliseconds interval{100};

    std::chrono::steady_clock::time_point next_check_ = std::chrono::steady_clock::now() + interval;
    unsigned calls_ = 0;
    bool raised_ = false;
};

}  // namespace equimol::python
