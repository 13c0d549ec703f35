/* Calls from OCaml into liborderproof, which library.ml opens at first use. See native.mli. */

#define CAML_NAME_SPACE
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>
#include <caml/signals.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "api.h"
#include "loader.h"

const struct library *_Atomic api;

#define MESSAGE_SIZE 1200

/* The constructors of Library.refusal. */
enum refusal { CANNOT_OPEN, UNFIT };

static value refuse(void *library, enum refusal kind, const char *format, const char *detail) {
    CAMLparam0();
    CAMLlocal2(text, refusal);
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, format, detail);
    if (library) close_library(library);
    text = caml_copy_string(message);
    refusal = caml_alloc(1, kind);
    Store_field(refusal, 0, text);
    CAMLreturn(caml_alloc_some(refusal));
}

CAMLprim value orderproof_is_loaded(value unit) {
    (void)unit;
    return Val_bool(api != NULL);
}

CAMLprim value orderproof_load(value path) {
    void *library = open_library(String_val(path));
    if (!library) return refuse(NULL, CANNOT_OPEN, "%s", library_error());
    __typeof__(ord_abi_version) *version = library_symbol(library, "ord_abi_version");
    if (!version) return refuse(library, UNFIT, "no %s", "ord_abi_version");
    if (version() != ORD_ABI_VERSION) {
        char versions[80];
        snprintf(versions, sizeof versions, "%u, and this binding needs %u", version(),
                 ORD_ABI_VERSION);
        return refuse(library, UNFIT, "ABI version %s", versions);
    }
    struct library table;
#define LOOK_UP(name)                                                                              \
    if (!(table.name = library_symbol(library, #name))) return refuse(library, UNFIT, "no %s", #name);
    FUNCTIONS(LOOK_UP)
    struct library *copy = malloc(sizeof *copy);
    if (!copy) caml_raise_out_of_memory();
    *copy = table;
    const struct library *none = NULL;
    if (!atomic_compare_exchange_strong(&api, &none, copy)) free(copy);
    return Val_none;
}

static _Noreturn void fail(const char *name, const char *message) {
    CAMLparam0();
    CAMLlocalN(arguments, 2);
    arguments[0] = caml_copy_string(name);
    arguments[1] = caml_copy_string(message);
    caml_raise_with_args(*caml_named_value("Orderproof.Error"), 2, arguments);
    CAMLnoreturn;
}

void check(ord_status status) {
    if (status != ORD_OK) fail(api->ord_status_name(status), api->ord_status_description(status));
}

/* A handle owns whatever is under way, so an exception at any point leaks nothing. It lives
   outside the OCaml heap, where the collector cannot move it while the lock is released. */
struct handle {
    ord_solver *solver;
    ord_proof *proof;
    ord_model *model;
    atomic_flag busy;
    /* Whether ord_solver_start is at work, and its last verdict. */
    bool working;
    ord_verdict verdict;
    /* How many instructions the solver has had, or LARGE once a search has paused. */
    size_t weight;
    /* How many it has had since it last came to a verdict. */
    size_t undecided;
};

/* From this many instructions on, work that cannot pause is done in the background. */
#define LARGE 2048

#define Handle(v) (*(struct handle **)Data_custom_val(v))

static void drop_certificate(struct handle *handle) {
    api->ord_proof_free(handle->proof);
    api->ord_model_free(handle->model);
    handle->proof = NULL;
    handle->model = NULL;
}

static void clear(struct handle *handle) {
    drop_certificate(handle);
    api->ord_solver_free(handle->solver);
    handle->solver = NULL;
    handle->working = false;
}

static void finalize(value v) {
    if (Handle(v)) clear(Handle(v));
    free(Handle(v));
}

static struct custom_operations operations = {.identifier = "orderproof", .finalize = finalize};

/* `bytes` tells the collector roughly how much C memory will hang on the handle. */
static value allocate(size_t bytes) {
    value v = caml_alloc_custom_mem(&operations, sizeof(struct handle *), bytes);
    if (!(Handle(v) = malloc(sizeof(struct handle)))) caml_raise_out_of_memory();
    *Handle(v) = (struct handle){.busy = ATOMIC_FLAG_INIT};
    return v;
}

static _Noreturn void turn_away(void) {
    caml_invalid_argument("Orderproof: another thread is using this solver");
}

/* Two threads in one solver would corrupt it, so the second is turned away. Nothing between
   `enter` and `leave` may raise. */
static struct handle *claim(value v) {
    if (atomic_flag_test_and_set(&Handle(v)->busy)) turn_away();
    return Handle(v);
}

/* Waits for one slice, without the runtime lock. */
static ord_status wait_slice(struct handle *handle) {
    ord_answer answer = {0};
    caml_enter_blocking_section_no_pending();
    ord_status status = api->ord_solver_wait(handle->solver, SLICE_MICROSECONDS, &answer);
    caml_leave_blocking_section();
    handle->working = status == ORD_OK && !answer.done;
    handle->verdict = answer.verdict;
    handle->proof = answer.proof;
    handle->model = answer.model;
    return status;
}

/* An exception from a signal handler may have left work under way, which must end first. */
static struct handle *enter(value v) {
    CAMLparam1(v);
    struct handle *handle = claim(v);
    while (handle->working) wait_slice(handle);
    CAMLreturnT(struct handle *, handle);
}

static value leave(struct handle *handle, ord_status status) {
    char message[MESSAGE_SIZE];
    if (status != ORD_OK) {
        snprintf(message, sizeof message, "%s", api->ord_solver_last_error(handle->solver));
    }
    atomic_flag_clear(&handle->busy);
    if (status != ORD_OK) fail(api->ord_status_name(status), message);
    return Val_unit;
}

CAMLprim value orderproof_create(value unit) {
    (void)unit;
    value v = allocate(1 << 16);
    check(api->ord_solver_new(ORD_THEORY_PARTIAL, &Handle(v)->solver));
    return v;
}

CAMLprim value orderproof_free(value v) {
    struct handle *handle = claim(v);
    clear(handle);
    return leave(handle, ORD_OK);
}

CAMLprim value orderproof_reset(value v, value theory) {
    struct handle *handle = enter(v);
    handle->weight = handle->undecided = 0;
    return leave(handle, api->ord_solver_reset(handle->solver, Int_val(theory)));
}

CAMLprim value orderproof_add_batch(value v, value batch) {
    CAMLparam2(v, batch);
    struct handle *handle = enter(v);
    /* A string starts on a word, which is all the alignment that an instruction needs. */
    const ord_instruction *first = (const void *)String_val(batch);
    size_t count = caml_string_length(batch) / sizeof *first;
    handle->weight += count;
    handle->undecided += count;
    CAMLreturn(leave(handle, api->ord_solver_add_batch(handle->solver, first, count)));
}

CAMLprim value orderproof_push(value v) {
    struct handle *handle = enter(v);
    return leave(handle, api->ord_solver_push(handle->solver));
}

CAMLprim value orderproof_pop(value v) {
    struct handle *handle = enter(v);
    return leave(handle, api->ord_solver_pop(handle->solver));
}

CAMLprim value orderproof_set_strategy(value v, value strategy) {
    struct handle *handle = enter(v);
    return leave(handle, api->ord_solver_set_strategy(handle->solver, Int_val(strategy)));
}

CAMLprim value orderproof_set_limit(value v, value limit, value amount) {
    struct handle *handle = enter(v);
    return leave(handle, api->ord_solver_set_limit(handle->solver, Int_val(limit), Long_val(amount)));
}

/* Takes a handle that has been entered, and runs signal handlers until the answer is there. */
static void in_background(value v, ord_wanted wanted) {
    CAMLparam1(v);
    struct handle *handle = Handle(v);
    ord_status status = api->ord_solver_start(handle->solver, wanted);
    bool working = handle->working = status == ORD_OK;
    leave(handle, status);
    while (working) {
        caml_process_pending_actions();
        status = claim(v)->working ? wait_slice(handle) : ORD_OK;
        working = handle->working;
        leave(handle, status);
    }
    CAMLreturn0;
}

CAMLprim value orderproof_abandon(value v) {
    if (!atomic_flag_test_and_set(&Handle(v)->busy)) {
        if (Handle(v)->working) api->ord_solver_interrupt(Handle(v)->solver);
        atomic_flag_clear(&Handle(v)->busy);
    }
    return Val_unit;
}

CAMLprim value orderproof_decide(value v, value unlock) {
    CAMLparam1(v);
    ord_reason reason = ORD_REASON_NONE;
    ord_status status = ORD_OK;
    caml_process_pending_actions();
    struct handle *handle = enter(v);
    if (handle->undecided >= LARGE) {
        drop_certificate(handle);
        in_background(v, 0);
        enter(v);
    } else {
        if (Bool_val(unlock)) caml_enter_blocking_section_no_pending();
        status = api->ord_solver_decide(handle->solver, &handle->verdict);
        if (Bool_val(unlock)) caml_leave_blocking_section();
    }
    if (status == ORD_OK) status = api->ord_solver_reason(handle->solver, &reason);
    ord_verdict verdict = handle->verdict;
    if (verdict == ORD_VERDICT_UNKNOWN && reason != ORD_REASON_INSTANCES) handle->weight += LARGE;
    else handle->undecided = 0;
    leave(handle, status);
    CAMLreturn(Val_int(verdict + reason));
}

/* Makes the proof or the model of the last decision, which the handle then holds. */
static void certify(value v, ord_wanted wanted) {
    CAMLparam1(v);
    struct handle *handle = enter(v);
    drop_certificate(handle);
    /* The background decides again, and might then get further than the candidate that is wanted. */
    if (handle->weight >= LARGE && handle->verdict != ORD_VERDICT_UNKNOWN) in_background(v, wanted);
    else if (wanted == ORD_WANT_PROOF) leave(handle, api->ord_solver_proof(handle->solver, &handle->proof));
    else leave(handle, api->ord_solver_model(handle->solver, &handle->model));
    CAMLreturn0;
}

/* Moves the certificate to a handle of its own, where no other thread can replace it. */
static value take_certificate(value v, ord_wanted wanted) {
    CAMLparam1(v);
    CAMLlocal1(owner);
    owner = allocate(0);
    certify(v, wanted);
    struct handle *handle = enter(v);
    Handle(owner)->proof = handle->proof;
    Handle(owner)->model = handle->model;
    handle->proof = NULL;
    handle->model = NULL;
    leave(handle, ORD_OK);
    /* Another domain came in between, and took it. */
    if (!Handle(owner)->proof && !Handle(owner)->model) turn_away();
    CAMLreturn(owner);
}

struct array {
    const void *first;
    size_t bytes;
};

#define ARRAY(first, count) {first, (count) * sizeof *(first)}

/* A tuple of strings. */
static value copy(const struct array *arrays, size_t count) {
    CAMLparam0();
    CAMLlocal2(result, bytes);
    result = caml_alloc_tuple(count);
    for (size_t k = 0; k < count; k++) {
        bytes = caml_alloc_initialized_string(arrays[k].bytes, arrays[k].bytes ? arrays[k].first : "");
        Store_field(result, k, bytes);
    }
    CAMLreturn(result);
}

CAMLprim value orderproof_proof(value v) {
    CAMLparam1(v);
    CAMLlocal3(owner, result, multipliers);
    const ord_combination *sums;
    size_t sum_count;
    ord_flat_proof flat;
    ord_flat_instances lemmas;
    owner = take_certificate(v, ORD_WANT_PROOF);
    check(api->ord_proof_flat(Handle(owner)->proof, &flat));
    check(api->ord_proof_instances(Handle(owner)->proof, &lemmas));
    check(api->ord_proof_combinations(Handle(owner)->proof, &sums, &sum_count));
    uint32_t count = sum_count ? sums[sum_count - 1].first + sums[sum_count - 1].count : 0;
    multipliers = caml_alloc_string(count * sizeof(ord_number));
    for (uint32_t k = 0; k < count; k++) {
        check(api->ord_proof_multiplier(Handle(owner)->proof, k, (ord_number *)Bytes_val(multipliers) + k));
    }
    struct array arrays[] = {ARRAY(flat.nodes, flat.node_count), ARRAY(flat.vars, flat.var_count),
                             ARRAY(flat.assertions, flat.assertion_count),
                             ARRAY(lemmas.instances, lemmas.instance_count),
                             ARRAY(lemmas.terms, lemmas.term_count), ARRAY(sums, sum_count), {NULL, 0}};
    result = copy(arrays, 7);
    Store_field(result, 6, multipliers);
    clear(Handle(owner));
    CAMLreturn(result);
}

CAMLprim value orderproof_model(value v) {
    return take_certificate(v, ORD_WANT_MODEL);
}

CAMLprim value orderproof_order(value owner, value number) {
    CAMLparam1(owner);
    const ord_model *model = Handle(owner)->model;
    const ord_value *values;
    const ord_cover *covers;
    const uint32_t *loops;
    size_t value_count, cover_count, loop_count;
    if (Int_val(number) != 0) check(api->ord_model_order(model, Int_val(number), &model));
    check(api->ord_model_values(model, &values, &value_count));
    check(api->ord_model_covers(model, &covers, &cover_count));
    check(api->ord_model_loops(model, &loops, &loop_count));
    struct array arrays[] = {ARRAY(values, value_count), ARRAY(covers, cover_count),
                             ARRAY(loops, loop_count)};
    CAMLreturn(copy(arrays, 3));
}

CAMLprim value orderproof_elements(value v, value owner, value count) {
    CAMLparam2(v, owner);
    CAMLlocal1(result);
    result = caml_alloc_string(Long_val(count) * sizeof(uint32_t));
    struct handle *handle = enter(v);
    uint32_t *out = (void *)Bytes_val(result);
    leave(handle, api->ord_solver_evaluate_batch(handle->solver, Handle(owner)->model, out, Long_val(count)));
    CAMLreturn(result);
}

CAMLprim value orderproof_numbers(value owner, value order) {
    CAMLparam1(owner);
    CAMLlocal1(result);
    const ord_model *model = Handle(owner)->model;
    ord_number number;
    uint32_t count = 0;
    while (api->ord_model_number(model, Int_val(order), count, &number) == ORD_OK) count++;
    result = caml_alloc_string(count * sizeof number);
    for (uint32_t k = 0; k < count; k++) {
        check(api->ord_model_number(model, Int_val(order), k, (ord_number *)Bytes_val(result) + k));
    }
    CAMLreturn(result);
}

CAMLprim value orderproof_smtlib(value v) {
    char *text = NULL;
    struct handle *handle = enter(v);
    leave(handle, api->ord_solver_to_smtlib(handle->solver, NULL, 0, &text));
    value result = caml_copy_string(text);
    api->ord_string_free(text);
    return result;
}

CAMLprim value orderproof_name(value number) {
    const char *name = api->ord_name(Int_val(number));
    if (!name) check(ORD_ERROR_MALFORMED);
    return caml_copy_string(name);
}
