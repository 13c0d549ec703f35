//! Decides, and holds the answer to everything that the documentation promises of it.

use crate::support::case::Case;
use orderproof::{Name, Node, Proof, Solver, Verdict};

/// The verdict, with its certificate checked.
pub fn certify(solver: &mut Solver) -> bool {
    match solver.decide().unwrap() {
        Verdict::Sat => {
            let model = solver.model().unwrap();
            solver.check_model(&model).unwrap_or_else(|rejection| panic!("{rejection}"));
            true
        }
        Verdict::Unsat => {
            let proof = solver.proof().unwrap();
            solver.check_proof(&proof).unwrap_or_else(|rejection| panic!("{rejection}"));
            false
        }
        unknown => panic!("{unknown:?}"),
    }
}

/// The same for a case. A proof must also check against only the assertions that it lists.
pub fn certify_case(case: &Case) -> bool {
    let mut solver = case.solver();
    let satisfiable = certify(&mut solver);
    assert!(case.satisfiable.is_none_or(|expected| expected == satisfiable), "{case:?}");
    if satisfiable {
        return true;
    }
    let (proof, mut core) = (solver.proof().unwrap(), Solver::new(case.theory));
    assert!(proof.assertions().is_sorted_by(|a, b| a < b));
    for &number in proof.assertions() {
        match case.assertions.get(number as usize) {
            Some(fm) => fm.assert(&mut core).unwrap(),
            None => core.add_bound(case.bounds[number as usize - case.assertions.len()]).unwrap(),
        }
    }
    core.check_proof(&proof).unwrap_or_else(|rejection| panic!("{rejection} in {case:?}"));
    if case.theory.is_antisymmetric() && case.bounds.is_empty() {
        let classical = case.literals().is_none();
        assert!(
            names(&proof).all(|n| is_isabelles(n) || (classical && n == Name::Ccontr)),
            "{case:?}"
        );
    }
    false
}

pub fn names(proof: &Proof) -> impl Iterator<Item = Name> {
    proof.nodes().filter_map(|node| match node {
        Node::Const(name) | Node::PThm(name) => Some(name),
        _ => None,
    })
}

/// Whether Isabelle's own replayer knows the name.
pub fn is_isabelles(name: Name) -> bool {
    const KNOWN: &str = "eq le lt Not conj disj refl trans eqD1 eqD2 antisym contr conjI conjE disjE \
        less_le nless_le nle_le not_not_conv de_Morgan_conj_conv de_Morgan_disj_conv all_conv \
        conj_disj_distribL_conv conj_disj_distribR_conv atom_conv then_conv arg_conv combination_conv";
    KNOWN.split(' ').any(|known| known == name.as_str())
}

/// The size of the proof when nothing is shared.
pub fn tree_size(proof: &Proof) -> u64 {
    let mut sizes: Vec<u64> = Vec::new();
    for node in proof.nodes() {
        sizes
            .push(node.children().fold(1, |size, child| sizes[child.index()].saturating_add(size)));
    }
    sizes[proof.root().index()]
}
