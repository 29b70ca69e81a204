// Molecules whose stereo the adapters must carry over.
#pragma once

#include <array>
#include <string>

#include "equimol/key.hpp"
#include "equimol/smiles.hpp"

namespace equimol::test {

inline std::string key_of(const Molecule& molecule) {
    return key(molecule).str();
}

inline std::string key_of(const std::string& smiles) {
    return key_of(read_smiles(smiles));
}

/// Both toolkits hold all of these.
inline constexpr std::array common_cases = {
    "c1ccccc1[N+](=O)[O-]",
    "[13CH3]C([2H])O.[Na+].[Cl-]",
    "*c1cc[nH]c1",
    "N[C@@H](C)C(=O)O",
    "[C@@H](N)(C)C(=O)O",
    "N[C@@]([H])(C)C(=O)O",
    "C[S@](=O)CC",
    "C[C@@]12CC[C@H](O)C[C@@H]1CCC2",
    "C[C@H]1CC[C@@H](C)CC1",
    "C[C@H]1CC[C@H](C)CC1",
    "F/C=C/Cl",
    "F/C(Br)=C(I)\\Cl",
    "C/C(CC)=N/O",
    "C1CCC/C=C/CC1",
    "C/C=C\\C=C\\CC",
    "F[Pt@SP1](Cl)(Br)I",
    "F[Pt@SP2](Cl)(Br)I",
    "F[Pt@SP3](Cl)(Br)I",
};

}  // namespace equimol::test
