/* From a < b and the lemma that f is strictly monotone, f a <= f b. */

#include <orderproof.h>
#include <stdio.h>
#include <stdlib.h>

#define TRY(call) ((call) == ORD_OK ? (void)0 : (fprintf(stderr, "%s\n", #call), exit(1)))

static ord_formula compare(ord_solver *s, ord_relation relation, ord_term x, ord_term y) {
    ord_formula atom;
    TRY(ord_formula_compare(s, ORD_ORDER_MAIN, relation, x, y, &atom));
    return atom;
}

int main(void) {
    enum { A, B, X, Y, F };
    ord_solver *s;
    ord_sort functions;
    ord_term f, t[4], image[4];
    ord_formula lemma, denial;
    ord_answer answer;
    ord_flat_instances used;

    TRY(ord_solver_new(ORD_THEORY_PARTIAL, &s));
    TRY(ord_sort_function(s, ORD_SORT_ELEMENT, ORD_SORT_ELEMENT, &functions));
    TRY(ord_term_variable(s, F, functions, &f));
    for (int v = A; v <= Y; v++) {
        TRY(ord_term_variable(s, v, ORD_SORT_ELEMENT, &t[v]));
        TRY(ord_term_apply(s, f, t[v], &image[v]));
    }
    TRY(ord_formula_implies(s, compare(s, ORD_RELATION_LT, t[X], t[Y]),
                            compare(s, ORD_RELATION_LT, image[X], image[Y]), &lemma));
    TRY(ord_formula_forall(s, t[Y], lemma, &lemma));
    TRY(ord_formula_forall(s, t[X], lemma, &lemma));
    TRY(ord_solver_add_formula(s, lemma));

    TRY(ord_solver_add_literal(s, ORD_RELATION_LT, A, B, 0));
    TRY(ord_formula_not(s, compare(s, ORD_RELATION_LE, image[A], image[B]), &denial));
    TRY(ord_solver_add_formula(s, denial));

    TRY(ord_solver_start(s, ORD_WANT_PROOF));
    do TRY(ord_solver_wait(s, 10000, &answer));
    while (!answer.done);
    TRY(ord_solver_check_proof(s, answer.proof));
    TRY(ord_proof_instances(answer.proof, &used));
    printf("unsat, by %zu instance of assertion %u\n", used.instance_count, used.instances[0].assertion);
    ord_proof_free(answer.proof);
    ord_solver_free(s);
    return 0;
}
