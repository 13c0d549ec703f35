//! How much the library allocates, and what it does when it cannot.

mod support;

use orderproof::ffi::*;
use orderproof::{Base, Error, Reason, Solver, Verdict};
use std::ptr::null;
use support::batch::{batch, c_literal};
use support::case::Case;
use support::counting::{Counting, watch};
use support::driver::output;
use support::families::family;
use support::saved::{finish, saved_goals};
use support::term_batch::{number_batch, term_batch};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_reused_solver_allocates_nothing_to_say_sat() {
    let mut cases = Case::read("isabelle");
    cases.retain(|case| case.satisfiable == Some(true));
    cases.extend(["dag", "unreachable"].map(|name| family(name, 500, 1)));
    let mut solver = Solver::default();
    let mut ask_all = || {
        for case in &cases {
            solver.reset(case.theory);
            assert_eq!(case.add_to(&mut solver).and_then(|()| solver.decide()), Ok(Verdict::Sat));
        }
    };
    assert!(watch(0..0, &mut ask_all).1.requests > 0);
    assert_eq!(watch(0..0, ask_all).1.requests, 0);
}

#[test]
fn long_conjunctions_take_at_most_300_bytes_a_literal() {
    for name in ["chain", "cycle", "dag", "ladder"] {
        let case = family(name, 200_000, 1);
        let (_, usage) = watch(0..0, || {
            let mut solver = case.solver();
            (solver.decide().unwrap(), solver.proof().ok(), solver.model().ok())
        });
        let bytes = usage.peak as usize / case.assertions.len();
        assert!(bytes <= 300, "{name}: {bytes}");
    }
}

/// Makes a call, and makes it again for as long as it runs out of memory.
fn persist<T>(mut call: impl FnMut() -> Result<T, ord_status>) -> T {
    loop {
        match call() {
            Err(ORD_ERROR_OUT_OF_MEMORY) => {}
            other => break other.unwrap(),
        }
    }
}

/// Each allocation of a run costs another run, and a search for the values of products can make millions.
const WORK_OF_A_RUN: u64 = 30_000;
const MOST_ALLOCATIONS: usize = 20_000;

/// Takes a problem through every kind of call, and gives its verdict and that with `extra` added.
fn run(
    theory: u32,
    strategy: u32,
    problem: &[ord_instruction],
    extra: ord_literal,
) -> [ord_verdict; 2] {
    let done = |status| if status == ORD_OK { Ok(()) } else { Err(status) };
    let name = ord_var_name { var: 0, name: c"zero".as_ptr() };
    let multiplies = problem.iter().any(|it| it.op == ORD_OP_MULTIPLY);
    // SAFETY: the solver is live until the end, each array comes with its length, and each string
    // is freed once.
    unsafe {
        let s = persist(|| output(|out| ord_solver_new(theory, out)));
        persist(|| done(ord_solver_set_strategy(s, strategy)));
        persist(|| done(ord_solver_set_limit(s, ORD_LIMIT_INSTANTIATION, 3000)));
        if multiplies {
            persist(|| done(ord_solver_set_limit(s, ORD_LIMIT_WORK, WORK_OF_A_RUN)));
        }
        persist(|| done(ord_solver_add_batch(s, problem.as_ptr(), problem.len())));
        let verdicts = [false, true].map(|extended| {
            if extended {
                persist(|| done(ord_solver_push(s)));
                persist(|| done(ord_solver_add_literals(s, &extra, 1)));
            }
            let verdict = persist(|| output(|out| ord_solver_decide(s, out)));
            if verdict == ORD_VERDICT_UNSAT {
                let proof = persist(|| output(|out| ord_solver_proof(s, out)));
                persist(|| done(ord_solver_check_proof(s, Some(&proof))));
                ord_string_free(persist(|| {
                    output(|out| ord_proof_to_steps(Some(&proof), &name, 1, out))
                }));
                ord_string_free(persist(|| output(|out| ord_proof_to_term(Some(&proof), out))));
                let flat = persist(|| output(|out| ord_proof_flat(Some(&proof), out)));
                let (copy, empty) = (
                    persist(|| output(|out| ord_proof_from_flat(theory, Some(&flat), out))),
                    persist(|| output(|out| ord_solver_new(theory, out))),
                );
                persist(|| {
                    done(ord_solver_check_proof(empty, Some(&copy))).or_else(
                        |status| match status {
                            ORD_ERROR_REJECTED => Ok(()),
                            other => Err(other),
                        },
                    )
                });
                ord_solver_free(empty);
            } else if persist(|| output(|out| ord_solver_reason(s, out))) != ORD_REASON_WORK {
                let model = persist(|| output(|out| ord_solver_model(s, out)));
                // A candidate never satisfies a lemma for certain. Its products may be right by chance.
                let has_lemma = problem.iter().any(|it| it.op == ORD_OP_FORALL);
                persist(|| match ord_solver_check_model(s, Some(&model)) {
                    ORD_OK if verdict == ORD_VERDICT_SAT || !has_lemma => Ok(()),
                    ORD_ERROR_REJECTED if verdict != ORD_VERDICT_SAT => Ok(()),
                    status => Err(status),
                });
                ord_string_free(persist(|| {
                    output(|out| ord_model_to_text(Some(&model), null(), 0, out))
                }));
                ord_string_free(persist(|| {
                    output(|out| ord_model_to_dot(Some(&model), &name, 1, out))
                }));
            }
            verdict
        });
        ord_string_free(persist(|| output(|out| ord_solver_to_smtlib(s, &name, 1, out))));
        ord_solver_free(s);
        verdicts
    }
}

