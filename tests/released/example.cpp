#include <iostream>
#include <orderproof.hpp>

int main() {
    using namespace orderproof;
    const Var x = 0, y = 1;
    Solver solver(Theory::linear);
    solver.add(!eq(x, y));
    solver.add(!lt(x, y));
    if (solver.decide() == Verdict::sat) std::cout << solver.model().to_text({{x, "x"}, {y, "y"}});

    solver.add(!lt(y, x));
    if (solver.decide() == Verdict::unsat) {
        for (Node node : solver.proof()) {
            if (node.kind() == ORD_NODE_PTHM) std::cout << node.name() << '\n';
        }
    }
}
