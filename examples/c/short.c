#include <orderproof.h>
#include <stdio.h>

int main(void) { /* x < y and y <= x */
    const ord_literal facts[] = {{0, 1, ORD_RELATION_LT, 0}, {1, 0, ORD_RELATION_LE, 0}};
    ord_verdict verdict;
    if (ord_decide(ORD_THEORY_PARTIAL, facts, 2, &verdict) != ORD_OK) return 1;
    puts(verdict == ORD_VERDICT_UNSAT ? "unsat" : "sat");
}
