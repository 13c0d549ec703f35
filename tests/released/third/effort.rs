//! A program written against the third release. Every match is exhaustive.

use orderproof::{Literal, Result, Solver, Strategy, Theory, Verdict};

/// Whether each strategy refutes a cycle, and its proof is accepted.
pub fn run() -> Result<bool> {
    let mut all = true;
    for strategy in [Strategy::Search, Strategy::Paper] {
        let mut solver = Solver::new(Theory::Partial);
        solver.set_strategy(strategy);
        solver.limits().effort = Some(1_000_000);
        solver.add_literals([Literal::lt(0, 1), Literal::le(1, 0)])?;
        all &= match solver.decide()? {
            Verdict::Unsat => solver.proof().is_ok_and(|it| solver.check_proof(&it).is_ok()),
            Verdict::Sat | Verdict::Unknown(_) => false,
        };
    }
    Ok(all)
}
