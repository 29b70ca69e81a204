// The adapter for Open Babel's molecules. Link equimol::openbabel; Open Babel itself is GPL-2.0-only.
#pragma once

#include "equimol/molecule.hpp"

namespace OpenBabel {
class OBMol;
}

namespace equimol {

/// Atom i is Open Babel's atom of GetIdx() i + 1; bonds keep their indices. Stereo comes from 3D coordinates where
/// there are some, else from Open Babel, which may perceive it now. Throws Error for query atoms and bonds.
Molecule from_openbabel(OpenBabel::OBMol& mol);

}  // namespace equimol
