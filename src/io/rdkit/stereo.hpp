// RDKit's chiral tags, bond stereo, bond directions and stereo groups, as stereo marks.
#pragma once

#include "equimol/molecule.hpp"
#include "io/rdkit/mol.hpp"

namespace equimol::detail {

/// The bonds of `mol` must join atoms that exist.
void add_stereo(const RdkitMol& mol, Molecule& molecule);

}  // namespace equimol::detail
