/* The functions of liborderproof that the stubs call. */

#include "orderproof.h"

#define FUNCTIONS(F)                                                                               \
    F(ord_status_name) F(ord_status_description) F(ord_name) F(ord_solver_new) F(ord_solver_free)  \
    F(ord_solver_reset) F(ord_solver_last_error) F(ord_solver_add_batch) F(ord_solver_push)        \
    F(ord_solver_pop) F(ord_solver_set_strategy) F(ord_solver_set_limit) F(ord_solver_decide)      \
    F(ord_solver_reason) F(ord_solver_proof) F(ord_proof_flat) F(ord_proof_free)                   \
    F(ord_solver_model) F(ord_model_values) F(ord_model_covers) F(ord_model_free)                  \
    F(ord_solver_start) F(ord_solver_wait) F(ord_proof_instances) F(ord_model_order)               \
    F(ord_model_loops) F(ord_solver_evaluate_batch) F(ord_solver_to_smtlib) F(ord_string_free)     \
    F(ord_solver_interrupt) F(ord_base_new) F(ord_base_add) F(ord_base_bytes) F(ord_base_free)     \
    F(ord_goal_new) F(ord_goal_add) F(ord_goal_run) F(ord_goal_free) F(ord_model_number)           \
    F(ord_proof_combinations) F(ord_proof_multiplier)

#define FIELD(name) __typeof__(name) *name;
struct library {
    FUNCTIONS(FIELD)
};

/* Set once. Every handle is made after that, so whatever has a handle may use it. */
#define api orderproof_api
extern const struct library *_Atomic api;

/* Raises Orderproof.Error unless the status is ORD_OK. */
#define check orderproof_check
void check(ord_status status);

#define SLICE_MICROSECONDS 10000
