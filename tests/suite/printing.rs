//! Text for people, for Graphviz and for Z3.

use crate::cases;
use crate::native::{run, scratch};
use crate::support::case::Case;
use orderproof::{Literal, Names, Solver, Verdict};
use std::process::Command;

fn decided(line: &str) -> Solver {
    let mut solver = Case::parse(line).solver();
    solver.decide().unwrap();
    solver
}

fn named<'a>(names: &[&'a [u8]]) -> Names<'a> {
    let mut table = Names::new();
    (0..).zip(names).for_each(|(x, &name)| table.set(x, name).unwrap());
    table
}

#[test]
fn a_proof_as_steps() {
    let proof = decided("partial unsat 0<=1 1<2 !0<=2").proof().unwrap();
    let expected = "\
1. x ≤ y  by assumption
2. y ≤ z  by assumption
3. x ≤ z  by trans 1 2
4. ¬ x ≤ z  by assumption
5. False  by contr 4 3
6. y ≤ z ∧ ¬ y = z  by assumption
7. ¬ y = z ⟹ False  by discharge 5
8. y ≤ z ⟹ ¬ y = z ⟹ False  by discharge 7
9. False  by conjE 6 8
10. False  by less_le 9, from y < z
";
    assert_eq!(proof.to_steps(&named(&[b"x", b"y", b"z"])).unwrap(), expected);
}

#[test]
fn a_proof_as_its_term() {
    let expected = "AppP (AppP (PThm \"contr\", Bound (App (Const \"Not\", App (App (Const \"le\", \
        Var -3), Var -3)))), Appt (PThm \"refl\", Var -3))\n";
    assert_eq!(decided("partial unsat !-3<=-3").proof().unwrap().to_term().unwrap(), expected);
}

#[test]
fn a_model_as_text() {
    for (problem, expected) in [
        ("linear sat 2<0 0=1", "z < x = y\n"),
        ("partial sat 0<1 1<2 0<2 !3=0", "x < y\ny < z\nv3 is related to nothing else\n"),
        ("preorder sat 0<=1 1<=0 1=2 0<3", "x ≈ y = z\nx < v3\n"),
        ("partial sat", ""),
    ] {
        let model = decided(problem).model().unwrap();
        assert_eq!(model.to_text(&named(&[b"x", b"y", b"z"])).unwrap(), expected);
    }
}

#[test]
fn covers_are_the_strict_pairs_with_nothing_between() {
    for case in cases::all().filter(|case| case.satisfiable == Some(true)) {
        let mut solver = case.solver();
        let model = solver.decide().and_then(|_| solver.model()).unwrap();
        let values = model.values();
        let less = |a: usize, b: usize| {
            values[a].rank != values[b].rank
                && model.holds(Literal::lt(values[a].var, values[b].var)).unwrap()
        };
        for (a, b) in (0..values.len()).flat_map(|a| (0..values.len()).map(move |b| (a, b))) {
            let is_cover = less(a, b) && !(0..values.len()).any(|c| less(a, c) && less(c, b));
            let mut covers = model.covers().unwrap().iter();
            assert_eq!(
                covers.any(|c| (c.lower, c.upper) == (values[a].rank, values[b].rank)),
                is_cover
            );
        }
    }
}

const AWKWARD: [&[u8]; 7] = [
    b"a\"]; evil -> b [x=\"",
    b"back\\N\\",
    b"two\nlines\0",
    b"|) (assert false) ;",
    b"&lt;<b>",
    b"\xff\xce\xb1",
    b"le",
];

#[test]
fn names_stay_text() {
    let (names, mut solver) = (named(&AWKWARD), decided("partial sat 0<1 1<2 2<3 3<4 4<5 5<6"));
    let model = solver.model().unwrap();
    let text = model.to_text(&names).unwrap();
    assert_eq!(text.lines().count(), 6);
    assert!(text.contains("two\\nlines\\u{0} < ") && text.contains(" < \\xffα\n"), "{text}");

    std::fs::write(scratch("awkward.dot"), model.to_dot(&names).unwrap()).unwrap();
    let svg = run(Command::new("dot").arg("-Tsvg").arg(scratch("awkward.dot")));
    assert_eq!(
        (svg.matches("class=\"node\"").count(), svg.matches("class=\"edge\"").count()),
        (7, 6)
    );
    assert!(svg.contains(">back\\N\\<") && svg.contains(">&amp;lt;&lt;b&gt;<"), "{svg}");

    // Two variables with one name are still two.
    let twins = decided("linear sat 0<1").to_smtlib(&named(&[b"x", b"x"])).unwrap();
    std::fs::write(scratch("awkward.smt2"), solver.to_smtlib(&names).unwrap() + "(reset)" + &twins)
        .unwrap();
    assert_eq!(run(Command::new("z3").arg(scratch("awkward.smt2"))), "sat\nsat\n");
}

#[test]
fn z3_accepts_the_problem_and_agrees() {
    let (mut script, mut expected) = (String::new(), String::new());
    for case in Case::read("known").into_iter().chain(cases::all().step_by(25)) {
        let mut solver = case.solver();
        script += &(solver.to_smtlib(&Names::new()).unwrap() + "(reset)\n");
        expected += if solver.decide() == Ok(Verdict::Sat) { "sat\n" } else { "unsat\n" };
    }
    std::fs::write(scratch("cases.smt2"), script).unwrap();
    assert_eq!(run(Command::new("z3").arg(scratch("cases.smt2"))), expected);
}

#[test]
fn graphviz_takes_a_class_of_thousands_of_variables() {
    let mut solver = Solver::default();
    solver.add_literals((0..5000).map(|x: i32| Literal::eq(x.into(), (x + 1).into()))).unwrap();
    let model = solver.decide().and_then(|_| solver.model()).unwrap();
    std::fs::write(scratch("class.dot"), model.to_dot(&Names::new()).unwrap()).unwrap();
    assert!(run(Command::new("dot").arg("-Tsvg").arg(scratch("class.dot"))).contains("v5000"));
}
