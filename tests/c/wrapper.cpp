// The C++ wrapper.

#include "expect.h"
#include <algorithm>
#include <orderproof.hpp>

using namespace orderproof;

template <class F> static bool throws(ord_status status, const char *words, F f) {
    try {
        f();
    } catch (const Error &error) {
        return error.status() == status && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

int main() {
    Solver solver(Theory::partial);
    EXPECT(throws(ORD_ERROR_NO_SCOPE, "pop without", [&] { solver.pop(); }));
    solver.add_sup(2, 0, 1);
    solver.add_inf(3, 0, 1);
    solver.add_top(4);
    solver.add_bot(5);
    EXPECT(solver.decide() == Verdict::sat && solver.reason() == ORD_REASON_NONE);
    Model model = solver.model();
    solver.check(model);
    EXPECT(model.holds(lt(3, 2)) && model.holds(!le(0, 1)) && !model.holds(!le(5, 4)));
    EXPECT(model.values().size() == 6 && model.covers().size() == 6 && model.value(4).rank == 5);
    EXPECT(model.to_dot({{4, "top"}}).find("\"top\"") != std::string::npos);
    EXPECT(throws(ORD_ERROR_UNKNOWN_VARIABLE, "no such variable", [&] { model.value(9); }));

    solver.push();
    Formula outside = solver.either(solver.formula(!le(0, 2)), solver.formula(lt(1, 3)));
    solver.add(solver.both(outside, solver.negation(solver.formula(eq(0, 1)))));
    solver.set_limit(ORD_LIMIT_WORK, 1);
    EXPECT(solver.decide() == Verdict::unknown && solver.reason() == ORD_REASON_WORK);
    solver.set_limit(ORD_LIMIT_WORK, std::nullopt);
    EXPECT(solver.decide() == Verdict::unsat && solver.statistic(ORD_STATISTIC_WORK) > 1);
    Proof proof = solver.proof();
    solver.check(proof);
    EXPECT((proof.assertions() == std::vector<std::uint32_t>{0, 1, 4}));
    EXPECT(std::size_t(std::distance(proof.begin(), proof.end())) == proof.size());
    auto is_var = [](Node node) { return node.kind() == ORD_NODE_VAR && node.var() == 3; };
    EXPECT(std::count_if(proof.begin(), proof.end(), is_var) == 1);
    EXPECT(proof.root().child(0).id() < proof.root().id());
    EXPECT(throws(ORD_ERROR_WRONG_KIND, "kind", [&] { proof.root().name(); }));
    EXPECT(proof.to_steps().find("sup_ge1") != std::string::npos && !proof.to_term().empty());
    solver.pop();
    EXPECT(throws(ORD_ERROR_REJECTED, "expected an assertion", [&] { solver.check(proof); }));

    Solver moved = std::move(solver);
    moved.set_strategy(ORD_STRATEGY_PAPER);
    EXPECT(throws(ORD_ERROR_BEYOND_PAPER, "bounds", [&] { moved.decide(); }));
    moved.reset(Theory::linear);
    moved.interrupt();
    EXPECT(moved.to_smtlib().find("(check-sat)") != std::string::npos);
    EXPECT(throws(ORD_ERROR_NULL, "NULL", [&] { solver.push(); }));

    Solver terms(transitive);
    Sort sort = terms.new_sort();
    Order order = terms.new_order(sort, Theory::linear);
    Term f = terms.variable(0, terms.function(sort, sort)), x = terms.variable(1, sort), y = terms.variable(2, sort);
    Formula rises = terms.compare(order, ORD_RELATION_LT, x, terms.apply(f, x));
    terms.add(lt(0, 0));
    terms.add(terms.bound(order, ORD_OP_TOP, y));
    terms.add(terms.implies(terms.truth(true), terms.equal(terms.ite(rises, y, x), terms.apply(f, y))));
    terms.add(rises);
    EXPECT(throws(ORD_ERROR_ILL_SORTED, "sort", [&] { terms.apply(x, y); }));
    EXPECT(terms.decide() == Verdict::sat);
    Model tables = terms.model();
    terms.check(tables);
    EXPECT(terms.evaluate(tables, terms.apply(f, y)) == terms.evaluate(tables, y));
    EXPECT(tables.loops().size() == 1 && tables.applications().size() == 2 && tables.assignments().size() == 4);
    EXPECT(tables.sizes().size() == 4 && tables.order(1));
    terms.add(terms.forall(x, rises));
    EXPECT(terms.decide() == Verdict::unsat);
    Proof instantiated = terms.proof();
    terms.check(instantiated);
    EXPECT(instantiated.instances().instance_count == 1);

    Solver sums(Theory::partial);
    auto [numbers, usual] = sums.new_numbers(ORD_DOMAIN_RATIONALS);
    Term n = sums.variable(0, numbers), one = sums.numeral(numbers, 1);
    Term triple = sums.calculate(ORD_OP_MULTIPLY, sums.numeral(numbers, 3), n);
    sums.add(sums.equal(triple, sums.calculate(ORD_OP_NEGATE, one)));
    EXPECT(throws(ORD_ERROR_BAD_ENUM, "numbers", [&] { sums.calculate(ORD_OP_AND, n, n); }));
    EXPECT(sums.decide() == Verdict::sat);
    Model values = sums.model();
    ord_number third = values.number(1, sums.evaluate(values, n));
    EXPECT(third.numerator_high == -1 && third.numerator_low == UINT64_MAX && third.denominator_low == 3);
    sums.add(sums.compare(usual, ORD_RELATION_LE, one, n));
    EXPECT(sums.decide() == Verdict::unsat);
    Proof added = sums.proof();
    sums.check(added);
    std::vector<ord_combination> combinations = added.combinations();
    std::vector<ord_number> multipliers;
    for (std::uint32_t k = 0; k < combinations.back().first + combinations.back().count; k++) {
        multipliers.push_back(added.multiplier(k));
    }
    auto with_multipliers = [&] {
        ord_proof *copy = nullptr;
        EXPECT(ord_proof_with_combinations(added.get(), combinations.data(), combinations.size(), multipliers.data(),
                                           multipliers.size(), &copy) == ORD_OK);
        return Proof(copy);
    };
    sums.check(with_multipliers());
    multipliers[0].denominator_low *= 7;
    EXPECT(throws(ORD_ERROR_REJECTED, "", [&] { sums.check(with_multipliers()); }));
}
