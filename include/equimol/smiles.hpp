// Reading SMILES, and writing canonical SMILES.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "equimol/limits.hpp"
#include "equimol/molecule.hpp"

namespace equimol {

/// Reads OpenSMILES with dative bonds and an optional CXSMILES block. Text after those is a title and is ignored.
/// Throws ParseError or LimitError.
Molecule read_smiles(std::string_view text, const Limits& limits = {});

/// The same, reusing the memory of `molecule`. Returns the title: the rest of `text`, trimmed.
std::string_view read_smiles(std::string_view text, Molecule& molecule, const Limits& limits = {});

struct CanonicalSmiles {
    std::string smiles;
    /// The molecule's atoms in the order of the string. Hydrogens that the string leaves implicit are absent; one that
    /// only the string has is `implicit_hydrogen`.
    std::vector<AtomIndex> atom_order;
};

/// One string for each structure of the `lewis` model.
CanonicalSmiles canonical_smiles(const Molecule& molecule, const Limits& limits = {});

}  // namespace equimol
