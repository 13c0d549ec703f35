//! Limits, interruption, threads, and getting the same answer every time.

use crate::certify::certify;
use crate::support::case::{Case, Fm};
use crate::support::families::{NAMES, family, is_square};
use crate::support::terms::Vocabulary;
use fastrand::Rng;
use orderproof::{
    Error, Limits, Literal, MAX_SIZE, Node, Reason, Solver, Strategy, Theory, Verdict,
};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

fn proof_of(solver: &mut Solver) -> Vec<Node> {
    while solver.decide() == Ok(Verdict::Unknown(Reason::Paused)) {}
    solver.proof().unwrap().nodes().collect()
}

#[test]
fn each_limit_stops_each_engine_and_the_solver_goes_on() {
    type Setting = fn(&mut Limits);
    let limits: [(Reason, Setting); 3] = [
        (Reason::Work, |limits| limits.work = Some(5000)),
        (Reason::Time, |limits| limits.time = Some(Duration::ZERO)),
        (Reason::Memory, |limits| limits.memory = Some(10_000)),
    ];
    let engines = [
        ("ladder", 5000, false),
        ("no_least", 12, false),
        ("lattice", 400, false),
        ("ladder", 8, true),
    ];
    for (name, size, as_published) in engines {
        for (reason, set) in limits {
            let mut solver = family(name, size, 1).solver();
            solver.set_strategy(if as_published { Strategy::Paper } else { Strategy::Search });
            set(solver.limits());
            assert_eq!(solver.decide(), Ok(Verdict::Unknown(reason)), "{name}");
            assert_eq!(solver.proof().unwrap_err(), Error::NoProof);
            *solver.limits() = Limits::default();
            assert!(!certify(&mut solver));
        }
    }
}

#[test]
fn stopping_at_any_point_of_an_extension_loses_nothing() {
    for work in 0..400 {
        let mut solver = family("dag", 300, 1).solver();
        solver.decide().unwrap();
        solver.push().unwrap();
        solver
            .add_literals((0..20).map(|x: i32| Literal::le(i64::from(x) + 100, x.into())))
            .unwrap();
        solver.limits().work = Some(work);
        solver.decide().unwrap();
        solver.limits().work = None;
        certify(&mut solver);
        solver.pop().unwrap();
        assert!(certify(&mut solver));
    }
}

#[test]
fn another_thread_can_interrupt() {
    let (mut solver, flag) = (Solver::new(Theory::Linear), AtomicBool::new(false));
    solver.push().unwrap();
    family("pigeons", 20, 1).add_to(&mut solver).unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(50));
            flag.store(true, Ordering::Relaxed);
        });
        assert_eq!(solver.decide_interruptible(&flag), Ok(Verdict::Unknown(Reason::Interrupted)));
    });
    solver.pop().unwrap();
    family("pigeons", 4, 1).add_to(&mut solver).unwrap();
    assert_eq!(solver.decide_interruptible(&flag), Ok(Verdict::Unsat));
}

#[test]
fn pauses_change_nothing_and_limits_span_them() {
    for (case, strategy) in
        [(family("pigeons", 6, 1), Strategy::Search), (family("ladder", 8, 1), Strategy::Paper)]
    {
        let [mut whole, mut sliced] = [case.solver(), case.solver()];
        [&mut whole, &mut sliced].into_iter().for_each(|solver| solver.set_strategy(strategy));
        sliced.limits().slice = Some(Duration::ZERO);
        assert_eq!(sliced.decide(), Ok(Verdict::Unknown(Reason::Paused)));
        assert!(proof_of(&mut sliced) == proof_of(&mut whole));
    }
    let mut solver = family("pigeons", 20, 1).solver();
    (solver.limits().slice, solver.limits().work) = (Some(Duration::ZERO), Some(1_000_000));
    let end =
        (0..).map(|_| solver.decide().unwrap()).find(|&v| v != Verdict::Unknown(Reason::Paused));
    assert_eq!(end, Some(Verdict::Unknown(Reason::Work)));
}

