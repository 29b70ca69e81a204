// Times canonize() beside nauty, Traces and bliss, and stabilize() beside a plain 2-WL.
//
// The peers get their graphs ready made, in their own forms. Our time includes reading the list of arcs, checking the
// generators and spelling the certificate.
#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <functional>
#include <iostream>

#include "bliss_graph.hpp"
#include "cases.hpp"
#include "equimol/canon.hpp"
#include "equimol/closure.hpp"
#include "graph/support/nauty.hpp"
#include "graph/support/plain_wl2.hpp"
#include "ratios.hpp"

namespace equimol::bench {
namespace {

constexpr rlim_t patience_seconds = 5;

/// Tries the work in a child process, since some peers take exponential time and cannot be interrupted.
bool finishes(const std::function<void()>& work) {
    const pid_t child = fork();
    if (child == 0) {
        const rlimit limit{patience_seconds, patience_seconds};
        setrlimit(RLIMIT_CPU, &limit);
        work();
        _exit(0);
    }
    int status = 1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/// `Held` is a tool's own form of a graph; making it is not timed.
template <class Held, class Work>
void add(const std::string& work_name, const Case& timed, const std::string& tool, Work work) {
    const std::string name = work_name + "/" + timed.family + "/" + timed.name + "/" + tool;
    const auto body = [&timed, work, in_time = work_name != "canon"](benchmark::State& state) mutable {
        std::vector<Held> graphs(timed.graphs.begin(), timed.graphs.end());
        const auto work_on_all = [&] {
            for (Held& graph : graphs) std::invoke(work, graph);
        };
        in_time = in_time || finishes(work_on_all);
        if (!in_time) return state.SkipWithError("out of time");
        for ([[maybe_unused]] auto iteration : state) work_on_all();
        state.counters["graphs"] = static_cast<double>(graphs.size());
    };
    benchmark::RegisterBenchmark(name.c_str(), [body = std::function<void(benchmark::State&)>(body)](auto& state) {
        body(state);
    })->Unit(benchmark::kMillisecond);
}

void add_canon(const Case& timed) {
    using reference::NautyGraph;
    add<Digraph>("canon", timed, "equimol", [](const Digraph& graph) { benchmark::DoNotOptimize(canonize(graph)); });
    add<NautyGraph>("canon", timed, "nauty-sparse", &NautyGraph::canonize_sparse);
    add<NautyGraph>("canon", timed, "nauty-dense", &NautyGraph::canonize_dense);
    add<NautyGraph>("canon", timed, "traces", &NautyGraph::canonize_with_traces);
    add<BlissGraph>("canon", timed, "bliss", &BlissGraph::canonize);
}

void add_closure(const Case& timed) {
    add<Digraph>("closure", timed, "equimol", [](const Digraph& graph) { benchmark::DoNotOptimize(stabilize(graph)); });
    // At 1,000 vertices the plain one needs 8 GB.
    if (timed.graphs.front().size() > 200) return;
    add<Digraph>("closure", timed, "plain",
                 [](const Digraph& graph) { benchmark::DoNotOptimize(reference::plain_wl2(graph)); });
}

void run(const std::vector<std::string>& paths) {
    const auto append = [](std::vector<Case>& cases, const std::vector<Case>& more) {
        cases.insert(cases.end(), more.begin(), more.end());
    };
    std::vector<Case> searches = generated_cases();
    for (const std::string& path : paths) append(searches, cases_from(path));
    std::vector<Case> closures;
    for (const Vertex size : {200, 1000, 2000}) append(closures, closure_cases(size));
    for (const Case& timed : searches) add_canon(timed);
    for (const Case& timed : closures) add_closure(timed);
    Ratios ratios;
    benchmark::RunSpecifiedBenchmarks(&ratios);
}

}  // namespace
}  // namespace equimol::bench

int main(int argc, char** argv) try {
    benchmark::Initialize(&argc, argv, [] {
        std::cout << "usage: equimol_graph_bench [GRAPH_FILE_OR_FOLDER...] [--benchmark_filter=REGEX] ...\n";
        benchmark::PrintDefaultHelp();
    });
    equimol::bench::run({argv + 1, argv + argc});
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
