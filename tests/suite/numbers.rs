//! Arithmetic: every answer has a certificate that the checker takes, and a damaged one is rejected.

use crate::support::driver::output;
use crate::support::term_batch::number_batch;
use orderproof::ffi::*;
use orderproof::{Domain, Error, MAX_NUMERAL, Number, Operator, Reason, Relation, Solver, Verdict};

#[test]
fn random_problems_have_their_certificates() {
    let mut verdicts = Vec::new();
    for seed in 0..9000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let multiplies = seed >= 6000;
        let batch = number_batch(20 + seed as usize % 60, multiplies, &mut || rng.u8(..));
        let has_lemma = batch.iter().any(|it| it.op == ORD_OP_FORALL);
        // SAFETY: the solver is live until the end, and the array comes with its length.
        unsafe {
            let s = output(|out| ord_solver_new(ORD_THEORY_PARTIAL, out)).unwrap();
            assert_eq!(ord_solver_set_limit(s, ORD_LIMIT_INSTANTIATION, 20_000), ORD_OK);
            assert_eq!(ord_solver_set_limit(s, ORD_LIMIT_WORK, 20_000_000), ORD_OK);
            assert_eq!(ord_solver_add_batch(s, batch.as_ptr(), batch.len()), ORD_OK, "{seed}");
            let verdict =
                output(|out| ord_solver_decide(s, out)).unwrap_or_else(|it| panic!("{seed}: {it}"));
            let status = match verdict {
                ORD_VERDICT_UNSAT => ord_solver_check_proof(
                    s,
                    Some(&output(|out| ord_solver_proof(s, out)).unwrap()),
                ),
                ORD_VERDICT_SAT => ord_solver_check_model(
                    s,
                    Some(&output(|out| ord_solver_model(s, out)).unwrap()),
                ),
                _ if has_lemma || multiplies => ORD_OK,
                _ => panic!("{seed} is not decided"),
            };
            assert_eq!(status, ORD_OK, "{seed}: {verdict}");
            verdicts.push(verdict);
            ord_solver_free(s);
        }
    }
    for wanted in [ORD_VERDICT_SAT, ORD_VERDICT_UNSAT, ORD_VERDICT_UNKNOWN] {
        assert!(verdicts.iter().filter(|&&it| it == wanted).count() > 100, "{wanted}");
    }
}

/// `x < y` and `y < x + 1`.
fn between(domain: Domain) -> Result<Solver, Error> {
    let mut solver = Solver::default();
    let (sort, order) = solver.new_numbers(domain)?;
    let (x, y, one) =
        (solver.variable(0, sort)?, solver.variable(1, sort)?, solver.numeral(sort, 1)?);
    for (low, high) in [(x, y), (y, solver.calculate(Operator::Add, x, one)?)] {
        let fact = solver.compare(order, Relation::Lt, low, high)?;
        solver.add_formula(fact)?;
    }
    Ok(solver)
}

#[test]
fn a_certificate_holds_only_in_its_domain_and_with_its_multipliers() -> Result<(), Error> {
    let (mut whole, mut dense) = (between(Domain::Integers)?, between(Domain::Rationals)?);
    assert_eq!((whole.decide()?, dense.decide()?), (Verdict::Unsat, Verdict::Sat));
    let (proof, model) = (whole.proof()?, dense.model()?);
    assert_eq!((whole.check_proof(&proof), dense.check_model(&model)), (Ok(()), Ok(())));
    assert!(dense.check_proof(&proof).is_err() && whole.check_model(&model).is_err());
    assert!(whole.check_proof(&proof.with_combinations(&[], &[])?).is_err());
    for wrong in [Number::ZERO, -Number::ONE, Number::new(7, 2).unwrap()] {
        let mut multipliers = proof.multipliers().to_vec();
        multipliers[0] = wrong;
        assert!(
            whole
                .check_proof(&proof.with_combinations(proof.combinations(), &multipliers)?)
                .is_err()
        );
    }
    Ok(())
}

#[test]
fn a_fact_about_products_is_checked() -> Result<(), Error> {
    // `x * x + 1 < 0`; and `x * y + 1 < 0`, which has a model.
    let negative = |second| {
        let mut solver = Solver::default();
        let (sort, order) = solver.new_numbers(Domain::Rationals)?;
        let (x, y) = (solver.variable(0, sort)?, solver.variable(second, sort)?);
        let (product, one) =
            (solver.calculate(Operator::Multiply, x, y)?, solver.numeral(sort, 1)?);
        let (sum, zero) =
            (solver.calculate(Operator::Add, product, one)?, solver.numeral(sort, 0)?);
        let fact = solver.compare(order, Relation::Lt, sum, zero)?;
        solver.add_formula(fact).map(|_| solver)
    };
    let (mut square, mut product) = (negative(0)?, negative(1)?);
    assert_eq!(square.decide()?, Verdict::Unsat);
    assert_ne!(product.decide()?, Verdict::Unsat);
    let proof = square.proof()?;
    assert_eq!(square.check_proof(&proof), Ok(()));
    // Without their multipliers, its sums would have to be facts about products.
    let mut bare = proof.combinations().to_vec();
    bare.iter_mut().for_each(|it| (it.first, it.count) = (0, 0));
    assert!(square.check_proof(&proof.with_combinations(&bare, &[])?).is_err());
    Ok(())
}

#[test]
fn a_number_past_the_size_is_refused_or_unknown() -> Result<(), Error> {
    let mut solver = Solver::default();
    let (sort, order) = solver.new_numbers(Domain::Integers)?;
    assert!(solver.numeral(sort, MAX_NUMERAL + 1).is_err());
    let (large, x) = (solver.numeral(sort, MAX_NUMERAL)?, solver.variable(0, sort)?);
    assert_eq!(solver.calculate(Operator::Divide, x, large), Err(Error::NotNumbers));
    let huge = (0..3).try_fold(x, |it, _| solver.calculate(Operator::Multiply, large, it))?;
    let fact = solver.compare(order, Relation::Lt, x, huge)?;
    solver.add_formula(fact)?;
    assert_eq!(solver.decide()?, Verdict::Unknown(Reason::Overflow));
    Ok(())
}
