// The Open Babel plugin: the option --equimol and the descriptor equimolkey.
#include <openbabel/descriptor.h>
#include <openbabel/generic.h>
#include <openbabel/mol.h>
#include <openbabel/op.h>

#include <limits>
#include <string>

#include "equimol/annotate.hpp"
#include "equimol/key.hpp"
#include "equimol/openbabel.hpp"

namespace equimol::detail {
namespace {

using OpenBabel::OBBase;
using OpenBabel::OBMol;

void log_problem(const OBMol& mol, const std::string& cause, OpenBabel::obMessageLevel level) {
    OpenBabel::obErrorLog.ThrowError("equimol", std::string(mol.GetTitle()) + ": " + cause, level);
}

/// What `work` makes of the molecule; if that fails, nothing, and a message in Open Babel's log.
template <class Work>
std::string text_from(OBBase* object, Work work) {
    auto* mol = dynamic_cast<OBMol*>(object);
    if (mol == nullptr) return "";
    try {
        return work(from_openbabel(*mol));
    } catch (const std::exception& error) {
        log_problem(*mol, error.what(), OpenBabel::obError);
        return "";
    }
}

std::string key_of(OBBase* object) {
    return text_from(object, [](const Molecule& molecule) { return key(molecule).str(); });
}

/// A tag that is worked out when it is written. Open Babel applies -h, -d, -p, -r and --gen3D after our option, and
/// the tags must describe the atoms that come out.
class LiveTag : public OpenBabel::OBPairData {
public:
    LiveTag(const std::string& name, OBBase* owner) : owner_(owner) {
        SetAttribute(name);
        SetOrigin(OpenBabel::userInput);
    }

    OBGenericData* Clone(OBBase* owner) const override { return new LiveTag(GetAttribute(), owner); }

    const std::string& GetValue() const override {
        latest_ = text_from(owner_, [this](const Molecule& molecule) {
            for (const Tag& tag : annotate(molecule, {.atom_properties = AtomProperties::always}).tags) {
                if (tag.name == GetAttribute()) return tag.value;
            }
            return std::string();
        });
        return latest_;
    }

private:
    OBBase* owner_;
    mutable std::string latest_;
};

class Annotate : public OpenBabel::OBOp {
public:
    Annotate() : OBOp("equimol", false) {}

    const char* Description() override { return "Add equimol's key, atom classes and group order as tags"; }
    bool WorksWith(OBBase* object) const override { return dynamic_cast<OBMol*>(object) != nullptr; }

    bool Do(OBBase* object, const char* /*text*/, OpMap* options, OpenBabel::OBConversion* /*unused*/) override {
        auto* mol = dynamic_cast<OBMol*>(object);
        if (mol == nullptr) return true;
        const std::vector<OpenBabel::OBGenericData*> old_data = mol->GetData();
        for (OpenBabel::OBGenericData* data : old_data) {
            if (is_annotation_tag(data->GetAttribute())) mol->DeleteData(data);
        }
        try {
            const Molecule molecule = from_openbabel(*mol);
            const auto properties = will_add_hydrogens(options) ? AtomProperties::never : AtomProperties::automatic;
            for (const Tag& tag : annotate(molecule, {.atom_properties = properties}).tags) {
                mol->SetData(new LiveTag(tag.name, mol));
            }
            for (const std::string& warning : molecule.warnings) log_problem(*mol, warning, OpenBabel::obWarning);
        } catch (const std::exception& error) {
            log_problem(*mol, error.what(), OpenBabel::obError);
            const Tag tag = error_tag(error.what());
            auto* data = new OpenBabel::OBPairData;
            data->SetAttribute(tag.name);
            data->SetValue(tag.value);
            mol->SetData(data);
        }
        return true;
    }

private:
    static bool will_add_hydrogens(OpMap* options) {
        for (const char* name : {"h", "p", "gen3D", "gen3d", "minimize"}) {
            if (options != nullptr && options->contains(name)) return true;
        }
        return false;
    }
};

class KeyDescriptor : public OpenBabel::OBDescriptor {
public:
    KeyDescriptor() : OBDescriptor("equimolkey", false) {}

    const char* Description() override { return "equimol's exact canonical key"; }

    double GetStringValue(OBBase* object, std::string& value, std::string* /*parameter*/) override {
        value = key_of(object);
        return std::numeric_limits<double>::quiet_NaN();  // tells Open Babel that the value is a string
    }

    bool Compare(OBBase* object, std::istream& filter, bool skip, std::string* /*parameter*/) override {
        std::string value = skip ? "" : key_of(object);
        return CompareStringWithFilter(filter, value, skip);
    }
};

// Open Babel's plugins register themselves when they are constructed.
Annotate annotate_option;
KeyDescriptor key_descriptor;

}  // namespace
}  // namespace equimol::detail
