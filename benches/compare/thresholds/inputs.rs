//! For each constant that chooses between algorithms, a problem that grows past it.

use crate::support::case::{Case, Fm};
use crate::support::families::{clauses, family, maze};
use fastrand::Rng;
use orderproof::Theory::{Linear, Partial};
use orderproof::{Bound, Formula, Literal, Order, Relation, Result, Solver, Sort, Term};

type Prepare = dyn Fn(&mut Solver) -> Result<()>;

pub enum Input {
    /// Leaves a solver ready for the decision that counts, which has a verdict.
    Calls(Box<Prepare>),
    /// It is unsatisfiable.
    Script(String),
    /// One input for each of several seeds. They differ tenfold, so the median counts.
    Random(Vec<Input>),
}

pub struct Threshold {
    /// Its file and its name.
    pub constant: &'static str,
    pub grows: &'static str,
    /// On both sides of it.
    pub sizes: &'static [i64],
    pub input: fn(i64) -> Input,
}

const fn threshold(
    constant: &'static str,
    grows: &'static str,
    sizes: &'static [i64],
    input: fn(i64) -> Input,
) -> Threshold {
    Threshold { constant, grows, sizes, input }
}

#[rustfmt::skip]
pub const THRESHOLDS: &[Threshold] = &[
    threshold("`word`: rows", "a chain", &[3, 4, 5, 6, 7, 8, 9], |n| of_family("chain", n - 1)),
    threshold("`word`: `SMALL`", "a chain", &[31, 32, 33, 34], |n| of_family("chain", n - 1)),
    threshold("`word`: `SMALL`", "an open chain, in order", &[31, 32, 33, 34], in_order),
    threshold("`cases`: `SMALL`", "free choices", &[31, 32, 33, 34], |n| once(free_choices(n, 0))),
    threshold("`cases`: `SMALL`", "free choices under a top", &[30, 31, 32, 33], under_top),
    threshold("`cases`: `STEPS`", "`diamonds`", &[3, 4, 5, 6, 7], |n| of_family("diamonds", n)),
    threshold("`cases`: `STEPS_FOR_A_PART`", "cases that fail", &[0, 1, 2, 3, 4, 5, 6, 7], |n| once(free_choices(1000, n))),
    threshold("`cases`: `SMALL`", "a chain beside a choice", &[29, 30, 31, 32, 33], |n| of_family("open_chain+own_or", n)),
    threshold("`graph`: `PROBE`", "short lanes", &[44, 46, 48, 50, 52, 54], short_lanes),
    threshold("`graph`: `FEW`", "denials across lanes", &[3, 4, 5, 6], |n| once(lanes(20_000, n))),
    threshold("`graph/sweep`: `SOURCES`", "denials across lanes", &[250, 256, 257, 270], |n| once(lanes(20_000, n))),
    threshold("`conjunction`: `SHARE_OF_NEW`", "literals after a decision", &[1998, 2000, 2001, 2002], |n| added("open_chain", n)),
    threshold("`ranks`: `MANY_EDGES`", "literals after a search", &[2200, 2300, 2400, 2500], |n| added("open_chain+own_or+maze", n)),
    threshold("`denials`: `FEW`", "denials beside a choice", &[63, 64, 65, 66], searched_lanes),
    threshold("`collapse`: `FEW`", "a cycle", &[31, 32, 33, 34, 35], collapsing),
    threshold("`shortcuts`: `LONG`", "`far_diamonds`", &[6, 7, 8, 9, 10], |n| of_family("far_diamonds", n)),
    threshold("`matrix`: `CAPACITY`", "variables of loose clauses", &[124, 128, 132, 136], loose_clauses),
    threshold("`focus`: the guide's share", "variables of loose clauses", &[170, 180, 190, 200, 210, 220], loose_clauses),
    threshold("`guide`: `TRIANGLES_FOR_AN_ATOM`", "`no_least`", &[5, 6, 7, 8, 9], |n| of_family("no_least", n)),
    threshold("`guide`: `FREE_TRIANGLES`", "`no_least`", &[17, 18, 19, 20, 21], |n| of_family("no_least", n)),
    threshold("`effort`: `SHARE_OF_A_SAMPLE`", "`lattice_sat`", &[8, 12, 18, 27, 40, 60, 90], |n| of_family("lattice_sat", n)),
    threshold("`effort`: `LINEAR_ALLOWANCE`", "`maxima`", &[4000, 6000, 9000, 13_500, 20_000], |n| of_family("maxima", n)),
    threshold("`tenure`: `TOLERATED`", "scopes that have ended", &[200, 300, 450, 700, 1000, 1500], scopes),
    threshold("`matching`: `FIRST_REACH`", "a chain under a lemma", &[11, 12, 13, 14, 24, 25, 26, 95, 96, 97, 98], under_lemma),
    threshold("`hand`: `FEW_DENIALS`", "denials among idle terms", &[15, 16, 17, 18], among_idle_terms),
    threshold("`hand`: `WALK`", "a chain at the goal", &[400, 500, 600, 900, 1000, 1100], under_lemma),
    threshold("`triggers`: `MOST_PARTS`", "a lemma's term", &[394, 396, 398, 400, 402], large_lemma),
    threshold("`lemma`: `MOST_CLAUSES`", "a lemma's conjuncts", &[62, 63, 64, 65, 66], many_clauses),
    threshold("`distinct`: `FEW`", "terms", &[47, 48, 49, 50], distinct),
    threshold("`clauses`: `FEW_DISJUNCTS`", "a lemma's disjuncts", &[7, 8, 9, 10], many_disjuncts),
    threshold("`laws`: `MOST_PARTS`", "laws under one quantifier", &[8, 12, 16, 20, 24, 28, 32], many_laws),
];

