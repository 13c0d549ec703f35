//! Long, deep and heavily shared input, on a small stack.

use crate::certify::certify;
use crate::support::families::family;
use orderproof::{Error, Formula, Literal, Names, Solver, Strategy, Theory};

pub fn on_small_stack(job: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}

/// Decides, checks and prints. Gives the verdict and the number of bytes printed.
fn exercise(solver: &mut Solver) -> (bool, usize) {
    let (satisfiable, names) = (certify(solver), Names::new());
    let texts = match solver.proof() {
        Ok(proof) => [proof.to_steps(&names), proof.to_term()],
        Err(_) => {
            solver.model().map(|model| [model.to_text(&names), model.to_dot(&names)]).unwrap()
        }
    };
    let texts = texts.into_iter().chain([solver.to_smtlib(&names)]);
    (satisfiable, texts.map(|text| text.unwrap().len()).sum())
}

#[test]
fn a_chain_of_a_million_literals() {
    on_small_stack(|| {
        let mut solver = Solver::new(Theory::Partial);
        solver
            .add_literals((0..1_000_000).map(|x| Literal::le(x.into(), i64::from(x) + 1)))
            .unwrap();
        assert!(exercise(&mut solver).0);
        solver.add_literal(!Literal::le(0, 1_000_000)).unwrap();
        assert!(!exercise(&mut solver).0);
        assert_eq!(solver.proof().unwrap().assertions().len(), 1_000_001);
    });
}

#[test]
fn a_long_ladder_and_many_diamonds() {
    on_small_stack(|| {
        for name in ["ladder", "diamonds"] {
            assert!(!exercise(&mut family(name, 30_000, 1).solver()).0);
        }
    });
}

type Layer = fn(&mut Solver, Formula, Formula) -> orderproof::Result<Formula>;

/// `x < x` under `depth` layers, each of which also gets a false atom.
fn nested(depth: usize, layer: Layer) -> Solver {
    let mut solver = Solver::new(Theory::Linear);
    let [absurd, other] = [0, 1].map(|x| solver.literal(Literal::lt(x, x)).unwrap());
    let formula = (0..depth).try_fold(absurd, |f, _| layer(&mut solver, f, other));
    solver.add_formula(formula.unwrap()).unwrap();
    solver
}

#[test]
fn formulas_nested_a_million_deep() {
    let alternating: Layer = |s, f, g| s.not(g).and_then(|t| s.and(t, f)).and_then(|f| s.or(f, g));
    let layers: [(usize, Layer); 3] =
        [(1_000_000, |s, f, _| s.not(f)), (1_000_000, Solver::or), (500_000, alternating)];
    on_small_stack(move || {
        for (depth, layer) in layers {
            assert!(!certify(&mut nested(depth, layer)));
            let mut shorter = nested(depth / 20, layer);
            assert!(!exercise(&mut shorter).0);
        }
        let mut solver =
            nested(100_000, |s, f, g| s.not(f).and_then(|f| s.not(f)).and_then(|f| s.and(f, g)));
        solver.set_strategy(Strategy::Paper);
        assert!(!certify(&mut solver));
    });
}

#[test]
fn formulas_that_unfold_to_two_to_the_sixty() {
    let both: Layer = |s, f, _| s.and(f, f);
    let mixed: Layer =
        |s, f, g| s.or(f, g).and_then(|left| s.or(g, f).and_then(|right| s.and(left, right)));
    for (layer, is_conjunction) in [(both, true), (|s, f, _| s.or(f, f), false), (mixed, false)] {
        let mut solver = nested(60, layer);
        let (satisfiable, bytes) = exercise(&mut solver);
        assert!(!satisfiable && bytes < 1 << 20, "{bytes}");
        solver.set_strategy(Strategy::Paper);
        if is_conjunction {
            assert!(!exercise(&mut solver).0);
        } else {
            assert_eq!(solver.decide(), Err(Error::TooManyClauses));
        }
    }
}

#[test]
fn the_work_on_bounds_grows_gently() {
    for name in ["loose_joins", "nested_joins", "lattice_sat"] {
        let [small, large] = [300, 3000].map(|size| {
            let mut solver = family(name, size, 2).solver();
            certify(&mut solver);
            solver.statistics().work
        });
        assert!(large <= 25 * small, "{name}: {small}, then {large}");
    }
}
