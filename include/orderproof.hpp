// orderproof for C++17: owning handles and exceptions over orderproof.h, which documents each
// call. MIT licence.

#ifndef ORDERPROOF_HPP
#define ORDERPROOF_HPP

#include "orderproof.h"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace orderproof {

using Var = ord_var;
using Names = std::map<Var, std::string>;

enum class Theory : ord_theory {
    partial = ORD_THEORY_PARTIAL,
    linear = ORD_THEORY_LINEAR,
    preorder = ORD_THEORY_PREORDER
};
enum class Verdict : ord_verdict {
    unknown = ORD_VERDICT_UNKNOWN,
    sat = ORD_VERDICT_SAT,
    unsat = ORD_VERDICT_UNSAT
};
enum class Formula : ord_formula {};
// A formula is a term of the sort `Sort::boolean`.
using Term = Formula;
enum class Sort : ord_sort { element = ORD_SORT_ELEMENT, boolean = ORD_SORT_BOOL };
enum class Order : ord_order { main = ORD_ORDER_MAIN };
// This is no enumerator, so that a `switch` over those stays complete.
inline constexpr Theory transitive = Theory(ORD_THEORY_TRANSITIVE);

// `!` negates a literal.
struct Literal {
    ord_literal raw;
    constexpr Literal operator!() const { return {{raw.lhs, raw.rhs, raw.relation, !raw.negated}}; }
};
constexpr Literal eq(Var x, Var y) { return {{x, y, ORD_RELATION_EQ, 0}}; }
constexpr Literal le(Var x, Var y) { return {{x, y, ORD_RELATION_LE, 0}}; }
constexpr Literal lt(Var x, Var y) { return {{x, y, ORD_RELATION_LT, 0}}; }

// What every failed call throws.
class Error : public std::runtime_error {
public:
    Error(ord_status status, const char *message)
        : std::runtime_error(std::string(ord_status_name(status)) + ": " + message),
          status_(status) {}
    ord_status status() const noexcept { return status_; }

private:
    ord_status status_;
};

namespace detail {

struct Free {
    void operator()(ord_solver *p) const noexcept { ord_solver_free(p); }
    void operator()(ord_proof *p) const noexcept { ord_proof_free(p); }
    void operator()(ord_model *p) const noexcept { ord_model_free(p); }
    void operator()(char *p) const noexcept { ord_string_free(p); }
};
template <class T> using Owned = std::unique_ptr<T, Free>;

inline void check(ord_status status, const ord_solver *solver = nullptr) {
    if (status == ORD_OK) return;
    throw Error(status, solver ? ord_solver_last_error(solver) : ord_status_description(status));
}

// Calls a function whose last parameter is its output.
template <class T, class F, class... Args> T get(const ord_solver *solver, F f, Args... args) {
    T out{};
    check(f(args..., &out), solver);
    return out;
}

template <class F, class T>
std::string print(const ord_solver *solver, F f, const T *object, const Names &names) {
    std::vector<ord_var_name> table;
    for (const auto &[var, name] : names) table.push_back({var, name.c_str()});
    return Owned<char>(get<char *>(solver, f, object, table.data(), table.size())).get();
}

template <class T, class F, class Owner> std::vector<T> copy(F f, const Owner *owner) {
    const T *first = nullptr;
    std::size_t count = 0;
    check(f(owner, &first, &count));
    return {first, first + count};
}

} // namespace detail

// A view of one node, valid as long as its proof. Asking for what its kind lacks throws.
class Node {
public:
    Node(const ord_proof *proof, ord_node id) : proof_(proof), id_(id) {}
    ord_node id() const { return id_; }
    ord_node_kind kind() const { return get<ord_node_kind>(ord_proof_kind); }
    Node child(std::uint32_t index) const { return {proof_, get<ord_node>(ord_proof_child, index)}; }
    std::string_view name() const { return get<const char *>(ord_proof_name); }
    Var var() const { return get<Var>(ord_proof_var); }

private:
    template <class T, class F, class... Args> T get(F f, Args... args) const {
        return detail::get<T>(nullptr, f, proof_, id_, args...);
    }
    const ord_proof *proof_;
    ord_node id_;
};

// A range of nodes, each after its children. The last is the root.
class Proof {
public:
    struct Iterator {
        using iterator_category = std::input_iterator_tag;
        using value_type = Node;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = Node;
        const ord_proof *proof;
        ord_node id;
        Node operator*() const { return {proof, id}; }
        Iterator &operator++() { return ++id, *this; }
        Iterator operator++(int) { return {proof, id++}; }
        bool operator==(const Iterator &other) const { return id == other.id; }
        bool operator!=(const Iterator &other) const { return id != other.id; }
    };

