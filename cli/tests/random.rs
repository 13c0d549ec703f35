//! Random scripts: their cores, and their closures.

use fastrand::Rng;
use orderproof_cli::{Options, run};

fn answers(script: &str) -> Vec<String> {
    let (mut out, mut options) = (Vec::new(), Options { check: true, ..Options::default() });
    options.limits.instantiation = Some(300_000);
    run(script.as_bytes(), &mut out, &options, &mut |error, _| panic!("{error}\n{script}"))
        .unwrap();
    String::from_utf8(out).unwrap().lines().map(Into::into).collect()
}

const DECLARATIONS: &str =
    "(declare-fun R (S S) Bool)(declare-fun Q (S S) Bool)(declare-fun f (S) S)
    (declare-const c0 S)(declare-const c1 S)(declare-const c2 S)";
const SORTS: [&str; 3] =
    ["(declare-sort S 0)", "(define-sort S () Int)", "(define-sort S () Bool)"];

const LAWS: [&str; 6] = [
    "(forall ((x S) (y S) (z S)) (=> (and (R x y) (R y z)) (R x z)))",
    "(forall ((x S)) (R x x))",
    "(forall ((x S) (y S)) (or (R x y) (R y x)))",
    "(forall ((x S) (y S)) (=> (and (R x y) (R y x)) (= x y)))",
    "(forall ((x S)) (not (R x x)))",
    "(forall ((x S) (y S)) (or (R x y) (R y x) (= x y)))",
];

fn literal(rng: &mut Rng) -> String {
    let relations = [
        "=",
        "R",
        "R",
        "Q",
        "(_ transitive-closure R)",
        "(_ transitive-closure R)",
        "(_ transitive-closure Q)",
    ];
    let [x, y] = [(); 2].map(|()| ["c0", "c1", "c2", "(f c0)"][rng.usize(..4)]);
    let atom = format!("({} {x} {y})", relations[rng.usize(..relations.len())]);
    if rng.usize(..5) < 2 { format!("(not {atom})") } else { atom }
}

fn clause(rng: &mut Rng) -> String {
    if rng.bool() { literal(rng) } else { format!("(or {} {})", literal(rng), literal(rng)) }
}

fn asserting<'a>(sort: &str, formulas: impl IntoIterator<Item = &'a String>) -> String {
    let assertions: String = formulas.into_iter().map(|it| format!("(assert {it})")).collect();
    format!("{sort}{DECLARATIONS}{assertions}")
}

#[test]
fn closures_are_decided_and_their_models_check() {
    let (mut rng, mut satisfiable) = (Rng::with_seed(30), 0);
    for round in 0..900 {
        let formulas: Vec<_> = (0..rng.usize(2..16)).map(|_| clause(&mut rng)).collect();
        let script = asserting(SORTS[round % 3], &formulas) + "(check-sat)";
        let verdict = answers(&script).remove(0);
        assert_ne!(verdict, "unknown", "{script}");
        if verdict == "sat" {
            assert_eq!(answers(&(script + "(get-model)")).last().unwrap(), ")");
            satisfiable += 1;
        }
    }
    assert!((200..800).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn each_core_is_unsatisfiable_by_itself() {
    let (mut rng, mut count) = (Rng::with_seed(31), 0);
    for _ in 0..400 {
        let mut formulas: Vec<_> = (0..rng.usize(2..8)).map(|_| clause(&mut rng)).collect();
        formulas.extend(
            LAWS.iter()
                .filter(|&&it| rng.usize(..3) == 0 || it == LAWS[0])
                .map(|it| it.to_string()),
        );
        rng.shuffle(&mut formulas);
        if answers(&(asserting(SORTS[0], &formulas) + "(check-sat)"))[0] != "unsat" {
            continue;
        }
        let named: Vec<_> =
            formulas.iter().enumerate().map(|(k, it)| format!("(! {it} :named n{k})")).collect();
        let core =
            answers(&(asserting(SORTS[0], &named) + "(check-sat)(get-unsat-core)")).remove(1);
        let by_name = core
            .trim_matches(['(', ')'])
            .split(' ')
            .map(|it| &formulas[it[1..].parse::<usize>().unwrap()]);
        let assuming = format!("(check-sat-assuming ({}))", formulas.join(" "));
        let assumptions =
            answers(&(asserting(SORTS[0], []) + &assuming + "(get-unsat-assumptions)")).remove(1);
        let alone = [
            asserting(SORTS[0], by_name) + "(check-sat)",
            asserting(SORTS[0], []) + &format!("(check-sat-assuming {assumptions})"),
        ];
        alone.iter().for_each(|script| assert_eq!(answers(script), ["unsat"], "{script}"));
        count += 1;
    }
    assert!(count > 100, "{count}");
}
