//! Families of SMT-LIB scripts with linear arithmetic. Their assertions come shuffled.

use fastrand::Rng;

/// Each family, the size at which the benchmark runs it, and its answer if that is known.
pub const FAMILIES: [(&str, usize, Option<&str>); 4] = [
    ("gaps", 10_000, Some("unsat")),
    ("drift", 300, Some("unsat")),
    ("gains", 300, Some("unsat")),
    ("job_shop", 12, None),
];

/// How a script starts. Yices needs the logic.
const INTEGERS: &str = "(set-logic QF_LIA)";
const WITH_SIZE: &str =
    "(set-logic QF_LRA)\n(define-fun size ((x Real)) Real (ite (< x 0.0) (- x) x))";
const WITH_A_FUNCTION: &str = "(set-logic UFLRA)\n(declare-fun f (Real) Real)";

pub fn script(name: &str, n: usize, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (start, sort, count, mut facts) = match name {
        "gaps" => (INTEGERS, "Int", n, gaps(n)),
        "drift" => (WITH_SIZE, "Real", n + 1, drift(n)),
        "gains" => (WITH_A_FUNCTION, "Real", 2, gains(n)),
        "job_shop" => (INTEGERS, "Int", n * n, job_shop(n, &mut rng)),
        _ => panic!("no family {name}"),
    };
    rng.shuffle(&mut facts);
    let constants = (0..count).map(|k| format!("(declare-const a{k} {sort})\n"));
    let stated = facts.iter().map(|it| format!("(assert {it})\n"));
    let body: String = constants.chain(stated).collect();
    format!("{start}\n{body}(check-sat)\n")
}

/// `n` rising integers strictly between 0 and `n`.
fn gaps(n: usize) -> Vec<String> {
    let steps = (1..n).map(|k| format!("(< a{} a{k})", k - 1));
    steps.chain(["(< 0 a0)".into(), format!("(< a{} {n})", n - 1)]).collect()
}

/// `n` steps of at most a half go further than half of `n`.
fn drift(n: usize) -> Vec<String> {
    let steps = (0..n).map(|k| format!("(<= (size (- a{} a{k})) 0.5)", k + 1));
    steps.chain([format!("(> (* 2.0 (size (- a{n} a0))) {n}.0)")]).collect()
}

/// A monotone function that gains at least 1 gains too little in `n` steps.
fn gains(n: usize) -> Vec<String> {
    vec![
        "(forall ((x Real) (y Real)) (=> (<= x y) (<= (f x) (f y))))".into(),
        "(forall ((x Real)) (<= (+ x 1.0) (f x)))".into(),
        "(<= a0 a1)".into(),
        format!("(< {}a1{} (+ (f a0) {}.0))", "(f ".repeat(n), ")".repeat(n), n - 1),
    ]
}

/// `n` jobs each visit `n` machines, within a third more than the longest job or machine needs.
fn job_shop(n: usize, rng: &mut Rng) -> Vec<String> {
    let lengths: Vec<_> = (0..n * n).map(|_| rng.usize(1..=20)).collect();
    let load = |first: usize, step: usize| (0..n).map(|k| lengths[first + k * step]).sum::<usize>();
    let limit = (0..n).map(|k| load(k * n, 1).max(load(k, n))).max().unwrap_or(0) * 4 / 3;
    let ends_by = |task: usize, time: String| format!("(<= (+ a{task} {}) {time})", lengths[task]);
    let before = |task, other: usize| ends_by(task, format!("a{other}"));
    let mut facts = Vec::new();
    for job in 0..n {
        let mut route: Vec<_> = (job * n..job * n + n).collect();
        rng.shuffle(&mut route);
        facts.extend([format!("(<= 0 a{})", route[0]), ends_by(route[n - 1], limit.to_string())]);
        facts.extend(route.windows(2).map(|it| before(it[0], it[1])));
        for (task, other) in (0..job * n).map(|other| (job * n + other % n, other)) {
            facts.push(format!("(or {} {})", before(task, other), before(other, task)));
        }
    }
    facts
}