    explicit Proof(ord_proof *owned) : proof_(owned) {}
    const ord_proof *get() const noexcept { return proof_.get(); }

    Node root() const { return {get(), detail::get<ord_node>(nullptr, ord_proof_root, get())}; }
    std::size_t size() const { return root().id() + std::size_t{1}; }
    Iterator begin() const { return {get(), 0}; }
    Iterator end() const { return {get(), root().id() + 1}; }

    std::vector<std::uint32_t> assertions() const {
        auto flat = detail::get<ord_flat_proof>(nullptr, ord_proof_flat, get());
        return {flat.assertions, flat.assertions + flat.assertion_count};
    }
    ord_flat_instances instances() const {
        return detail::get<ord_flat_instances>(nullptr, ord_proof_instances, get());
    }
    std::vector<ord_combination> combinations() const {
        return detail::copy<ord_combination>(ord_proof_combinations, get());
    }
    ord_number multiplier(std::uint32_t place) const {
        return detail::get<ord_number>(nullptr, ord_proof_multiplier, get(), place);
    }
    std::string to_steps(const Names &names = {}) const {
        return detail::print(nullptr, ord_proof_to_steps, get(), names);
    }
    std::string to_term() const {
        return detail::Owned<char>(detail::get<char *>(nullptr, ord_proof_to_term, get())).get();
    }

private:
    detail::Owned<ord_proof> proof_;
};

class Model {
public:
    explicit Model(ord_model *owned) : model_(owned) {}
    const ord_model *get() const noexcept { return model_.get(); }

    bool holds(Literal literal) const {
        const auto &[x, y, relation, negated] = literal.raw;
        return detail::get<std::uint32_t>(nullptr, ord_model_holds, get(), relation, x, y) == !negated;
    }
    ord_value value(Var x) const { return detail::get<ord_value>(nullptr, ord_model_value, get(), x); }
    std::vector<ord_value> values() const { return detail::copy<ord_value>(ord_model_values, get()); }
    std::vector<ord_cover> covers() const { return detail::copy<ord_cover>(ord_model_covers, get()); }
    std::vector<std::uint32_t> loops() const { return detail::copy<std::uint32_t>(ord_model_loops, get()); }
    std::vector<std::uint32_t> sizes() const { return detail::copy<std::uint32_t>(ord_model_sizes, get()); }
    std::vector<ord_assignment> assignments() const {
        return detail::copy<ord_assignment>(ord_model_assignments, get());
    }
    std::vector<ord_application> applications() const {
        return detail::copy<ord_application>(ord_model_applications, get());
    }
    // In the sort of the order with this number.
    ord_number number(std::uint32_t order, std::uint32_t element) const {
        return detail::get<ord_number>(nullptr, ord_model_number, get(), order, element);
    }
    // It belongs to this model.
    const ord_model *order(std::uint32_t number) const {
        return detail::get<const ord_model *>(nullptr, ord_model_order, get(), number);
    }
    std::string to_text(const Names &names = {}) const {
        return detail::print(nullptr, ord_model_to_text, get(), names);
    }
    std::string to_dot(const Names &names = {}) const {
        return detail::print(nullptr, ord_model_to_dot, get(), names);
    }

private:
    detail::Owned<ord_model> model_;
};

class Solver {
public:
    explicit Solver(Theory theory)
        : solver_(detail::get<ord_solver *>(nullptr, ord_solver_new, ord_theory(theory))) {}
    ord_solver *get() const noexcept { return solver_.get(); }

    void reset(Theory theory) { run(ord_solver_reset, ord_theory(theory)); }
    void add(Literal literal) { run(ord_solver_add_literals, &literal.raw, std::size_t{1}); }
    void add(Formula f) { run(ord_solver_add_formula, ord_formula(f)); }
    void add_sup(Var z, Var x, Var y) { run(ord_solver_add_sup, z, x, y); }
    void add_inf(Var z, Var x, Var y) { run(ord_solver_add_inf, z, x, y); }
    void add_top(Var z) { run(ord_solver_add_top, z); }
    void add_bot(Var z) { run(ord_solver_add_bot, z); }
    void push() { run(ord_solver_push); }
    void pop() { run(ord_solver_pop); }