/// An allocation that the library does not expect to fail would abort this test. A call that fails
/// must also change nothing, or repeating it would not give the same answers.
#[test]
fn each_allocation_fails_in_turn() {
    let families =
        [("ladder", 30), ("scattered", 40), ("far_pairs", 300), ("dag", 30), ("diamonds", 4)];
    let searches = [("no_least", 5), ("clauses", 8), ("lattice", 16), ("lattice_sat", 12)];
    let mut cases: Vec<_> =
        families.iter().chain(&searches).map(|&(name, size)| family(name, size, 1)).collect();
    cases.push(family("open_chain+own_or", 40, 1));
    cases.extend(Case::read("known"));
    cases.extend(
        ["formulas", "preorders", "lattices", "transitive"]
            .iter()
            .flat_map(|name| Case::read(name))
            .step_by(60),
    );
    cases.push(Case::parse("partial unsat (0<1&!(1<=2|!!2<0)&1<=0)"));
    let mut refused = 0;
    for case in cases {
        let (problem, extra) = (batch(&case), c_literal(orderproof::Literal::lt(3, 0)));
        let is_small =
            case.theory.is_antisymmetric() && case.bounds.is_empty() && problem.len() < 10;
        for strategy in 0..=u32::from(is_small) {
            refused += fail_each(|| run(case.theory as u32, strategy, &problem, extra), &case);
        }
    }
    assert!(refused > 10_000, "{refused}");
}

/// Gives the number of allocations.
fn fail_each(run: impl Fn() -> [ord_verdict; 2], label: &dyn std::fmt::Debug) -> usize {
    let (expected, usage) = watch(0..0, &run);
    assert!(usage.requests <= MOST_ALLOCATIONS, "{} allocations in {label:?}", usage.requests);
    for (first, count) in (0..usage.requests).map(|first| (first, 1 + first % 2)) {
        let (verdicts, usage) = watch(first..first + count, &run);
        assert_eq!((verdicts, usage.held), (expected, 0), "at {first} in {label:?}");
    }
    usage.requests
}

#[test]
fn each_allocation_fails_in_turn_with_terms_and_lemmas() {
    let (extra, mut verdicts) = (c_literal(orderproof::Literal::lt(2, 0)), Vec::new());
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (theory, problem) = (seed as u32 % 4, term_batch(30, &mut || rng.u8(..)));
        verdicts.extend(run(theory, 0, &problem, extra));
        fail_each(|| run(theory, 0, &problem, extra), &seed);
    }
    assert!(
        [ORD_VERDICT_UNKNOWN, ORD_VERDICT_SAT, ORD_VERDICT_UNSAT]
            .iter()
            .all(|it| verdicts.contains(it))
    );
}

