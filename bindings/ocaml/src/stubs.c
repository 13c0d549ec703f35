/* Calls from OCaml into liborderproof, which is opened at first use. See native.mli. */

#define CAML_NAME_SPACE
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>
#include <caml/signals.h>
#include <dlfcn.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "orderproof.h"

#define FUNCTIONS(F)                                                                               \
    F(ord_status_name) F(ord_status_description) F(ord_name) F(ord_solver_new) F(ord_solver_free)  \
    F(ord_solver_reset) F(ord_solver_last_error) F(ord_solver_add_batch) F(ord_solver_push)        \
    F(ord_solver_pop) F(ord_solver_set_strategy) F(ord_solver_set_limit) F(ord_solver_decide)      \
    F(ord_solver_reason) F(ord_solver_proof) F(ord_proof_flat) F(ord_proof_free)                   \
    F(ord_solver_model) F(ord_model_values) F(ord_model_covers) F(ord_model_free)

#define FIELD(name) __typeof__(name) *name;
struct library {
    FUNCTIONS(FIELD)
};

/* Set once. Every solver is made after that, so whatever has a solver may use it. */
static const struct library *_Atomic api;

#define TEXT(x) #x
#define SONAME(version) "liborderproof.so." TEXT(version)
#define MESSAGE_SIZE 1200

static _Noreturn void unavailable(void *library, const char *format, const char *detail) {
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, format, detail);
    if (library) dlclose(library);
    caml_raise_with_string(*caml_named_value("Orderproof.Unavailable"), message);
}

