// The tags that record a molecule's key and classes in an SDF; docs/annotate.md lists them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "equimol/molecule.hpp"
#include "equimol/options.hpp"

namespace equimol {

struct Tag {
    std::string name;
    std::string value;  ///< in lines of under 200 characters, joined by '\n'
};

/// When to write atom.iprop.equimol_class, which RDKit turns into atom properties.
enum class AtomProperties : std::uint8_t {
    automatic,  ///< unless the molecule has drawn hydrogens, which RDKit removes before it applies the list
    always,
    never,
};

struct AnnotateOptions {
    Options classes = {};
    bool pairs = false;
    bool bonds = false;
    AtomProperties atom_properties = AtomProperties::automatic;
};

struct Annotation {
    std::vector<Tag> tags;
    std::vector<std::string> warnings;  ///< besides the molecule's own; the tags hold both kinds
};

Annotation annotate(const Molecule& molecule, const AnnotateOptions& options = {});

/// The one tag of a record that failed.
Tag error_tag(std::string_view message);

/// Whether this is one of our tags. Remove them all before setting new ones, so that none goes stale.
bool is_annotation_tag(std::string_view name);

/// Appends the SDF record to `out` with `tags` in place of any of ours, and every other byte kept.
void append_annotated(std::string_view record, std::span<const Tag> tags, std::string& out);

}  // namespace equimol