fn once(case: Case) -> Input {
    Input::Calls(Box::new(move |solver| {
        solver.reset(case.theory);
        case.add_to(solver)
    }))
}

fn of_family(name: &str, n: i64) -> Input {
    once(family(name, n as usize, 1))
}

fn either(a: Literal, b: Literal) -> Fm {
    Fm::Or(vec![Fm::Literal(a), Fm::Literal(b)])
}

fn in_order(n: i64) -> Input {
    once(Case::of_literals(Partial, (0..n).map(|x| Literal::le(x, x + 1))))
}

/// Choices between two neighbours, of which so many cases fail before one holds.
fn free_choices(n: i64, failures: i64) -> Case {
    let cycles = (1..=failures).map(|k| Literal::lt(n - k, 0));
    let first = Fm::Or(cycles.chain([Literal::lt(n - 1, n)]).map(Fm::Literal).collect());
    let others = (0..n - 1).map(|x| either(Literal::lt(x, x + 1), Literal::lt(x + 1, x)));
    Case::new(Linear, [first].into_iter().chain(others))
}

fn under_top(n: i64) -> Input {
    once(Case { bounds: vec![Bound::Top(-1)], ..free_choices(n, 0) })
}

/// Two paths side by side, and denials that only a walk along one of them settles.
fn lanes(length: i64, denials: i64) -> Case {
    let links = (0..2 * length).map(|x| Literal::le(x, x + 2));
    let across = (0..denials)
        .flat_map(|k| [!Literal::le(2 * k, 2 * length + 1), !Literal::le(2 * k + 1, 2 * length)]);
    Case::of_literals(Partial, links.chain(across))
}

fn short_lanes(length: i64) -> Input {
    let one = lanes(length, 1).literals().unwrap();
    let copy = |k| one.iter().map(move |it| Literal { lhs: it.lhs + k, rhs: it.rhs + k, ..*it });
    once(Case::of_literals(Partial, (0..1000).flat_map(|k| copy(k * (2 * length + 2)))))
}

fn searched_lanes(denials: i64) -> Input {
    let mut case = lanes(10_000, denials);
    case.assertions.extend([either(Literal::le(0, 1), Literal::le(1, 0)), maze()]);
    once(case)
}

/// Links that agree with a chain of 8,000, after that has been decided.
fn added(name: &str, n: i64) -> Input {
    let base = family(name, 8000, 1);
    Input::Calls(Box::new(move |solver| {
        solver.reset(base.theory);
        base.add_to(solver).and_then(|()| solver.decide())?;
        (0..n).try_for_each(|x| solver.add_literal(Literal::le(x, x + 2)))
    }))
}

fn collapsing(n: i64) -> Input {
    let cycle = (0..n).map(|x| Fm::Literal(Literal::le(x, (x + 1) % n)));
    let apart = Fm::Or((1..n).map(|x| Fm::Literal(!Literal::eq(x - 1, x))).collect());
    once(Case::new(Partial, cycle.chain([apart])))
}

/// Random choices between two comparisons, few enough that there is a model.
fn loose_clauses(n: i64) -> Input {
    Input::Random((1..=15).map(|seed| once(clauses(n, 3, &mut Rng::with_seed(seed)))).collect())
}

const MONOTONE: &str = "(declare-fun f (Int) Int)
    (assert (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))))";

fn repeated(n: i64, each: impl Fn(i64) -> String) -> String {
    (0..n).map(each).collect()
}

fn constants(n: i64) -> String {
    repeated(n, |k| format!("(declare-const a{k} Int)"))
}

fn chain(n: i64) -> String {
    constants(n + 1) + &repeated(n, |k| format!("(assert (<= a{k} a{}))", k + 1))
}

