/* Under a cap on address space, problems that are too large give a status, at whichever step
   memory runs out, and the solver goes on working. */

#include "expect.h"
#include <sys/resource.h>

static ord_status attempt(ord_solver *s, ord_var size, int lattice) {
    ord_status status = lattice ? ord_solver_add_sup(s, 0, 1, 2) : ORD_OK;
    ord_verdict verdict;
    ord_proof *proof = NULL;
    char *text = NULL;
    for (ord_var x = 0; x < size && !status; x++) {
        status = ord_solver_add_literal(s, ORD_RELATION_LT, x, (x + 1) % size, 0);
    }
    if (!status) status = ord_solver_decide(s, &verdict);
    if (!status) status = ord_solver_proof(s, &proof);
    if (!status) status = ord_solver_check_proof(s, proof);
    if (!status) status = ord_proof_to_steps(proof, NULL, 0, &text);
    ord_proof_free(proof);
    ord_string_free(text);
    return status;
}

int main(void) {
    const struct rlimit cap = {96 << 20, 96 << 20};
    int failures = 0;
    EXPECT(setrlimit(RLIMIT_AS, &cap) == 0);
    for (ord_var size = 1000; size < 20000000; size += size / 2) {
        ord_solver *s;
        OK(ord_solver_new(ORD_THEORY_PARTIAL, &s));
        OK(ord_solver_set_limit(s, ORD_LIMIT_MEMORY, ORD_UNLIMITED));
        for (int lattice = 0; lattice <= (size > 30000); lattice++) {
            ord_status status = attempt(s, size, lattice);
            EXPECT(status == ORD_OK || status == ORD_ERROR_OUT_OF_MEMORY);
            failures += status != ORD_OK;
            OK(ord_solver_reset(s, ORD_THEORY_PARTIAL));
        }
        OK(attempt(s, 100, 0));
        ord_solver_free(s);
    }
    EXPECT(failures > 20);
    return 0;
}
