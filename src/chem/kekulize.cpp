// Kekulisation: a greedy pass, which nearly always suffices, then augmenting paths.
#include "chem/kekulize.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "chem/elements.hpp"
#include "equimol/error.hpp"
#include "graph/matching.hpp"

namespace equimol {
namespace detail {
namespace {

bool can_be_double(const Bond& bond, std::span<const Need> needs) {
    return bond.aromatic && needs[bond.begin] != Need::none && needs[bond.end] != Need::none;
}

std::optional<AtomIndex> complete(Molecule& molecule, std::span<const Need> needs) {
    thread_local Matching matching;
    matching.reset(static_cast<Vertex>(needs.size()));
    // Wildcards join in a second round, so that they take a double bond only where nothing else will do.
    std::optional<AtomIndex> unmatched;
    for (const bool wildcards : {false, true}) {
        for (const Bond& bond : molecule.bonds) {
            const bool wild = needs[bond.begin] == Need::optional || needs[bond.end] == Need::optional;
            if (!can_be_double(bond, needs) || wild != wildcards) continue;
            matching.add_edge(bond.begin, bond.end);
            if (bond.order == BondOrder::two) matching.match(bond.begin, bond.end);
        }
        unmatched.reset();
        for (AtomIndex atom = 0; atom < needs.size(); ++atom) {
            if (needs[atom] != Need::double_bond || matching.mate(atom) != Matching::none) continue;
            if (!matching.augment(atom)) unmatched = atom;
        }
        if (!unmatched) break;
    }
    for (Bond& bond : molecule.bonds) {
        if (!can_be_double(bond, needs)) continue;
        bond.order = matching.mate(bond.begin) == bond.end ? BondOrder::two : BondOrder::one;
    }
    return unmatched;
}

}  // namespace

Need need_of(const Atom& atom, unsigned valence) {
    if (atom.element == element::any) return Need::optional;
    return next_usual_valence(atom.element, atom.charge, valence).value_or(0) > valence ? Need::double_bond
                                                                                        : Need::none;
}

std::optional<AtomIndex> assign_double_bonds(Molecule& molecule, std::span<const Need> needs) {
    thread_local std::vector<std::uint8_t> scratch;
    scratch.resize(needs.size());
    std::uint8_t* const waiting = scratch.data();
    std::size_t waiting_count = 0;
    for (std::size_t atom = 0; atom < needs.size(); ++atom) {
        waiting[atom] = needs[atom] == Need::double_bond ? 1 : 0;
        waiting_count += waiting[atom];
    }
    for (Bond& bond : molecule.bonds) {
        const bool aromatic = bond.order == BondOrder::aromatic;
        const std::uint8_t pair = waiting[bond.begin] & waiting[bond.end] & static_cast<std::uint8_t>(aromatic);
        waiting[bond.begin] -= pair;
        waiting[bond.end] -= pair;
        waiting_count -= 2 * std::size_t{pair};
        bond.order = aromatic ? static_cast<BondOrder>(1 + pair) : bond.order;
        bond.aromatic = bond.aromatic || aromatic;
    }
    return waiting_count == 0 ? std::nullopt : complete(molecule, needs);
}

}  // namespace detail

void kekulize(Molecule& molecule) {
    using detail::Need;
    const auto unresolved = [](const Bond& bond) { return bond.order == BondOrder::aromatic; };
    if (std::ranges::none_of(molecule.bonds, unresolved)) return;

    std::vector<unsigned> valences(molecule.atoms.size());
    std::vector<Need> needs(molecule.atoms.size(), Need::none);
    for (Bond& bond : molecule.bonds) {
        if (std::max(bond.begin, bond.end) >= valences.size()) throw Error("a bond names an atom that does not exist");
        if (bond.aromatic) bond.order = BondOrder::aromatic;
        valences[bond.begin] += detail::valence_of(bond.order);
        valences[bond.end] += detail::valence_of(bond.order);
    }
    for (const Bond& bond : molecule.bonds) {
        if (!unresolved(bond)) continue;
        for (const AtomIndex end : {bond.begin, bond.end}) {
            needs[end] = detail::need_of(molecule.atoms[end], valences[end] + molecule.atoms[end].hydrogens);
        }
    }
    if (const auto atom = detail::assign_double_bonds(molecule, needs)) {
        throw Error("the aromatic system of atom " + std::to_string(*atom + 1) +
                    " has no Kekule form; is a hydrogen or a charge missing?");
    }
}

}  // namespace equimol
