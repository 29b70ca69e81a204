// Reading a molfile, or text that is either a molfile or a SMILES.
#pragma once

#include <string_view>

#include "equimol/limits.hpp"
#include "equimol/molecule.hpp"

namespace equimol {

/// Reads a V2000 or V3000 molfile, with stereo from its drawing or its 3D coordinates. An SDF record's data items are
/// ignored. Throws ParseError or LimitError.
Molecule read_molfile(std::string_view text, const Limits& limits = {});

/// The same, reusing the memory of `molecule`. Returns the title, trimmed.
std::string_view read_molfile(std::string_view text, Molecule& molecule, const Limits& limits = {});

/// Reads one line as SMILES, and several as a molfile. Blank text and a second record are errors.
Molecule read_molecule(std::string_view text, const Limits& limits = {});

/// The same, reusing the memory of `molecule`. Returns the title, trimmed.
std::string_view read_molecule(std::string_view text, Molecule& molecule, const Limits& limits = {});

}  // namespace equimol
