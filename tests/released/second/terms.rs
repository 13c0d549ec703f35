//! A program written against the second release. Every match is exhaustive.

use orderproof::{
    BoundKind, Names, Order, Reason, Relation, Result, Solver, Sort, Theory, Verdict,
};

/// A monotone function takes a join to something above its value at an operand.
pub fn problem() -> Result<Solver> {
    let mut solver = Solver::new(Theory::Partial);
    let sort = solver.function_sort(Sort::ELEMENT, Sort::ELEMENT)?;
    let f = solver.variable(0, sort)?;
    let [x, y, z] = [1, 2, 3].map(|k| solver.variable(k, Sort::ELEMENT));
    let (x, y, z) = (x?, y?, z?);
    let (fx, fy, fz) = (solver.apply(f, x)?, solver.apply(f, y)?, solver.apply(f, z)?);
    let premise = solver.compare(Order::MAIN, Relation::Le, x, y)?;
    let conclusion = solver.compare(Order::MAIN, Relation::Le, fx, fy)?;
    let body = solver.implies(premise, conclusion)?;
    let inner = solver.forall(y, body)?;
    let monotone = solver.forall(x, inner)?;
    let join = solver.bound(Order::MAIN, BoundKind::Sup, z, x, y)?;
    let goal = solver.compare(Order::MAIN, Relation::Le, fx, fz)?;
    let denial = solver.not(goal)?;
    [monotone, join, denial].into_iter().try_for_each(|it| solver.add_formula(it))?;
    Ok(solver)
}

/// The number of instances in its proof, and its text in SMT-LIB.
pub fn run() -> Result<(usize, String)> {
    let mut solver = problem()?;
    solver.limits().instantiation = Some(1_000_000);
    let instances = match solver.decide()? {
        Verdict::Unsat => {
            let proof = solver.proof()?;
            solver.check_proof(&proof).map_or(0, |()| proof.instances().len())
        }
        Verdict::Sat | Verdict::Unknown(Reason::Instances) => 0,
        Verdict::Unknown(_) => usize::MAX,
    };
    Ok((instances, solver.to_smtlib(&Names::new())?))
}