/// Each thread has its own addresses, and so its own keys for hashing.
#[test]
fn many_threads_get_the_same_proofs() {
    let sizes = [
        ("scattered", 3000),
        ("ladder", 500),
        ("diamonds", 300),
        ("no_least", 10),
        ("lattice", 200),
    ];
    let cases = sizes.map(|(name, size)| family(name, size, 1));
    let prove_all = || cases.each_ref().map(|case| proof_of(&mut case.solver()));
    let expected = prove_all();
    std::thread::scope(|scope| {
        for _ in 0..16 {
            scope.spawn(|| assert!(prove_all() == expected));
        }
    });
}

#[test]
fn a_problem_past_the_limit_is_refused_unread() {
    let mut solver = Solver::new(Theory::Partial);
    solver.add_literal(Literal::le(0, 1)).unwrap();
    assert_eq!(solver.add_literals((0..MAX_SIZE).map(|_| panic!("read"))), Err(Error::TooLarge));
    assert_eq!(solver.assertion_count(), 1);
}

/// Decides in slices of no length, and gives the verdict and the most work in one slice.
fn in_slices(solver: &mut Solver) -> (Verdict, u64) {
    solver.limits().slice = Some(Duration::ZERO);
    let (mut done, mut longest) = (0, 0);
    loop {
        let verdict = solver.decide().unwrap();
        (longest, done) = (longest.max(solver.statistics().work - done), solver.statistics().work);
        if verdict != Verdict::Unknown(Reason::Paused) {
            return (verdict, longest);
        }
    }
}

#[test]
fn encoding_and_searching_pause() {
    let mut solver = family("diamonds", 20_000, 1).solver();
    let (verdict, longest) = in_slices(&mut solver);
    assert_eq!(verdict, Verdict::Unsat);
    assert!(4 * longest < solver.statistics().work, "{longest} of {:?}", solver.statistics());
}

/// Work that is done again after each pause may never get past it.
#[test]
fn pauses_repeat_no_work() {
    let compare = |make: &dyn Fn() -> Solver, label: &str| {
        let [whole, sliced] = [None, Some(Duration::ZERO)].map(|slice| {
            let (mut solver, mut pauses) = (make(), 0);
            (solver.limits().slice, solver.limits().work) = (slice, Some(3_000_000));
            loop {
                match solver.decide().unwrap() {
                    Verdict::Unknown(Reason::Paused) => pauses += 1,
                    verdict => break ((verdict, solver.statistics()), pauses),
                }
            }
        });
        assert_eq!(whole.0, sliced.0, "{label}");
        sliced.1
    };
    for name in NAMES {
        let size = if is_square(name) { 40 } else { 3000 };
        compare(&|| family(&format!("{name}+maze"), size, 1).solver(), name);
    }
    assert!(compare(&|| family("open_chain+own_or+maze", 30_000, 1).solver(), "many literals") > 0);
    let with_lemmas = |seed| {
        let (mut solver, mut rng) = (Solver::new(Theory::Partial), Rng::with_seed(seed));
        solver.limits().instantiation = Some(300_000);
        let vocabulary = Vocabulary::new(&mut solver, &mut rng).unwrap();
        for make in [Vocabulary::assertion, Vocabulary::lemma].repeat(3) {
            let assertion = make(&vocabulary, &mut solver, &mut rng).unwrap();
            solver.add_formula(assertion).unwrap();
        }
        solver
    };
    let pauses: u32 = (0..700).map(|seed| compare(&|| with_lemmas(seed), &seed.to_string())).sum();
    assert!(pauses > 1000, "{pauses}");
}

#[test]
fn a_time_limit_spans_slices_of_no_length() {
    let mut solver = family("pigeons", 20, 1).solver();
    solver.limits().time = Some(Duration::from_millis(10));
    assert_eq!(in_slices(&mut solver).0, Verdict::Unknown(Reason::Time));
}

#[test]
fn the_published_procedure_is_charged_once_and_decides_a_few_literals() {
    let [mut whole, mut sliced] = [(); 2].map(|()| family("ladder", 8, 1).solver());
    let mut single = family("chain", 1, 1).solver();
    [&mut whole, &mut sliced, &mut single]
        .into_iter()
        .for_each(|it| it.set_strategy(Strategy::Paper));
    assert!(!certify(&mut whole));
    (sliced.limits().work, single.limits().work) = (Some(whole.statistics().work), Some(0));
    assert_eq!((in_slices(&mut sliced).0, single.decide()), (Verdict::Unsat, Ok(Verdict::Unsat)));
}

