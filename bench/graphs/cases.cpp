// The graphs that are timed.
#include "cases.hpp"

#include <algorithm>
#include <filesystem>

#include "equimol/files.hpp"
#include "equimol/graph_io.hpp"
#include "graph/support/families.hpp"

namespace equimol::bench {
namespace {

using namespace families;

// The time of a search varies with the order of the vertices.
constexpr int relabellings = 3;

Case make_case(const std::string& family, const Digraph& graph, int copies = relabellings) {
    Random random(graph.size());
    Case made{family, family + "-" + std::to_string(graph.size()), {}};
    for (int i = 0; i < copies; ++i) made.graphs.push_back(shuffled(graph, random));
    return made;
}

}  // namespace

std::vector<Case> generated_cases() {
    Random random(1);
    std::vector<Case> cases;
    const auto add = [&](const std::string& family, const std::vector<Digraph>& graphs) {
        for (const Digraph& graph : graphs) cases.push_back(make_case(family, graph));
    };
    add("strongly-regular", {paley(461), rook(20), triangular(30), steiner(25, random), steiner(43, random)});
    add("latin-square", {latin_square(16, 0, random), latin_square(30, 0, random), latin_square(12, 200, random),
                         latin_square(20, 200, random)});
    add("miyazaki", {miyazaki(10), miyazaki(50)});
    add("cfi", {cfi(40, false, random), cfi(200, true, random)});
    add("hypercube", {hypercube(8), hypercube(12)});
    add("complete", {complete(100), complete(500)});
    add("mesh", {mesh(30, 30), mesh(100, 100), torus(50, 50)});
    add("random", {random_graph(500, 0.5, random), random_graph(2000, 0.1, random), random_graph(5000, 0.002, random)});
    add("random-cubic", {random_cubic(500, random), random_cubic(3000, random)});
    add("random-tree", {random_tree(1000, random), random_tree(10000, random)});
    add("directed", {directed(cfi(60, false, random)), directed(torus(30, 30)), directed(hypercube(9))});
    add("edge-coloured", {edge_coloured(miyazaki(20)), edge_coloured(rook(12)), edge_coloured(hypercube(10))});
    add("multipede", {multipede(90, 120, random), multipede(180, 240, random)});
    add("projective-plane", {projective_plane(7), projective_plane(17)});
    add("hadamard", {hadamard(23), hadamard(67)});
    return cases;
}

std::vector<Case> cases_from(const std::string& path) {
    std::vector<std::filesystem::path> files{path};
    if (std::filesystem::is_directory(path)) {
        files.assign(std::filesystem::directory_iterator(path), {});
        std::sort(files.begin(), files.end());
    }
    std::vector<Case> cases;
    for (const auto& file : files) {
        const std::string text = InputFile(file.string()).read_all();
        const std::string name = file.filename().string();
        const std::string stem = name.substr(0, name.find('.'));
        cases.push_back(make_case(stem.substr(0, stem.rfind('-')), read_graph(text, detect_graph_format(text))));
        cases.back().name = stem;
    }
    return cases;
}

std::vector<Case> closure_cases(Vertex size) {
    return {make_case("benzene-stack", benzene_stack(size / 6), 1),
            make_case("moebius-ladder", moebius_ladder(size / 2), 1), make_case("dynkin", dynkin(size), 1)};
}

}  // namespace equimol::bench
