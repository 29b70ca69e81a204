// The message of a ParseError.
#include "equimol/error.hpp"

namespace equimol {
namespace {

std::string place(std::size_t line, std::size_t column) {
    std::string text;
    if (line != 0) text = "line " + std::to_string(line);
    if (column != 0) text += (text.empty() ? "column " : ", column ") + std::to_string(column);
    return text.empty() ? text : text + ": ";
}

}  // namespace

ParseError::ParseError(const std::string& cause, std::size_t line, std::size_t column)
    : Error(place(line, column) + cause), line_(line), column_(column), cause_offset_(place(line, column).size()) {}

}  // namespace equimol
