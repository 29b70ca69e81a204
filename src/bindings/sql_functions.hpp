// What the SQL functions of SQLite and PostgreSQL compute, with every exception turned into a status.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "equimol/error.hpp"
#include "equimol/key.hpp"
#include "equimol/molfile.hpp"
#include "equimol/smiles.hpp"
#include "equimol/symmetry.hpp"

namespace equimol::sql {

enum class Function : std::uint8_t { key, skeleton, smiles, classes };
enum class Status : std::uint8_t { ok, bad_structure, over_limit, cancelled, out_of_memory, internal_error };

/// Whether the structure is at fault, so that the same text would fail again.
constexpr bool is_refusal(Status status) {
    return status == Status::bad_structure || status == Status::over_limit;
}

struct Answer {
    Molecule molecule;
    std::string text;
    std::vector<std::uint32_t> classes;
    std::array<char, 512> message = {};  ///< printable ASCII, so valid in any database's encoding
};

inline void compute(Function function, const Limits& limits, Answer& answer) {
    switch (function) {
        case Function::key:
            answer.text = key(answer.molecule, limits).view();
            break;
        case Function::skeleton:
            answer.text = key(answer.molecule, limits).skeleton();
            break;
        case Function::smiles:
            answer.text = canonical_smiles(answer.molecule, limits).smiles;
            break;
        case Function::classes:
            answer.classes = atom_classes(answer.molecule, {.limits = limits}).classes;
            break;
    }
}

inline Status fail(Status status, std::string_view message, Answer& answer) noexcept {
    const std::size_t size = std::min(message.size(), answer.message.size() - 1);
    *std::transform(message.begin(), message.begin() + size, answer.message.begin(),
                    [](char c) { return c >= ' ' && c <= '~' ? c : '?'; }) = '\0';
    return status;
}

/// `cancelled` may be null.
inline Status evaluate(Function function, std::string_view structure, bool (*cancelled)(), Answer& answer) noexcept {
    try {
        const Limits limits = {.cancelled = cancelled};
        read_molecule(structure, answer.molecule, limits);
        compute(function, limits, answer);
        return Status::ok;
    } catch (const Cancelled& error) {
        return fail(Status::cancelled, error.what(), answer);
    } catch (const LimitError& error) {
        return fail(Status::over_limit, error.what(), answer);
    } catch (const Error& error) {
        return fail(Status::bad_structure, error.what(), answer);
    } catch (const std::bad_alloc&) {
        return fail(Status::out_of_memory, "out of memory", answer);
    } catch (const std::exception& error) {
        return fail(Status::internal_error, error.what(), answer);
    }
}

}  // namespace equimol::sql
