// A molecule as a record gives it. Every reader and toolkit adapter ends in this type.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace equimol {

using AtomIndex = std::uint32_t;

struct Atom {
    std::uint8_t element = 0;    ///< atomic number; 0 for * and R groups
    std::uint8_t hydrogens = 0;  ///< implicit ones only, not those that are atoms of the molecule
    std::int16_t charge = 0;
    std::uint16_t isotope = 0;  ///< mass number, or an R group's number; 0 for none
};

enum class BondOrder : std::uint8_t {
    one = 1,
    two,
    three,
    four,
    dative,    ///< from `begin`, the donor, to `end`; adds to neither atom's valence
    aromatic,  ///< only until kekulize() has run
};

struct Bond {
    AtomIndex begin = 0;
    AtomIndex end = 0;
    BondOrder order = BondOrder::one;
    bool aromatic = false;  ///< written as aromatic; only the `drawn` model looks at it
};

/// The shape fixes what the order of a mark's ligands means.
enum class Shape : std::uint8_t {
    tetrahedral,           ///< seen from ligand 0, ligands 1 2 3 run anticlockwise (SMILES @)
    double_bond,           ///< also odd cumulenes: ligands 0 1 on `atom`, 2 3 on `other`; 0 and 2 are cis
    allene,                ///< also even cumulenes: ligands 0 1 on `atom`, 2 3 on `other`; wound as a tetrahedron
    square_planar,         ///< ligands 0 1 2 3 run round the square (@SP1)
    trigonal_bipyramidal,  ///< axis 0 to 4; seen from 0, ligands 1 2 3 run anticlockwise (@TB1)
    octahedral,            ///< axis 0 to 5; seen from 0, ligands 1 2 3 4 run anticlockwise (@OH1)
};

enum class StereoGroup : std::uint8_t {
    absolute,
    mixture,  ///< AND: the drawn form and its inverse are both present
    either,   ///< OR: one of the two, unknown which
};

/// Ligands that are not atoms of the molecule.
inline constexpr AtomIndex implicit_hydrogen = 0xFFFFFFFE;
inline constexpr AtomIndex lone_pair = 0xFFFFFFFF;  ///< or a vacant site

/// One configuration. Readers give every one that they see, stereogenic or not; perception drops the idle ones.
struct StereoMark {
    Shape shape = Shape::tetrahedral;
    StereoGroup group = StereoGroup::absolute;
    std::uint32_t group_number = 0;         ///< marks with the same group and number invert together
    AtomIndex atom = 0;                     ///< the centre, or one end of a double bond or cumulene
    AtomIndex other = 0;                    ///< the other end; unused for centres
    std::array<AtomIndex, 6> ligands = {};  ///< the first 4, 5 or 6 count
};

/// A bond to several atoms at once, as in ferrocene. The record draws it as a bond to a placeholder atom; it means a
/// dative bond from each member to the placeholder's neighbour. The placeholder has a class but is no part of identity.
struct MultiCentre {
    AtomIndex placeholder = 0;
    std::vector<AtomIndex> members;
};

struct Molecule {
    std::vector<Atom> atoms;
    std::vector<Bond> bonds;
    std::vector<StereoMark> stereo;
    std::vector<MultiCentre> multi_centres;
    std::vector<std::string> warnings;  ///< what the record said and the molecule cannot hold

    /// Empties the molecule and keeps its memory.
    void clear() {
        atoms.clear();
        bonds.clear();
        stereo.clear();
        multi_centres.clear();
        warnings.clear();
    }
};

/// Turns each bond of order `aromatic` into a single or double one and sets its flag. Hydrogen counts must be final.
/// Throws an Error when there is no such assignment.
void kekulize(Molecule& molecule);

}  // namespace equimol
