//! The maximum of two elements is one of them.

use orderproof::{Bound, Literal, Solver, Theory, Verdict};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (x, y, max) = (0, 1, 2);
    let mut solver = Solver::new(Theory::Linear);
    solver.add_bound(Bound::Sup(max, x, y))?;
    solver.add_literals([!Literal::eq(max, x), !Literal::eq(max, y)])?;
    if solver.decide()? == Verdict::Unsat {
        let proof = solver.proof()?;
        solver.check_proof(&proof)?;
        println!("unsat, by assertions {:?}", proof.assertions());
    }
    Ok(())
}
