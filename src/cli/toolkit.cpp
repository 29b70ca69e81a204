// Finds and loads the toolkit modules.
#include "cli/toolkit.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "equimol/error.hpp"
#include "equimol/key.hpp"
#include "equimol/molfile.hpp"
#include "equimol/smiles.hpp"
#include "equimol/version.hpp"

namespace equimol::cli {
namespace {

namespace fs = std::filesystem;

struct ModuleName {
    const char* file;
    const char* toolkit;
    const char* package;
};

/// In the build tree, once installed, or beside the program.
fs::path find_module(const ModuleName& name) {
    std::error_code ignored;
    const fs::path folder = fs::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* place : {EQUIMOL_MODULES_FROM_PROGRAM, "../lib/equimol", "."}) {
        fs::path path = folder / place / name.file;
        if (path.is_absolute() && fs::exists(path, ignored)) return path;
    }
    throw IoError(fmt::format("this needs {}, and equimol's {} is missing: install {} and build equimol again",
                              name.toolkit, name.file, name.package));
}

/// The module stays loaded: the toolkits' static objects do not survive unloading.
const detail::ToolkitModule& load(const ModuleName& name) {
    const fs::path path = find_module(name);
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    void* entry = library != nullptr ? dlsym(library, detail::toolkit_entry_name) : nullptr;
    if (entry == nullptr) throw IoError(fmt::format("cannot load {}: {}", name.toolkit, dlerror()));
    const detail::ToolkitModule* functions = reinterpret_cast<detail::ToolkitEntry>(entry)(version());
    if (functions == nullptr) throw IoError(fmt::format("{} belongs to another version of equimol", path.string()));
    return *functions;
}

/// Toolkits drop stereo groups and some marks without a word, and Open Babel turns query atoms into *.
void cross_check(Molecule& molecule, std::string_view format, std::string_view text, const Limits& limits) {
    Molecule own;
    try {
        own = format == "smi" ? read_smiles(text, limits) : read_molfile(text, limits);
    } catch (const Error&) {
        if (std::ranges::any_of(molecule.atoms, [](const Atom& atom) { return atom.element == 0; })) throw;
        return;
    }
    if (key(own, limits) == key(molecule, limits)) return;
    molecule.warnings.emplace_back("the toolkit has read another structure or stereo than --reader equimol does");
}

}  // namespace

const detail::ToolkitModule& load_toolkit(Toolkit toolkit) {
    if (toolkit == Toolkit::rdkit) {
        static const detail::ToolkitModule& rdkit = load({"rdkit_module.so", "RDKit", "librdkit-dev"});
        return rdkit;
    }
    static const detail::ToolkitModule& openbabel = load({"openbabel_module.so", "Open Babel", "libopenbabel-dev"});
    return openbabel;
}

void check_atom_limit(const Molecule& molecule, const Limits& limits) {
    if (molecule.atoms.size() <= limits.max_atoms) return;
    throw LimitError(fmt::format("more than {} atoms; raise --max-atoms", limits.max_atoms));
}

Molecule read_with_toolkit(Toolkit toolkit, std::string_view format, std::string_view text, const Limits& limits) {
    detail::ToolkitRecord record = std::move(load_toolkit(toolkit).read({format, text}).front());
    if (!record.error.empty()) throw Error(record.error);
    check_atom_limit(record.molecule, limits);
    cross_check(record.molecule, format, text, limits);
    return std::move(record.molecule);
}

}  // namespace equimol::cli
