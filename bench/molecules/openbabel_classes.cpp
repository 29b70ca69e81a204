// Prints Open Babel's symmetry classes for each SMILES on standard input; obabel has no option for them.
#include <openbabel/graphsym.h>
#include <openbabel/mol.h>
#include <openbabel/obconversion.h>

#include <iostream>

int main() {
    OpenBabel::OBConversion conversion;
    conversion.SetInFormat("smi");
    for (std::string line; std::getline(std::cin, line);) {
        OpenBabel::OBMol mol;
        std::vector<unsigned> classes;
        if (conversion.ReadString(&mol, line)) OpenBabel::OBGraphSym(&mol).GetSymmetry(classes);
        for (const unsigned number : classes) std::cout << number << ' ';
        std::cout << '\n';
    }
}
