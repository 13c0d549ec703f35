/* Calls from OCaml about goals and the base of lemmas. See call.ml. */

#define CAML_NAME_SPACE
#include <caml/alloc.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>
#include <caml/signals.h>

#include "api.h"

#define Base(v) (*(ord_base **)Data_custom_val(v))
#define Goal(v) (*(ord_goal **)Data_custom_val(v))

static void finalize_base(value base) { api->ord_base_free(Base(base)); }
static void finalize_goal(value goal) { api->ord_goal_free(Goal(goal)); }

static struct custom_operations base_operations = {.identifier = "orderproof base", .finalize = finalize_base};
static struct custom_operations goal_operations = {.identifier = "orderproof goal", .finalize = finalize_goal};

CAMLprim value orderproof_base_new(value dictionary) {
    CAMLparam1(dictionary);
    CAMLlocal1(base);
    base = caml_alloc_custom(&base_operations, sizeof(ord_base *), 1, 1);
    Base(base) = NULL;
    check(api->ord_base_new(String_val(dictionary), caml_string_length(dictionary), &Base(base)));
    CAMLreturn(base);
}

CAMLprim value orderproof_base_add(value base, value sheet) {
    uint32_t number = 0;
    check(api->ord_base_add(Base(base), String_val(sheet), caml_string_length(sheet), &number));
    return Val_long(number);
}

CAMLprim value orderproof_base_bytes(value base) {
    uint64_t bytes = 0;
    check(api->ord_base_bytes(Base(base), &bytes));
    return Val_long(bytes);
}

CAMLprim value orderproof_goal_new(value base) {
    CAMLparam1(base);
    CAMLlocal1(goal);
    goal = caml_alloc_custom(&goal_operations, sizeof(ord_goal *), 0, 1);
    Goal(goal) = NULL;
    check(api->ord_goal_new(Base(base), &Goal(goal)));
    CAMLreturn(goal);
}

CAMLprim value orderproof_goal_add(value goal, value sheet) {
    check(api->ord_goal_add(Goal(goal), String_val(sheet), caml_string_length(sheet)));
    return Val_unit;
}

/* Works for one slice, without the runtime lock. Gives the standing, the words, the names, and a
   search's two numbers. */
CAMLprim value orderproof_goal_run(value goal) {
    CAMLparam1(goal);
    CAMLlocal3(result, words, names);
    ord_goal *pointer = Goal(goal);
    ord_reply reply = {0};
    caml_enter_blocking_section();
    ord_status status = api->ord_goal_run(pointer, SLICE_MICROSECONDS, &reply);
    caml_leave_blocking_section();
    check(status);
    words = caml_alloc_initialized_string(4 * reply.word_count, reply.word_count ? (const char *)reply.words : "");
    names = caml_alloc_initialized_string(reply.name_bytes, reply.name_bytes ? reply.names : "");
    result = caml_alloc_tuple(5);
    Store_field(result, 0, Val_long(reply.standing));
    Store_field(result, 1, words);
    Store_field(result, 2, names);
    Store_field(result, 3, Val_long(reply.taken));
    Store_field(result, 4, Val_long(reply.in_sight));
    CAMLreturn(result);
}

CAMLprim value orderproof_goal_free(value goal) {
    finalize_goal(goal);
    Goal(goal) = NULL;
    return Val_unit;
}