    Formula formula(Literal literal) {
        const auto &[x, y, relation, negated] = literal.raw;
        Formula atom = build(ord_formula_atom, relation, x, y);
        return negated ? negation(atom) : atom;
    }
    Formula negation(Formula f) { return build(ord_formula_not, ord_formula(f)); }
    Formula both(Formula f, Formula g) { return build(ord_formula_and, ord_formula(f), ord_formula(g)); }
    Formula either(Formula f, Formula g) { return build(ord_formula_or, ord_formula(f), ord_formula(g)); }

    Sort new_sort() { return Sort(ask<ord_sort>(ord_sort_new)); }
    Sort function(Sort from, Sort to) { return Sort(ask<ord_sort>(ord_sort_function, ord_sort(from), ord_sort(to))); }
    Order new_order(Sort sort, Theory theory) {
        return Order(ask<ord_order>(ord_order_new, ord_sort(sort), ord_theory(theory)));
    }
    Term variable(Var x, Sort sort) { return build(ord_term_variable, x, ord_sort(sort)); }
    Term apply(Term f, Term x) { return build(ord_term_apply, ord_term(f), ord_term(x)); }
    Term ite(Formula c, Term x, Term y) { return build(ord_term_ite, ord_formula(c), ord_term(x), ord_term(y)); }
    Formula truth(bool value) { return build(ord_formula_truth, std::uint32_t{value}); }
    Formula implies(Formula f, Formula g) { return build(ord_formula_implies, ord_formula(f), ord_formula(g)); }
    Formula compare(Order order, ord_relation r, Term x, Term y) {
        return build(ord_formula_compare, ord_order(order), r, ord_term(x), ord_term(y));
    }
    Formula equal(Term x, Term y) { return compare(Order::main, ORD_RELATION_EQ, x, y); }
    Formula bound(Order order, ord_op kind, Term z, Term x = {}, Term y = {}) {
        return build(ord_formula_bound, ord_order(order), kind, ord_term(z), ord_term(x), ord_term(y));
    }
    Formula forall(Term x, Formula body) { return build(ord_formula_forall, ord_term(x), ord_formula(body)); }
    // A sort of numbers, and its usual order.
    std::pair<Sort, Order> new_numbers(ord_domain domain) {
        ord_sort sort;
        ord_order order;
        run(ord_numbers_new, domain, &sort, &order);
        return {Sort(sort), Order(order)};
    }
    Term numeral(Sort sort, std::uint64_t value) { return build(ord_term_numeral, ord_sort(sort), value); }
    Term calculate(ord_op op, Term x, Term y = {}) { return build(ord_term_calculate, op, ord_term(x), ord_term(y)); }
    std::uint32_t evaluate(const Model &model, Term t) const {
        return ask<std::uint32_t>(ord_solver_evaluate, model.get(), ord_term(t));
    }

    void set_strategy(ord_strategy strategy) { run(ord_solver_set_strategy, strategy); }
    void set_limit(ord_limit limit, std::optional<std::uint64_t> value) {
        run(ord_solver_set_limit, limit, value.value_or(ORD_UNLIMITED));
    }
    // Any thread may call this.
    void interrupt() const noexcept { ord_solver_interrupt(get()); }

    Verdict decide() { return Verdict(ask<ord_verdict>(ord_solver_decide)); }
    ord_reason reason() const { return ask<ord_reason>(ord_solver_reason); }
    std::uint64_t statistic(ord_statistic which) const {
        return ask<std::uint64_t>(ord_solver_statistic, which);
    }
    Proof proof() { return Proof(ask<ord_proof *>(ord_solver_proof)); }
    Model model() { return Model(ask<ord_model *>(ord_solver_model)); }

    // These throw if the checker rejects the certificate.
    void check(const Proof &proof) const { run(ord_solver_check_proof, proof.get()); }
    void check(const Model &model) const { run(ord_solver_check_model, model.get()); }
    std::string to_smtlib(const Names &names = {}) const {
        return detail::print(get(), ord_solver_to_smtlib, get(), names);
    }

private:
    template <class F, class... Args> void run(F f, Args... args) const {
        detail::check(f(get(), args...), get());
    }
    template <class T, class F, class... Args> T ask(F f, Args... args) const {
        return detail::get<T>(get(), f, get(), args...);
    }
    template <class F, class... Args> Formula build(F f, Args... args) {
        return Formula(ask<ord_formula>(f, args...));
    }
    detail::Owned<ord_solver> solver_;
};

} // namespace orderproof

#endif
