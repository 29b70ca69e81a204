// The SMILES grammar, with an explicit stack for branches.
#include "io/smiles_scanner.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "chem/elements.hpp"
#include "equimol/error.hpp"

namespace equimol::detail {
namespace {

using Symbol = SmilesScanner::Symbol;

constexpr std::uint8_t aromatic_flag = 0x80;

/// The element of each one-letter atom outside brackets.
constexpr auto bare_atoms = [] {
    std::array<std::uint8_t, 256> table = {};
    constexpr std::pair<char, std::uint8_t> letters[] = {{'B', element::B}, {'C', element::C}, {'N', element::N},
                                                         {'O', element::O}, {'P', element::P}, {'S', element::S}};
    for (const auto& [letter, z] : letters) {
        table[letter] = z;
        table[letter - 'A' + 'a'] = z | aromatic_flag;
    }
    table['F'] = element::F;
    table['I'] = element::I;
    return table;
}();

[[noreturn]] void fail(const std::string& cause, std::size_t at) {
    throw ParseError(cause, 0, at + 1);
}

std::string describe(char c) {
    return c > ' ' && c < 127 ? std::string("'") + c + "'" : "byte " + std::to_string(static_cast<unsigned char>(c));
}

/// The same bond, written from its other end.
Symbol reversed(Symbol symbol) {
    constexpr Symbol opposites[] = {Symbol::down, Symbol::up, Symbol::accepts, Symbol::donates};
    return symbol < Symbol::up ? symbol : opposites[static_cast<int>(symbol) - static_cast<int>(Symbol::up)];
}

bool is_slash(Symbol symbol) {
    return symbol == Symbol::up || symbol == Symbol::down;
}

}  // namespace

inline void SmilesScanner::add_atom(std::uint8_t element, bool aromatic, std::size_t at) {
    if (parents_.size() >= limits_->max_atoms) {
        throw LimitError("more than " + std::to_string(limits_->max_atoms) + " atoms (--max-atoms)");
    }
    molecule_->atoms.push_back({.element = element});
    notes_->atoms.push_back({.offset = static_cast<std::uint32_t>(at), .aromatic = aromatic});
    parents_.push_back(previous_);
}

inline void SmilesScanner::add_bond(AtomIndex from, AtomIndex to, Symbol symbol) {
    const bool aromatic = notes_->atoms[from].aromatic && notes_->atoms[to].aromatic;
    Bond bond = {from, to, aromatic ? BondOrder::aromatic : BondOrder::one};
    if (symbol >= Symbol::one && symbol <= Symbol::four) {
        bond.order = static_cast<BondOrder>(symbol);
    } else if (symbol == Symbol::aromatic) {
        bond.order = BondOrder::aromatic;
    } else if (is_slash(symbol)) {
        notes_->slashes.push_back({from, to, symbol == Symbol::up});
    } else if (symbol != Symbol::none) {
        bond = symbol == Symbol::donates ? Bond{from, to, BondOrder::dative} : Bond{to, from, BondOrder::dative};
    }
    molecule_->bonds.push_back(bond);
}

inline void SmilesScanner::attach_last_atom() {
    const auto atom = static_cast<AtomIndex>(parents_.size() - 1);
    if (previous_ != no_atom) add_bond(previous_, atom, symbol_);
    previous_ = atom;
    symbol_ = Symbol::none;
}

inline void SmilesScanner::require_atom_before(std::size_t at) const {
    if (previous_ == no_atom) fail(describe(text_[at]) + " does not follow an atom", at);
    if (symbol_ != Symbol::none) fail(describe(text_[at]) + " cannot follow a bond", at);
}

inline void SmilesScanner::set_symbol(Symbol symbol, std::size_t at) {
    require_atom_before(at);
    symbol_ = symbol;
}

std::size_t SmilesScanner::scan(std::string_view text, std::size_t offset, Molecule& molecule, SmilesNotes& notes,
                                const Limits& limits) {
    text_ = text;
    molecule_ = &molecule;
    notes_ = &notes;
    limits_ = &limits;
    previous_ = no_atom;
    symbol_ = Symbol::none;
    branches_.clear();
    parents_.clear();
    if (open_rings_ != 0) rings_.fill({});
    if (!high_rings_.empty()) high_rings_.clear();
    open_rings_ = 0;

    std::size_t at = offset;
    while (at < text.size()) {
        const char c = text[at];
        if (const std::uint8_t code = bare_atoms[static_cast<unsigned char>(c)]; code != 0) {
            const char next = at + 1 < text.size() ? text[at + 1] : ' ';
            const bool halogen = (next == 'l' && c == 'C') || (next == 'r' && c == 'B');
            const std::uint8_t z = !halogen ? code & ~aromatic_flag : c == 'C' ? element::Cl : element::Br;
            add_atom(z, (code & aromatic_flag) != 0, at);
            attach_last_atom();
            at += halogen ? 2 : 1;
        } else if (c >= '0' && c <= '9') {
            use_ring_number(rings_[c - '0'], at++);
        } else if (c == '(') {
            require_atom_before(at++);
            branches_.push_back(previous_);
        } else if (c == ')') {
            require_atom_before(at);
            if (branches_.empty()) fail("')' closes no branch", at);
            if (text[at - 1] == '(') fail("empty branch", at);
            previous_ = branches_.back();
            branches_.pop_back();
            ++at;
        } else if (c == '=') {
            set_symbol(Symbol::two, at++);
        } else if (c == ' ' || (c >= '\t' && c <= '\r')) {
            break;
        } else {
            at = scan_rare(at);
        }
    }
    check_finished(at);
    check_repeated_bonds();
    return at;
}

std::size_t SmilesScanner::scan_rare(std::size_t at) {
    const char c = text_[at];
    if (c == '[' || c == '*') {
        add_atom(element::any, false, at);
        const std::size_t end = c == '*' ? at + 1 : read_bracket_atom(text_, at, *molecule_, *notes_);
        attach_last_atom();
        return end;
    }
    if (c == '%') return read_long_ring_number(at);
    if (c == '.') {
        require_atom_before(at);
        previous_ = no_atom;
        return at + 1;
    }
    constexpr std::pair<std::string_view, Symbol> symbols[] = {
        {"/", Symbol::up},  {"\\", Symbol::down}, {"->", Symbol::donates}, {"<-", Symbol::accepts},
        {"-", Symbol::one}, {"#", Symbol::three}, {"$", Symbol::four},     {":", Symbol::aromatic}};
    for (const auto& [spelling, symbol] : symbols) {
        if (!text_.substr(at).starts_with(spelling)) continue;
        set_symbol(symbol, at);
        return at + spelling.size();
    }
    if (c == '>') fail("this is a reaction, not a molecule", at);
    if (c == '~') fail("query bonds are not supported", at);
    fail("unexpected " + describe(c) + " in SMILES", at);
}

std::size_t SmilesScanner::read_long_ring_number(std::size_t at) {
    const bool enclosed = text_.substr(at).starts_with("%(");
    const std::size_t first = at + (enclosed ? 2 : 1);
    std::size_t end = first;
    unsigned number = 0;
    for (; end < text_.size() && end - first < (enclosed ? 6 : 2) && text_[end] >= '0' && text_[end] <= '9'; ++end) {
        number = number * 10 + static_cast<unsigned>(text_[end] - '0');
    }
    const bool complete = enclosed ? end > first && text_.substr(end).starts_with(')') : end == first + 2;
    if (!complete) fail("'%' needs two digits, or a number in parentheses", at);
    use_ring_number(number < rings_.size() ? rings_[number] : high_rings_[number], at);
    return end + (enclosed ? 1 : 0);
}

void SmilesScanner::use_ring_number(OpenRing& ring, std::size_t at) {
    if (previous_ == no_atom) fail("a ring number does not follow an atom", at);
    const Symbol closing = std::exchange(symbol_, Symbol::none);
    if (ring.atom == no_atom) {
        ring = {previous_, static_cast<std::uint32_t>(at), closing};
        ++open_rings_;
        return;
    }
    if (ring.atom == previous_) fail("a ring bond joins an atom to itself", at);
    if (parents_[previous_] == ring.atom || parents_[ring.atom] == previous_) fail("two atoms are bonded twice", at);

    Symbol symbol = ring.symbol == Symbol::none ? reversed(closing) : ring.symbol;
    if (closing != Symbol::none && symbol != reversed(closing)) {
        const auto is_single = [](Symbol s) { return s == Symbol::one || is_slash(s); };
        if (!is_single(symbol) || !is_single(closing)) fail("the two ends of a ring bond disagree", at);
        // Both are noted: where they contradict each other, the stereo step says so.
        if (is_slash(closing)) notes_->slashes.push_back({previous_, ring.atom, closing == Symbol::up});
    }
    add_bond(ring.atom, previous_, symbol);
    RingNote note = {static_cast<std::uint32_t>(molecule_->bonds.size() - 1), ring.offset,
                     static_cast<std::uint32_t>(at)};
    if (symbol == Symbol::accepts) std::swap(note.begin_offset, note.end_offset);
    notes_->rings.push_back(note);
    ring.atom = no_atom;
    --open_rings_;
}

void SmilesScanner::check_finished(std::size_t at) const {
    if (symbol_ != Symbol::none) fail("a bond leads to no atom", at - 1);
    if (!branches_.empty()) fail("a branch is never closed", at - 1);
    if (previous_ == no_atom && !parents_.empty()) fail("'.' leads to no atom", at - 1);
    if (open_rings_ == 0) return;
    std::size_t first = at;
    const auto consider = [&](const OpenRing& ring) {
        if (ring.atom != no_atom) first = std::min<std::size_t>(first, ring.offset);
    };
    std::ranges::for_each(rings_, consider);
    for (const auto& entry : high_rings_) consider(entry.second);
    fail("a ring is never closed", first);
}

void SmilesScanner::check_repeated_bonds() {
    closures_.clear();
    std::uint64_t seen = 0;
    bool suspect = false;
    for (const RingNote& ring : notes_->rings) {
        const Bond& bond = molecule_->bonds[ring.bond];
        closures_.push_back(std::uint64_t{std::max(bond.begin, bond.end)} << 32 | std::min(bond.begin, bond.end));
        const std::uint64_t bit = 1ULL << ((bond.begin + bond.end) % 64);
        suspect = suspect || (seen & bit) != 0;
        seen |= bit;
    }
    if (!suspect) return;
    std::ranges::sort(closures_);
    if (const auto twice = std::ranges::adjacent_find(closures_); twice != closures_.end()) {
        fail("two atoms are bonded twice", notes_->atoms[*twice >> 32].offset);
    }
}

}  // namespace equimol::detail
