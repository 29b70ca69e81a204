// From SMILES text to a Molecule: scan, CXSMILES block, hydrogens, stereo, Kekule form.
#include <algorithm>
#include <array>

#include "chem/elements.hpp"
#include "chem/kekulize.hpp"
#include "equimol/error.hpp"
#include "equimol/smiles.hpp"
#include "io/smiles_notes.hpp"
#include "io/smiles_scanner.hpp"

namespace equimol {
namespace detail {
namespace {

constexpr unsigned table_valences = 8;

/// How far each element outside brackets is from its next normal valence, by the OpenSMILES table.
constexpr auto shortfall = [] {
    std::array<std::array<std::uint8_t, table_valences>, element::I + 1> table = {};
    table[element::B] = {3, 2, 1};
    table[element::C] = {4, 3, 2, 1};
    table[element::N] = table[element::P] = {3, 2, 1, 0, 1};
    table[element::O] = {2, 1};
    table[element::S] = {2, 1, 0, 1, 0, 1};
    table[element::F] = table[element::Cl] = table[element::Br] = table[element::I] = {1};
    return table;
}();

std::size_t skip_space(std::string_view text, std::size_t at) {
    while (at < text.size() && (text[at] == ' ' || (text[at] >= '\t' && text[at] <= '\r'))) ++at;
    return at;
}

class SmilesReader {
public:
    std::string_view read(std::string_view text, Molecule& molecule, const Limits& limits) {
        if (text.size() > std::min<std::size_t>(limits.max_record_bytes, 0xFFFFFFFF)) {
            throw LimitError("more than " + std::to_string(limits.max_record_bytes) + " bytes (--max-record-bytes)");
        }
        molecule.clear();
        notes_.clear();
        std::size_t at = skip_space(text, scanner_.scan(text, skip_space(text, 0), molecule, notes_, limits));
        if (at < text.size() && text[at] == '|') at = skip_space(text, read_cx_block(text, at, molecule, notes_));

        const bool aromatic = add_hydrogens(molecule);
        if (!notes_.chiral.empty() || !notes_.slashes.empty() || !notes_.geometries.empty()) {
            add_smiles_stereo(molecule, notes_);
        }
        if (aromatic) resolve_aromatic_bonds(molecule);

        std::string_view title = text.substr(at);
        while (!title.empty() && skip_space(title, title.size() - 1) == title.size()) title.remove_suffix(1);
        return title;
    }

private:
    /// Returns whether anything is aromatic.
    bool add_hydrogens(Molecule& molecule) {
        AtomNote* const notes = notes_.atoms.data();
        for (const Bond& bond : molecule.bonds) {
            for (const AtomIndex end : {bond.begin, bond.end}) {
                notes[end].valence += valence_of(bond.order);
                notes[end].aromatic |= bond.order == BondOrder::aromatic;
            }
            // As in RDKit, whose notation this is, a dative bond takes the place of one of the acceptor's hydrogens.
            notes[bond.end].valence += bond.order == BondOrder::dative && !notes[bond.end].bracketed ? 1 : 0;
        }
        bool aromatic = false;
        needs_.resize(molecule.atoms.size());
        for (std::size_t i = 0; i < molecule.atoms.size(); ++i) {
            Atom& atom = molecule.atoms[i];
            const AtomNote note = notes[i];
            aromatic |= note.aromatic;
            if (note.bracketed || atom.element == element::any) {
                needs_[i] = note.aromatic ? need_of(atom, note.valence + atom.hydrogens) : Need::none;
                continue;
            }
            const std::uint8_t missing = shortfall[atom.element][std::min<unsigned>(note.valence, table_valences - 1)];
            const auto double_bonds = static_cast<std::uint8_t>(note.aromatic & (missing > 0));
            needs_[i] = static_cast<Need>(double_bonds);
            // OpenSMILES would fill a four-valent N up to five; toolkits do not, and write ligand nitrogens that way.
            const bool ammonium = (atom.element == element::N) & (note.valence == 4);
            atom.hydrogens = ammonium ? 0 : missing - double_bonds;
        }
        return aromatic;
    }

    void resolve_aromatic_bonds(Molecule& molecule) {
        auto unmatched = assign_double_bonds(molecule, needs_);
        if (unmatched) {
            offer_choices(molecule);
            unmatched = assign_double_bonds(molecule, needs_);
        }
        if (unmatched) {
            throw ParseError("this aromatic system has no Kekule form; is a hydrogen ([nH]) or a charge missing?", 0,
                             notes_.atoms[*unmatched].offset + 1);
        }
    }

    /// Readings that change no hydrogen count: * has no lower case, so it may be part of an aromatic ring; and Open
    /// Babel writes radicals as [n] and the sulfur of N=S=N as s.
    void offer_choices(Molecule& molecule) {
        for (std::size_t i = 0; i < needs_.size(); ++i) {
            const Atom& atom = molecule.atoms[i];
            const AtomNote& note = notes_.atoms[i];
            if (note.valence < 2 || atom.charge != 0 || atom.hydrogens != 0) continue;
            if (atom.element == element::any) needs_[i] = Need::optional;
            if (!note.aromatic || note.valence > 2) continue;
            if (note.bracketed && needs_[i] == Need::double_bond && atom.element != element::C)
                needs_[i] = Need::optional;
            if (atom.element > element::F && valence_electrons(atom.element) == 6) needs_[i] = Need::two_or_none;
        }
        for (Bond& bond : molecule.bonds) {
            const bool wild =
                std::min(molecule.atoms[bond.begin].element, molecule.atoms[bond.end].element) == element::any;
            const bool touches_ring = notes_.atoms[bond.begin].aromatic || notes_.atoms[bond.end].aromatic;
            if (bond.aromatic || (wild && touches_ring && bond.order == BondOrder::one))
                bond.order = BondOrder::aromatic;
        }
    }

    SmilesScanner scanner_;
    SmilesNotes notes_;
    std::vector<Need> needs_;
};

}  // namespace
}  // namespace detail

std::string_view read_smiles(std::string_view text, Molecule& molecule, const Limits& limits) {
    thread_local detail::SmilesReader reader;
    return reader.read(text, molecule, limits);
}

Molecule read_smiles(std::string_view text, const Limits& limits) {
    Molecule molecule;
    read_smiles(text, molecule, limits);
    return molecule;
}

}  // namespace equimol
