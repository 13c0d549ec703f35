//! What is asked of an SMT solver. Its terms are made before the clock starts, and it is asked for
//! neither proofs nor models.

use crate::support::case::{Case, Fm};
use crate::work::{Work, ready, time_rounds};
use orderproof::{Literal, Relation, Theory, Var};
use petgraph::algo::{kosaraju_scc, tarjan_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use std::time::Instant;

pub trait Peer {
    type Term: Copy;
    /// Whether it compares numbers, rather than having a partial order.
    fn is_linear(&self) -> bool;
    fn atom(&mut self, relation: Relation, x: Var, y: Var) -> Self::Term;
    fn not(&mut self, term: Self::Term) -> Self::Term;
    fn join(&mut self, is_and: bool, terms: &mut [Self::Term]) -> Self::Term;
    /// Asserts the terms, and says whether all that it holds is satisfiable.
    fn check(&mut self, terms: &[Self::Term]) -> bool;
    /// The same, leaving it as it was.
    fn check_and_undo(&mut self, terms: &[Self::Term]) -> bool;
}

fn term<P: Peer>(peer: &mut P, fm: &Fm) -> P::Term {
    match fm {
        Fm::Literal(literal) => {
            let atom = peer.atom(literal.relation, literal.lhs, literal.rhs);
            if literal.negated { peer.not(atom) } else { atom }
        }
        Fm::Not(fm) => {
            let inner = term(peer, fm);
            peer.not(inner)
        }
        Fm::And(parts) | Fm::Or(parts) => {
            let mut terms: Vec<_> = parts.iter().map(|part| term(peer, part)).collect();
            peer.join(matches!(fm, Fm::And(_)), &mut terms)
        }
    }
}

fn denied_comparisons(fm: &Fm) -> usize {
    match fm {
        Fm::Literal(literal) => usize::from(literal.negated && literal.relation != Relation::Eq),
        Fm::Not(_) => 2,
        Fm::And(parts) | Fm::Or(parts) => parts.iter().map(denied_comparisons).sum(),
    }
}

/// The case's terms, if the peer can state it. A partial problem that denies at most one `≤` or `<`
/// has a linear model if it has any, so a peer may use difference logic for it.
fn state<P: Peer>(peer: &mut P, case: &Case) -> Option<Vec<P::Term>> {
    let as_if_linear = case.assertions.iter().map(denied_comparisons).sum::<usize>() <= 1;
    let fits = match case.theory {
        Theory::Linear => peer.is_linear(),
        _ => !peer.is_linear() || as_if_linear,
    };
    fits.then(|| case.assertions.iter().map(|fm| term(peer, fm)).collect())
}

pub fn measure(mut peer: impl Peer, work: &Work) -> Vec<f64> {
    match work {
        Work::Once(case) | Work::Rounds(case, _) => {
            let Some(terms) = state(&mut peer, case) else { return Vec::new() };
            if let Work::Rounds(_, literals) = work {
                let extra: Vec<_> =
                    literals.iter().map(|&l| term(&mut peer, &Fm::Literal(l))).collect();
                peer.check(&terms);
                return time_rounds(&extra, |&term| peer.check_and_undo(&[term]));
            }
            let start = ready();
            let satisfiable = peer.check(&terms);
            vec![start.elapsed().as_secs_f64(), f64::from(satisfiable)]
        }
        Work::Queries(cases) => {
            let (mut figures, mut wrong) = (Vec::new(), 0.0);
            ready();
            for case in cases {
                let terms = state(&mut peer, case);
                let timed = |terms: &Vec<_>| {
                    let start = Instant::now();
                    (peer.check_and_undo(terms), start.elapsed().as_secs_f64())
                };
                let runs: Vec<_> = terms.iter().cycle().take(3).map(timed).collect();
                wrong += f64::from(runs.iter().any(|run| Some(run.0) != case.satisfiable));
                figures.push(runs.iter().map(|run| run.1).fold(f64::NAN, f64::min));
            }
            [figures, vec![wrong]].concat()
        }
    }
}

/// Builds the graph of the literals and finds its components, which is less than deciding them.
pub fn petgraph(algorithm: &str, work: &Work) -> Vec<f64> {
    let Work::Once(case) = work else { return Vec::new() };
    let edge = |Literal { lhs, rhs, relation, negated }| match (negated, case.theory) {
        (false, _) => Some((lhs, rhs)),
        (true, Theory::Linear) if relation != Relation::Eq => Some((rhs, lhs)),
        _ => None,
    };
    let edges = case.literals().unwrap().into_iter().filter_map(edge);
    let edges: Vec<_> =
        edges.map(|(x, y)| (NodeIndex::new(x as usize), NodeIndex::new(y as usize))).collect();
    let timed = || {
        let start = ready();
        let graph = DiGraph::<(), ()>::from_edges(&edges);
        let components =
            if algorithm == "tarjan" { tarjan_scc(&graph) } else { kosaraju_scc(&graph) };
        vec![start.elapsed().as_secs_f64(), components.len() as f64]
    };
    // Its Tarjan recurses.
    let thread = std::thread::Builder::new().stack_size(1 << 30);
    std::thread::scope(|scope| thread.spawn_scoped(scope, timed).unwrap().join().unwrap())
}
