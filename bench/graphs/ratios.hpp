// Collects Google Benchmark's times, and prints them as ratios to the peers.
#pragma once

#include <benchmark/benchmark.h>

#include <map>
#include <string>
#include <vector>

namespace equimol::bench {

/// Benchmarks are named WORK/FAMILY/GRAPH/TOOL, and our tool is "equimol".
class Ratios : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override;
    void ReportRuns(const std::vector<Run>& runs) override;
    void Finalize() override;

private:
    struct Row {
        std::string work, family, graph;
        std::map<std::string, double> milliseconds;  // a tool that ran out of time has none
    };

    void print_canon() const;
    void print_closure() const;

    std::vector<Row> rows_;
};

}  // namespace equimol::bench
