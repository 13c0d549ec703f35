//! Whole scripts, with every answer checked.

#[path = "../../tests/support/case.rs"]
#[allow(dead_code, reason = "the library's tests use the rest")]
mod case;
#[path = "../../tests/support/terms.rs"]
#[allow(dead_code, reason = "the library's tests use the rest")]
mod terms;

use orderproof::{Names, Solver, Theory, Verdict};
use orderproof_cli::{Options, run};
use std::io::Write;

/// The output, with each error in its place.
fn transcript(script: impl AsRef<[u8]>) -> String {
    let (mut out, mut options) = (Vec::new(), Options { check: true, ..Options::default() });
    options.limits.instantiation = Some(100_000);
    let mut report = |error, out: &mut dyn Write| writeln!(out, "(error \"{error}\")").unwrap();
    run(script.as_ref(), &mut out, &options, &mut report).unwrap();
    String::from_utf8(out).unwrap()
}

/// The output, or the first error.
fn answers(script: impl AsRef<[u8]>) -> Result<String, String> {
    let text = transcript(script);
    text.lines()
        .find(|line| line.starts_with("(error"))
        .map_or(Ok(text.clone()), |it| Err(it.into()))
}

fn cases_path(name: &str) -> String {
    format!("{}/../tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn cases(name: &str) -> String {
    std::fs::read_to_string(cases_path(name)).unwrap()
}

#[test]
fn the_cases_with_terms_have_their_verdicts() {
    let script = cases("terms.smt2");
    let expected: Vec<_> = script
        .split("(set-info :status ")
        .skip(1)
        .map(|rest| rest.split(')').next().unwrap())
        .collect();
    assert_eq!(expected.len(), 300);
    assert_eq!(answers(&script).unwrap().lines().collect::<Vec<_>>(), expected);
}

fn reads_back(mut solver: Solver) {
    let script = solver.to_smtlib(&Names::new()).unwrap();
    solver.limits().instantiation = Some(100_000);
    let expected = match solver.decide().unwrap() {
        Verdict::Sat => &["sat\n"][..],
        Verdict::Unsat => &["unsat\n"],
        // The command line goes on to evaluate the lemmas in the candidate.
        Verdict::Unknown(_) => &["unknown\n", "sat\n"],
    };
    let answer = answers(&script).unwrap();
    assert!(expected.contains(&answer.as_str()), "{script}{answer}");
    assert!(
        answer != "sat\n"
            || answers(script.replace("(check-sat)", "(check-sat)(get-model)")).is_ok(),
        "{script}"
    );
}

#[test]
fn what_the_library_writes_has_the_same_verdict() {
    for name in ["known", "formulas", "preorders", "lattices", "transitive"] {
        let text = cases(&format!("{name}.txt"));
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        lines.for_each(|line| reads_back(case::Case::parse(line).solver()));
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..1000 {
        let mut solver = Solver::new(Theory::ALL[round % 4]);
        let vocabulary = terms::Vocabulary::new(&mut solver, &mut rng).unwrap();
        for _ in 0..rng.usize(1..12) {
            vocabulary
                .assertion(&mut solver, &mut rng)
                .and_then(|it| solver.add_formula(it))
                .unwrap();
        }
        reads_back(solver);
    }
}

const INTEGERS: &str = "(declare-const x Int)(declare-const y Int)(declare-fun f (Int) Int)\n";

#[test]
fn commands_and_comparisons() {
    for (script, expected) in [
        (
            "(assert (>= (- x y) 1))(push)(assert (<= x y))(check-sat)(pop)(check-sat)",
            "unsat\nsat\n",
        ),
        (
            "(assert (! (< x y) :named a))(assert (! (= x x) :named b))(assert (! (> x y) :named c))(check-sat)(get-unsat-core)",
            "unsat\n(a c)\n",
        ),
        (
            "(define-fun g ((z Int)) Bool (< z x))(assert (let ((w y)) (g w)))(assert (distinct x y))(check-sat)",
            "sat\n",
        ),
        (
            "(assert (forall ((z Int)) (< z (f z))))(check-sat)(assert (< (f (f x)) x))(check-sat)",
            "unknown\nunsat\n",
        ),
    ] {
        assert_eq!(answers(format!("{INTEGERS}{script}")).as_deref(), Ok(expected), "{script}");
    }
}

#[test]
fn products_of_unknowns_are_multiplied_out() {
    for (facts, answer) in [
        ("(assert (< (* x x) 0))", "unsat"),
        ("(assert (distinct (* (+ x y) (- x y)) (- (* x x) (* y y))))", "unsat"),
        ("(assert (<= 5 x)) (assert (<= 3 y)) (assert (< (* y x) 15))", "unsat"),
        ("(assert (= x 3)) (assert (= (* x y) 12))", "sat"),
    ] {
        assert_eq!(transcript(format!("{INTEGERS}{facts}(check-sat)")).trim(), answer, "{facts}");
    }
}

#[test]
fn what_it_cannot_read_is_refused_with_its_place() {
    for script in [
        "(assert (>= (div x y) 2))",
        "(assert (< (mod x 0) 3))",
        "(assert ((_ divisible 0) x))",
        "(assert (< (to_real x) 0.5))",
        "(assert (< x z))",
        "(assert (f x))",
        "(assert (< x y)",
    ] {
        let message = answers(format!("{INTEGERS}{script}(check-sat)")).expect_err(script);
        assert!(message.contains("line 2"), "{script}: {message}");
    }
}

#[test]
fn each_script_has_its_output() {
    let mut count = 0;
    for entry in std::fs::read_dir(cases_path("smtlib")).unwrap() {
        let script = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let expected: Vec<_> =
            script.lines().filter_map(|line| line.strip_prefix("; expect: ")).collect();
        let output = transcript(&script);
        assert_eq!(output.lines().collect::<Vec<_>>(), expected, "{script}");
        count += 1;
    }
    assert!(count > 20);
}

#[test]
fn arithmetic_and_datatypes_can_be_unknown_functions() {
    let options = Options { uninterpreted: true, check: true, ..Options::default() };
    let script = format!(
        "{INTEGERS}(declare-datatype Pair ((pair (first Int) (second Int))))
         (assert (< (* x y) (first (pair x y))))(check-sat)
         (assert (<= (first (pair x y)) (* x y)))(check-sat)"
    );
    let mut out = Vec::new();
    run(script.as_bytes(), &mut out, &options, &mut |error, _| panic!("{error}")).unwrap();
    assert_eq!(out, b"unknown\nunsat\n");
    assert!(answers(&script).unwrap_err().contains("--uninterpreted"));
}

#[test]
fn encodings_change_nothing() {
    let clean =
        "; σχόλιο\n(declare-const |順 序| Real)\n(assert (< |順 序| |順 序|))\n(check-sat)\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect()
    };
    let variants: [Vec<u8>; 5] = [
        clean.into(),
        format!("\u{feff}{clean}").into(),
        clean.replace('\n', "\r\n").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    variants.iter().for_each(|bytes| assert_eq!(answers(bytes).as_deref(), Ok("unsat\n")));
}

#[test]
fn deep_nesting_and_shared_lets() {
    let deep = format!("{}(< x x){}", "(not ".repeat(1_000_000), ")".repeat(1_000_000));
    let shared =
        format!("(let ((p (< x x))) {}p{}", "(let ((p (or p p))) ".repeat(60), ")".repeat(61));
    for formula in [deep, shared] {
        assert_eq!(
            answers(format!("{INTEGERS}(assert {formula})(check-sat)")).as_deref(),
            Ok("unsat\n")
        );
    }
}
