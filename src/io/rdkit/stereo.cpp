// RDKit's chiral tags, bond stereo, bond directions and stereo groups, as stereo marks.
#include "io/rdkit/stereo.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "chem/elements.hpp"
#include "chem/shapes.hpp"
#include "equimol/error.hpp"
#include "io/smiles_chirality.hpp"

namespace equimol::detail {
namespace {

using Ligands = std::array<AtomIndex, 2>;

AtomIndex across(const RdkitBond& bond, AtomIndex atom) {
    return bond.begin == atom ? bond.end : bond.begin;
}

std::optional<Shape> shape_of(RdkitChiralTag tag) {
    switch (tag) {
        case RdkitChiralTag::clockwise:
        case RdkitChiralTag::anticlockwise:
        case RdkitChiralTag::tetrahedral:
            return Shape::tetrahedral;
        case RdkitChiralTag::allene:
            return Shape::allene;
        case RdkitChiralTag::square_planar:
            return Shape::square_planar;
        case RdkitChiralTag::trigonal_bipyramidal:
            return Shape::trigonal_bipyramidal;
        case RdkitChiralTag::octahedral:
            return Shape::octahedral;
        default:
            return std::nullopt;
    }
}

/// The number that SMILES would write for neighbours in the order of the atom's bonds; 0 if there is none.
unsigned class_of(const RdkitAtom& atom) {
    if (atom.tag == RdkitChiralTag::anticlockwise) return 1;
    return atom.tag == RdkitChiralTag::clockwise ? 2 : atom.permutation;
}

/// The last atom of a run of double bonds.
struct End {
    AtomIndex atom;
    const RdkitBond* axis;
    unsigned length;
};

class StereoReader {
public:
    StereoReader(const RdkitMol& mol, Molecule& molecule)
        : mol_(mol), molecule_(molecule), starts_(mol.atoms.size() + 2), incident_(2 * mol.bonds.size()) {
        for (const RdkitBond& bond : mol.bonds) {
            if (bond.type != RdkitBondType::hydrogen) ++starts_[bond.begin + 2], ++starts_[bond.end + 2];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (const RdkitBond& bond : mol.bonds) {
            if (bond.type == RdkitBondType::hydrogen) continue;
            incident_[starts_[bond.begin + 1]++] = &bond;
            incident_[starts_[bond.end + 1]++] = &bond;
        }
    }

    void read() {
        const std::vector<std::uint32_t> group_of = group_of_each_atom();
        for (AtomIndex atom = 0; atom < mol_.atoms.size(); ++atom) {
            const auto shape = shape_of(mol_.atoms[atom].tag);
            if (!shape || class_of(mol_.atoms[atom]) == 0) continue;
            auto mark = is_cumulated(atom) ? allene(atom) : centre(atom, *shape);
            if (!mark) {
                warn(fmt::format("the chiral tag of atom {} does not fix its configuration, and is ignored", atom));
                continue;
            }
            if (group_of[atom] != 0) put_in_group(*mark, group_of[atom]);
            molecule_.stereo.push_back(*mark);
        }
        for (const RdkitBond& bond : mol_.bonds) read_bond(bond);
    }

private:
    std::span<const RdkitBond* const> bonds_of(AtomIndex atom) const {
        return {incident_.data() + starts_[atom], incident_.data() + starts_[atom + 1]};
    }

    void warn(std::string text) { molecule_.warnings.push_back(std::move(text)); }

    /// Counted from 1; 0 for an atom in no AND or OR group.
    std::vector<std::uint32_t> group_of_each_atom() const {
        std::vector<std::uint32_t> group_of(mol_.atoms.size());
        for (std::uint32_t group = 0; group < mol_.groups.size(); ++group) {
            if (mol_.groups[group].type == RdkitGroupType::absolute) continue;
            for (const AtomIndex atom : mol_.groups[group].atoms) {
                if (atom >= group_of.size()) throw Error("a stereo group names an atom that does not exist");
                group_of[atom] = group + 1;
            }
        }
        return group_of;
    }

    void put_in_group(StereoMark& mark, std::uint32_t number) const {
        const bool either = mol_.groups[number - 1].type == RdkitGroupType::either;
        mark.group = either ? StereoGroup::either : StereoGroup::mixture;
        mark.group_number = number;
    }

    /// RDKit counts an atom's neighbours in the order of its bonds, then hydrogens, then vacant sites.
    std::optional<StereoMark> centre(AtomIndex atom, Shape shape) const {
        const auto bonds = bonds_of(atom);
        const std::size_t filled = bonds.size() + mol_.atoms[atom].hydrogens;
        const unsigned number = class_of(mol_.atoms[atom]);
        if (shape == Shape::allene || filled < 3 || filled > ligand_count(shape)) return std::nullopt;
        if (number > chirality_class_count(shape)) return std::nullopt;
        StereoMark mark{.shape = shape, .atom = atom};
        const auto slots = chirality_slots(shape, number);
        for (unsigned slot = 0; slot < ligand_count(shape); ++slot) {
            const std::size_t place = slots[slot];
            const AtomIndex absent = place < filled ? implicit_hydrogen : lone_pair;
            mark.ligands[slot] = place < bonds.size() ? across(*bonds[place], atom) : absent;
        }
        return mark;
    }

    bool is_cumulated(AtomIndex atom) const {
        const auto bonds = bonds_of(atom);
        return bonds.size() == 2 && mol_.atoms[atom].hydrogens == 0 && bonds[0]->type == RdkitBondType::two &&
               bonds[1]->type == RdkitBondType::two && mol_.atoms[atom].element <= element::N;
    }

    End follow(AtomIndex from, const RdkitBond& bond) const {
        End end{across(bond, from), &bond, 1};
        while (end.atom != from && is_cumulated(end.atom)) {
            const auto bonds = bonds_of(end.atom);
            const RdkitBond* next = bonds[bonds[0] == end.axis ? 1 : 0];
            end = {across(*next, end.atom), next, end.length + 1};
        }
        return end;
    }

    /// What one end of a double bond carries, atoms first.
    std::optional<Ligands> ligands_at(const End& end) const {
        const std::size_t drawn = bonds_of(end.atom).size() - 1;
        const std::size_t filled = drawn + mol_.atoms[end.atom].hydrogens;
        if (drawn == 0 || filled > 2) return std::nullopt;
        Ligands ligands = {lone_pair, filled == 2 ? implicit_hydrogen : lone_pair};
        std::size_t count = 0;
        for (const RdkitBond* bond : bonds_of(end.atom)) {
            if (bond != end.axis) ligands[count++] = across(*bond, end.atom);
        }
        return ligands;
    }

    /// RDKit copies an allene's @ from the SMILES and never updates it, so it holds only where the bonds are still in
    /// the order of the string. Ring closures and added hydrogens come later.
    std::optional<Ligands> written_ligands_at(const End& end) const {
        auto ligands = ligands_at(end);
        for (const RdkitBond* bond : bonds_of(end.atom)) {
            const bool added_hydrogen =
                mol_.atoms[bond->end].element == element::H && mol_.atoms[bond->end].isotope == 0;
            if (bonds_of(bond->end).front() != bond || added_hydrogen) return std::nullopt;
        }
        const RdkitBond* first = bonds_of(end.atom).front();
        const bool ligand_precedes = first != end.axis && first->end == end.atom;
        if (ligands && !is_atom((*ligands)[1]) && !ligand_precedes) std::swap((*ligands)[0], (*ligands)[1]);
        return ligands;
    }

    std::optional<StereoMark> allene(AtomIndex atom) const {
        const End near = follow(atom, *bonds_of(atom)[0]);
        const End far = follow(atom, *bonds_of(atom)[1]);
        const unsigned number = class_of(mol_.atoms[atom]);
        if (near.atom == far.atom || near.length != far.length || number > 2) return std::nullopt;
        const auto a = written_ligands_at(near);
        const auto b = written_ligands_at(far);
        if (!a || !b) return std::nullopt;
        StereoMark mark = two_ended(Shape::allene, near, *a, far, *b);
        if (number == 2) invert(mark);
        return mark;
    }

    static StereoMark two_ended(Shape shape, const End& near, const Ligands& a, const End& far, const Ligands& b) {
        return {.shape = shape, .atom = near.atom, .other = far.atom, .ligands = {a[0], a[1], b[0], b[1]}};
    }

    void read_bond(const RdkitBond& bond) {
        if (bond.type == RdkitBondType::hydrogen) return;
        if (bond.stereo >= RdkitBondStereo::atrop_clockwise) {
            warn(fmt::format("the atropisomer mark between atoms {} and {} is ignored", bond.begin, bond.end));
        } else if (bond.stereo > RdkitBondStereo::any) {
            read_assigned(bond);
        } else if (bond.stereo == RdkitBondStereo::none && bond.type == RdkitBondType::two && !mol_.stereo_assigned) {
            read_directions(bond.begin, bond);
            read_directions(bond.end, bond);
        }
    }

    /// E and Z, like cis and trans, relate the bond's two stereo atoms.
    void read_assigned(const RdkitBond& bond) {
        const bool cis = bond.stereo == RdkitBondStereo::z || bond.stereo == RdkitBondStereo::cis;
        if (!add_geometry({bond.begin, &bond, 1}, {bond.end, &bond, 1}, bond.stereo_atoms, cis)) {
            warn(fmt::format("the geometry between atoms {} and {} has no usable stereo atoms, and is ignored",
                             bond.begin, bond.end));
        }
    }

    void read_directions(AtomIndex atom, const RdkitBond& bond) {
        if (is_cumulated(atom)) return;
        const End near{atom, &bond, 1};
        const End far = follow(atom, bond);
        if (far.atom <= atom || far.length % 2 == 0) return;
        const auto a = directed_ligand(near);
        const auto b = directed_ligand(far);
        if (a && b) add_geometry(near, far, {a->atom, b->atom}, a->above == b->above);
    }

    struct Directed {
        AtomIndex atom;
        bool above;
    };

    std::optional<Directed> directed_ligand(const End& end) {
        std::optional<Directed> found;
        for (const RdkitBond* bond : bonds_of(end.atom)) {
            if (bond->direction != RdkitDirection::up && bond->direction != RdkitDirection::down) continue;
            const bool above = (bond->direction == RdkitDirection::up) == (bond->begin == end.atom);
            if (found && found->above == above) {
                warn(fmt::format("the bond directions at atom {} contradict each other, and are ignored", end.atom));
                return std::nullopt;
            }
            found = {across(*bond, end.atom), above};
        }
        return found;
    }

    bool add_geometry(const End& near, const End& far, const Ligands& named, bool cis) {
        const auto a = ligands_at(near);
        const auto b = ligands_at(far);
        const auto carries = [](const Ligands& ligands, AtomIndex atom) {
            return is_atom(atom) && (ligands[0] == atom || ligands[1] == atom);
        };
        if (!a || !b || !carries(*a, named[0]) || !carries(*b, named[1])) return false;
        StereoMark mark = two_ended(Shape::double_bond, near, *a, far, *b);
        if ((((*a)[0] == named[0]) == ((*b)[0] == named[1])) != cis) invert(mark);
        molecule_.stereo.push_back(mark);
        return true;
    }

    const RdkitMol& mol_;
    Molecule& molecule_;
    std::vector<std::uint32_t> starts_;
    std::vector<const RdkitBond*> incident_;
};

}  // namespace

void add_stereo(const RdkitMol& mol, Molecule& molecule) {
    StereoReader(mol, molecule).read();
}

}  // namespace equimol::detail
