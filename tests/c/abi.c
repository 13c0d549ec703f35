/* The record of the ABI. This stops compiling, linking or running if a constant, a type, a layout,
   a function or a name in proofs is changed or removed. Add to it; never change a line. */

#include "expect.h"
#include <string.h>

#define CONSTANT(name, value) _Static_assert(name == value, #name)
#define TYPE(name, type) _Static_assert(__builtin_types_compatible_p(name, type), #name)
#define SIZE(name, size) _Static_assert(sizeof(name) == size, #name)
#define FIELD(name, field, type, offset)                                                           \
    TYPE(__typeof__(((name *)0)->field), type);                                                    \
    _Static_assert(offsetof(name, field) == offset, #field)
#define FUNCTION(result, name, ...) result (*const recorded_##name)(__VA_ARGS__) = name

CONSTANT(ORD_MAX_CLAUSES, 65536);
CONSTANT(ORD_UNLIMITED, 18446744073709551615ull);
CONSTANT(ORD_ABI_VERSION, 1);
CONSTANT(ORD_MAX_SIZE, 67108864);
CONSTANT(ORD_OP_EQ, 0);
CONSTANT(ORD_OP_LE, 1);
CONSTANT(ORD_OP_LT, 2);
CONSTANT(ORD_OP_NOT, 3);
CONSTANT(ORD_OP_AND, 4);
CONSTANT(ORD_OP_OR, 5);
CONSTANT(ORD_OP_SUP, 6);
CONSTANT(ORD_OP_INF, 7);
CONSTANT(ORD_OP_TOP, 8);
CONSTANT(ORD_OP_BOT, 9);
CONSTANT(ORD_FLAG_NEGATED, 1);
CONSTANT(ORD_FLAG_ASSERT, 2);
CONSTANT(ORD_STRATEGY_SEARCH, 0);
CONSTANT(ORD_STRATEGY_PAPER, 1);
CONSTANT(ORD_LIMIT_WORK, 0);
CONSTANT(ORD_LIMIT_TIME, 1);
CONSTANT(ORD_LIMIT_MEMORY, 2);
CONSTANT(ORD_LIMIT_SLICE, 3);
CONSTANT(ORD_REASON_NONE, 0);
CONSTANT(ORD_REASON_WORK, 1);
CONSTANT(ORD_REASON_TIME, 2);
CONSTANT(ORD_REASON_MEMORY, 3);
CONSTANT(ORD_REASON_INTERRUPTED, 4);
CONSTANT(ORD_REASON_PAUSED, 5);
CONSTANT(ORD_STATISTIC_WORK, 0);
CONSTANT(ORD_STATISTIC_DECISIONS, 1);
CONSTANT(ORD_STATISTIC_CONFLICTS, 2);
CONSTANT(ORD_NODE_CONST, 0);
CONSTANT(ORD_NODE_APP, 1);
CONSTANT(ORD_NODE_VAR, 2);
CONSTANT(ORD_NODE_PTHM, 3);
CONSTANT(ORD_NODE_BOUND, 4);
CONSTANT(ORD_NODE_APPP, 5);
CONSTANT(ORD_NODE_ABSP, 6);
CONSTANT(ORD_NODE_APPT, 7);
CONSTANT(ORD_NODE_CONV, 8);
CONSTANT(ORD_OK, 0);
CONSTANT(ORD_ERROR_NULL, 1);
CONSTANT(ORD_ERROR_BAD_ENUM, 2);
CONSTANT(ORD_ERROR_OUT_OF_RANGE, 3);
CONSTANT(ORD_ERROR_WRONG_KIND, 4);
CONSTANT(ORD_ERROR_OUT_OF_MEMORY, 5);
CONSTANT(ORD_ERROR_TOO_LARGE, 6);
CONSTANT(ORD_ERROR_NO_PROOF, 7);
CONSTANT(ORD_ERROR_NO_MODEL, 8);
CONSTANT(ORD_ERROR_UNKNOWN_FORMULA, 9);
CONSTANT(ORD_ERROR_ENDED_FORMULA, 10);
CONSTANT(ORD_ERROR_NO_SCOPE, 11);
CONSTANT(ORD_ERROR_UNKNOWN_VARIABLE, 12);
CONSTANT(ORD_ERROR_NEEDS_ANTISYMMETRY, 13);
CONSTANT(ORD_ERROR_BEYOND_PAPER, 14);
CONSTANT(ORD_ERROR_TOO_MANY_CLAUSES, 15);
CONSTANT(ORD_ERROR_MALFORMED, 16);
CONSTANT(ORD_ERROR_REJECTED, 17);
CONSTANT(ORD_ERROR_INTERNAL, 18);
CONSTANT(ORD_THEORY_PARTIAL, 0);
CONSTANT(ORD_THEORY_LINEAR, 1);
CONSTANT(ORD_THEORY_PREORDER, 2);
CONSTANT(ORD_RELATION_EQ, 0);
CONSTANT(ORD_RELATION_LE, 1);
CONSTANT(ORD_RELATION_LT, 2);
CONSTANT(ORD_VERDICT_UNKNOWN, 0);
CONSTANT(ORD_VERDICT_SAT, 10);
CONSTANT(ORD_VERDICT_UNSAT, 20);
CONSTANT(ORD_NO_ELEMENT, 4294967295);
CONSTANT(ORD_ERROR_ILL_SORTED, 19);
CONSTANT(ORD_ERROR_UNKNOWN_SORT, 20);
CONSTANT(ORD_ERROR_ENDED_SORT, 21);
CONSTANT(ORD_ERROR_UNKNOWN_ORDER, 22);
CONSTANT(ORD_ERROR_ENDED_ORDER, 23);
CONSTANT(ORD_ERROR_NOT_VARIABLE, 24);
CONSTANT(ORD_ERROR_BUSY, 25);
CONSTANT(ORD_THEORY_TRANSITIVE, 3);
CONSTANT(ORD_LIMIT_INSTANTIATION, 8);
CONSTANT(ORD_LIMIT_EFFORT, 16);
CONSTANT(ORD_REASON_INSTANCES, 6);
CONSTANT(ORD_OP_SORT, 16);
CONSTANT(ORD_OP_NEW_SORT, 17);
CONSTANT(ORD_OP_FUNCTION_SORT, 18);
CONSTANT(ORD_OP_ORDER, 19);
CONSTANT(ORD_OP_NEW_ORDER, 20);
CONSTANT(ORD_OP_JOIN, 21);
CONSTANT(ORD_OP_MEET, 22);
CONSTANT(ORD_OP_GREATEST, 23);
CONSTANT(ORD_OP_LEAST, 24);
CONSTANT(ORD_OP_TERM, 25);
CONSTANT(ORD_OP_VARIABLE, 26);
CONSTANT(ORD_OP_APPLY, 27);
CONSTANT(ORD_OP_TRUTH, 28);
CONSTANT(ORD_OP_IMPLIES, 29);
CONSTANT(ORD_OP_ITE, 30);
CONSTANT(ORD_OP_EQUAL, 31);
CONSTANT(ORD_OP_BELOW, 32);
CONSTANT(ORD_OP_STRICTLY_BELOW, 33);
CONSTANT(ORD_OP_FORALL, 34);
CONSTANT(ORD_OP_SAME, 35);
CONSTANT(ORD_SORT_ELEMENT, 0);
CONSTANT(ORD_SORT_BOOL, 1);
CONSTANT(ORD_ORDER_MAIN, 0);
CONSTANT(ORD_WANT_PROOF, 1);
CONSTANT(ORD_WANT_MODEL, 2);

TYPE(ord_status, uint32_t);
TYPE(ord_op, uint32_t);
TYPE(ord_flags, uint32_t);
TYPE(ord_theory, uint32_t);
TYPE(ord_verdict, uint32_t);
TYPE(ord_relation, uint32_t);
TYPE(ord_var, int64_t);
TYPE(ord_formula, uint32_t);
TYPE(ord_strategy, uint32_t);
TYPE(ord_limit, uint32_t);
TYPE(ord_reason, uint32_t);
TYPE(ord_statistic, uint32_t);
TYPE(ord_node, uint32_t);
TYPE(ord_node_kind, uint32_t);
TYPE(ord_sort, uint32_t);
TYPE(ord_order, uint32_t);
TYPE(ord_term, uint32_t);
TYPE(ord_wanted, uint32_t);

/* For 64-bit targets. */
FIELD(ord_instruction, op, ord_op, 0);
FIELD(ord_instruction, flags, ord_flags, 4);
FIELD(ord_instruction, a, int64_t, 8);
FIELD(ord_instruction, b, int64_t, 16);
FIELD(ord_instruction, c, int64_t, 24);
SIZE(ord_instruction, 32);
FIELD(ord_value, var, ord_var, 0);
FIELD(ord_value, class_id, uint32_t, 8);
FIELD(ord_value, rank, uint32_t, 12);
SIZE(ord_value, 16);
FIELD(ord_cover, lower, uint32_t, 0);
FIELD(ord_cover, upper, uint32_t, 4);
SIZE(ord_cover, 8);
FIELD(ord_var_name, var, ord_var, 0);
FIELD(ord_var_name, name, const char *, 8);
SIZE(ord_var_name, 16);
FIELD(ord_flat_node, kind, ord_node_kind, 0);
FIELD(ord_flat_node, args, uint32_t[3], 4);
SIZE(ord_flat_node, 16);
FIELD(ord_flat_proof, nodes, const ord_flat_node *, 0);
FIELD(ord_flat_proof, node_count, size_t, 8);
FIELD(ord_flat_proof, vars, const ord_var *, 16);
FIELD(ord_flat_proof, var_count, size_t, 24);
FIELD(ord_flat_proof, assertions, const uint32_t *, 32);
FIELD(ord_flat_proof, assertion_count, size_t, 40);
SIZE(ord_flat_proof, 48);
FIELD(ord_literal, lhs, ord_var, 0);
FIELD(ord_literal, rhs, ord_var, 8);
FIELD(ord_literal, relation, ord_relation, 16);
FIELD(ord_literal, negated, uint32_t, 20);
SIZE(ord_literal, 24);
FIELD(ord_instance, assertion, uint32_t, 0);
FIELD(ord_instance, formula, ord_node, 4);
FIELD(ord_instance, first, uint32_t, 8);
FIELD(ord_instance, count, uint32_t, 12);
SIZE(ord_instance, 16);
FIELD(ord_flat_instances, instances, const ord_instance *, 0);
FIELD(ord_flat_instances, instance_count, size_t, 8);
FIELD(ord_flat_instances, terms, const ord_node *, 16);
FIELD(ord_flat_instances, term_count, size_t, 24);
SIZE(ord_flat_instances, 32);
FIELD(ord_assignment, var, ord_var, 0);
FIELD(ord_assignment, sort, uint32_t, 8);
FIELD(ord_assignment, element, uint32_t, 12);
SIZE(ord_assignment, 16);
FIELD(ord_application, sort, uint32_t, 0);
FIELD(ord_application, function, uint32_t, 4);
FIELD(ord_application, argument, uint32_t, 8);
FIELD(ord_application, result, uint32_t, 12);
SIZE(ord_application, 16);
FIELD(ord_answer, done, uint32_t, 0);
FIELD(ord_answer, verdict, ord_verdict, 4);
FIELD(ord_answer, proof, ord_proof *, 8);
FIELD(ord_answer, model, ord_model *, 16);
SIZE(ord_answer, 24);

FUNCTION(ord_status, ord_solver_add_batch, ord_solver *, const ord_instruction *, size_t);
FUNCTION(ord_status, ord_solver_decide_batch, ord_solver *, ord_theory, const ord_instruction *, size_t, ord_verdict *);
FUNCTION(ord_status, ord_formula_atom, ord_solver *, ord_relation, ord_var, ord_var, ord_formula *);
FUNCTION(ord_status, ord_formula_not, ord_solver *, ord_formula, ord_formula *);
FUNCTION(ord_status, ord_formula_and, ord_solver *, ord_formula, ord_formula, ord_formula *);
FUNCTION(ord_status, ord_formula_or, ord_solver *, ord_formula, ord_formula, ord_formula *);
FUNCTION(ord_status, ord_solver_add_formula, ord_solver *, ord_formula);
FUNCTION(ord_status, ord_solver_model, ord_solver *, ord_model **);
FUNCTION(void, ord_model_free, ord_model *);
FUNCTION(ord_status, ord_model_holds, const ord_model *, ord_relation, ord_var, ord_var, uint32_t *);
FUNCTION(ord_status, ord_model_value, const ord_model *, ord_var, ord_value *);
FUNCTION(ord_status, ord_model_values, const ord_model *, const ord_value **, size_t *);
FUNCTION(ord_status, ord_model_covers, const ord_model *, const ord_cover **, size_t *);
FUNCTION(ord_status, ord_solver_check_model, const ord_solver *, const ord_model *);
FUNCTION(ord_status, ord_solver_set_strategy, ord_solver *, ord_strategy);
FUNCTION(ord_status, ord_solver_set_limit, ord_solver *, ord_limit, uint64_t);
FUNCTION(ord_status, ord_solver_interrupt, ord_solver *);
FUNCTION(ord_status, ord_solver_reason, const ord_solver *, ord_reason *);
FUNCTION(ord_status, ord_solver_statistic, const ord_solver *, ord_statistic, uint64_t *);
FUNCTION(void, ord_string_free, char *);
FUNCTION(ord_status, ord_proof_to_steps, const ord_proof *, const ord_var_name *, size_t, char **);
FUNCTION(ord_status, ord_proof_to_term, const ord_proof *, char **);
FUNCTION(ord_status, ord_model_to_text, const ord_model *, const ord_var_name *, size_t, char **);
FUNCTION(ord_status, ord_model_to_dot, const ord_model *, const ord_var_name *, size_t, char **);
FUNCTION(ord_status, ord_solver_to_smtlib, const ord_solver *, const ord_var_name *, size_t, char **);
FUNCTION(ord_status, ord_solver_proof, ord_solver *, ord_proof **);
FUNCTION(void, ord_proof_free, ord_proof *);
FUNCTION(ord_status, ord_proof_root, const ord_proof *, ord_node *);
FUNCTION(ord_status, ord_proof_kind, const ord_proof *, ord_node, ord_node_kind *);
FUNCTION(ord_status, ord_proof_child, const ord_proof *, ord_node, uint32_t, ord_node *);
FUNCTION(ord_status, ord_proof_name, const ord_proof *, ord_node, const char **);
FUNCTION(ord_status, ord_proof_var, const ord_proof *, ord_node, ord_var *);
FUNCTION(ord_status, ord_proof_flat, const ord_proof *, ord_flat_proof *);
FUNCTION(const char *, ord_name, uint32_t);
FUNCTION(ord_status, ord_proof_from_flat, ord_theory, const ord_flat_proof *, ord_proof **);
FUNCTION(ord_status, ord_solver_check_proof, const ord_solver *, const ord_proof *);
FUNCTION(ord_status, ord_solver_new, ord_theory, ord_solver **);
FUNCTION(void, ord_solver_free, ord_solver *);
FUNCTION(ord_status, ord_solver_reset, ord_solver *, ord_theory);
FUNCTION(const char *, ord_solver_last_error, const ord_solver *);
FUNCTION(ord_status, ord_solver_add_literal, ord_solver *, ord_relation, ord_var, ord_var, uint32_t);
FUNCTION(ord_status, ord_solver_add_literals, ord_solver *, const ord_literal *, size_t);
FUNCTION(ord_status, ord_solver_add_sup, ord_solver *, ord_var, ord_var, ord_var);
FUNCTION(ord_status, ord_solver_add_inf, ord_solver *, ord_var, ord_var, ord_var);
FUNCTION(ord_status, ord_solver_add_top, ord_solver *, ord_var);
FUNCTION(ord_status, ord_solver_add_bot, ord_solver *, ord_var);
FUNCTION(ord_status, ord_solver_push, ord_solver *);
FUNCTION(ord_status, ord_solver_pop, ord_solver *);
FUNCTION(ord_status, ord_solver_assertion_count, const ord_solver *, size_t *);
FUNCTION(ord_status, ord_solver_decide, ord_solver *, ord_verdict *);
FUNCTION(ord_status, ord_solver_decide_literals, ord_solver *, ord_theory, const ord_literal *, size_t, ord_verdict *);
FUNCTION(ord_status, ord_decide, ord_theory, const ord_literal *, size_t, ord_verdict *);
FUNCTION(const char *, ord_status_name, ord_status);
FUNCTION(const char *, ord_status_description, ord_status);
FUNCTION(uint32_t, ord_abi_version, void);
FUNCTION(const char *, ord_version, void);
FUNCTION(ord_status, ord_model_loops, const ord_model *, const uint32_t **, size_t *);
FUNCTION(ord_status, ord_sort_new, ord_solver *, ord_sort *);
FUNCTION(ord_status, ord_sort_function, ord_solver *, ord_sort, ord_sort, ord_sort *);
FUNCTION(ord_status, ord_order_new, ord_solver *, ord_sort, ord_theory, ord_order *);
FUNCTION(ord_status, ord_term_variable, ord_solver *, ord_var, ord_sort, ord_term *);
FUNCTION(ord_status, ord_term_apply, ord_solver *, ord_term, ord_term, ord_term *);
FUNCTION(ord_status, ord_term_ite, ord_solver *, ord_formula, ord_term, ord_term, ord_term *);
FUNCTION(ord_status, ord_formula_truth, ord_solver *, uint32_t, ord_formula *);
FUNCTION(ord_status, ord_formula_implies, ord_solver *, ord_formula, ord_formula, ord_formula *);
FUNCTION(ord_status, ord_formula_compare, ord_solver *, ord_order, ord_relation, ord_term, ord_term, ord_formula *);
FUNCTION(ord_status, ord_formula_bound, ord_solver *, ord_order, ord_op, ord_term, ord_term, ord_term, ord_formula *);
FUNCTION(ord_status, ord_formula_forall, ord_solver *, ord_term, ord_formula, ord_formula *);
FUNCTION(ord_status, ord_proof_instances, const ord_proof *, ord_flat_instances *);
FUNCTION(ord_status, ord_proof_with_instances, const ord_proof *, const ord_flat_instances *, ord_proof **);
FUNCTION(ord_status, ord_model_sizes, const ord_model *, const uint32_t **, size_t *);
FUNCTION(ord_status, ord_model_assignments, const ord_model *, const ord_assignment **, size_t *);
FUNCTION(ord_status, ord_model_applications, const ord_model *, const ord_application **, size_t *);
FUNCTION(ord_status, ord_model_order, const ord_model *, uint32_t, const ord_model **);
FUNCTION(ord_status, ord_solver_evaluate, const ord_solver *, const ord_model *, ord_term, uint32_t *);
FUNCTION(ord_status, ord_solver_evaluate_batch, const ord_solver *, const ord_model *, uint32_t *, size_t);
FUNCTION(ord_status, ord_solver_start, ord_solver *, ord_wanted);
FUNCTION(ord_status, ord_solver_wait, ord_solver *, uint64_t, ord_answer *);
FUNCTION(size_t, ord_live_handles, void);

static const char *const names[] = {
    "eq", "le", "lt", "Not", "conj", "disj", "sup", "inf", "top", "bot", "refl", "trans", "eqD1",
    "eqD2", "antisym", "contr", "conjI", "conjE", "disjE", "ccontr", "eq_refl", "eq_sym",
    "eq_trans", "sup_ge1", "sup_ge2", "sup_least", "inf_le1", "inf_le2", "inf_greatest",
    "top_greatest", "bot_least", "less_le", "nless_le", "nle_le", "less_le_not_le", "not_not_conv",
    "de_Morgan_conj_conv", "de_Morgan_disj_conv", "conj_disj_distribL_conv",
    "conj_disj_distribR_conv", "all_conv", "atom_conv", "then_conv", "arg_conv", "combination_conv",
    "True", "False", "implies", "If", "TrueI", "cong", "iffI", "iffD1", "if_P", "if_not_P",
    "imp_conv", "less_imp_le", "le_less_trans", "less_le_trans", "le_less"};

int main(void) {
    uint32_t number = 0;
    for (; number < sizeof names / sizeof *names; number++) {
        EXPECT(ord_name(number) && strcmp(ord_name(number), names[number]) == 0);
    }
    EXPECT(ord_name(number) == NULL);
    return 0;
}
