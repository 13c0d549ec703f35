/* The C interface, through the real header and the real library. */

#include "expect.h"
#include <string.h>

static ord_solver *s;

static ord_verdict decide(void) {
    ord_verdict verdict = 77;
    OK(ord_solver_decide(s, &verdict));
    return verdict;
}

static size_t assertions(void) {
    size_t count;
    OK(ord_solver_assertion_count(s, &count));
    return count;
}

/* The call fails with this status and message, and the assertions stay. */
#define FAILS(call, status, message)                                                               \
    do {                                                                                           \
        size_t before = assertions();                                                              \
        EXPECT((call) == status && strcmp(ord_status_name(status), #status) == 0);                 \
        EXPECT(strstr(ord_solver_last_error(s), message) && assertions() == before);               \
    } while (0)

static const ord_literal cycle[] = {
    {INT64_MIN, -1, ORD_RELATION_LT, 0}, {5, 6, ORD_RELATION_EQ, 1},
    {-1, INT64_MAX, ORD_RELATION_LE, 0}, {INT64_MAX, INT64_MIN, ORD_RELATION_EQ, 0}};

/* The accessors and the flat array must tell the same story. */
static void walk(const ord_proof *p) {
    static const uint32_t arity[] = {0, 2, 0, 0, 1, 2, 2, 2, 3};
    ord_flat_proof flat;
    ord_node root, child;
    ord_node_kind kind;
    OK(ord_proof_flat(p, &flat));
    OK(ord_proof_root(p, &root));
    EXPECT(root + 1 == flat.node_count);
    for (ord_node n = 0; n <= root; n++) {
        const uint32_t *args = flat.nodes[n].args;
        const char *name;
        ord_var x;
        OK(ord_proof_kind(p, n, &kind));
        EXPECT(kind == flat.nodes[n].kind);
        for (uint32_t k = 0; k < arity[kind]; k++) {
            OK(ord_proof_child(p, n, k, &child));
            EXPECT(child < n && child == args[k]);
        }
        EXPECT(ord_proof_child(p, n, arity[kind], &child) == ORD_ERROR_OUT_OF_RANGE);
        if (kind == ORD_NODE_CONST || kind == ORD_NODE_PTHM) {
            EXPECT(ord_proof_name(p, n, &name) == ORD_OK && name == ord_name(args[0]));
        } else {
            EXPECT(ord_proof_name(p, n, &name) == ORD_ERROR_WRONG_KIND);
        }
        if (kind == ORD_NODE_VAR) {
            EXPECT(ord_proof_var(p, n, &x) == ORD_OK && x == flat.vars[args[0]]);
        } else {
            EXPECT(ord_proof_var(p, n, &x) == ORD_ERROR_WRONG_KIND);
        }
    }
    kind = 77;
    EXPECT(ord_proof_kind(p, root + 1, &kind) == ORD_ERROR_OUT_OF_RANGE && kind == 77);
}

static void proofs(void) {
    ord_proof *p, *copy = NULL;
    ord_flat_proof flat;
    ord_verdict verdict;
    OK(ord_solver_decide_literals(s, ORD_THEORY_PARTIAL, cycle, 4, &verdict));
    EXPECT(verdict == ORD_VERDICT_UNSAT);
    OK(ord_solver_proof(s, &p));
    OK(ord_proof_flat(p, &flat));
    EXPECT(flat.assertion_count == 3 && flat.assertions[0] == 0 && flat.assertions[1] == 2);
    OK(ord_proof_from_flat(ORD_THEORY_PARTIAL, &flat, &copy));
    OK(ord_solver_check_proof(s, copy));
    ord_proof_free(copy);
    flat.var_count = 0;
    EXPECT(ord_proof_from_flat(ORD_THEORY_PARTIAL, &flat, &copy) == ORD_ERROR_MALFORMED);

    OK(ord_solver_add_literal(s, ORD_RELATION_LE, 1, 2, 0));
    FAILS(ord_solver_proof(s, &copy), ORD_ERROR_NO_PROOF, "not been found unsatisfiable");
    OK(ord_solver_check_proof(s, p));
    OK(ord_solver_decide_literals(s, ORD_THEORY_PARTIAL, cycle, 3, &verdict));
    FAILS(ord_solver_proof(s, &copy), ORD_ERROR_NO_PROOF, "no proof");
    FAILS(ord_solver_check_proof(s, p), ORD_ERROR_REJECTED, "Bound: expected an assertion");

    ord_solver_free(s);
    walk(p);
    ord_proof_free(p);
    OK(ord_solver_new(ORD_THEORY_PARTIAL, &s));
}

static void models(void) {
    ord_model *m;
    const ord_value *values;
    const ord_cover *covers;
    size_t count;
    uint32_t holds;
    OK(ord_solver_reset(s, ORD_THEORY_PARTIAL));
    OK(ord_solver_add_sup(s, 2, 0, 1));
    OK(ord_solver_add_inf(s, 3, 0, 1));
    OK(ord_solver_add_top(s, 2));
    OK(ord_solver_add_bot(s, 4));
    FAILS(ord_solver_model(s, &m), ORD_ERROR_NO_MODEL, "no model");
    EXPECT(decide() == ORD_VERDICT_SAT);
    OK(ord_solver_model(s, &m));
    OK(ord_solver_check_model(s, m));
    EXPECT(ord_model_holds(m, ORD_RELATION_LT, 4, 2, &holds) == ORD_OK && holds == 1);
    EXPECT(ord_model_holds(m, ORD_RELATION_LE, 0, 1, &holds) == ORD_OK && holds == 0);
    EXPECT(ord_model_holds(m, ORD_RELATION_LE, 0, 9, &holds) == ORD_ERROR_UNKNOWN_VARIABLE);
    EXPECT(ord_model_holds(m, 3, 0, 1, &holds) == ORD_ERROR_BAD_ENUM);
    EXPECT(ord_model_values(m, &values, &count) == ORD_OK && count == 5 && values[4].rank == 0);
    EXPECT(ord_model_covers(m, &covers, &count) == ORD_OK && count == 5 && covers[4].upper == 4);
    OK(ord_solver_add_literal(s, ORD_RELATION_LE, 0, 1, 0));
    FAILS(ord_solver_check_model(s, m), ORD_ERROR_REJECTED, "assertion 4");
    ord_model_free(m);
}

static void bad_input(void) {
    ord_literal batch[] = {{0, 0, ORD_RELATION_LT, 0}, {0, 1, 3, 0}};
    const ord_instruction program[] = {{ORD_OP_LT, ORD_FLAG_ASSERT, 0, 0, 0}, {ORD_OP_NOT, 0, 0, 0, 0}};
    const ord_var_name nameless = {0, NULL};
    ord_solver *other = NULL;
    ord_verdict verdict = 77;
    ord_model *m;
    char *text;
    OK(ord_solver_reset(s, ORD_THEORY_PREORDER));
    OK(ord_solver_add_literals(s, NULL, 0));
    OK(ord_solver_add_literal(s, ORD_RELATION_LE, 0, 1, 0));
    EXPECT(decide() == ORD_VERDICT_SAT);

    EXPECT(ord_solver_new(4, &other) == ORD_ERROR_BAD_ENUM && other == NULL);
    EXPECT(ord_solver_new(ORD_THEORY_LINEAR, NULL) == ORD_ERROR_NULL);
    EXPECT(ord_solver_decide(NULL, &verdict) == ORD_ERROR_NULL);
    EXPECT(ord_proof_root(NULL, &verdict) == ORD_ERROR_NULL);
    FAILS(ord_solver_decide(s, NULL), ORD_ERROR_NULL, "the output is NULL");
    FAILS(ord_solver_check_proof(s, NULL), ORD_ERROR_NULL, "the proof is NULL");
    FAILS(ord_solver_add_literals(s, NULL, 1), ORD_ERROR_NULL, "the array is NULL");
    FAILS(ord_solver_to_smtlib(s, &nameless, 1, &text), ORD_ERROR_NULL, "a name is NULL");
    FAILS(ord_solver_reset(s, 4), ORD_ERROR_BAD_ENUM, "4 is not an ord_theory");
    FAILS(ord_solver_add_literal(s, 9, 0, 0, 0), ORD_ERROR_BAD_ENUM, "9 is not an ord_relation");
    FAILS(ord_solver_set_strategy(s, 2), ORD_ERROR_BAD_ENUM, "ord_strategy");
    FAILS(ord_solver_set_limit(s, 4, 0), ORD_ERROR_BAD_ENUM, "ord_limit");
    FAILS(ord_solver_add_literals(s, batch, 2), ORD_ERROR_BAD_ENUM, "entry 1: 3 is not");
    FAILS(ord_solver_decide_literals(s, 0, batch, 2, &verdict), ORD_ERROR_BAD_ENUM, "entry 1");
    FAILS(ord_solver_decide_literals(s, 4, batch, 1, &verdict), ORD_ERROR_BAD_ENUM, "ord_theory");
    FAILS(ord_solver_add_literals(s, batch, ORD_MAX_SIZE), ORD_ERROR_TOO_LARGE, "limit");
    FAILS(ord_solver_add_literals(s, batch, SIZE_MAX), ORD_ERROR_TOO_LARGE, "limit");
    FAILS(ord_solver_add_batch(s, program, 2), ORD_ERROR_UNKNOWN_FORMULA, "entry 1");
    FAILS(ord_solver_decide_batch(s, 0, program, 2, &verdict), ORD_ERROR_UNKNOWN_FORMULA, "entry 1");
    FAILS(ord_solver_add_sup(s, 0, 1, 2), ORD_ERROR_NEEDS_ANTISYMMETRY, "partial or linear");
    FAILS(ord_solver_pop(s), ORD_ERROR_NO_SCOPE, "pop without");

    /* None of that has touched the output, or even cost the verdict. */
    EXPECT(verdict == 77);
    OK(ord_solver_model(s, &m));
    ord_model_free(m);
    ord_solver_free(NULL);
    ord_proof_free(NULL);
    ord_model_free(NULL);
    ord_string_free(NULL);
}

static void formulas(void) {
    ord_formula kept, popped, later, f = 77;
    ord_reason reason;
    OK(ord_solver_reset(s, ORD_THEORY_LINEAR));
    OK(ord_formula_atom(s, ORD_RELATION_LE, 0, 1, &kept));
    OK(ord_solver_push(s));
    OK(ord_formula_not(s, kept, &popped));
    OK(ord_solver_pop(s));
    OK(ord_formula_atom(s, ORD_RELATION_LE, 1, 0, &later));
    FAILS(ord_formula_and(s, kept, popped, &f), ORD_ERROR_ENDED_FORMULA, "ended");
    FAILS(ord_solver_add_formula(s, later + 1), ORD_ERROR_UNKNOWN_FORMULA, "no such formula");
    EXPECT(f == 77);
    OK(ord_formula_and(s, kept, later, &f));
    OK(ord_formula_not(s, f, &f));
    OK(ord_solver_add_formula(s, f));
    OK(ord_solver_add_literal(s, ORD_RELATION_EQ, 0, 1, 0));
    OK(ord_solver_set_limit(s, ORD_LIMIT_WORK, 1));
    EXPECT(decide() == ORD_VERDICT_UNKNOWN);
    EXPECT(ord_solver_reason(s, &reason) == ORD_OK && reason == ORD_REASON_WORK);
    OK(ord_solver_set_limit(s, ORD_LIMIT_WORK, ORD_UNLIMITED));
    EXPECT(decide() == ORD_VERDICT_UNSAT);
    OK(ord_solver_set_strategy(s, ORD_STRATEGY_PAPER));
    EXPECT(decide() == ORD_VERDICT_UNSAT);
    OK(ord_solver_reset(s, ORD_THEORY_LINEAR));
    OK(ord_formula_atom(s, ORD_RELATION_LE, 0, 1, &f));
    FAILS(ord_solver_add_formula(s, kept), ORD_ERROR_ENDED_FORMULA, "ended");
}

int main(void) {
    EXPECT(ord_abi_version() == ORD_ABI_VERSION);
    OK(ord_solver_new(ORD_THEORY_PARTIAL, &s));
    EXPECT(strcmp(ord_solver_last_error(s), "") == 0);
    proofs();
    models();
    bad_input();
    formulas();
    ord_solver_free(s);
    return 0;
}
