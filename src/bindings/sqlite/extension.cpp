// The SQLite loadable extension.
#include <sqlite3ext.h>

#include <array>

#include "bindings/sql_functions.hpp"

SQLITE_EXTENSION_INIT1

namespace equimol::sql {
namespace {

struct Definition {
    const char* name;
    Function function;
    bool refusal_is_null;
};

constexpr Definition definitions[] = {
    {"equimol_key", Function::key, false},           {"equimol_try_key", Function::key, true},
    {"equimol_skeleton", Function::skeleton, false}, {"equimol_smiles", Function::smiles, false},
    {"equimol_classes", Function::classes, false},
};

/// One for each function of each connection; SQLite never runs two calls on a connection at once.
struct State {
    const Definition* definition;
    Answer answer;
};

void give_json_array(sqlite3_context* context, const std::vector<std::uint32_t>& numbers) {
    sqlite3_str* json = sqlite3_str_new(nullptr);
    sqlite3_str_appendall(json, "[");
    for (std::size_t i = 0; i < numbers.size(); ++i) sqlite3_str_appendf(json, i == 0 ? "%u" : ",%u", numbers[i]);
    sqlite3_str_appendall(json, "]");
    char* text = sqlite3_str_finish(json);
    if (text == nullptr) return sqlite3_result_error_nomem(context);
    sqlite3_result_text(context, text, -1, sqlite3_free);
}

void give_error(sqlite3_context* context, const State& state) {
    std::array<char, sizeof(Answer::message) + 32> message = {};
    sqlite3_snprintf(message.size(), message.data(), "%s: %s", state.definition->name, state.answer.message.data());
    sqlite3_result_error(context, message.data(), -1);
}

void call(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) noexcept {
    const int type = sqlite3_value_type(arguments[0]);
    if (type == SQLITE_NULL) return sqlite3_result_null(context);
    const auto* text = reinterpret_cast<const char*>(sqlite3_value_text(arguments[0]));
    const auto size = static_cast<std::size_t>(sqlite3_value_bytes(arguments[0]));
    if (text == nullptr && type != SQLITE_BLOB) return sqlite3_result_error_nomem(context);

    State& state = *static_cast<State*>(sqlite3_user_data(context));
    const Definition& definition = *state.definition;
    const Status status = evaluate(definition.function, {text, text == nullptr ? 0 : size}, nullptr, state.answer);
    if (status == Status::out_of_memory) return sqlite3_result_error_nomem(context);
    if (is_refusal(status) && definition.refusal_is_null) return sqlite3_result_null(context);
    if (status != Status::ok) return give_error(context, state);
    if (definition.function == Function::classes) return give_json_array(context, state.answer.classes);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLITE_TRANSIENT
    sqlite3_result_text(context, state.answer.text.c_str(), -1, SQLITE_TRANSIENT);
}

int define(sqlite3* database, const Definition& definition) {
    auto* state = new (std::nothrow) State{&definition, {}};
    if (state == nullptr) return SQLITE_NOMEM;
    // Deterministic and innocuous functions may be used in indexes, constraints and generated columns.
    return sqlite3_create_function_v2(database, definition.name, 1,
                                      SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS, state, call, nullptr,
                                      nullptr, [](void* owned) { delete static_cast<State*>(owned); });
}

}  // namespace
}  // namespace equimol::sql

/// SQLite derives this name from the file's.
extern "C" int sqlite3_equimolsqlite_init(sqlite3* database, char** /*error*/, const sqlite3_api_routines* api) {
    SQLITE_EXTENSION_INIT2(api)
    for (const auto& definition : equimol::sql::definitions) {
        if (const int status = equimol::sql::define(database, definition); status != SQLITE_OK) return status;
    }
    return SQLITE_OK;
}
