// The extension module equimol._core: the public C++ API, for the package's Python files to call.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <functional>
#include <memory>
#include <utility>

#include "bindings/python/bindings.hpp"
#include "equimol/annotate.hpp"
#include "equimol/compare.hpp"
#include "equimol/error.hpp"
#include "equimol/key.hpp"
#include "equimol/molfile.hpp"
#include "equimol/smiles.hpp"
#include "equimol/symmetry.hpp"
#include "equimol/version.hpp"

namespace equimol::python {
namespace {

using namespace nb::literals;

/// Calls work(options) without the GIL.
template <class Work>
auto released(Options options, Work work) {
    SignalPoll poll;
    options.limits.cancelled = std::ref(poll);
    try {
        const nb::gil_scoped_release release;
        return work(options);
    } catch (const Cancelled&) {
        throw nb::python_error();
    }
}

template <auto function>
auto with_limits(const Molecule& molecule, const Limits& limits) {
    return released({.limits = limits}, [&](const Options& options) { return function(molecule, options.limits); });
}

template <auto function>
auto with_options(const Molecule& molecule, const Options& given) {
    return released(given, [&](const Options& options) { return function(molecule, options); });
}

/// A message may quote bytes that are only part of a character.
void set_error(PyObject* type, const std::exception& error) {
    const std::string_view text = error.what();
    const auto message = nb::steal(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
    PyErr_SetObject(type, message.ptr());
}

template <class Exception>
nb::handle bind_error(nb::module_& module, const char* name, nb::handle base, const char* doc) {
    const std::string qualified = std::string("equimol.") + name;
    const nb::handle type = PyErr_NewExceptionWithDoc(qualified.c_str(), doc, base.ptr(), nullptr);
    module.attr(name) = type;
    const auto translate = [](const std::exception_ptr& thrown, void* python_type) {
        try {
            std::rethrow_exception(thrown);
        } catch (const Exception& error) {
            set_error(static_cast<PyObject*>(python_type), error);
        }
    };
    nb::register_exception_translator(translate, type.ptr());
    return type;
}

void bind_options(nb::module_& module) {
    const Limits usual;
    const auto make_limits = [](Limits* self, std::size_t atoms, std::size_t pair_atoms, std::size_t record_bytes,
                                std::uint64_t nodes) {
        new (self) Limits{
            .max_atoms = atoms, .max_pair_atoms = pair_atoms, .max_record_bytes = record_bytes, .max_nodes = nodes};
    };
    nb::class_<Limits>(module, "Limits", "Bounds on the work for one molecule; beyond them it raises LimitError.")
        .def("__init__", make_limits, nb::kw_only(), "max_atoms"_a = usual.max_atoms,
             "max_pair_atoms"_a = usual.max_pair_atoms, "max_record_bytes"_a = usual.max_record_bytes,
             "max_nodes"_a = usual.max_nodes)
        .def("__getstate__",
             [](const Limits& self) {
                 return nb::make_tuple(self.max_atoms, self.max_pair_atoms, self.max_record_bytes, self.max_nodes);
             })
        .def("__setstate__", [make_limits](Limits& self, const nb::tuple& state) {
            const auto at = [&](std::size_t i) { return nb::cast<std::size_t>(state[i]); };
            make_limits(&self, at(0), at(1), at(2), at(3));
        });
    nb::class_<Options>(module, "Options")
        .def("__init__",
             [](Options* self, std::string_view model, std::string_view level, bool hydrogens, const Limits& limits) {
                 new (self) Options{parse_model(model), parse_level(level), Method::exact, hydrogens, limits};
             });
}

void bind_identity(nb::module_& module) {
    module.def("key",
               [](const Molecule& molecule, const Limits& limits) { return with_limits<key>(molecule, limits).str(); });
    module.def("canonical_order", with_limits<canonical_order>);
    module.def("canonical_smiles", [](const Molecule& molecule, const Limits& limits) {
        return with_limits<canonical_smiles>(molecule, limits).smiles;
    });
    module.def("compare", [](const Molecule& first, const Molecule& second, const Limits& limits) {
        const Comparison found = released(
            {.limits = limits}, [&](const Options& options) { return compare(first, second, options.limits); });
        nb::list mapping;
        for (const AtomIndex atom : found.mapping) mapping.append(atom == unmapped ? nb::none() : nb::cast(atom));
        return nb::make_tuple(to_string(found.relation), mapping);
    });
}

nb::tuple pair_matrix(const Molecule& molecule, const Options& options) {
    auto found = std::make_unique<PairClasses>(with_options<pair_classes>(molecule, options));
    const nb::capsule owner(found.get(), [](void* pairs) noexcept { delete static_cast<PairClasses*>(pairs); });
    PairClasses& owned = *found.release();
    const std::size_t size = owned.atom_count;
    const nb::ndarray<nb::numpy, std::uint32_t> matrix(owned.pairs.data(), {size, size}, owner);
    return nb::make_tuple(matrix, owned.warnings);
}

nb::tuple generators(const Molecule& molecule, const Options& options) {
    const Automorphisms group = with_options<automorphisms>(molecule, options);
    nb::list permutations;
    for (const SparsePermutation& generator : group.generators) {
        nb::dict moves;
        for (const Move move : generator) moves[nb::cast(move.from)] = move.to;
        permutations.append(moves);
    }
    return nb::make_tuple(group.atom_count, permutations, group.group_order, group.warnings);
}

nb::tuple tags(const Molecule& molecule, const Options& given) {
    const Annotation annotation = released(given, [&](const Options& options) {
        return annotate(molecule, {.classes = options, .atom_properties = AtomProperties::never});
    });
    nb::dict values;
    for (const Tag& tag : annotation.tags) values[tag.name.c_str()] = tag.value;
    return nb::make_tuple(values, annotation.warnings);
}

void bind_symmetry(nb::module_& module) {
    module.def("atom_classes", [](const Molecule& molecule, const Options& options) {
        const AtomClasses found = with_options<atom_classes>(molecule, options);
        return nb::make_tuple(found.classes, found.warnings);
    });
    module.def("bond_classes", [](const Molecule& molecule, const Options& options) {
        const BondClasses found = with_options<bond_classes>(molecule, options);
        return nb::make_tuple(found.classes, found.warnings);
    });
    module.def("pair_classes", pair_matrix);
    module.def("automorphisms", generators);
    module.def("tags", tags);
    module.def("is_tag", is_annotation_tag);
}

void bind(nb::module_& module) {
    module.attr("version") = version();
    const nb::handle error =
        bind_error<Error>(module, "Error", PyExc_ValueError, "A structure or request is unusable.");
    bind_error<ParseError>(module, "ParseError", error, "Text cannot be read; the message gives the place and cause.");
    bind_error<LimitError>(module, "LimitError", error, "The work is beyond one of the Limits.");
    bind_options(module);
    nb::class_<Molecule>(module, "Molecule")
        .def_ro("warnings", &Molecule::warnings)
        .def_prop_ro("bond_count", [](const Molecule& molecule) { return molecule.bonds.size(); });
    module.def("read_text", [](std::string_view text, const Limits& limits) { return read_molecule(text, limits); });
    bind_rdkit(module);
    bind_identity(module);
    bind_symmetry(module);
    bind_batch(module);
}

}  // namespace
}  // namespace equimol::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): the macro's signature
    equimol::python::bind(module);
}
