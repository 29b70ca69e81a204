// Shorthands for the chemistry tests, and the model-labelled tables in tests/cases.
#pragma once

#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "equimol/key.hpp"
#include "equimol/smiles.hpp"

namespace equimol::test {

inline std::string key_of(std::string_view smiles) {
    return key(read_smiles(smiles)).str();
}

inline std::string smiles_of(std::string_view smiles) {
    return canonical_smiles(read_smiles(smiles)).smiles;
}

/// The labels renumbered by first appearance, separated by spaces.
inline std::string partition_of(const std::vector<std::uint32_t>& labels) {
    std::map<std::uint32_t, std::size_t> numbers;
    std::string text;
    for (const std::uint32_t label : labels) {
        text += (text.empty() ? "" : " ") + std::to_string(numbers.try_emplace(label, numbers.size()).first->second);
    }
    return text;
}

/// The rows below the header.
inline std::vector<std::vector<std::string>> read_cases(const std::string& name) {
    std::ifstream file(EQUIMOL_SOURCE_DIR "/tests/cases/" + name);
    std::vector<std::vector<std::string>> rows;
    std::string line;
    std::getline(file, line);
    while (std::getline(file, line)) {
        std::istringstream cells(line);
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, '\t');) rows.back().push_back(cell);
    }
    if (rows.empty()) throw std::runtime_error("no cases in " + name);
    return rows;
}

}  // namespace equimol::test