static void load(void) {
    const char *path = getenv("ORDERPROOF_LIBRARY");
    int named = path && *path;
    void *library = dlopen(named ? path : SONAME(ORD_ABI_VERSION), RTLD_NOW);
    if (!library && !named) library = dlopen("liborderproof.so", RTLD_NOW);
    if (!library) {
        unavailable(NULL,
                    "orderproof: cannot load the library (%s). "
                    "Install it, or set ORDERPROOF_LIBRARY to its path.",
                    dlerror());
    }
    const char *lacks = "orderproof: the library has no %s";
    __typeof__(ord_abi_version) *version = dlsym(library, "ord_abi_version");
    if (!version) unavailable(library, lacks, "ord_abi_version");
    if (version() != ORD_ABI_VERSION) {
        char versions[80];
        snprintf(versions, sizeof versions, "%u, and this binding needs %u", version(),
                 ORD_ABI_VERSION);
        unavailable(library, "orderproof: the library has ABI version %s", versions);
    }
    struct library table;
#define LOOK_UP(name)                                                                              \
    if (!(table.name = dlsym(library, #name))) unavailable(library, lacks, #name);
    FUNCTIONS(LOOK_UP)
    struct library *copy = malloc(sizeof *copy);
    if (!copy) caml_raise_out_of_memory();
    *copy = table;
    const struct library *none = NULL;
    if (!atomic_compare_exchange_strong(&api, &none, copy)) free(copy);
}

static _Noreturn void fail(const char *name, const char *message) {
    CAMLparam0();
    CAMLlocalN(arguments, 2);
    arguments[0] = caml_copy_string(name);
    arguments[1] = caml_copy_string(message);
    caml_raise_with_args(*caml_named_value("Orderproof.Error"), 2, arguments);
    CAMLnoreturn;
}

static void check(ord_status status) {
    if (status != ORD_OK) fail(api->ord_status_name(status), api->ord_status_description(status));
}

/* A handle owns whatever is under way, so an exception at any point leaks nothing. It lives
   outside the OCaml heap, where the collector cannot move it while the lock is released. */
struct handle {
    ord_solver *solver;
    ord_proof *proof;
    ord_model *model;
    atomic_flag busy;
};

#define Handle(v) (*(struct handle **)Data_custom_val(v))

static void clear(struct handle *handle) {
    api->ord_solver_free(handle->solver);
    api->ord_proof_free(handle->proof);
    api->ord_model_free(handle->model);
    handle->solver = NULL;
    handle->proof = NULL;
    handle->model = NULL;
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

/* Two threads in one solver would corrupt it, so the second is turned away. Nothing between
   `enter` and `leave` may raise. */
static struct handle *enter(value v) {
    if (atomic_flag_test_and_set(&Handle(v)->busy)) {
        caml_invalid_argument("Orderproof: another thread is using this solver");
    }
    return Handle(v);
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
    if (!api) load();
    value v = allocate(1 << 16);
    check(api->ord_solver_new(ORD_THEORY_PARTIAL, &Handle(v)->solver));
    return v;
}

CAMLprim value orderproof_free(value v) {
    struct handle *handle = enter(v);
    clear(handle);
    return leave(handle, ORD_OK);
}

CAMLprim value orderproof_reset(value v, value theory) {
    struct handle *handle = enter(v);
    return leave(handle, api->ord_solver_reset(handle->solver, Int_val(theory)));
}

CAMLprim value orderproof_add_batch(value v, value batch) {
    struct handle *handle = enter(v);
    /* A string starts on a word, which is all the alignment that an instruction needs. */
    const ord_instruction *first = (const void *)String_val(batch);
    size_t count = caml_string_length(batch) / sizeof *first;
    return leave(handle, api->ord_solver_add_batch(handle->solver, first, count));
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

CAMLprim value orderproof_decide(value v, value unlock) {
    CAMLparam1(v);
    ord_verdict verdict = ORD_VERDICT_UNKNOWN;
    ord_reason reason = ORD_REASON_NONE;
    caml_process_pending_actions();
    struct handle *handle = enter(v);
    if (Bool_val(unlock)) caml_enter_blocking_section_no_pending();
    ord_status status = api->ord_solver_decide(handle->solver, &verdict);
    if (status == ORD_OK) status = api->ord_solver_reason(handle->solver, &reason);
    if (Bool_val(unlock)) caml_leave_blocking_section();
    leave(handle, status);
    CAMLreturn(Val_int(verdict + reason));
}

static value copy(const void *array, size_t bytes) {
    return caml_alloc_initialized_string(bytes, bytes ? array : "");
}

CAMLprim value orderproof_proof(value v) {
    CAMLparam1(v);
    CAMLlocal5(owner, nodes, vars, used, result);
    ord_flat_proof flat;
    owner = allocate(0);
    struct handle *handle = enter(v);
    leave(handle, api->ord_solver_proof(handle->solver, &Handle(owner)->proof));
    check(api->ord_proof_flat(Handle(owner)->proof, &flat));
    nodes = copy(flat.nodes, flat.node_count * sizeof *flat.nodes);
    vars = copy(flat.vars, flat.var_count * sizeof *flat.vars);
    used = copy(flat.assertions, flat.assertion_count * sizeof *flat.assertions);
    clear(Handle(owner));
    result = caml_alloc_tuple(3);
    Store_field(result, 0, nodes);
    Store_field(result, 1, vars);
    Store_field(result, 2, used);
    CAMLreturn(result);
}

CAMLprim value orderproof_model(value v) {
    CAMLparam1(v);
    CAMLlocal4(owner, value_bytes, cover_bytes, result);
    const ord_value *values;
    const ord_cover *covers;
    size_t value_count, cover_count;
    owner = allocate(0);
    struct handle *handle = enter(v);
    leave(handle, api->ord_solver_model(handle->solver, &Handle(owner)->model));
    check(api->ord_model_values(Handle(owner)->model, &values, &value_count));
    check(api->ord_model_covers(Handle(owner)->model, &covers, &cover_count));
    value_bytes = copy(values, value_count * sizeof *values);
    cover_bytes = copy(covers, cover_count * sizeof *covers);
    clear(Handle(owner));
    result = caml_alloc_tuple(2);
    Store_field(result, 0, value_bytes);
    Store_field(result, 1, cover_bytes);
    CAMLreturn(result);
}

CAMLprim value orderproof_name(value number) {
    if (!api) load();
    const char *name = api->ord_name(Int_val(number));
    if (!name) check(ORD_ERROR_MALFORMED);
    return caml_copy_string(name);
}
