//! Seeded random problems that are too large to enumerate. Each answer's certificate is checked.

use crate::certify::{certify, certify_case};
use crate::generate::{self, THEORIES, mild_literal};
use crate::support::case::{Case, Fm};
use crate::support::families::maze;
use fastrand::Rng;
use orderproof::{Bound, Error, Literal, Solver, Strategy, Theory, Verdict};

/// Runs `trial` for each theory in turn, and makes sure that both verdicts are common.
fn balanced(seed: u64, trials: usize, mut trial: impl FnMut(&mut Rng, Theory) -> bool) {
    let mut rng = Rng::with_seed(seed);
    let satisfiable = (0..trials).filter(|k| trial(&mut rng, THEORIES[k % 4])).count();
    assert!((trials / 10..trials * 9 / 10).contains(&satisfiable), "{satisfiable} of {trials}");
}

#[test]
fn long_conjunctions() {
    balanced(1, 6000, |rng, theory| {
        let (variables, spread) = (rng.i64(10..200), [1, 1, -3, 1 << 50][rng.usize(..4)]);
        let literals = (0..rng.i64(33..6 * variables)).map(|_| mild_literal(rng, variables));
        let spread = |l: Literal| Literal { lhs: l.lhs * spread, rhs: l.rhs * spread, ..l };
        certify_case(&Case::of_literals(theory, literals.map(spread)))
    });
}

#[test]
fn many_questions_of_reachability_at_once() {
    balanced(2, 90, |rng, theory| {
        let mut literals: Vec<_> =
            (0..2000).map(|x| Literal::le(x, x + 2 * rng.i64(1..3))).collect();
        for _ in 0..1000 {
            let (x, odd) = (rng.i64(0..2000), 2 * rng.i64(-300..300) + 1);
            let y = if rng.u32(..500) == 0 { x + 2 * rng.i64(100..300) } else { x + odd };
            literals.push(if rng.bool() { !Literal::le(x, y) } else { !Literal::lt(x, y) });
        }
        certify_case(&Case::of_literals(theory, literals))
    });
}

#[test]
fn both_strategies_agree() {
    let mut compared = 0;
    balanced(3, 6000, |rng, theory| {
        let variables = rng.i64(2..7);
        let case = generate::case(rng, theory, variables, 6, 0);
        let (satisfiable, mut paper) = (certify_case(&case), case.solver());
        paper.set_strategy(Strategy::Paper);
        if !matches!(paper.decide(), Err(Error::BeyondPaper | Error::TooManyClauses)) {
            assert_eq!(certify(&mut paper), satisfiable, "{case:?}");
            compared += 1;
        }
        satisfiable
    });
    assert!(compared > 2600);
}

fn clauses(rng: &mut Rng, theory: Theory, variables: i64, count: i64) -> Case {
    let mut literal = || loop {
        let literal = generate::literal(rng, variables);
        if literal.lhs != literal.rhs {
            break Fm::Literal(literal);
        }
    };
    Case::new(
        theory,
        (0..count).map(|_| Fm::Or(vec![literal(), Fm::And(vec![literal(), literal()])])),
    )
}

#[test]
fn searches_with_many_conflicts() {
    balanced(4, 600, |rng, theory| {
        let (variables, density) = (rng.i64(6..24), rng.i64(1..5));
        let most = if theory == Theory::Transitive { 0 } else { 5 };
        let bounds =
            (0..rng.usize(..=most)).map(|_| generate::bound(rng, theory, variables)).collect();
        certify_case(&Case { bounds, ..clauses(rng, theory, variables, density * variables) })
    });
}

#[test]
fn searches_over_too_many_variables_for_a_matrix() {
    balanced(5, 300, |rng, theory| {
        let density = rng.i64(1..5);
        let mut case = clauses(rng, theory, 10, 10 * density);
        let small = certify_case(&case);
        case.assertions.extend((10..700).map(|x| Fm::Literal(Literal::lt(x - 1, x))));
        assert_eq!(certify_case(&case), small);
        small
    });
}

#[test]
fn formulas_that_share_their_parts() {
    balanced(6, 6000, |rng, theory| {
        let mut solver = Solver::new(theory);
        let mut pool: Vec<_> =
            (0..8).map(|_| solver.literal(generate::literal(rng, 5)).unwrap()).collect();
        for _ in 0..rng.usize(..30) {
            let [f, g] = [(); 2].map(|()| pool[rng.usize(..pool.len())]);
            let formula = match rng.u8(..3) {
                0 => solver.not(f),
                1 => solver.and(f, g),
                _ => solver.or(f, g),
            };
            pool.push(formula.unwrap());
        }
        (0..3).for_each(|_| solver.add_formula(pool[rng.usize(..pool.len())]).unwrap());
        certify(&mut solver)
    });
}

