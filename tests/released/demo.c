/* An unsatisfiable problem with its proof, and a satisfiable one with its model. */

#include <orderproof.h>
#include <stdio.h>
#include <stdlib.h>

enum { X, Y, Z };
static const ord_var_name names[] = {{X, "x"}, {Y, "y"}, {Z, "z"}};

static void must(ord_status status) {
    if (status != ORD_OK) {
        fprintf(stderr, "%s: %s\n", ord_status_name(status), ord_status_description(status));
        exit(EXIT_FAILURE);
    }
}

static void show(ord_solver *solver, const char *title, const ord_literal *literals, size_t count) {
    ord_verdict verdict;
    char *text;
    must(ord_solver_decide_literals(solver, ORD_THEORY_PARTIAL, literals, count, &verdict));
    if (verdict == ORD_VERDICT_UNSAT) {
        ord_proof *proof;
        must(ord_solver_proof(solver, &proof));
        must(ord_solver_check_proof(solver, proof));
        must(ord_proof_to_steps(proof, names, 3, &text));
        printf("%s cannot hold in a partial order:\n%s\n", title, text);
        ord_proof_free(proof);
    } else {
        ord_model *model;
        must(ord_solver_model(solver, &model));
        must(ord_solver_check_model(solver, model));
        must(ord_model_to_text(model, names, 3, &text));
        printf("%s holds in this partial order:\n%s\n", title, text);
        ord_model_free(model);
    }
    ord_string_free(text);
}

int main(void) {
    const ord_literal paper[] = {
        {X, Y, ORD_RELATION_LT, 1}, {X, Y, ORD_RELATION_EQ, 0}, {X, Y, ORD_RELATION_LE, 1}};
    const ord_literal fork[] = {{X, Y, ORD_RELATION_LT, 0},
                                {X, Z, ORD_RELATION_LT, 0},
                                {Y, Z, ORD_RELATION_LE, 1},
                                {Z, Y, ORD_RELATION_LE, 1}};
    ord_solver *solver;
    must(ord_solver_new(ORD_THEORY_PARTIAL, &solver));
    show(solver, "¬ x < y, x = y, ¬ x ≤ y", paper, 3);
    show(solver, "x < y, x < z, ¬ y ≤ z, ¬ z ≤ y", fork, 4);
    ord_solver_free(solver);
    return 0;
}
