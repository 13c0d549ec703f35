//! Seeded random problems.

use crate::support::case::{Case, Fm};
use fastrand::Rng;
use orderproof::{Bound, Literal, Relation, Theory, Var};

pub const THEORIES: [Theory; 4] =
    [Theory::Partial, Theory::Linear, Theory::Preorder, Theory::Transitive];
pub const RELATIONS: [Relation; 3] = [Relation::Eq, Relation::Le, Relation::Lt];

pub fn literal(rng: &mut Rng, variables: Var) -> Literal {
    let (lhs, rhs) = (rng.i64(0..variables), rng.i64(0..variables));
    Literal { lhs, rhs, relation: RELATIONS[rng.usize(..3)], negated: rng.bool() }
}

/// A literal over nearby variables that is mostly true where `x` has the value `x / 3`, so that
/// long conjunctions of them stay close to the edge of being satisfiable.
pub fn mild_literal(rng: &mut Rng, variables: Var) -> Literal {
    let lhs = rng.i64(0..variables);
    let rhs = (lhs + rng.i64(-7..=7)).rem_euclid(variables);
    let atom = Literal::new(RELATIONS[rng.usize(..3)], lhs, rhs);
    let truth = match atom.relation {
        Relation::Eq => lhs / 3 == rhs / 3,
        Relation::Le => lhs / 3 <= rhs / 3,
        Relation::Lt => lhs / 3 < rhs / 3,
    };
    if truth != (rng.i64(0..variables) == 0) { atom } else { !atom }
}

pub fn formula(rng: &mut Rng, variables: Var, depth: u32) -> Fm {
    let parts =
        |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| formula(rng, variables, depth - 1)).collect();
    match rng.u32(..if depth == 0 { 1 } else { 6 }) {
        0 | 1 => Fm::Literal(literal(rng, variables)),
        2 => Fm::Not(Box::new(formula(rng, variables, depth - 1))),
        3 => Fm::And(parts(rng)),
        _ => Fm::Or(parts(rng)),
    }
}

pub fn bound(rng: &mut Rng, theory: Theory, variables: Var) -> Bound {
    let [z, x, y] = [(); 3].map(|()| rng.i64(0..variables));
    let all = [Bound::Top(z), Bound::Bot(z), Bound::Sup(z, x, y), Bound::Inf(z, x, y)];
    all[if theory == Theory::Preorder || rng.u8(..4) == 0 {
        rng.usize(..2)
    } else {
        rng.usize(2..4)
    }]
}

/// Up to `size` formulas and up to `bounds` bounds.
pub fn case(rng: &mut Rng, theory: Theory, variables: Var, size: usize, bounds: usize) -> Case {
    let depth = rng.u32(..4);
    let case = Case::new(theory, (0..rng.usize(1..=size)).map(|_| formula(rng, variables, depth)));
    let bounds = if theory == Theory::Transitive { 0 } else { bounds };
    let bounds = (0..rng.usize(..=bounds)).map(|_| bound(rng, theory, variables)).collect();
    Case { bounds, ..case }
}
