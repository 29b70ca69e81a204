// The PostgreSQL extension. Its errors are long jumps, so no function here holds an object with a destructor.
#include "bindings/sql_functions.hpp"

// These redefine names from the C library, so they come last; and postgres.h must be the first of them.
extern "C" {
#include <postgres.h>

#include <catalog/pg_type.h>
#include <fmgr.h>
#include <miscadmin.h>
#include <utils/array.h>
#include <utils/builtins.h>
}

// NOLINTBEGIN(performance-no-int-to-ptr): a Datum is a pointer in an integer
namespace equimol::sql {
namespace {

/// A backend has one thread.
Answer answer;

bool cancel_requested() {
    return (QueryCancelPending != 0 || ProcDiePending != 0) && INTERRUPTS_CAN_BE_PROCESSED();
}

int error_code(Status status) {
    switch (status) {
        case Status::bad_structure:
            return ERRCODE_INVALID_TEXT_REPRESENTATION;
        case Status::over_limit:
            return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
        case Status::cancelled:
            return ERRCODE_QUERY_CANCELED;
        case Status::out_of_memory:
            return ERRCODE_OUT_OF_MEMORY;
        default:
            return ERRCODE_INTERNAL_ERROR;
    }
}

Status evaluate_argument(Function function, FunctionCallInfo fcinfo) {
    const text* structure = PG_GETARG_TEXT_PP(0);
    const Status status =
        evaluate(function, {VARDATA_ANY(structure), VARSIZE_ANY_EXHDR(structure)}, cancel_requested, answer);
    // The C++ stack has unwound, so the server may now act on a cancellation, in its own words.
    CHECK_FOR_INTERRUPTS();
    return status;
}

void require_success(Status status) {
    if (status != Status::ok) ereport(ERROR, errcode(error_code(status)), errmsg("equimol: %s", answer.message.data()));
}

Datum text_result(Status status) {
    require_success(status);
    return PointerGetDatum(cstring_to_text(answer.text.c_str()));
}

Datum array_result(Status status) {
    require_success(status);
    const auto count = static_cast<int>(answer.classes.size());
    auto* elements = static_cast<Datum*>(palloc(answer.classes.size() * sizeof(Datum)));
    for (int i = 0; i < count; ++i) elements[i] = UInt32GetDatum(answer.classes[i]);
    return PointerGetDatum(construct_array(elements, count, INT4OID, sizeof(int32), true, TYPALIGN_INT));
}

}  // namespace

extern "C" {

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(equimol_key);
Datum equimol_key(PG_FUNCTION_ARGS) {
    return text_result(evaluate_argument(Function::key, fcinfo));
}

PG_FUNCTION_INFO_V1(equimol_try_key);
Datum equimol_try_key(PG_FUNCTION_ARGS) {
    const Status status = evaluate_argument(Function::key, fcinfo);
    if (is_refusal(status)) PG_RETURN_NULL();
    return text_result(status);
}

PG_FUNCTION_INFO_V1(equimol_skeleton);
Datum equimol_skeleton(PG_FUNCTION_ARGS) {
    return text_result(evaluate_argument(Function::skeleton, fcinfo));
}

PG_FUNCTION_INFO_V1(equimol_smiles);
Datum equimol_smiles(PG_FUNCTION_ARGS) {
    return text_result(evaluate_argument(Function::smiles, fcinfo));
}

PG_FUNCTION_INFO_V1(equimol_classes);
Datum equimol_classes(PG_FUNCTION_ARGS) {
    return array_result(evaluate_argument(Function::classes, fcinfo));
}

}  // extern "C"
}  // namespace equimol::sql
// NOLINTEND(performance-no-int-to-ptr)
