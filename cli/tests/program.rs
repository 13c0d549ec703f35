//! The program itself, and its models as Z3 reads them.

use fastrand::Rng;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_orderproof");

/// The exit status and the output.
fn pipe(program: &str, arguments: &[&str], input: &str) -> (Option<i32>, String) {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The program may end before it has read everything.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        let output = child.wait_with_output().unwrap();
        (output.status.code(), String::from_utf8(output.stdout).unwrap())
    })
}

#[test]
fn it_reads_standard_input_and_fails_on_a_fault() {
    for (script, status, start) in [
        ("(assert (< x x))(check-sat)", 0, "unsat\n1. "),
        ("(assert (* x x))(check-sat)", 1, "(error "),
    ] {
        let output =
            pipe(PROGRAM, &["--check", "--proof"], &format!("(declare-const x Int){script}"));
        assert!(output.0 == Some(status) && output.1.starts_with(start), "{output:?}");
    }
}

#[test]
fn the_flags_statuses_and_saved_problems_of_each_release_hold() {
    holds(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released/second"));
    holds(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released/third"));
}

fn holds(folder: &str) {
    let runs = std::fs::read_to_string(format!("{folder}/runs.tsv")).unwrap();
    for line in runs.lines() {
        let [arguments, input, status, start] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let arguments: Vec<_> =
            arguments.split(' ').map(|it| it.replace("FOLDER", folder)).collect();
        let output =
            pipe(PROGRAM, &arguments.iter().map(String::as_str).collect::<Vec<_>>(), input);
        assert!(
            output.0 == status.parse().ok() && output.1.starts_with(start),
            "{line}: {output:?}"
        );
    }
}

#[test]
fn running_out_of_memory_is_an_error() {
    let script = format!("(assert (and {}))(check-sat)", "(not (not true)) ".repeat(1_000_000));
    let starved = format!("ulimit -v 60000; exec '{PROGRAM}'");
    for (program, arguments) in [(PROGRAM, ["--memory-limit", "4"]), ("sh", ["-c", &starved])] {
        let (status, output) = pipe(program, &arguments, &script);
        assert!(status == Some(1) && output.contains("memory"), "{status:?} {output}");
    }
    assert_eq!(pipe(PROGRAM, &[], &script), (Some(0), "sat\n".into()));
}

/// Those of a preorder, then antisymmetry, then totality.
const LAWS: [&str; 4] = [
    "(forall ((x S)) (le x x))",
    "(forall ((x S) (y S) (z S)) (=> (le x y) (=> (le y z) (le x z))))",
    "(forall ((x S) (y S)) (=> (and (le x y) (le y x)) (= x y)))",
    "(forall ((x S) (y S)) (or (le x y) (le y x)))",
];

fn term(rng: &mut Rng, sort: &str) -> String {
    match rng.usize(0..7) {
        0 => format!("(f {})", term(rng, sort)),
        1 if sort != "T" => rng.usize(0..4).to_string() + if sort == "Real" { ".5" } else { "" },
        k => format!("c{}", k % 4),
    }
}

fn formula(rng: &mut Rng, sort: &str, depth: usize) -> String {
    let (x, y) = (term(rng, sort), term(rng, sort));
    match rng.usize(0..if depth == 0 { 5 } else { 9 }) {
        0 => format!("(= {x} {y})"),
        1 => format!("(p {x})"),
        2 if sort != "T" => format!("(< {x} {y})"),
        2..5 => format!("(le {x} {y})"),
        5 => format!("(or {} {})", formula(rng, sort, depth - 1), formula(rng, sort, depth - 1)),
        _ => format!("(not {})", formula(rng, sort, depth - 1)),
    }
}

/// Has Z3 read a model's definitions. The abstract values become the constructors of a datatype.
fn for_z3(model: &str, sort: &str) -> String {
    let size = (0..).take_while(|k| *k == 0 || model.contains(&format!("@T.{k} "))).count();
    let values: String = (0..size).map(|k| format!("(@T.{k})")).collect();
    let definitions = &model[model.find('(').unwrap() + 1..model.rfind(')').unwrap()];
    format!("(declare-datatypes ((T 0)) (({values})))(define-sort S () {sort}){definitions}")
}

#[test]
fn z3_accepts_the_models_of_random_scripts() {
    let (mut rng, mut checks, mut count) = (Rng::with_seed(25), String::new(), 0);
    for round in 0..270 {
        let (sort, laws) = (["T", "Int", "Real"][round % 3], &LAWS[..2 + round / 3 % 3]);
        let special = ["preorder", "partial-order", "linear-order"][laws.len() - 2];
        let is_special = round / 9 % 2 == 1;
        let mut facts: Vec<_> = (0..rng.usize(2..9)).map(|_| formula(&mut rng, sort, 2)).collect();
        let mut script = format!(
            "(declare-sort T 0)(define-sort S () {sort})(declare-fun f (S) S)(declare-fun p (S) Bool)
             (declare-const c0 S)(declare-const c1 S)(declare-const c2 S)(declare-const c3 S)
             (declare-fun le (S S) Bool)"
        );
        let mut stated = facts.clone();
        if is_special {
            stated
                .iter_mut()
                .for_each(|it| *it = it.replace("(le ", &format!("((_ {special} 0) ")));
        } else {
            stated.extend(laws.iter().map(ToString::to_string));
        }
        script.extend(stated.iter().map(|it| format!("(assert {it})")));
        let (_, output) = pipe(PROGRAM, &["--check"], &(script.clone() + "(check-sat)(get-model)"));
        assert!(output.starts_with("sat") || output.starts_with("unsat"), "{script}\n{output}");
        let Some(model) = output.strip_prefix("sat") else { continue };
        if is_special && !model.contains(special) {
            continue;
        }
        let model = match is_special {
            true => model
                .replace("define-fun le ", "define-fun unused ")
                .replace(&format!("|(_ {special} 0)|"), "le"),
            false => model.into(),
        };
        facts.extend(laws.iter().map(ToString::to_string));
        let denial = format!("(assert (not (and {})))(check-sat)", facts.join(" "));
        checks += &format!("{}{denial}(reset)\n", for_z3(&model, sort));
        count += 1;
    }
    let verdicts = pipe("z3", &["-in"], &checks).1;
    for (verdict, check) in verdicts.lines().zip(checks.split("(reset)")) {
        assert_eq!(verdict, "unsat", "{check}");
    }
    assert!(count > 100 && verdicts.lines().count() == count, "{count}");
}

#[test]
fn an_interrupt_ends_a_file() {
    let pigeons = 0..40;
    let mut script: String =
        pigeons.clone().map(|k| format!("(declare-const p{k} S)(declare-const h{k} S)")).collect();
    script += &format!(
        "(assert (distinct {}))",
        pigeons.clone().map(|k| format!("p{k} ")).collect::<String>()
    );
    for k in pigeons.clone() {
        let holes: String = pigeons.clone().skip(1).map(|j| format!("(= p{k} h{j})")).collect();
        script += &format!("(assert (or {holes}))");
    }
    let path = format!("{}/pigeons.smt2", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, format!("(declare-sort S 0){script}(echo \"\")(check-sat)(check-sat)"))
        .unwrap();
    let mut child = Command::new(PROGRAM).arg(path).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "\"\"");
    assert_eq!(pipe("sh", &["-c", &format!("kill -INT {}", child.id())], "").0, Some(0));
    assert_eq!(
        (lines.collect::<Vec<_>>(), child.wait().unwrap().code()),
        (vec!["unknown".into()], Some(130))
    );
}

#[test]
fn a_question_about_a_model_keeps_the_limits() {
    let names: String = (0..3000).map(|k| format!("a{k} ")).collect();
    let mut script =
        "(declare-sort S 0)(define-fun le ((x S) (y S)) Bool ((_ partial-order 0) x y))"
            .to_string();
    script.extend(names.split_whitespace().map(|it| format!("(declare-const {it} S)")));
    script.extend((1..3000).map(|k| format!("(assert (le a{} a{k}))", k - 1)));
    script += &format!("(assert (distinct {names}))(check-sat)");
    let limits = ["--check", "--memory-limit", "64", "--work-limit", "5000000"];
    let value = pipe(PROGRAM, &limits, &(script.clone() + "(get-value ((le a0 a7) (le a7 a0)))"));
    assert_eq!(value, (Some(0), "sat\n(((le a0 a7) true) ((le a7 a0) false))\n".into()));
    let (status, output) =
        pipe(PROGRAM, &["--check", "--work-limit", "5000000"], &(script + "(get-model)"));
    assert!(status == Some(1) && output.contains("limit on work"), "{output}");
}
