// Prints the key and the atom classes of each SMILES on standard input.
#include <equimol/equimol.hpp>

#include <iostream>
#include <string>

int main() try {
    for (std::string line; std::getline(std::cin, line);) {
        const equimol::Molecule molecule = equimol::read_smiles(line);
        std::cout << equimol::key(molecule).view();
        for (const auto number : equimol::atom_classes(molecule).classes) std::cout << ' ' << number;
        std::cout << '\n';
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