#[test]
fn each_allocation_fails_in_turn_with_numbers() {
    let (extra, mut verdicts) = (c_literal(orderproof::Literal::lt(2, 0)), Vec::new());
    for seed in 0..24 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let problem = number_batch(30, seed % 2 == 0, &mut || rng.u8(..));
        verdicts.extend(run(0, 0, &problem, extra));
        fail_each(|| run(0, 0, &problem, extra), &seed);
    }
    assert!([ORD_VERDICT_SAT, ORD_VERDICT_UNSAT].iter().all(|it| verdicts.contains(it)));
}

#[test]
fn the_memory_limit_holds_while_encoding_and_while_learning() {
    let mut solver = family("open_chain+top", 1_000_000, 1).solver();
    solver.limits().memory = Some(1 << 20);
    let (verdict, usage) = watch(0..0, || solver.decide());
    assert_eq!(verdict, Ok(Verdict::Unknown(Reason::Memory)));
    assert!(usage.peak < 4 << 20, "{}", usage.peak);

    // What no clause needs any longer is collected.
    let mut solver = family("pigeons", 12, 1).solver();
    (solver.limits().memory, solver.limits().work) = (Some(32 << 20), Some(100_000_000));
    assert_eq!(solver.decide(), Ok(Verdict::Unknown(Reason::Work)));
}

/// A limit is looked at between steps, and a step may go over the problem once or double a table.
#[test]
fn every_family_keeps_its_limits_on_work_and_memory() {
    let mut faults = Vec::new();
    for name in support::families::NAMES {
        let (size, atoms) =
            if support::families::is_square(name) { (40, 40 * 40) } else { (3000, 3000) };
        let case = family(name, size, 7);
        let run = |work, memory| {
            let mut solver = case.solver();
            (solver.limits().work, solver.limits().memory) = (Some(work), memory);
            let usage = watch(0..0, || solver.decide()).1;
            (solver.statistics().work, usage.peak as u64)
        };
        let ((work, peak), step) = (run(5_000_000, None), 40 * atoms);
        for limit in [work / 50, work / 3] {
            let spent = run(limit, None).0;
            faults.extend((spent > limit + step).then_some((name, "steps", spent, limit)));
        }
        let used = run(5_000_000, Some(peak / 8)).1;
        let is_kept = used <= 2 * (peak / 8) + (64 << 10);
        faults.extend((!is_kept).then_some((name, "bytes", used, peak / 8)));
    }
    assert_eq!(faults, []);
}

#[test]
fn a_goal_reports_any_allocation_that_fails() {
    let chosen = [
        "g09", "g45", "g46", "g58", "g64", "a01", "a09", "a14", "lemmas1", "lemmas4", "ring2",
        "binder1", "sign", "finite",
    ];
    let goals: Vec<_> = saved_goals().into_iter().filter(|it| chosen.contains(&it.name)).collect();
    assert_eq!(goals.len(), chosen.len());
    let descents = goals.iter().filter(|it| it.name == "sign").map(|it| (it, "Rsdescend 2\t"));
    for (saved, option) in goals.iter().map(|it| (it, "")).chain(descents) {
        let sheet = [saved.parts().1, option.as_bytes()].concat();
        let run = || Base::new(saved.parts().0).and_then(|base| Ok(finish(&base, &sheet)?.0));
        let (expected, usage) = watch(0..0, run);
        for refused in (0..usage.requests).step_by(usage.requests / 150 + 1) {
            let (result, usage) = watch(refused..refused + 1, run);
            assert!(
                result == expected || result == Err(Error::OutOfMemory),
                "{}: {result:?}",
                saved.name
            );
            assert_eq!(usage.held, 0);
        }
    }
}