/// Adds, pushes, pops and decides at random, comparing with a fresh solver.
fn incremental(
    rng: &mut Rng,
    theory: Theory,
    base: usize,
    next: impl Fn(&mut Rng) -> Fm,
) -> [usize; 2] {
    let mut case = Case::new(theory, (0..base).map(|_| next(rng)));
    let (mut solver, mut scopes, mut verdicts) = (case.solver(), Vec::new(), [0, 0]);
    for _ in 0..150 {
        match rng.u8(..10) {
            0 | 1 => {
                solver.push().unwrap();
                scopes.push(case.assertions.len());
            }
            2 | 3 => match scopes.pop() {
                Some(len) => {
                    solver.pop().unwrap();
                    case.assertions.truncate(len);
                }
                None => assert_eq!(solver.pop(), Err(Error::NoScope)),
            },
            4..=6 if !scopes.is_empty() => {
                let fm = if rng.u8(..4) == 0 {
                    Fm::Literal(generate::literal(rng, 64))
                } else {
                    next(rng)
                };
                fm.assert(&mut solver).unwrap();
                case.assertions.push(fm);
            }
            _ => {
                let verdict = solver.decide().unwrap();
                assert_eq!(verdict, case.solver().decide().unwrap(), "{case:?}");
                assert_eq!(solver.assertion_count(), case.assertions.len());
                // Asking for a model rebuilds the graph, so mostly leave it be.
                if verdict == Verdict::Unsat || rng.u8(..16) == 0 {
                    certify(&mut solver);
                }
                verdicts[usize::from(verdict == Verdict::Sat)] += 1;
            }
        }
    }
    verdicts
}

#[test]
fn push_and_pop_agree_with_a_fresh_solver() {
    let (mut rng, mut totals) = (Rng::with_seed(7), [0, 0]);
    for round in 0..3000 {
        let (theory, base) = (THEORIES[round % 4], rng.usize(20..200));
        let literal = |rng: &mut Rng| Fm::Literal(mild_literal(rng, 60));
        let verdicts = match round % 10 {
            0 => incremental(&mut rng, theory, 1, |rng| generate::formula(rng, 8, 2)),
            1 => incremental(&mut rng, theory, base / 2, |rng| {
                Fm::And(vec![literal(rng), literal(rng)])
            }),
            _ => incremental(&mut rng, theory, base, literal),
        };
        totals = [totals[0] + verdicts[0], totals[1] + verdicts[1]];
    }
    assert!(totals.iter().all(|&total| total > 20_000), "{totals:?}");
}

/// Long lists of literals with a few choices, which are decided now by a case and now by the search.
#[test]
fn cases_and_the_search_take_turns() {
    let (mut rng, mut totals) = (Rng::with_seed(9), [0, 0]);
    for round in 0..1000 {
        let (base, rarity) = (rng.usize(10..120), rng.u8(2..40));
        let literal = |rng: &mut Rng| Fm::Literal(mild_literal(rng, 60));
        let verdicts =
            incremental(&mut rng, THEORIES[round % 4], base, |rng| match rng.u8(..rarity) {
                0 => Fm::Or(vec![
                    Fm::Literal(generate::literal(rng, 70)),
                    generate::formula(rng, 70, 1),
                ]),
                _ => literal(rng),
            });
        totals = [totals[0] + verdicts[0], totals[1] + verdicts[1]];
    }
    assert!(totals.iter().all(|&total| total > 5000), "{totals:?}");
}

#[test]
fn many_choices_between_a_top_and_a_bottom() {
    balanced(10, 4000, |rng, theory| {
        let (variables, count) = (rng.i64(8..200), rng.i64(20..60));
        let mut case = clauses(rng, theory, variables, count);
        let literals = (0..rng.usize(..20)).map(|_| generate::literal(rng, variables));
        case.assertions.extend(literals.map(Fm::Literal));
        let bounds = [Bound::Top(rng.i64(0..200)), Bound::Bot(rng.i64(0..200))];
        case.bounds
            .extend(bounds.into_iter().filter(|_| theory != Theory::Transitive && rng.bool()));
        certify_case(&case)
    });
}

/// Literals over their own variables beside formulas and bounds, which later come to share some.
#[test]
fn parts_that_are_apart_and_then_meet() {
    balanced(8, 8000, |rng, theory| {
        let mut case = generate::case(rng, theory, 4, 2, 3);
        case.assertions.extend(rng.bool().then(maze));
        let mut solver = case.solver();
        for reach in [0, 0, 0, 1] {
            let (was_satisfiable, before) = (certify(&mut solver), case.assertions.len());
            solver.push().unwrap();
            for _ in 0..rng.usize(1..30) {
                let literal = mild_literal(rng, 40);
                let moved = |x| x + 4 - reach * 4;
                let fm = Fm::Literal(Literal {
                    lhs: moved(literal.lhs),
                    rhs: moved(literal.rhs),
                    ..literal
                });
                fm.assert(&mut solver).unwrap();
                case.assertions.push(fm);
            }
            // A disjunction of a literal with itself is never left out of the search.
            let doubled = case.assertions.iter().map(|fm| Fm::Or(vec![fm.clone(), fm.clone()]));
            let searched =
                Case { bounds: case.bounds.clone(), ..Case::new(theory, doubled.chain([maze()])) };
            assert_eq!(certify(&mut solver), certify_case(&searched), "{case:?}");
            if rng.bool() {
                solver.pop().unwrap();
                case.assertions.truncate(before);
                assert_eq!(certify(&mut solver), was_satisfiable, "{case:?}");
            }
        }
        certify(&mut solver)
    });
}

/// The fuzzer's target, on seeded bytes.
#[test]
fn random_sequences_of_c_calls() {
    let (mut rng, mut totals) = (Rng::with_seed(9), [0, 0]);
    for _ in 0..3000 {
        let bytes: Vec<u8> = (0..rng.usize(..600)).map(|_| rng.u8(..)).collect();
        let verdicts = crate::support::driver::drive(&bytes, u64::MAX);
        totals = [totals[0] + verdicts[0], totals[1] + verdicts[1]];
    }
    assert!(totals.iter().all(|&total| total > 5000), "{totals:?}");
}
