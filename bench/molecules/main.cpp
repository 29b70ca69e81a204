// Times equimol's library and its peers in one process. bench/run turns the output into ratios.
#include <fstream>
#include <iostream>
#include <string_view>

#include "workload.hpp"

int main(int argc, char** argv) {
    using namespace equimol::bench;
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    benchmark::Initialize(&argc, argv);
    const bool makes_sdf = argc == 4 && std::string_view(argv[3]) == "--make-sdf";
    std::ifstream corpus(argc > 1 ? argv[1] : "");
    if (!corpus || (argc != 3 && !makes_sdf)) {
        std::cerr << "usage: molecule_bench CORPUS.smi CORPUS.sdf [--make-sdf] [--benchmark_...]\n";
        return 2;
    }

    Workload workload{.smiles = {}, .sdf_path = argv[2]};
    for (std::string line; std::getline(corpus, line);) workload.smiles.push_back(line.substr(0, line.find('\t')));
    if (makes_sdf) {
        write_sdf(workload);
        return 0;
    }
    add_equimol(workload);
    add_rdkit(workload);
    add_openbabel(workload);
    add_engines(workload);
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
