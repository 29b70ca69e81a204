// Open Babel's canonical SMILES and InChIKey.
#include <openbabel/mol.h>
#include <openbabel/obconversion.h>

#include <memory>

#include "workload.hpp"

namespace equimol::bench {
namespace {

void add_conversion(const char* name, const char* format, const Workload& workload) {
    const auto conversion = std::make_shared<OpenBabel::OBConversion>();
    conversion->SetInAndOutFormats("smi", format);
    add_smiles_benchmark(name, workload, [conversion](const std::string& smiles) {
        OpenBabel::OBMol mol;
        return conversion->ReadString(&mol, smiles) && !conversion->WriteString(&mol, true).empty();
    });
}

}  // namespace

void add_openbabel(const Workload& workload) {
    OpenBabel::obErrorLog.StopLogging();
    add_conversion("openbabel/smiles", "can", workload);
    add_conversion("openbabel/inchikey", "inchikey", workload);
}

}  // namespace equimol::bench
