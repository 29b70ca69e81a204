// The input that every contestant gets, and how one pass over it becomes a benchmark.
#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <string>
#include <vector>

namespace equimol::bench {

struct Workload {
    std::vector<std::string> smiles;  ///< without titles
    std::string sdf_path;
};

/// `pass` goes over the whole input once, and returns how many molecules it gave a result for.
template <class Pass>
void time_passes(benchmark::State& state, Pass pass) {
    std::size_t done = 0;
    while (state.KeepRunning()) done = pass();
    state.counters["done"] = static_cast<double>(done);
}

/// Registers `work`, which returns whether it had a result, as one pass over the SMILES.
template <class Work>
void add_smiles_benchmark(const char* name, const Workload& workload, Work work) {
    benchmark::RegisterBenchmark(name, [&workload, work](benchmark::State& state) mutable {
        time_passes(state, [&] {
            std::size_t done = 0;
            for (const std::string& smiles : workload.smiles) done += work(smiles) ? 1 : 0;
            return done;
        });
    });
}

void add_equimol(const Workload& workload);
void add_rdkit(const Workload& workload);
void add_openbabel(const Workload& workload);
void add_engines(const Workload& workload);

/// Writes the SMILES as an SDF with RDKit's 2D coordinates, as input for the annotation benchmark.
void write_sdf(const Workload& workload);

}  // namespace equimol::bench
