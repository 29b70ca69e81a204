// One pass over a SMILES string that makes its atoms and bonds.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "equimol/limits.hpp"
#include "io/smiles_notes.hpp"

namespace equimol::detail {

class SmilesScanner {
public:
    /// Reads from `offset` up to the first white space and returns its offset. Hydrogens and stereo are left for later.
    std::size_t scan(std::string_view text, std::size_t offset, Molecule& molecule, SmilesNotes& notes,
                     const Limits& limits);

    /// A bond symbol that waits for its second atom.
    enum class Symbol : std::uint8_t { none, one, two, three, four, aromatic, up, down, donates, accepts };

private:
    static constexpr AtomIndex no_atom = 0xFFFFFFFF;
    struct OpenRing {
        AtomIndex atom = no_atom;
        std::uint32_t offset = 0;
        Symbol symbol = Symbol::none;
    };

    std::size_t scan_rare(std::size_t at);
    void add_atom(std::uint8_t element, bool aromatic, std::size_t at);
    void attach_last_atom();
    void add_bond(AtomIndex from, AtomIndex to, Symbol symbol);
    void set_symbol(Symbol symbol, std::size_t at);
    std::size_t read_long_ring_number(std::size_t at);
    void use_ring_number(OpenRing& ring, std::size_t at);
    void require_atom_before(std::size_t at) const;
    void check_finished(std::size_t at) const;
    void check_repeated_bonds();

    std::string_view text_;
    Molecule* molecule_ = nullptr;
    SmilesNotes* notes_ = nullptr;
    const Limits* limits_ = nullptr;
    AtomIndex previous_ = no_atom;
    Symbol symbol_ = Symbol::none;
    std::size_t open_rings_ = 0;
    std::vector<AtomIndex> branches_;
    std::vector<AtomIndex> parents_;
    std::vector<std::uint64_t> closures_;
    std::array<OpenRing, 100> rings_;
    std::unordered_map<unsigned, OpenRing> high_rings_;
};

}  // namespace equimol::detail