#[test]
fn the_published_procedure_keeps_its_limits_on_a_literal_that_is_shared() {
    let mut solver = Solver::default();
    let mut formula = solver.literal(!Literal::lt(0, 1)).unwrap();
    (0..4).for_each(|_| formula = solver.and(formula, formula).unwrap());
    solver.add_formula(formula).and_then(|()| solver.add_literal(Literal::lt(0, 1))).unwrap();
    solver.set_strategy(Strategy::Paper);
    solver.limits().work = Some(10_000);
    assert_eq!(solver.decide(), Ok(Verdict::Unknown(Reason::Work)));
}

#[test]
fn deciding_again_repeats_no_conflict() {
    for seed in 1..=6 {
        let mut solver = family("clauses", 40, seed).solver();
        let verdict = solver.decide();
        assert!(solver.statistics().conflicts > 0);
        solver.push().and_then(|()| solver.pop()).unwrap();
        solver.add_literal(Literal::le(1000, 1001)).unwrap();
        assert_eq!((solver.decide(), solver.statistics().conflicts), (verdict, 0), "seed {seed}");
    }
}

#[test]
fn an_unrelated_assertion_adds_little_work() {
    let work = |name: &str| {
        let mut solver = family(name, 20_000, 1).solver();
        assert!(certify(&mut solver));
        let first = solver.statistics().work;
        solver.push().and_then(|()| solver.add_literal(Literal::eq(100, 15_000))).unwrap();
        assert!(certify(&mut solver));
        [first, solver.statistics().work]
    };
    let alone = work("open_chain");
    assert!(work("open_chain+own_or+maze")[1] < 10 * alone[1]);
    for extra in ["or", "own_or", "sup", "top", "bot"] {
        let with = work(&format!("open_chain+{extra}"));
        assert!(with[0] < 2 * alone[0] && with[1] < 2 * alone[1], "{extra}: {with:?}, {alone:?}");
    }
}

#[test]
fn a_case_that_holds_spares_the_search_at_every_size() {
    for size in (1..70).chain([1000, 30_000]) {
        // The first case is a cycle.
        let either = |x, y| Fm::Or([Literal::lt(x, y), Literal::lt(y, x)].map(Fm::Literal).into());
        let choices = [either(size, 0)].into_iter().chain((0..size).map(|x| either(x, x + 1)));
        let mut solver = Case::new(Theory::Linear, choices).solver();
        assert!(certify(&mut solver));
        let statistics = solver.statistics();
        assert!(statistics.decisions == 0 && statistics.work < 25 * size as u64, "{statistics:?}");
    }
    let mut solver = family("open_chain+maze", 100, 1).solver();
    assert!(certify(&mut solver) && solver.statistics().decisions > 0);
}

#[test]
fn what_a_large_case_has_left_does_not_count_against_a_small_one() {
    let mut solver = family("open_chain+own_or", 100_000, 1).solver();
    assert!(certify(&mut solver));
    solver.reset(Theory::Partial);
    solver.limits().memory = Some(0);
    family("open_chain+own_or", 3, 1).add_to(&mut solver).unwrap();
    assert_eq!(solver.decide(), Ok(Verdict::Sat));
}

/// Each of these would take minutes if it were quadratic.
#[test]
fn covers_and_the_checker_of_models_take_a_long_chain() {
    let elements: Vec<i64> = (0..300_000).collect();
    let mut solver = Solver::new(Theory::Partial);
    solver.add_literals(elements.iter().map(|&x| Literal::le(x, x + 1))).unwrap();
    solver.add_literals(elements.iter().map(|&x| !Literal::le(x + 1, 0))).unwrap();
    solver.add_bound(orderproof::Bound::Top(-1)).unwrap();
    assert!(certify(&mut solver));
    let model = solver.model().unwrap();
    let ranks = model.values().iter().map(|value| value.rank).max().unwrap();
    assert_eq!(model.covers().unwrap().len(), ranks as usize);
}
