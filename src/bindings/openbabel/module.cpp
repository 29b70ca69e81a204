// The module through which the program reads with Open Babel.
#include <openbabel/mol.h>
#include <openbabel/obconversion.h>

#include <memory>
#include <mutex>
#include <sstream>

#include "bindings/toolkit_module.hpp"
#include "equimol/error.hpp"
#include "equimol/openbabel.hpp"
#include "equimol/version.hpp"

namespace equimol::detail {
namespace {

using OpenBabel::OBConversion;
using OpenBabel::obErrorLog;
using OpenBabel::OBMol;

/// Takes the messages of one level from Open Babel's log, each without its banner and on one line.
void take_messages(OpenBabel::obMessageLevel level, std::vector<std::string>& messages) {
    for (const std::string& entry : obErrorLog.GetMessagesOfLevel(level)) {
        std::istringstream words(entry.substr(entry.find('\n', entry.find("***")) + 1));
        std::string message = "Open Babel:";
        for (std::string word; words >> word;) message.append(" ").append(word);
        messages.push_back(std::move(message));
    }
}

bool has_stereo_groups(const ToolkitRequest& request, std::string_view title) {
    const auto holds = [](std::string_view text, std::string_view part) { return text.find(part) != text.npos; };
    if (request.format == "mol") return holds(request.text, "MDLV30/STERAC") || holds(request.text, "MDLV30/STEREL");
    const std::string_view block = title.substr(0, title.rfind('|'));
    return title.starts_with('|') && (holds(block, "&") || holds(block, "|o") || holds(block, ",o"));
}

/// An output format that keeps what it is given: CDX can only be read in the course of a conversion.
class Collector : public OpenBabel::OBFormat {
public:
    explicit Collector(const ToolkitRequest& request) : request_(request) {}

    const char* Description() override { return "equimol's molecules"; }

    bool WriteChemObject(OBConversion* conversion) override {
        const std::unique_ptr<OpenBabel::OBBase> object(conversion->GetChemObject());
        ToolkitRecord& record = records.emplace_back();
        try {
            auto* mol = dynamic_cast<OBMol*>(object.get());
            if (mol == nullptr) throw Error("Open Babel found something other than a molecule");
            convert(*mol, record);
        } catch (const Error& error) {
            record.error = error.what();
        }
        return true;
    }

    std::vector<ToolkitRecord> records;

private:
    void convert(OBMol& mol, ToolkitRecord& record) const {
        record.name = mol.GetTitle();
        if (mol.Empty() && request_.format != "mol") throw Error("Open Babel found no atoms");
        record.molecule = from_openbabel(mol);
        if (has_stereo_groups(request_, record.name)) {
            record.molecule.warnings.emplace_back("Open Babel ignores AND and OR stereo groups");
        }
        if (request_.wants_molfile && mol.Has2D()) {
            OBConversion writer;
            writer.SetOutFormat("mol");
            writer.AddOption("m", OBConversion::OUTOPTIONS);  // no properties
            record.molfile = writer.WriteString(&mol);
            record.molfile.resize(record.molfile.find("M  END\n") + 7);
        }
    }

    const ToolkitRequest& request_;
};

std::vector<ToolkitRecord> read(const ToolkitRequest& request) {
    static std::mutex mutex;  // Open Babel's formats and log are shared
    const std::lock_guard lock(mutex);
    const std::string format(request.format);
    std::istringstream in{std::string(request.text)};
    std::ostringstream ignored;
    Collector collector(request);
    OBConversion conversion;
    if (!conversion.SetInFormat(format.c_str())) throw IoError("this Open Babel cannot read the format " + format);
    conversion.SetOutFormat(&collector);
    if (format == "cdx") conversion.AddOption("m", OBConversion::INOPTIONS);  // a reaction's molecules, one by one

    obErrorLog.ClearLog();
    obErrorLog.SetOutputStream(&ignored);
    conversion.Convert(&in, &ignored);
    obErrorLog.SetOutputStream(&std::clog);

    std::vector<ToolkitRecord>& records = collector.records;
    std::vector<std::string> messages;
    take_messages(OpenBabel::obError, messages);
    // Open Babel stops at an error, so one more record stands for whatever it left unread.
    const bool stopped = records.empty() || !messages.empty();
    take_messages(OpenBabel::obWarning, messages);
    if (stopped) {
        const bool is_one_record = format != "cml" && format != "cdx" && format != "cdxml";
        if (records.empty() || !is_one_record) records.emplace_back();
        records.back().error = messages.empty() ? "Open Babel found no molecule" : messages.front();
        return std::move(records);
    }
    // The log does not say which molecule a warning is about.
    for (ToolkitRecord& record : records) {
        if (messages.empty()) break;
        record.molecule.warnings.push_back(messages.front() + (records.size() > 1 ? " (somewhere in the file)" : ""));
    }
    return std::move(records);
}

}  // namespace

extern "C" const ToolkitModule* equimol_toolkit_module(std::string_view program_version) {
    static const ToolkitModule functions{.read = read};
    return program_version == version() ? &functions : nullptr;
}

}  // namespace equimol::detail
