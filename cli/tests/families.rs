//! The families of scripts: their verdicts, how their work grows, and that each limit is kept.

#[path = "../../tests/support/counting.rs"]
#[allow(dead_code, reason = "the library's tests use the rest")]
mod counting;
#[path = "../../tests/support/estimates.rs"]
mod estimates;
#[path = "../../tests/support/scripts.rs"]
mod scripts;

use orderproof::Limits;
use orderproof_cli::{Options, run};
use scripts::{FAMILIES, script};

#[global_allocator]
static ALLOCATOR: counting::Counting = counting::Counting;

const CHECK: &str = "(check-sat)(get-info :all-statistics)";

/// The verdict and the work of each check, and the most bytes that were held.
fn measure(script: &str, options: &Options) -> (Vec<(String, u64)>, isize) {
    let mut out = Vec::with_capacity(1 << 16);
    let (result, usage) = counting::watch(0..0, || {
        run(script.as_bytes(), &mut out, options, &mut |error, _| panic!("{error}"))
    });
    result.unwrap();
    let text = String::from_utf8(out).unwrap();
    let work = |line: &str| line.split(' ').skip_while(|&it| it != ":work").nth(1)?.parse().ok();
    let lines: Vec<_> = text.lines().collect();
    (lines.chunks(2).map(|it| (it[0].into(), work(it[1]).unwrap())).collect(), usage.peak)
}

#[test]
fn each_has_its_verdict_in_any_order_and_its_work_grows_gently() {
    for (name, size, verdict) in FAMILIES {
        for seed in 0..2 {
            let [small, large] = [size / 10, size].map(|n| {
                let options = Options { check: n < size, ..Options::default() };
                let checks = measure(&script(name, n, seed, CHECK), &options).0;
                assert!(checks.iter().all(|check| check.0 == verdict), "{name} {n} {seed}");
                checks.iter().map(|check| check.1).sum::<u64>()
            });
            assert!(large <= 20 * small, "{name} {seed}: {small}, then {large}");
        }
    }
}

#[test]
fn each_with_arithmetic_has_its_verdict_beside_an_unrelated_sum() {
    let unrelated = "(declare-const u Real)(declare-const v Real)(assert (< (+ u (* 2.0 v)) 1.0))";
    for (name, size, verdict) in estimates::FAMILIES {
        let text = estimates::script(name, size / 2, 0).replace("(check-sat)", CHECK);
        let options = Options { check: true, ..Options::default() };
        let [alone, beside] =
            ["", unrelated].map(|it| measure(&format!("{it}{text}"), &options).0.remove(0));
        assert!(alone.0 != "unknown" && verdict.is_none_or(|it| it == alone.0), "{name}");
        assert!(beside.0 == alone.0 && beside.1 <= 3 * alone.1, "{name}: {alone:?} {beside:?}");
    }
}

/// A limit is looked at between steps, and a step may take in a whole assertion or double a table.
#[test]
fn each_limit_is_kept() {
    for (name, size, _) in FAMILIES {
        let text = script(name, size, 2, CHECK);
        let with = |set: &dyn Fn(&mut Limits)| {
            let mut options = Options::default();
            set(&mut options.limits);
            measure(&text, &options)
        };
        let (checks, peak) = with(&|_| {});
        let work = checks[0].1;
        for limit in [work / 50, work / 3] {
            let checks = with(&|it| it.work = Some(limit)).0;
            assert_eq!(checks[0].0, "unknown", "{name}");
            assert!(checks.iter().all(|it| it.1 <= limit + work / 10), "{name} {limit} {checks:?}");
        }
        let [none, some] =
            [0, work / 10].map(|limit| with(&|it| it.instantiation = Some(limit)).0[0].1);
        assert!(some <= none + work / 10 + work / 4, "{name}: {none} and {some} of {work}");

        // Opening a scope gives the solver its assertions, and decides nothing.
        let reading = measure(&script(name, size, 2, "(push 1)(pop 1)"), &Options::default()).1;
        let limit = (peak - reading).max(0) / 8;
        let used = with(&|it| it.memory = Some(limit as u64)).1 - reading;
        assert!(used <= 2 * limit + (64 << 10), "{name}: {used} under a limit of {limit}");
    }
}

#[test]
fn a_limit_that_is_not_reached_changes_nothing() {
    let sizes = FAMILIES.map(|(name, size, _)| (name, size / 10));
    for (name, size) in sizes.into_iter().chain([("deep", 7000)]) {
        let text = script(name, size, 3, CHECK);
        let with = |limit| {
            let mut options = Options::default();
            options.limits.instantiation = limit;
            measure(&text, &options).0
        };
        let unlimited = with(None);
        let most = unlimited.iter().map(|it| it.1).max().unwrap();
        assert!(most < 40_000_000, "{name}: {most}");
        assert_eq!(
            [with(Some(most + 1)), with(Some(10 * most))],
            [unlimited.clone(), unlimited],
            "{name}"
        );
    }
}