fn scopes(n: i64) -> Input {
    let base = family("open_chain+own_or+maze", 100, 1);
    Input::Calls(Box::new(move |solver| {
        solver.reset(base.theory);
        base.add_to(solver)?;
        (0..n).try_for_each(|x| {
            solver.push()?;
            either(Literal::lt(x, 0), Literal::lt(1, x)).assert(solver)?;
            solver.decide().and_then(|_| solver.pop())
        })
    }))
}

fn under_lemma(n: i64) -> Input {
    Input::Script(format!("{}{MONOTONE}(assert (< (f a{n}) (f a0)))(check-sat)", chain(n)))
}

/// The goal comes last, so only its being a denial tells it from the rest.
fn among_idle_terms(denials: i64) -> Input {
    let idle = repeated(1000, |k| format!("(assert (<= (f a{}) a{}))", k + 2, k + 1002));
    let others = repeated(denials - 1, |k| format!("(assert (not (= a{} a{})))", k + 2, k + 3));
    let goal = "(assert (<= a0 a1))(assert (not (<= (f (f (f a0))) (f (f (f a1))))))";
    Input::Script(format!("{}{MONOTONE}{idle}{others}{goal}(check-sat)", constants(2002)))
}

fn large_lemma(depth: i64) -> Input {
    let nest =
        |inner| format!("{}{inner}{}", "(g ".repeat(depth as usize), ")".repeat(depth as usize));
    Input::Script(format!(
        "{}(declare-fun g (Int) Int)(declare-fun h (Int Int) Int)(declare-fun P (Int) Bool)
         (assert (forall ((x Int) (y Int)) (P {})))(assert (not (P {})))(check-sat)",
        chain(200),
        nest("(h x y)"),
        nest("(h a100 a150)")
    ))
}

/// One lemma says that each of many functions is monotone, and the goal needs the last.
fn many_clauses(n: i64) -> Input {
    Input::Calls(Box::new(move |solver| {
        solver.reset(Partial);
        let sort = solver.function_sort(Sort::ELEMENT, Sort::ELEMENT)?;
        (0..200).try_for_each(|x| solver.add_literal(Literal::le(x, x + 1)))?;
        let [x, y, a, b] = [-1, -2, 100, 101].map(|x| solver.variable(x, Sort::ELEMENT).unwrap());
        let images = |solver: &mut Solver, f: i64, [x, y]: [Term; 2]| -> Result<Formula> {
            let f = solver.variable(f, sort)?;
            let (x, y) = (solver.apply(f, x)?, solver.apply(f, y)?);
            solver.compare(Order::MAIN, Relation::Le, x, y)
        };
        let first = images(solver, 0, [x, y])?;
        let all = (1..n).try_fold(first, |all, f| {
            images(solver, f, [x, y]).and_then(|it| solver.and(it, all))
        })?;
        let premise = solver.compare(Order::MAIN, Relation::Le, x, y)?;
        let body = solver.implies(premise, all)?;
        let lemma = solver.forall(y, body).and_then(|it| solver.forall(x, it))?;
        let goal = images(solver, 0, [a, b]).and_then(|it| solver.not(it))?;
        solver.add_formula(lemma).and_then(|()| solver.add_formula(goal))
    }))
}

fn distinct(n: i64) -> Input {
    Input::Script(crate::support::scripts::script("distinct", n as usize, 1, "(check-sat)"))
}

fn many_disjuncts(n: i64) -> Input {
    let declared = repeated(n + 2, |k| format!("(declare-fun P{k} (Int) Bool)"));
    let (disjuncts, denials) = (
        repeated(n, |k| format!("(P{k} x)")),
        repeated(n + 1, |k| format!("(assert (not (P{k} a100)))")),
    );
    let lemma = format!("(forall ((x Int)) (or {disjuncts} (and (P{n} x) (P{} x))))", n + 1);
    Input::Script(format!("{}{declared}(assert {lemma}){denials}(check-sat)", chain(200)))
}

/// One assertion says that each of many relations is transitive, and the goal needs a long path in one.
fn many_laws(n: i64) -> Input {
    let declared = repeated(n, |k| format!("(declare-fun R{k} (Int Int) Bool)"));
    let laws = repeated(n, |k| format!("(=> (and (R{k} x y) (R{k} y z)) (R{k} x z))"));
    let path = repeated(200, |k| format!("(assert (R0 a{k} a{}))", k + 1));
    Input::Script(format!(
        "{}{declared}(assert (forall ((x Int) (y Int) (z Int)) (and {laws})))
         {path}(assert (not (R0 a0 a200)))(check-sat)",
        constants(201)
    ))
}
